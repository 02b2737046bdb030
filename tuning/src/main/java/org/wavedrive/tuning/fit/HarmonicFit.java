package org.wavedrive.tuning.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.wavedrive.core.Internal;
import org.wavedrive.core.drive.Harmonic;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;
import org.wavedrive.tuning.Direction;

/** The least-squares fit of {@code sum of amplitude sin(order angle + phase)} to an {@link ErrorCurve}, with an offset for each direction. */
@Internal
public final class HarmonicFit {
    /** A slope is fitted only over at least this many cycles of the lowest order. Over fewer it would absorb part of that order. */
    private static final double CYCLES_FOR_SLOPE = 3;

    private static final int OFFSETS = 3;

    /** One harmonic. Its amplitude and the amplitude's standard deviation are in the SI unit of the curve, and its phase is in rad. */
    public record Term(double order, double amplitude, double phase, double deviation) {
        /** Returns the harmonic as an entry of a stage's {@code error} list. */
        public Section harmonic() {
            return Harmonic.of(order, Words.rounded(amplitude, 5), Words.rounded(phase, 5));
        }

        /** Returns the entry of a {@code cogging} list. At a steady speed the motor's torque cancels the cogging, so the sign changes. */
        public Section cogging() {
            return Harmonic.OF_TORQUE
                    .empty()
                    .with(Harmonic.ORDER, order)
                    .with(Harmonic.TORQUE_AMPLITUDE, Words.rounded(amplitude, 5))
                    .with(Harmonic.PHASE, Words.rounded(phase - Math.copySign(Math.PI, phase), 5));
        }

        private Complex phasor() {
            return ComplexUtils.polar2Complex(amplitude, phase);
        }
    }

    private final ErrorCurve curve;
    private final Direction direction;
    private final double[] orders;
    private final Regression regression;
    private final double[] scratch;

    /** Fits some orders, which count cycles per turn of the angle. */
    HarmonicFit(ErrorCurve curve, Direction direction, List<Double> orders) {
        this.curve = curve;
        this.direction = direction;
        this.orders = orders.stream().mapToDouble(Double::doubleValue).sorted().toArray();
        scratch = new double[OFFSETS + 2 * orders.size()];
        int[] rows = curve.rows(direction);
        double middle = IntStream.of(rows).mapToDouble(curve::angle).average().orElse(0);
        boolean sloped =
                curve.turns(direction) * DoubleStream.of(this.orders).min().orElse(1) >= CYCLES_FOR_SLOPE;
        regression = new Regression(scratch.length, rows, (row, x) -> {
            x[0] = curve.directions[row] > 0 ? 1 : 0;
            x[1] = 1 - x[0];
            x[2] = sloped ? curve.angles[row] - middle : 0;
            for (int i = 0; i < this.orders.length; i++) {
                x[OFFSETS + 2 * i] = Math.sin(this.orders[i] * curve.angles[row]);
                x[OFFSETS + 2 * i + 1] = Math.cos(this.orders[i] * curve.angles[row]);
            }
            return curve.errors[row];
        });
    }

    public Direction direction() {
        return direction;
    }

    /** Returns the harmonics that the log can separate, by ascending order. */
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

    /** Returns the RMS value of the sum of the harmonics. */
    double ripple() {
        return Math.sqrt(terms().stream()
                .mapToDouble(term -> term.amplitude() * term.amplitude() / 2)
                .sum());
    }

    /** Returns the RMS value of the difference from another fit, in the orders that both have. */
    double distanceTo(HarmonicFit other) {
        return Math.sqrt(terms().stream()
                .flatMap(own -> other.terms().stream()
                        .filter(term -> term.order() == own.order())
                        .map(term -> term.phasor().subtract(own.phasor())))
                .mapToDouble(difference -> Math.pow(difference.abs(), 2) / 2)
                .sum());
    }

    /** Returns the mean error going backward minus that going forward, which comes from backlash and delay. It is NaN unless both directions are fitted. */
    public double reversal() {
        return regression.estimates().get(1).value()
                - regression.estimates().get(0).value();
    }

    /** Returns the error's rise per radian, or NaN if the log is too short to show one. */
    public double slope() {
        return regression.estimates().get(2).value();
    }

    /** Returns the RMS of the residuals. */
    public double scatter() {
        return regression.scatter();
    }

    /** Returns a row's measured error minus the fitted one. */
    public double residual(int row) {
        return regression.residual(row, scratch);
    }

    /** Returns a sentence for each order that the log is too short or too coarse to resolve. */
    public List<String> warnings() {
        double turns = curve.turns(direction);
        List<String> warnings = new ArrayList<>();
        for (int i = 0; i < orders.length; i++) {
            double below = i == 0 ? 0 : orders[i - 1];
            if ((orders[i] - below) * turns < 0.7) {
                warnings.add(
                        (i == 0 ? "Resolving order " : "Separating order " + Words.number(below, 6) + " from order ")
                                + Words.number(orders[i], 6) + " takes about "
                                + Words.number(1 / (orders[i] - below), 3)
                                + " turns, but the log covers only " + Words.number(turns, 3) + ".");
            }
        }
        double finest = OrderSearch.finestOrder(curve, direction);
        if (orders.length > 0 && orders[orders.length - 1] > finest) {
            warnings.add("The rows are too far apart for orders above " + Words.number(finest, 3)
                    + ". Those orders may be aliases of lower ones.");
        }
        return warnings;
    }
}
