package org.wavedrive.tuning.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wavedrive.core.drive.Harmonic;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;

/** The least-squares fit of {@code sum of amplitude sin(order angle + phase)} to an {@link ErrorCurve}, with an offset for each way. */
public final class HarmonicFit {
    /** Over fewer cycles of the lowest order than this, a slope would take from that order. */
    private static final double CYCLES_FOR_SLOPE = 3;

    private static final int OFFSETS = 3;

    /** One harmonic, in rad or m and in rad. The deviation is the amplitude's. */
    public record Term(double order, double amplitude, double phase, double deviation) {
        /** Returns it as an entry of a list of errors. */
        public Section harmonic() {
            return Harmonic.of(order, Words.rounded(amplitude, 5), Words.rounded(phase, 5));
        }
    }

    private final ErrorCurve curve;
    private final ErrorCurve.Way way;
    private final double[] orders;
    private final Regression regression;
    private final double[] scratch;

    /** Fits some orders, which count cycles per turn of the angle. */
    public HarmonicFit(ErrorCurve curve, ErrorCurve.Way way, List<Double> orders) {
        this.curve = curve;
        this.way = way;
        this.orders = orders.stream().mapToDouble(Double::doubleValue).sorted().toArray();
        scratch = new double[OFFSETS + 2 * orders.size()];
        int[] rows = curve.rows(way);
        double middle = IntStream.of(rows).mapToDouble(curve::angle).average().orElse(0);
        boolean sloped = curve.turns(way) * DoubleStream.of(this.orders).min().orElse(1) >= CYCLES_FOR_SLOPE;
        regression = new Regression(scratch.length, rows, (row, x) -> {
            x[0] = curve.ways[row] > 0 ? 1 : 0;
            x[1] = 1 - x[0];
            x[2] = sloped ? curve.angles[row] - middle : 0;
            for (int i = 0; i < this.orders.length; i++) {
                x[OFFSETS + 2 * i] = Math.sin(this.orders[i] * curve.angles[row]);
                x[OFFSETS + 2 * i + 1] = Math.cos(this.orders[i] * curve.angles[row]);
            }
            return curve.errors[row];
        });
    }

    public ErrorCurve.Way way() {
        return way;
    }

    /** Returns the harmonics that the log tells apart, by order. */
    public List<Term> terms() {
        List<Term> terms = new ArrayList<>();
        for (int i = 0; i < orders.length; i++) {
            Estimate sine = regression.estimates().get(OFFSETS + 2 * i);
            Estimate cosine = regression.estimates().get(OFFSETS + 2 * i + 1);
            if (sine.isKnown() || cosine.isKnown()) {
                terms.add(new Term(
                        orders[i],
                        Math.hypot(sine.orZero(), cosine.orZero()),
                        Math.atan2(cosine.orZero(), sine.orZero()),
                        Math.hypot(sine.deviation(), cosine.deviation()) / Math.sqrt(2)));
            }
        }
        return terms;
    }

    /** Returns the mean error going backward less that going forward: the backlash and lag. It is NaN unless both ways are fitted. */
    public double reversal() {
        return regression.estimates().get(1).value()
                - regression.estimates().get(0).value();
    }

    /** Returns the error's rise per radian, or NaN if the log is too short to show one. */
    public double slope() {
        return regression.estimates().get(2).value();
    }

    /** Returns the RMS of what the fit leaves. */
    public double scatter() {
        return regression.scatter();
    }

    /** Returns what the fit leaves in a row. */
    public double residual(int row) {
        return regression.residual(row, scratch);
    }

    /** Returns what the log is too short or too coarse for, in sentences. */
    public List<String> doubts() {
        double turns = curve.turns(way);
        List<String> doubts = new ArrayList<>();
        for (int i = 0; i < orders.length; i++) {
            double below = i == 0 ? 0 : orders[i - 1];
            if ((orders[i] - below) * turns < 0.7) {
                doubts.add((i == 0 ? "Order " : "Telling order " + Words.number(below, 6) + " from ")
                        + Words.number(orders[i], 6) + " takes about " + Words.number(1 / (orders[i] - below), 3)
                        + " turns, and the log covers " + Words.number(turns, 3) + ".");
            }
        }
        double finest = OrderSearch.finestOrder(curve, way);
        if (orders.length > 0 && orders[orders.length - 1] > finest) {
            doubts.add("The rows are too far apart for orders above " + Words.number(finest, 3)
                    + ", which may be aliases of lower ones.");
        }
        return doubts;
    }
}
