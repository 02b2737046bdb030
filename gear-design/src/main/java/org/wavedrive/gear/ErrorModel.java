package org.wavedrive.gear;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.wavedrive.core.drive.Harmonic;
import org.wavedrive.core.drive.Wave;
import org.wavedrive.core.param.InvalidParametersException;
import org.wavedrive.core.param.Problem;
import org.wavedrive.core.param.Section;

/**
 * Computes the transmission error at the output from the manufacturing errors of the parts, as harmonics of the wave
 * generator's rotation. The parts are treated as rigid.
 */
public final class ErrorModel {
    /** It is assumed that a cumulative pitch error consists of this many harmonics, whose amplitudes fall as 1/n. */
    private static final int PITCH_HARMONICS = 6;
    /** Harmonics below this fraction of the largest amplitude are left out of a drive. */
    private static final double MIN_RELATIVE_AMPLITUDE = 0.01;

    private final Geometry geometry;
    private final Section gear;
    private final Section errors;

    /**
     * One harmonic of the transmission error: {@code amplitude sin(order a + phase)} in rad, where a is the angle of
     * the wave generator.
     *
     * @param number the number of cycles around the part that causes the harmonic
     */
    public record Term(Part part, int number, double order, double amplitude, double phase) {
        /** Returns this harmonic as an entry of a stage's {@code error}. */
        public Section harmonic() {
            return Harmonic.of(order, amplitude, phase);
        }
    }

    public ErrorModel(Design design) {
        geometry = design.geometry();
        gear = geometry.values();
        errors = design.file().get(Gear.ERRORS);
    }

    /**
     * Returns how often a point on a part passes a mesh zone in one revolution of the wave generator. For a stepping
     * gear this is the mean over move and dwell.
     */
    public double order(Part part) {
        double slope = Gear.side(gear) * gear.find(Gear.MOVE_ANGLE).orElse(Math.PI) / Math.PI / Gear.ratio(gear);
        boolean rigidFixed = gear.get(Wave.FIXED).equals("rigid");
        Section disc = errors.get(Tolerances.DISC);
        return switch (part) {
            case RIGID -> rigidFixed ? 1 : 1 - slope;
            case FLEX -> rigidFixed ? 1 + slope : 1;
            case DISC ->
                order(Part.FLEX)
                        * disc.find(Tolerances.BORE).orElse(geometry.flexBore())
                        / disc.find(Tolerances.DIAMETER).orElse(geometry.discDiameter());
        };
    }

    /** Returns the revolutions of a disc about its own axis, relative to the housing, per output revolution. */
    public double discTurns() {
        return Math.abs(order(Part.DISC) - 1) / Math.abs(order(Part.FLEX) - order(Part.RIGID));
    }

    /**
     * Returns the harmonics of the sample gear that the seed selects, sorted by order. Eccentricities with unknown
     * angles add by root-sum-square.
     */
    public List<Term> terms() {
        SplittableRandom random = new SplittableRandom(errors.get(Tolerances.SEED));
        List<Term> terms = new ArrayList<>();
        for (Part part : Part.values()) {
            sample(part, random.split(), true)
                    .terms
                    .forEach((number, term) ->
                            terms.add(new Term(part, number, number * order(part), term.abs(), term.getArgument())));
        }
        // A harmonic that equal mesh zones cancel remains as a rounding error, far below 1e-12 rad.
        double minimum = Math.max(
                1e-12,
                MIN_RELATIVE_AMPLITUDE
                        * terms.stream().mapToDouble(Term::amplitude).max().orElse(0));
        if (terms.stream()
                .anyMatch(term -> !Harmonic.AMPLITUDE.range().contains(term.amplitude())
                        || !Harmonic.ORDER.range().contains(term.order()))) {
            throw new InvalidParametersException(List.of(new Problem(
                    Gear.ERRORS.name(), "these errors are far too large for the size of the gear; check their units")));
        }
        return terms.stream()
                .filter(term -> term.amplitude() >= minimum)
                .sorted(Comparator.comparingDouble(Term::order))
                .toList();
    }

    /** Returns a batch of gears, in each of which the unknown phases are drawn at random. */
    public Batch batch() {
        SplittableRandom random = new SplittableRandom(errors.get(Tolerances.SEED));
        Map<Part, double[]> ranges = new EnumMap<>(Part.class);
        for (Part part : Part.values()) {
            SplittableRandom own = random.split();
            ranges.put(
                    part,
                    DoubleStream.generate(() -> sample(part, own, false).peakToPeak())
                            .limit(errors.get(Tolerances.SAMPLES))
                            .toArray());
        }
        return new Batch(ranges);
    }

    /** Returns the sum of the cumulative pitch errors of both splines, as an output angle in rad. */
    public double pitchErrorSum() {
        return (errors.get(Tolerances.RIGID).get(Tolerances.PITCH_ERROR)
                        + errors.get(Tolerances.FLEX).get(Tolerances.PITCH_ERROR))
                / radius();
    }

