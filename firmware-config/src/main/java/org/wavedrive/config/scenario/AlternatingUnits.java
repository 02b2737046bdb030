package org.wavedrive.config.scenario;

import org.wavedrive.config.toml.Node;
import org.wavedrive.config.toml.SectionReader;
import org.wavedrive.measurement.unit.Amplitude;
import org.wavedrive.measurement.unit.BadValueException;
import org.wavedrive.measurement.unit.Quantity;

/** Refuses rms and AC units in the scenario of a DC motor, where their factor of sqrt 2 would be wrong. */
final class AlternatingUnits {
    private AlternatingUnits() {}

    /** Records a mistake for each such quantity in a value, or in the tables and lists within it. */
    static void refuse(String key, Node node, SectionReader reader) {
        if (node instanceof Node.Table table) {
            table.entries().forEach((name, inner) -> refuse(name, inner, reader));
        } else if (node instanceof Node.Array array) {
            array.items().forEach(item -> refuse(key, item, reader));
        } else if (node instanceof Node.Scalar scalar && scalar.value() instanceof String text && isRms(text)) {
            reader.note(
                    key,
                    node,
                    new BadValueException("a DC motor has no sine waves, so an rms or AC unit does not apply; write \""
                            + Amplitude.unmarked(text) + "\""));
        }
    }

    /** Free text, such as the name of an expectation, may mention such a unit. */
    private static boolean isRms(String text) {
        return Amplitude.of(text).isRms() && Quantity.isUnit(Amplitude.unmarked(Quantity.unitOf(text)));
    }
}
