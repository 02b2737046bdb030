package org.wavedrive.measurement.unit;

import java.util.Locale;
import java.util.OptionalLong;
import org.wavedrive.core.text.Words;

/** Reads an encoder's resolution as datasheets print it, such as {@code 17 bit} or {@code 2500 lines}. */
public final class Counts {
    private static final String PER_TURN = "(?: ?(?:/|per) ?(?:r|rev|revolution|turn))?";
    private static final int EDGES_PER_LINE = 4;

    private Counts() {}

    /** Returns the counts per revolution after quadrature decoding, or nothing if the text is a bare number. */
    public static OptionalLong parse(String text) throws BadValueException {
        String unit = Quantity.unitOf(text).toLowerCase(Locale.ROOT);
        if (unit.isEmpty()) {
            return OptionalLong.empty();
        }
        double number = Quantity.numberOf(text);
        if (number != Math.rint(number)) {
            throw new BadValueException("this must be a whole number");
        }
        if (unit.matches("-?bits?" + PER_TURN)) {
            return OptionalLong.of((long) Math.pow(2, number));
        }
        if (unit.matches("(?:counts?|steps?)?" + PER_TURN)) {
            return OptionalLong.of((long) number);
        }
        if (unit.matches("lpr|lines?" + PER_TURN)) {
            return OptionalLong.of((long) (EDGES_PER_LINE * number));
        }
        if (unit.matches("ppr|cpr|cpt|(?:p|pulses?)" + PER_TURN)) {
            String plain = Words.number(number, 12);
            throw new BadValueException("makers use '" + Quantity.unitOf(text)
                    + "' both before and after quadrature decoding; write \"" + plain + " lines\" for "
                    + Words.number(EDGES_PER_LINE * number, 12) + " counts per revolution, or \"" + plain
                    + " counts\"");
        }
        throw new BadValueException("'" + Quantity.unitOf(text)
                + "' is not a unit of an encoder's resolution; write it like 4096, \"1024 lines\" or \"12 bit\"");
    }
}
