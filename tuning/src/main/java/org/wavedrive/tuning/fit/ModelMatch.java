package org.wavedrive.tuning.fit;

import java.util.Optional;
import org.wavedrive.core.Internal;

/** How well the fitted models predict one log. Each comparison is present if the log has the columns for it. */
@Internal
public record ModelMatch(
        LogColumns log, Optional<Comparison> voltage, Optional<Comparison> effort, Optional<ClosedLoopReplay> replay) {
    /** Returns the relative RMS error of the force or torque, or else of the voltage. */
    public double error() {
        return effort.or(this::voltage).orElseThrow().error();
    }
}
