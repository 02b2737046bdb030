package org.wavedrive.dashboard.model;

import java.util.Map;
import java.util.Optional;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.control.Machine;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Section;
import org.wavedrive.dashboard.scope.Samples;

/** Generates the demonstration moves: the axis moves back and forth, slowly enough to watch. */
final class Demonstration {
    private static final int STEPS = 12;
    private static final double PAUSE_SECONDS = 0.5;

    private final ControllerConfig config;
    private double lastBusy = Double.NEGATIVE_INFINITY;
    private int moves;

    Demonstration(ControllerConfig config) {
        this.config = config;
    }

    /** Returns the next move command, or empty until the previous move and the pause after it have ended. */
    Optional<Map<String, Object>> next(Samples samples) {
        if (moves > 0 && samples.latest("drive.target_reached") != 1) {
            lastBusy = samples.end();
        }
        if (samples.end() < lastBusy + PAUSE_SECONDS) {
            return Optional.empty();
        }
        lastBusy = samples.end();
        int direction = moves++ % 2 == 0 ? 1 : -1;
        Section machine = config.get(ControllerConfig.MACHINE);
        double maxVelocity = config.get(Drive.CONTROL).get(Control.MAX_VELOCITY);
        double step = machine.get(Machine.ANGLE_PER_STEP) * machine.get(Machine.OUTPUT_PER_RADIAN);
        if (step > 0) {
            return Optional.of(
                    Map.of("steps", direction * STEPS, "step_rate", Math.min(2, maxVelocity / step / 2) + " Hz"));
        }
        double maxDistance = machine.get(Machine.SWITCHES).stream()
                        .reduce((low, high) -> high)
                        .orElse(Double.POSITIVE_INFINITY)
                / 2;
        double distance = Math.min(maxVelocity / 4, maxDistance);
        return Optional.of(Map.of(
                "move_by",
                direction * distance + " " + Dimension.POSITION.unit(config.axis()),
                "speed",
                Math.min(maxVelocity, Math.abs(distance) / 4) + " " + Dimension.VELOCITY.unit(config.axis())));
    }
}
