package org.wavedrive.config.toml;

import java.util.List;
import java.util.Locale;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.measurement.text.Spelling;
import org.wavedrive.measurement.unit.BadValueException;
import org.wavedrive.measurement.unit.Quantity;

/** Reads single values of a file as the types that keys have. */
public final class Scalars {
    private Scalars() {}

    public static double number(Node node, Dimension dimension, Axis axis) throws BadValueException {
        Object value = value(node, dimension.noun(axis));
        if (value instanceof String text) {
            return Quantity.parse(text, dimension, axis);
        }
        if (!(value instanceof Number number)) {
            throw new BadValueException("this must be " + dimension.noun(axis));
        }
        if (!Double.isFinite(number.doubleValue())) {
            throw new BadValueException("this must be a finite number");
        }
        if (!dimension.unit(axis).isEmpty()) {
            throw Quantity.needsUnit(number.toString(), dimension, axis);
        }
        return number.doubleValue() + 0.0;
    }

    public static long integer(Node node) throws BadValueException {
        if (value(node, "a whole number") instanceof Long whole) {
            return whole;
        }
        double number = number(node, Dimension.NUMBER, Axis.ROTARY);
        if (number != Math.rint(number)) {
            throw new BadValueException("this must be a whole number");
        }
        return (long) number;
    }

    public static boolean flag(Node node) throws BadValueException {
        String text = value(node, "true or false").toString().strip();
        if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
            throw new BadValueException("this must be true or false");
        }
        return text.equalsIgnoreCase("true");
    }

    /** Reads text. If there are choices it must be one of them, in any case. */
    public static String text(Node node, List<String> choices) throws BadValueException {
        String text = value(node, "text").toString();
        if (choices.isEmpty()) {
            return text;
        }
        String word = text.strip().toLowerCase(Locale.ROOT);
        if (!choices.contains(word)) {
            throw new BadValueException("this is not known; " + Spelling.suggestion(word, choices));
        }
        return word;
    }

    private static Object value(Node node, String wanted) throws BadValueException {
        if (node instanceof Node.Scalar scalar) {
            return scalar.value();
        }
        throw new BadValueException(
                "this must be " + wanted + ", not a " + (node instanceof Node.Array ? "list" : "table"));
    }
}