    private double radius() {
        return gear.get(Gear.MODULE) * Gear.outputTeeth(gear) / 2;
    }

    private double baseRadius() {
        return radius() * Math.cos(gear.get(Gear.PRESSURE_ANGLE));
    }

    /**
     * Returns the output angle per displacement of both discs, in rad/m. The real part is for a displacement across the
     * line of centres, and the imaginary part for one along it.
     */
    Complex evenDiscGain() {
        // A displacement across the line turns the wave generator. One along the line presses the flanks together.
        return new Complex(
                1 / (geometry.eccentricity() * Gear.ratio(gear)),
                Math.sin(geometry.mesh().angle()) / baseRadius());
    }

    /** Returns one random sample of the output error that a part causes. */
    private Series sample(Part part, SplittableRandom random, boolean rootSumSquare) {
        Series output = new Series();
        double imbalance = 2 * errors.get(Tolerances.ZONE_SHARE) - 1;
        if (part == Part.DISC) {
            // The error of one disc has two halves. One displaces both discs alike. The other shifts the whole
            // flexspline, which has opposite effects in the two mesh zones.
            Complex shift =
                    ComplexUtils.polar2Complex(1 / baseRadius(), geometry.mesh().angle());
            for (int sign : new int[] {1, -1}) {
                Section disc = errors.get(Tolerances.DISC);
                Complex even = evenDiscGain().divide(2);
                Complex odd = shift.multiply(sign * imbalance / 2);
                output.add(eccentricity(disc, random, rootSumSquare), number -> even.add(odd));
                // A roundness error moves the rim only along the line of centres.
                output.add(
                        harmonics(disc, random),
                        number -> new Complex(even.add(odd).getImaginary()));
            }
            return output;
        }
        Section wheel = errors.get(part == Part.RIGID ? Tolerances.RIGID : Tolerances.FLEX);
        long teeth = gear.get(part == Part.RIGID ? Gear.RIGID_TEETH : Gear.FLEX_TEETH);
        IntFunction<Complex> transfer =
                number -> new Complex((number % 2 == 0 ? 1 : imbalance) * averaging(number, teeth));
        output.add(
                eccentricity(wheel, random, rootSumSquare),
                number -> transfer.apply(number).divide(baseRadius()));
        output.add(harmonics(wheel, random), number -> transfer.apply(number).divide(radius()));
        output.add(pitchError(wheel, random), number -> transfer.apply(number).divide(radius()));
        return output;
    }

    /** Returns the factor by which averaging over the teeth of one mesh zone reduces a harmonic. */
    private double averaging(int number, long teeth) {
        double share = errors.find(Tolerances.TEETH_IN_MESH)
                .orElse(gear.get(Gear.FLEX_CUT).equals("deformed") ? 0.4 : 0.2);
        long count = Math.max(1, Math.round(share * teeth / 2));
        double half = Math.PI * number / teeth;
        return number % teeth == 0 ? 1 : Math.sin(count * half) / (count * Math.sin(half));
    }

    private static Complex vector(Section item, SplittableRandom random) {
        return ComplexUtils.polar2Complex(
                item.get(Tolerances.SIZE), item.find(Tolerances.ANGLE).orElse(random.nextDouble(2 * Math.PI)));
    }

    private static Series eccentricity(Section part, SplittableRandom random, boolean rootSumSquare) {
        Complex sum = Complex.ZERO;
        double squares = 0;
        for (Section item : part.get(Tolerances.ECCENTRICITIES)) {
            if (rootSumSquare && !item.has(Tolerances.ANGLE)) {
                squares += Math.pow(item.get(Tolerances.SIZE), 2);
            } else {
                sum = sum.add(vector(item, random));
            }
        }
        Series series = new Series();
        series.add(
                1,
                squares == 0
                        ? sum
                        : ComplexUtils.polar2Complex(
                                Math.hypot(sum.abs(), Math.sqrt(squares)), random.nextDouble(2 * Math.PI)));
        return series;
    }

    private static Series harmonics(Section part, SplittableRandom random) {
        Series series = new Series();
        part.get(Tolerances.HARMONICS)
                .forEach(item -> series.add(item.get(Tolerances.NUMBER).intValue(), vector(item, random)));
        return series;
    }

    /** Returns a pitch error curve with random phases, whose peak-to-peak value equals the tolerance. */
    private static Series pitchError(Section wheel, SplittableRandom random) {
        Series shape = new Series();
        IntStream.rangeClosed(1, PITCH_HARMONICS)
                .forEach(number ->
                        shape.add(number, ComplexUtils.polar2Complex(1.0 / number, random.nextDouble(2 * Math.PI))));
        Complex scale = new Complex(wheel.get(Tolerances.PITCH_ERROR) / shape.peakToPeak());
        Series series = new Series();
        series.add(shape, number -> scale);
        return series;
    }
}
