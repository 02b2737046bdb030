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

/** Turns the parts' errors into the output's, as harmonics of the wave generator's turn. The parts are taken as rigid. */
public final class ErrorModel {
    /** A cumulative pitch error is spread over this many harmonics, falling as 1/n. Assumed. */
    private static final int PITCH_HARMONICS = 6;
    /** Terms below this share of the largest are left out of a drive. */
    private static final double NEGLIGIBLE = 0.01;

    private final Geometry geometry;
    private final Section gear;
    private final Section errors;

    /**
     * One term of the output's error: {@code amplitude sin(order a + phase)}, in rad.
     *
     * @param number its cycles around the part
     */
    public record Term(Part part, int number, double order, double amplitude, double phase) {
        /** Returns it as an entry of a stage's {@code error}. */
        public Section harmonic() {
            return Harmonic.of(order, amplitude, phase);
        }
    }

    public ErrorModel(Design design) {
        geometry = design.geometry();
        gear = geometry.values();
        errors = design.file().get(Gear.ERRORS);
    }

    /** Returns how often a part passes a mesh zone in one turn of the wave generator. A stepping gear's is its mean. */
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

    /** Returns the discs' turns about their own axes, seen from the housing, for one turn of the output. */
    public double discTurns() {
        return Math.abs(order(Part.DISC) - 1) / Math.abs(order(Part.FLEX) - order(Part.RIGID));
    }

    /** Returns the terms of the one gear that the seed picks, by order. Its unknown eccentricities add by root-sum-square. */
    public List<Term> terms() {
        SplittableRandom random = new SplittableRandom(errors.get(Tolerances.SEED));
        List<Term> terms = new ArrayList<>();
        for (Part part : Part.values()) {
            draw(part, random.split(), true)
                    .terms
                    .forEach((number, term) ->
                            terms.add(new Term(part, number, number * order(part), term.abs(), term.getArgument())));
        }
        // What equal zones cancel is left as rounding error, far below 1e-12 rad.
        double minimum = Math.max(
                1e-12,
                NEGLIGIBLE * terms.stream().mapToDouble(Term::amplitude).max().orElse(0));
        if (terms.stream()
                .anyMatch(term -> !Harmonic.AMPLITUDE.range().contains(term.amplitude())
                        || !Harmonic.ORDER.range().contains(term.order()))) {
            throw new InvalidParametersException(List.of(
                    new Problem(Gear.ERRORS.name(), "these are out of all proportion to the gear; check their units")));
        }
        return terms.stream()
                .filter(term -> term.amplitude() >= minimum)
                .sorted(Comparator.comparingDouble(Term::order))
                .toList();
    }

    /** Returns a batch of gears, each with its own unknown phases. */
    public Batch batch() {
        SplittableRandom random = new SplittableRandom(errors.get(Tolerances.SEED));
        Map<Part, double[]> ranges = new EnumMap<>(Part.class);
        for (Part part : Part.values()) {
            SplittableRandom own = random.split();
            ranges.put(
                    part,
                    DoubleStream.generate(() -> draw(part, own, false).peakToPeak())
                            .limit(errors.get(Tolerances.SAMPLES))
                            .toArray());
        }
        return new Batch(ranges);
    }

    /** Returns the sum of both wheels' cumulative pitch errors, as an angle of the output. */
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

    /** Returns the output's angle for a move of both discs across the line of centres (real) and along it (imaginary), per m. */
    Complex evenDiscGain() {
        // Across, this is a turn of the wave generator. Along, it presses the flanks together.
        return new Complex(
                1 / (geometry.eccentricity() * Gear.ratio(gear)),
                Math.sin(geometry.mesh().angle()) / baseRadius());
    }

    private Series draw(Part part, SplittableRandom random, boolean rootSumSquare) {
        Series output = new Series();
        double imbalance = 2 * errors.get(Tolerances.ZONE_SHARE) - 1;
        if (part == Part.DISC) {
            // One disc's error is half a move of both, and half a shift of the whole flexspline, which the zones feel
            // oppositely.
            Complex shift =
                    ComplexUtils.polar2Complex(1 / baseRadius(), geometry.mesh().angle());
            for (int sign : new int[] {1, -1}) {
                Section disc = errors.get(Tolerances.DISC);
                Complex even = evenDiscGain().divide(2);
                Complex odd = shift.multiply(sign * imbalance / 2);
                output.add(eccentricity(disc, random, rootSumSquare), number -> even.add(odd));
                // Roundness moves the rim along the line of centres only.
                output.add(
                        harmonics(disc, random),
                        number -> new Complex(even.add(odd).getImaginary()));
            }
            return output;
        }
        Section wheel = errors.get(part == Part.RIGID ? Tolerances.RIGID : Tolerances.FLEX);
        long teeth = gear.get(part == Part.RIGID ? Gear.RIGID_TEETH : Gear.FLEX_TEETH);
        IntFunction<Complex> passed =
                number -> new Complex((number % 2 == 0 ? 1 : imbalance) * averaging(number, teeth));
        output.add(
                eccentricity(wheel, random, rootSumSquare),
                number -> passed.apply(number).divide(baseRadius()));
        output.add(harmonics(wheel, random), number -> passed.apply(number).divide(radius()));
        output.add(pitchError(wheel, random), number -> passed.apply(number).divide(radius()));
        return output;
    }

    /** Returns what is left of a harmonic in the mean over the teeth of one zone. */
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

    /** Returns a curve whose range is just the tolerance. */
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
