package org.wavedrive.config.scenario;

import java.util.List;
import org.wavedrive.config.Source;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.control.Machine;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.drive.Shaper;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;

/** The default scenario for a drive: a single move that reaches the speed limit, if the travel range allows that. */
public final class TrialMove {
    private static final double CRUISE_TIME = 0.3;
    private static final double MAX_SETTLING_TIME = 5;
    private static final double STEPPER_SETTLING_TIME = 0.3;

    private TrialMove() {}

    /** Returns the scenario's text, for a drive that starts at position 0. */
    public static Source of(ControllerConfig config) {
        return of(config, 0);
    }

    /** Returns the scenario's text, for a drive that starts at a position in rad or m. */
    public static Source of(ControllerConfig config, double start) {
        Section control = config.get(Drive.CONTROL);
        Section machine = config.get(ControllerConfig.MACHINE);
        double speed = control.get(Control.MAX_VELOCITY);
        double acceleration = control.get(Control.MAX_ACCELERATION);
        double jerkTime = acceleration / control.get(Control.MAX_JERK);
        double distance = speed * Math.min(2, CRUISE_TIME + speed / acceleration + jerkTime);
        double low = Double.NEGATIVE_INFINITY;
        double high = Double.POSITIVE_INFINITY;
        for (List<Double> ends : List.of(
                machine.get(Machine.SWITCHES), config.get(Drive.PROTECTION).get(Protection.SOFT_LIMITS))) {
            if (!ends.isEmpty()) {
                distance = start == 0
                        ? Math.min(distance, ends.get(1) - (ends.get(1) - Math.max(0, ends.get(0))) / 2)
                        : distance;
                low = Math.max(low, ends.get(0));
                high = Math.min(high, ends.get(1));
            }
        }
        if (start != 0) {
            distance = high - start >= start - low
                    ? Math.min(distance, (high - start) / 2)
                    : -Math.min(distance, (start - low) / 2);
        }
        double step = machine.get(Machine.ANGLE_PER_STEP) * machine.get(Machine.OUTPUT_PER_RADIAN);
        String move = step > 0
                ? "steps = " + Math.round(Math.ceil(distance / step))
                : (start == 0 ? "move_to" : "move_by") + " = \"" + Words.number(distance, 2) + " "
                        + Dimension.POSITION.unit(config.axis()) + "\"";
        double travel = Math.abs(distance) + step;
        double moving = travel / speed
                + Math.min(speed / acceleration, 2 * Math.sqrt(travel / acceleration))
                + 2 * jerkTime
                + (Shaper.isOn(control) ? Shaper.of(control).duration() : 0);
        double settling = machine.has(Machine.MICROSTEPS)
                ? STEPPER_SETTLING_TIME
                : Math.min(MAX_SETTLING_TIME, 0.1 + 10 / control.get(Control.POSITION_KP));
        double duration = machine.find(Machine.BRAKE_RELEASE_TIME).orElse(0.0) + 1.2 * Math.min(60, moving) + settling;
        return Source.of(
                "a trial move",
                "duration = \"" + Words.number(duration, 2) + " s\"\n[[at]]\ntime = \"0 s\"\n" + move + "\n");
    }
}
