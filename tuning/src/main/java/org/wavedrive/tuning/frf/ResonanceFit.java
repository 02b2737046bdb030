package org.wavedrive.tuning.frf;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.wavedrive.tuning.fit.Estimate;
import org.wavedrive.tuning.frf.ModalModel.Mode;

/**
 * The main resonance of a measured response, which the log has been found to support.
 *
 * @param resonance in Hz
 * @param damping the resonance's damping ratio
 * @param antiresonance in Hz; unknown if the sensor is on the load
 * @param antiresonanceDamping the antiresonance's damping ratio; unknown if the sensor is on the load
 * @param inertiaRatio the load side's inertia over the motor side's, {@code (resonance/antiresonance)^2 - 1}
 * @param inertia the input per acceleration of the output, below the resonance, in the SI units of the columns
 * @param delay the time in s by which the output lags behind the input, beyond the mechanics
 * @param reversed whether a positive input moves the output in the negative direction
 */
public record ResonanceFit(
        Estimate resonance,
        Estimate damping,
        Estimate antiresonance,
        Estimate antiresonanceDamping,
        Estimate inertiaRatio,
        Estimate inertia,
        Estimate delay,
        boolean reversed) {
    private static final double DIFFERENCE = 1e-6;

    /** Returns whether the sensor is on the motor's side of the spring. */
    public boolean isAtMotor() {
        return antiresonance.isKnown();
    }

    /** Describes one of a fitted model's modes, with the standard deviations that follow from the fit's covariance. */
    static ResonanceFit of(ModalFit fit, ModalModel model, int index) {
        RealMatrix covariance = fit.covariance(model);
        double[] parameters = model.parameters(fit.scale());
        Function<ToDoubleFunction<ModalModel>, Estimate> estimate = figure -> {
            double value = figure.applyAsDouble(model);
            RealVector gradient = new ArrayRealVector(parameters.length);
            for (int i = 0; i < parameters.length; i++) {
                double[] moved = parameters.clone();
                moved[i] += DIFFERENCE;
                gradient.setEntry(
                        i, (figure.applyAsDouble(model.withParameters(moved, fit.scale())) - value) / DIFFERENCE);
            }
            return new Estimate(value, Math.sqrt(gradient.dotProduct(covariance.operate(gradient))));
        };
        Function<Function<Mode, Optional<Double>>, Estimate> ofMode = figure ->
                estimate.apply(each -> figure.apply(each.modes().get(index)).orElse(Double.NaN));
        return new ResonanceFit(
                ofMode.apply(mode -> Optional.of(mode.resonance().hertz())),
                ofMode.apply(mode -> Optional.of(mode.resonance().damping())),
                ofMode.apply(mode -> mode.antiresonance().map(ModalModel.Root::hertz)),
                ofMode.apply(mode -> mode.antiresonance().map(ModalModel.Root::damping)),
                ofMode.apply(mode -> mode.antiresonance()
                        .map(root -> Math.pow(mode.resonance().hertz() / root.hertz(), 2) - 1)),
                estimate.apply(each -> 1 / Math.abs(each.gain())),
                estimate.apply(ModalModel::delay),
                model.gain() < 0);
    }
}
