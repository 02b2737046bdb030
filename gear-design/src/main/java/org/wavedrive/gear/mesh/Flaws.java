package org.wavedrive.gear.mesh;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.wavedrive.core.param.Section;
import org.wavedrive.gear.Tolerances;

/**
 * The errors of a gear's parts. Each vector is an offset of a centre, in m.
 *
 * @param fixedOffset of the wave generator's axis, in the housing
 * @param turningOffset of the wave generator from its own axis, with the major axis at angle 0
 */
public record Flaws(WheelFlaws rigid, WheelFlaws flex, Complex fixedOffset, Complex turningOffset) {
    /** Perfect parts. */
    public static final Flaws NONE = new Flaws(WheelFlaws.NONE, WheelFlaws.NONE, Complex.ZERO, Complex.ZERO);

    /**
     * Where a wheel's teeth stand.
     *
     * @param pitch each harmonic's number, with its size and phase as {@code |c| sin(n a + arg c)} along the pitch circle
     * @param phase added to the angle of every error, as turning the wheel on its seat does
     */
    public record WheelFlaws(Map<Integer, Complex> pitch, Complex eccentricity, double phase) {
        static final WheelFlaws NONE = new WheelFlaws(Map.of(), Complex.ZERO, 0);

        /** Unknown angles count as 0. A cumulative pitch error is taken as once around, as the published case has it. */
        static WheelFlaws of(Section wheel, double phase) {
            Function<Section, Complex> vector = item -> ComplexUtils.polar2Complex(
                    item.get(Tolerances.SIZE), item.find(Tolerances.ANGLE).orElse(0.0));
            Map<Integer, Complex> pitch = new TreeMap<>(Map.of(1, new Complex(wheel.get(Tolerances.PITCH_ERROR) / 2)));
            wheel.get(Tolerances.HARMONICS)
                    .forEach(item ->
                            pitch.merge(item.get(Tolerances.NUMBER).intValue(), vector.apply(item), Complex::add));
            return new WheelFlaws(
                    pitch,
                    wheel.get(Tolerances.ECCENTRICITIES).stream().map(vector).reduce(Complex.ZERO, Complex::add),
                    phase);
        }

        /** Returns how far the tooth at an angle stands out. */
        double radial(double angle) {
            return along(eccentricity, angle + phase);
        }

        /** Returns how far it stands ahead. */
        double tangential(double angle) {
            double sum = along(eccentricity, angle + phase + Math.PI / 2);
            for (Map.Entry<Integer, Complex> term : pitch.entrySet()) {
                sum += along(term.getValue(), Math.PI / 2 - term.getKey() * (angle + phase));
            }
            return sum;
        }
    }

    /** Reads {@code [errors]}. */
    static Flaws of(Section errors) {
        return new Flaws(
                WheelFlaws.of(errors.get(Tolerances.RIGID), errors.get(Tolerances.RIGID_PHASE)),
                WheelFlaws.of(errors.get(Tolerances.FLEX), 0),
                new Complex(errors.get(Tolerances.CAM_OFFSET)),
                new Complex(errors.get(Tolerances.CAM_ECCENTRICITY)));
    }

    /** Returns the same with the circular spline mounted at another angle. */
    Flaws mountedAt(double phase) {
        return new Flaws(new WheelFlaws(rigid.pitch(), rigid.eccentricity(), phase), flex, fixedOffset, turningOffset);
    }

    /** Reads {@code [errors]}, with a grade's stack in place of the wave generator's own offsets if there is one. */
    public static Flaws atWorst(Section errors, double bore) {
        Flaws given = of(errors);
        return errors.find(Tolerances.GRADE)
                .map(grade ->
                        new Complex(new ToleranceStack(grade.intValue(), bore).offset(errors.get(Tolerances.SEED))))
                .map(offset -> new Flaws(given.rigid, given.flex, offset, Complex.ZERO))
                .orElse(given);
    }

    /** Returns whether half a turn of the cam, with the flexspline at any one angle, shows all that there is. */
    boolean isSymmetric() {
        return turningOffset.abs() == 0
                && Stream.of(rigid, flex)
                        .allMatch(wheel -> wheel.eccentricity().abs() == 0
                                && wheel.pitch().values().stream().allMatch(term -> term.abs() == 0));
    }

    /** Returns a vector's part in the direction of an angle. */
    static double along(Complex vector, double angle) {
        return vector.getReal() * Math.cos(angle) + vector.getImaginary() * Math.sin(angle);
    }
}
