package org.wavedrive.core.table;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wavedrive.core.drive.Link;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.drive.StageLaw;
import org.wavedrive.core.param.Section;

/**
 * A function made of a straight line plus precomputed tables of cubic pieces. The pieces at the current point are
 * summed into one cubic, which is reused until the point leaves one of them. Most evaluations therefore cost the same
 * for any number of tables.
 *
 * <p>{@link #evaluate} allocates nothing. It keeps state, so each curve belongs to one thread.
 */
public final class Curve {
    private final double line;
    private final PeriodicTable[] tables;
    private final @Nullable Polyline measured;
    private final double maxSlope;
    private double slope;

    // The sum of the current pieces of all tables: c0 + c1 d + c2 d^2 + c3 d^3 with d = x - centre, for from <= d < to.
    private double centre;
    private double from;
    private double to;
    private double c0;
    private double c1;
    private double c2;
    private double c3;

    private Curve(double line, List<PeriodicTable> tables, @Nullable Polyline measured, double maxTableSlope) {
        this.line = line;
        this.tables = tables.toArray(PeriodicTable[]::new);
        this.measured = measured;
        this.maxSlope = line + maxTableSlope + (measured == null ? 0 : measured.maxSlope());
    }

    /** Returns the line {@code y = x}. */
    public static Curve identity() {
        return new Curve(1, List.of(), null, 0);
    }

    /** Returns the sum of {@link Harmonic} terms as a function of the angle. */
    public static Curve ofHarmonics(List<Section> harmonics) {
        return new Curve(0, HarmonicTables.of(harmonics), null, HarmonicTables.maxSlope(harmonics));
    }

    /**
     * Returns the error in a table of {@link ErrorPoint} rows as a function of the position. An empty table gives 0.
     */
    public static Curve ofErrors(List<Section> rows) {
        return new Curve(0, List.of(), rows.isEmpty() ? null : Polyline.ofErrors(rows, 1), 0);
    }

    /** Returns a stage's nominal law {@code f(a)}: its output position as a function of its input, without errors. */
    public static Curve nominal(Link link) {
        return law(link, 1, List.of(), List.of());
    }

    /** Returns a stage's actual law {@code f(a) + e(a)}, which includes its kinematic error. */
    public static Curve withErrors(Link link) {
        StageLaw stage = link.law();
        return law(link, 1 + stage.slopeError(), link.values().get(Stage.ERROR), stage.errorTable());
    }

    private static Curve law(Link link, double stretch, List<Section> harmonics, List<Section> rows) {
        List<PeriodicTable> tables = new ArrayList<>();
        link.stepping().ifPresent(sectors -> tables.add(SteppingLaw.table(sectors, link.slope())));
        double line = tables.isEmpty() ? link.slope() * stretch : 0;
        double maxSlope = HarmonicTables.maxSlope(harmonics) + (tables.isEmpty() ? 0 : link.slope());
        tables.addAll(HarmonicTables.of(harmonics));
        return new Curve(line, tables, rows.isEmpty() ? null : Polyline.ofErrors(rows, link.slope()), maxSlope);
    }

    /** Returns the value at x. {@link #slope()} then returns the derivative at that point. */
    public double evaluate(double x) {
        double d = x - centre;
        if (!(d >= from && d < to)) {
            expandAbout(x);
            d = 0;
        }
        double square = d * d;
        slope = c1 + 2 * c2 * d + 3 * c3 * square;
        return c0 + c1 * d + (c2 + c3 * d) * square;
    }

    private void expandAbout(double x) {
        centre = x;
        from = Double.NEGATIVE_INFINITY;
        to = Double.POSITIVE_INFINITY;
        c0 = line * x;
        c1 = line;
        c2 = 0;
        c3 = 0;
        for (PeriodicTable table : tables) {
            table.addTo(this, x);
        }
        if (measured != null) {
            measured.addTo(this, x);
        }
    }

    /** Returns the derivative at the point last evaluated. */
    public double slope() {
        return slope;
    }

    /** Returns whether the slope is the same everywhere. */
    public boolean isStraight() {
        return tables.length == 0 && measured == null;
    }

    /** Returns an upper bound on the magnitude of the slope. */
    public double maxSlope() {
        return maxSlope;
    }

    /** Adds one table's piece to the cubic, as coefficients about the centre. */
    void add(double more0, double more1, double more2, double more3) {
        c0 += more0;
        c1 += more1;
        c2 += more2;
        c3 += more3;
    }

    /** Restricts the cubic to the interval in which a piece is valid, given as distances from the centre. */
    void narrow(double start, double end) {
        from = start > from ? start : from;
        to = end < to ? end : to;
    }
}
