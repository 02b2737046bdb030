package org.wavedrive.config.toml;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.measurement.text.Spelling;
import org.wavedrive.measurement.unit.BadValueException;
import org.wavedrive.measurement.unit.Counts;
import org.wavedrive.measurement.unit.Quantity;

/** Converts single values of a TOML file to the types of keys. */
public final class Scalars {
    private Scalars() {}

    /** Reads a quantity, in SI units. A number without a unit is accepted only if the dimension has no unit. */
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

    /** Reads a whole number, with or without quotes. */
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

    /** Reads an encoder's counts per revolution, which may also be given in bits or lines. */
    static long counts(Node node) throws BadValueException {
        OptionalLong counts =
                value(node, "a whole number") instanceof String text ? Counts.parse(text) : OptionalLong.empty();
        return counts.isPresent() ? counts.getAsLong() : integer(node);
    }

    /** Reads a number of bits, with or without that unit. */
    static long bits(Node node) throws BadValueException {
        return integer(without(node, "(?i)-?bits?\\s*$"));
    }

    /** Reads microsteps per full step, which a driver's table prints as a fraction such as 1/16. */
    static long microsteps(Node node) throws BadValueException {
        return integer(without(node, "^\\s*1\\s*/"));
    }

    /** Returns a value without the text that matches a regular expression. */
    static Node without(Node node, String expression) {
        return node instanceof Node.Scalar scalar && scalar.value() instanceof String text
                ? new Node.Scalar(node.place(), text.replaceFirst(expression, ""))
                : node;
    }

    /** Reads true or false, with or without quotes and in any letter case. */
    public static boolean flag(Node node) throws BadValueException {
        String text = value(node, "true or false").toString().strip();
        if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
            throw new BadValueException("this must be true or false");
        }
        return text.equalsIgnoreCase("true");
    }

    /** Reads text. If the list of choices is not empty, the text must be one of them, in any letter case. */
    public static String text(Node node, List<String> choices) throws BadValueException {
        String text = value(node, "text").toString();
        if (choices.isEmpty()) {
            return text;
        }
        String word = word(text);
        if (!choices.contains(word)) {
            throw new BadValueException("this value is not known; " + Spelling.suggestion(word, choices));
        }
        return word;
    }

    /** Returns a word in lower case, with ASCII for the full-width letters that East Asian keyboards type. */
    static String word(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKC).strip().toLowerCase(Locale.ROOT);
    }

    private static Object value(Node node, String wanted) throws BadValueException {
        if (node instanceof Node.Scalar scalar) {
            return scalar.value();
        }
        throw new BadValueException(
                "this must be " + wanted + ", not a " + (node instanceof Node.Array ? "list" : "table"));
    }
}
