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
 * The manufacturing and mounting errors of a gear's parts. Each complex number is the offset of a centre, in m.
 *
 * @param fixedOffset the offset of the wave generator's axis in the housing
 * @param turningOffset the eccentricity of the wave generator on its own axis, with the major axis at angle 0
 */
public record PartErrors(SplineErrors rigid, SplineErrors flex, Complex fixedOffset, Complex turningOffset) {
    /** Perfect parts. */
    public static final PartErrors NONE =
            new PartErrors(SplineErrors.NONE, SplineErrors.NONE, Complex.ZERO, Complex.ZERO);

    /**
     * The position errors of the teeth of one spline.
     *
     * @param pitch the harmonics of the pitch error by their number n, each as {@code |c| sin(n a + arg c)} along
     *     the pitch circle
     * @param phase the mounting angle of the spline, which is added to the angle of every error
     */
    public record SplineErrors(Map<Integer, Complex> pitch, Complex eccentricity, double phase) {
        static final SplineErrors NONE = new SplineErrors(Map.of(), Complex.ZERO, 0);

        /**
         * Reads the errors of one spline. Unknown angles are taken as 0. As in the published case, the cumulative pitch
         * error has one cycle per revolution.
         */
        static SplineErrors of(Section wheel, double phase) {
            Function<Section, Complex> vector = item -> ComplexUtils.polar2Complex(
                    item.get(Tolerances.SIZE), item.find(Tolerances.ANGLE).orElse(0.0));
            Map<Integer, Complex> pitch = new TreeMap<>(Map.of(1, new Complex(wheel.get(Tolerances.PITCH_ERROR) / 2)));
            wheel.get(Tolerances.HARMONICS)
                    .forEach(item ->
                            pitch.merge(item.get(Tolerances.NUMBER).intValue(), vector.apply(item), Complex::add));
            return new SplineErrors(
                    pitch,
                    wheel.get(Tolerances.ECCENTRICITIES).stream().map(vector).reduce(Complex.ZERO, Complex::add),
                    phase);
        }

        /** Returns the outward displacement of the tooth at an angle, in m. */
        double radial(double angle) {
            return along(eccentricity, angle + phase);
        }

        /** Returns the forward displacement of the tooth at an angle, in m. */
        double tangential(double angle) {
            double sum = along(eccentricity, angle + phase + Math.PI / 2);
            for (Map.Entry<Integer, Complex> term : pitch.entrySet()) {
                sum += along(term.getValue(), Math.PI / 2 - term.getKey() * (angle + phase));
            }
            return sum;
        }
    }

    /** Reads {@code [errors]}. */
    public static PartErrors of(Section errors) {
        return new PartErrors(
                SplineErrors.of(errors.get(Tolerances.RIGID), errors.get(Tolerances.RIGID_PHASE)),
                SplineErrors.of(errors.get(Tolerances.FLEX), 0),
                new Complex(errors.get(Tolerances.CAM_OFFSET)),
                new Complex(errors.get(Tolerances.CAM_ECCENTRICITY)));
    }

    /** Returns these errors with the circular spline mounted at another angle. */
    public PartErrors mountedAt(double phase) {
        return new PartErrors(
                new SplineErrors(rigid.pitch(), rigid.eccentricity(), phase), flex, fixedOffset, turningOffset);
    }

    /**
     * Reads {@code [errors]}. If the section has a tolerance grade, the offset from its {@link ToleranceStack} replaces
     * the wave generator's offset and eccentricity.
     */
    public static PartErrors worstCase(Section errors, double bore) {
        PartErrors given = of(errors);
        return errors.find(Tolerances.GRADE)
                .map(grade ->
                        new Complex(new ToleranceStack(grade.intValue(), bore).offset(errors.get(Tolerances.SEED))))
                .map(offset -> new PartErrors(given.rigid, given.flex, offset, Complex.ZERO))
                .orElse(given);
    }

    /**
     * Returns whether the errors are symmetric, so that half a revolution of the cam at one flexspline angle covers
     * every case.
     */
    boolean isSymmetric() {
        return turningOffset.abs() == 0
                && Stream.of(rigid, flex)
                        .allMatch(wheel -> wheel.eccentricity().abs() == 0
                                && wheel.pitch().values().stream().allMatch(term -> term.abs() == 0));
    }

    /** Returns the component of a vector in the direction of an angle. */
    static double along(Complex vector, double angle) {
        return vector.getReal() * Math.cos(angle) + vector.getImaginary() * Math.sin(angle);
    }
}
