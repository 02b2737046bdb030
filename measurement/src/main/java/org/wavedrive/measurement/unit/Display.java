package org.wavedrive.measurement.unit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.text.Words;

/**
 * A unit for showing values to the user. Its symbol is ASCII, and {@link Quantity} can read it back.
 *
 * @param symbol the unit, which is empty for a plain number
 * @param size the value of one such unit in SI units, such as 0.001 for mm
 * @param zero the zero of its scale in SI units, which is 273.15 for degC and otherwise 0
 */
public record Display(String symbol, double size, double zero) {
    /** For each SI unit, the display units to choose from, largest first. */
    private static final Map<String, List<String>> CHOICES = Map.ofEntries(
            Map.entry("m", List.of("m", "mm", "um", "nm")),
            Map.entry("m/s", List.of("m/s", "mm/s", "um/s")),
            Map.entry("m/s^2", List.of("m/s^2", "mm/s^2")),
            Map.entry("m/s^3", List.of("m/s^3", "mm/s^3")),
            Map.entry("rad", List.of("rad", "mrad", "urad")),
            Map.entry("rad/s", List.of("rad/s", "mrad/s")),
            Map.entry("s", List.of("s", "ms", "us", "ns")),
            Map.entry("Hz", List.of("kHz", "Hz")),
            Map.entry("A", List.of("A", "mA", "uA")),
            Map.entry("V", List.of("V", "mV")),
            Map.entry("W", List.of("kW", "W", "mW")),
            Map.entry("H", List.of("H", "mH", "uH")),
            Map.entry("F", List.of("F", "mF", "uF")),
            Map.entry("J", List.of("kJ", "J", "mJ")),
            Map.entry("N", List.of("kN", "N", "mN")),
            Map.entry("Nm", List.of("kNm", "Nm", "mNm", "uNm")),
            Map.entry("Nm/A", List.of("Nm/A", "mNm/A")),
            Map.entry("Pa", List.of("GPa", "MPa")),
            Map.entry("N/m", List.of("N/um", "N/mm", "N/m")),
            Map.entry("kg", List.of("kg", "g")),
            Map.entry("kg*m^2", List.of("kg*m^2", "kg*cm^2", "g*cm^2")));

    static List<String> choices(String si) {
        return CHOICES.getOrDefault(si, List.of(si));
    }

    /** Returns the largest unit in which the given SI magnitude is at least 1. */
    public static Display fitting(double magnitude, Dimension dimension, Axis axis) {
        if (dimension == Dimension.TEMPERATURE) {
            return new Display("degC", 1, Quantity.ZERO_CELSIUS);
        }
        Display display = new Display(dimension.unit(axis), 1, 0);
        for (String symbol : magnitude == 0 ? List.<String>of() : choices(display.symbol)) {
            display = named(symbol, dimension, axis).orElseThrow();
            if (Math.abs(magnitude) >= display.size * (1 - 1e-9)) {
                break;
            }
        }
        return display;
    }

    /** As {@link #fitting(double, Dimension, Axis)}, for a value of which only the SI unit is known. */
    public static Display fitting(double magnitude, String unit) {
        return Quantity.measureOf(unit)
                .map(measure -> fitting(magnitude, measure.getKey(), measure.getValue()))
                .orElseGet(() -> new Display(unit, 1, 0));
    }

    /**
     * Looks up a unit by its symbol, and returns it together with the SI unit of the same dimension. A unit with a mark
     * such as rms has none, because the waveform is not known.
     */
    public static Optional<Map.Entry<String, Display>> withSiUnit(String symbol) {
        if (Amplitude.of(symbol) != Amplitude.UNMARKED) {
            return Optional.empty();
        }
        if (Quantity.measureOf(symbol).isPresent()) {
            return Optional.of(Map.entry(symbol, new Display(symbol, 1, 0)));
        }
        return Stream.of(Dimension.values())
                .flatMap(dimension -> Stream.of(Axis.values())
                        .flatMap(axis ->
                                named(symbol, dimension, axis)
                                        .map(unit -> Map.entry(dimension.unit(axis), unit))
                                        .stream()))
                .findFirst();
    }

    /** Looks up a unit by its symbol. The result is empty if the unit is unknown or has another dimension. */
    public static Optional<Display> named(String symbol, Dimension dimension, Axis axis) {
        try {
            double size = Quantity.size(symbol, dimension, axis);
            return Optional.of(new Display(
                    symbol, size, dimension == Dimension.TEMPERATURE ? Quantity.temperatureZero(symbol) : 0));
        } catch (BadValueException other) {
            return Optional.empty();
        }
    }

    /** Returns an SI value as text in a suitable unit, with five significant digits. */
    public static String text(double value, Dimension dimension, Axis axis) {
        return fitting(value, dimension, axis).text(value, 5);
    }

    /** As {@link #text(double, Dimension, Axis)}, for a dimension whose unit is the same on rotary and linear axes. */
    public static String text(double value, Dimension dimension) {
        return text(value, dimension, Axis.ROTARY);
    }

    /** Converts a value from SI units to this unit. */
    public double convert(double value) {
        return (value - zero) / size;
    }

    /** Converts a value from this unit to SI units. */
    public double toSi(double number) {
        return number * size + zero;
    }

    /** Returns an SI value as text in this unit, with at most the given number of significant digits. */
    public String text(double value, int digits) {
        return Words.number(convert(value), digits) + (symbol.isEmpty() ? "" : " " + symbol);
    }
}
