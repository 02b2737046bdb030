package org.wavedrive.tuning.frf;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;

/**
 * The torque or force in the spring during a test, in the unit of the log's input. If it changes sign, backlash opens. The
 * response may then still look perfectly linear, but with a softer spring.
 *
 * @param steady the magnitude of the input's mean
 * @param swing the highest departure from the mean
 */
record SpringLoad(double steady, double swing) {
    /** The motor's own friction takes some of the steady input, so only this fraction is counted on to reach the spring. */
    private static final double PRELOAD = 0.7;

    /** Filters the input through the resonance: the spring carries {@code (Jl/J) w^2/(s^2 + 2 z w s + w^2)} of it. */
    static SpringLoad of(ResponseLog log, ResonanceFit fit) {
        double[] input = log.input();
        double mean = Arrays.stream(input).average().orElseThrow();
        double angle = 2 * Math.PI * fit.resonance().value() * log.interval();
        Complex pole = new Complex(-fit.damping().value() * angle, angle).exp();
        Complex state = Complex.ZERO;
        double swing = 0;
        for (int row = 0; row < input.length; row++) {
            state = state.multiply(pole).add(input[row] - mean);
            // The axis may still be getting up to speed at the start, and stopping at the end.
            if (row > input.length / 10 && row < input.length - input.length / 10) {
                swing = Math.max(swing, Math.abs(angle * state.getImaginary()));
            }
        }
        double share = fit.isAtMotor() ? 1 - 1 / (1 + fit.inertiaRatio().value()) : 1;
        return new SpringLoad(Math.abs(mean), share * swing);
    }

    boolean changesSign() {
        return swing > PRELOAD * steady;
    }
}
