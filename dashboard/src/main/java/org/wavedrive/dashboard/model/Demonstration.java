package org.wavedrive.dashboard.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.control.Machine;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Protection;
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
    /** The distance of the first move, in rad or m. */
    private double distance;

    Demonstration(ControllerConfig config) {
        this.config = config;
    }

    /** Returns the next move command, or empty until the previous move and the pause after it have ended. */
    Optional<Map<String, Object>> next(Samples samples) {
        if (moves > 0 && samples.latest("drive.target_reached") != 1) {
            lastBusy = samples.end();
        }
        if (samples.end() < lastBusy + PAUSE_SECONDS || Double.isNaN(samples.latest("output.position"))) {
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
        if (moves == 1) {
            distance = firstMove(samples.latest("output.position"), maxVelocity / 4);
        }
        return Optional.of(Map.of(
                "move_by",
                direction * distance + " " + Dimension.POSITION.unit(config.axis()),
                "speed",
                Math.min(maxVelocity, Math.abs(distance) / 4) + " " + Dimension.VELOCITY.unit(config.axis())));
    }

    /** Returns a move of at most a given length toward the farther limit, and at most halfway there. */
    private double firstMove(double start, double length) {
        double up = 2 * length;
        double down = 2 * length;
        for (List<Double> limits : List.of(
                config.get(ControllerConfig.MACHINE).get(Machine.SWITCHES),
                config.get(Drive.PROTECTION).get(Protection.SOFT_LIMITS))) {
            if (limits.size() == 2) {
                down = Math.min(down, start - limits.get(0));
                up = Math.min(up, limits.get(1) - start);
            }
        }
        return (up >= down ? up : -down) / 2;
    }
}
