package org.wavedrive.core.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.wavedrive.core.drive.Harmonic;
import org.wavedrive.core.param.Section;

/**
 * Turns a list of harmonics into one table per rotating part, each holding a base order and its multiples. Orders such
 * as 2 and 2.02 have no short common period, so each gets its own table. Their beat is then correct over any number of
 * revolutions.
 */
final class HarmonicTables {
    /** At this many cells per cycle a cubic piece is within 7e-5 of a sine. */
    private static final int CELLS_PER_CYCLE = 16;
    /** Keeps a table within 32 KiB. */
    private static final int MAX_MULTIPLE = 64;

    private HarmonicTables() {}

    private record Term(double order, double amplitude, double phase) {
        double value(double angle) {
            return amplitude * StrictMath.sin(order * angle + phase);
        }

        double slope(double angle) {
            return amplitude * order * StrictMath.cos(order * angle + phase);
        }

        boolean isMultipleOf(double base) {
            double multiple = order / base;
            return multiple <= MAX_MULTIPLE && Math.abs(multiple - Math.rint(multiple)) < 1e-14 * multiple;
        }
    }

    static List<PeriodicTable> of(List<Section> harmonics) {
        List<Term> remaining = harmonics.stream()
                .map(term -> new Term(term.get(Harmonic.ORDER), Harmonic.amplitude(term), term.get(Harmonic.PHASE)))
                .filter(term -> term.amplitude() != 0)
                .sorted(Comparator.comparingDouble(Term::order))
                .collect(Collectors.toCollection(ArrayList::new));
        List<PeriodicTable> tables = new ArrayList<>();
        while (!remaining.isEmpty()) {
            double base = remaining.get(0).order();
            List<Term> family =
                    remaining.stream().filter(term -> term.isMultipleOf(base)).toList();
            remaining.removeAll(family);
            int cycles = (int) Math.rint(family.get(family.size() - 1).order() / base);
            tables.add(new PeriodicTable(
                    2 * Math.PI / base,
                    CELLS_PER_CYCLE * cycles,
                    0,
                    angle -> family.stream()
                            .mapToDouble(term -> term.value(angle))
                            .sum(),
                    angle -> family.stream()
                            .mapToDouble(term -> term.slope(angle))
                            .sum()));
        }
        return tables;
    }

    /** Returns an upper bound on the magnitude of the sum's slope. */
    static double maxSlope(List<Section> harmonics) {
        return harmonics.stream()
                .mapToDouble(term -> Math.abs(Harmonic.amplitude(term)) * term.get(Harmonic.ORDER))
                .sum();
    }
}
