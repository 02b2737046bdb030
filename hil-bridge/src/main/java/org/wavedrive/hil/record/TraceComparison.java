package org.wavedrive.hil.record;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.core.text.Words;

/** Compares a recorded trace with its replay, row by row, and keeps each signal's largest difference. */
public final class TraceComparison {
    /**
     * The largest difference in one signal.
     *
     * @param size the magnitude of the difference, in the signal's SI unit
     * @param time the time of the difference, in s
     */
    public record Difference(Signal signal, double size, double time) {}

    private final List<Signal> signals;
    private final Map<Integer, Difference> largest = new TreeMap<>();
    private String first = "";

    TraceComparison(List<Signal> signals) {
        this.signals = signals;
    }

    /** Notes a difference that has no magnitude. It is given as a sentence. */
    void note(String difference) {
        first = first.isEmpty() ? difference : first;
    }

    /**
     * Compares two rows by their numbers and not by their text, because another Java version may print the same double
     * with other digits.
     */
    void compare(double time, String recorded, String replayed) {
        if (recorded.equals(replayed)) {
            return;
        }
        double[] before = numbers(recorded);
        double[] now = numbers(replayed);
        if (!Arrays.equals(before, now)) {
            note("At " + Words.number(time, 9) + " s, the row of the trace differs.");
        }
        for (int column = 1; column < now.length && before.length == now.length; column++) {
            double size = Math.abs(now[column] - before[column]);
            Difference known = largest.get(column);
            if (size > (known == null ? 0 : known.size())) {
                largest.put(column, new Difference(signals.get(column - 1), size, time));
            }
        }
    }

    private static double[] numbers(String row) {
        try {
            return Stream.of(row.split(",", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
        } catch (NumberFormatException damaged) {
            return new double[0];
        }
    }

    /** Returns the first difference as a sentence, or empty text if the traces are identical. */
    public String first() {
        return first;
    }

    /** Returns the largest difference of each signal that has one, in the order of the trace's columns. */
    public List<Difference> largest() {
        return List.copyOf(largest.values());
    }
}
