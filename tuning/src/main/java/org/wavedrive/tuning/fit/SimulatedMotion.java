package org.wavedrive.tuning.fit;

import org.wavedrive.core.Internal;

/**
 * A log's velocity, and that of a model which is driven by the log's input. Both are smoothed alike.
 *
 * @param error the RMS of their difference, relative to the measured velocity's standard deviation
 * @param misfit the part of that error which the sensor's noise does not explain
 */
@Internal
public record SimulatedMotion(Comparison velocity, double error, double misfit) {
    static SimulatedMotion of(MotionLog log, Comparison velocity) {
        double squares = velocity.rows()
                .mapToDouble(row -> Math.pow(velocity.measured(row) - velocity.modelled(row), 2))
                .average()
                .orElse(Double.NaN);
        if (!Double.isFinite(squares)) {
            return new SimulatedMotion(velocity, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
        double spread = log.speedSpread();
        return new SimulatedMotion(
                velocity,
                Math.sqrt(squares) / spread,
                Math.sqrt(Math.max(0, squares - Math.pow(log.velocityNoise(), 2))) / spread);
    }
}
