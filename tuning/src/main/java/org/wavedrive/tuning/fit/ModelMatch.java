package org.wavedrive.tuning.fit;

import java.util.Optional;
import org.wavedrive.core.Internal;

/** How well the fitted models predict one log. Each comparison is present if the log has the columns and the rows for it. */
@Internal
public record ModelMatch(
        LogColumns log,
        Optional<Comparison> voltage,
        Optional<Comparison> effort,
        Optional<SimulatedMotion> simulated,
        Optional<ClosedLoopReplay> replay) {
    /** Returns the relative RMS error of the force or torque, or else of the voltage, or else of the simulated speed. */
    public double error() {
        return effort.or(this::voltage)
                .map(Comparison::error)
                .or(() -> simulated.map(SimulatedMotion::error))
                .orElse(Double.NaN);
    }
}
