package org.wavedrive.config;

import java.util.List;
import java.util.Optional;
import org.wavedrive.config.unit.BadValueException;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.sim.Waveform;

/** Reads a value that varies: a ramp, a sine, a chirp or a table. */
final class WaveformReader {
    /** The most rows in all the tables of one scenario. */
    private static final int MOST_ROWS = 5_000_000;

    private final SectionReader reader;
    private final Tables tables;
    private int rows;

    WaveformReader(SectionReader reader, Tables tables) {
        this.reader = reader;
        this.tables = tables;
    }

    /** Its {@code type} may be left out, since the keys tell the four apart. */
    Optional<Waveform> read(Node.Table table, Scope scope) {
        return reader.readTyped(table, ScenarioKeys.WAVEFORMS, false, scope)
                .flatMap(values -> values.is(ScenarioKeys.TABLE)
                        ? table(values, table.place(), scope)
                        : Optional.of(formula(values)));
    }

    private static Waveform formula(Section values) {
        if (values.is(ScenarioKeys.RAMP)) {
            return Waveform.ramp(
                    values.get(ScenarioKeys.START), values.get(ScenarioKeys.END), values.get(ScenarioKeys.LENGTH));
        }
        double amplitude = values.get(ScenarioKeys.AMPLITUDE);
        double offset = values.get(ScenarioKeys.OFFSET);
        return values.is(ScenarioKeys.SINE)
                ? Waveform.sine(amplitude, values.get(ScenarioKeys.FREQUENCY), values.get(ScenarioKeys.PHASE), offset)
                : Waveform.chirp(
                        amplitude,
                        values.get(ScenarioKeys.FIRST_FREQUENCY),
                        values.get(ScenarioKeys.LAST_FREQUENCY),
                        values.get(ScenarioKeys.LENGTH),
                        offset);
    }

    private Optional<Waveform> table(Section values, Place place, Scope scope) {
        try {
            if (rows > MOST_ROWS) {
                throw new BadValueException(
                        "the tables before this one have more than the limit of " + MOST_ROWS + " rows in all");
            }
            Log table = Log.read(
                    tables.open(values.get(ScenarioKeys.FILE)),
                    new LogOptions(
                            values.find(ScenarioKeys.SEPARATOR),
                            values.find(ScenarioKeys.DECIMAL),
                            Optional.empty(),
                            true));
            Column time = table.column("1"
                    + values.find(ScenarioKeys.TIME_UNIT)
                            .map(unit -> ":" + unit)
                            .orElse(""));
            double[] times = table.seconds(time);
            rows += times.length;
            Column column = table.column(values.get(ScenarioKeys.COLUMN));
            double[] inSi = column.inSi(scope.subject(), scope.output());
            table.requireWhole(List.of(time, column));
            return Optional.of(Waveform.table(times, inSi));
        } catch (BadValueException bad) {
            reader.mistakes.add(place, "table: " + bad.getMessage());
        } catch (BadInputException bad) {
            reader.mistakes.addAll(bad);
        }
        return Optional.empty();
    }
}
