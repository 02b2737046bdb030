package org.wavedrive.core.sizing;

import java.util.List;
import java.util.stream.IntStream;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.MotorParameters;
import org.wavedrive.core.drive.Thermal;
import org.wavedrive.core.param.Section;

/**
 * The periodic steady state of the plant's thermal model under a duty that repeats for ever. With the rises w and h of
 * the winding and the housing above ambient, and the copper loss P at the winding's temperature:
 *
 * <pre>
 * tau1 dw/dt = R1 P - (w - h)
 * tau2 dh/dt = (R2/R1) (w - h) - h
 * </pre>
 *
 * <p>P is linear in w, so one cycle is an affine map of (w, h), and the steady state is its fixed point. The mean loss
 * alone would give too low a peak unless the cycle is much shorter than the winding's time constant.
 */
final class RepeatedHeating {
    /** The longest Euler step, as a fraction of the fastest time constant. Longer spans are built by doubling. */
    private static final double EULER_STEP = 1e-3;

    private final double ambient;
    /** The rise of the winding above the housing per A^2 at 25 °C, in K. */
    private final double risePerSquare;

    private final double windingRate;
    private final double housingRate;
    private final double housingRatio;

    /** The map from (w, h) to {@code (ww w + wh h + w0, hw w + hh h + h0)}. */
    private record Transition(double ww, double wh, double w0, double hw, double hh, double h0) {
        Transition then(Transition next) {
            return new Transition(
                    next.ww * ww + next.wh * hw,
                    next.ww * wh + next.wh * hh,
                    next.ww * w0 + next.wh * h0 + next.w0,
                    next.hw * ww + next.hh * hw,
                    next.hw * wh + next.hh * hh,
                    next.hw * w0 + next.hh * h0 + next.h0);
        }
    }

    /** Takes a drive whose motor has a thermal model. */
    RepeatedHeating(Drive drive) {
        Section values = drive.get(Drive.MOTOR);
        MotorParameters motor = drive.motor();
        double toHousing = values.get(Motor.THERMAL_RESISTANCE);
        ambient = values.get(Motor.AMBIENT_TEMPERATURE);
        // The power is u i times kt/ke, which is 1.5 for three phases and otherwise 1.
        risePerSquare = toHousing * motor.resistance() * motor.torqueConstant() / motor.emfConstant();
        windingRate = 1 / values.get(Motor.THERMAL_TIME_CONSTANT);
        housingRate = values.find(Motor.HOUSING_THERMAL_TIME_CONSTANT)
                .map(time -> 1 / time)
                .orElse(windingRate);
        housingRatio = values.find(Motor.HOUSING_THERMAL_RESISTANCE).orElse(0.0) / toHousing;
    }

    /** Returns the winding's maximum temperature within a cycle in K, or infinity if it rises without bound. */
    double peakTemperature(CurrentHistory currents) {
        List<Transition> spans = IntStream.range(0, currents.spans())
                .mapToObj(span -> transition(currents.meanSquare(span), currents.duration(span)))
                .toList();
        Transition cycle = spans.stream().reduce(Transition::then).orElseThrow();
        double determinant = (1 - cycle.ww) * (1 - cycle.hh) - cycle.wh * cycle.hw;
        // No coefficient is negative, so these two conditions say that the map contracts. An overflow fails them too.
        boolean settles = cycle.ww < 1 && determinant > 0;
        if (!settles) {
            return Double.POSITIVE_INFINITY;
        }
        double winding = ((1 - cycle.hh) * cycle.w0 + cycle.wh * cycle.h0) / determinant;
        double housing = (cycle.hw * cycle.w0 + (1 - cycle.ww) * cycle.h0) / determinant;
        Transition state = new Transition(0, 0, winding, 0, 0, housing);
        double peak = winding;
        for (Transition span : spans) {
            state = state.then(span);
            peak = Math.max(peak, state.w0);
        }
        return ambient + peak;
    }

    private Transition transition(double meanSquare, double duration) {
        double rise = risePerSquare * meanSquare;
        double factor = Thermal.resistanceFactor(ambient);
        double feedback = rise * (Thermal.resistanceFactor(ambient + 1) - factor);
        double fastest = Math.max(windingRate * (1 + feedback), housingRate * (1 + housingRatio));
        int doublings = Math.max(0, Math.getExponent(fastest * duration / EULER_STEP) + 1);
        double winding = windingRate * Math.scalb(duration, -doublings);
        double housing = housingRate * Math.scalb(duration, -doublings);
        Transition transition = new Transition(
                1 + winding * (feedback - 1),
                winding,
                winding * rise * factor,
                housing * housingRatio,
                1 - housing * (1 + housingRatio),
                0);
        for (int i = 0; i < doublings; i++) {
            transition = transition.then(transition);
        }
        return transition;
    }
}
