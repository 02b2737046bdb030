package org.wavedrive.core.control;

import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Modes;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.param.Section;

/** Derives the limits and fault thresholds that a drive file does not give. */
final class DefaultLimits {
    /** In practice, the difference between two readings never exceeds this multiple of their RMS noise. */
    private static final double NOISE_PEAK = 12;

    private final Drive drive;
    private final Figures figures;
    private final Section sensors;
    /** The output's mean travel per radian of the motor. */
    private final double scale;

    private final Section control;

    /** Takes a {@code [control]} section that already has its gains. */
    DefaultLimits(Drive drive, Section gains) {
        this.drive = drive;
        this.figures = new Figures(drive);
        this.sensors = drive.get(Drive.SENSORS);
        this.scale = drive.meanSlope();
        this.control = limits(gains);
    }

    Section control() {
        return control;
    }

    private Section limits(Section gains) {
        // Stay just below the amplifier's own limit, so that the amplifier never overrides the current loop.
        double current = gains.find(Control.CURRENT_LIMIT).orElse(0.95 * figures.stallCurrent());
        double torqueConstant = drive.motor().torqueConstant();
        double ideal = figures.idealMotorSpeed();
        double reachable = Math.max(0.01 * ideal, Math.min(0.8 * ideal, 0.9 * figures.topMotorSpeed()));
        double speed = gains.find(Control.MAX_VELOCITY).orElse(reachable * scale);
        double minTorque = 0.01 * current * torqueConstant;
        double atRest = Math.max(minTorque, figures.spareTorque(0, current));
        double atSpeed = Math.max(minTorque, figures.spareTorque(Math.min(reachable, speed / scale), current));
        double perTorque = scale / figures.drivenInertia();
        double acceleration =
                gains.find(Control.MAX_ACCELERATION).orElse(Math.min(0.5 * atRest, 0.7 * atSpeed) * perTorque);
        double window =
                Math.max(0.001, 1.5 * Sensors.encoderResolution(sensors) + 4 * sensors.get(Sensors.ENCODER_NOISE))
                        * scale;
        // At breakaway the axis jumps. With springs and losses in the chain, the jump is several times the static
        // error. If it can cross the whole window, the axis hunts.
        Section load = drive.get(Drive.LOAD);
        double drop = load.find(Load.STATIC_FRICTION)
                .map(breakaway -> breakaway - load.get(Load.COULOMB_FRICTION))
                .orElse(0.0);
        window = Math.max(window, 4 * staticError(gains, drop * scale / figures.efficiency() / torqueConstant));
        if (Control.isDualLoop(gains)) {
            window = Math.max(
                    window, 1.5 * sensors.get(Sensors.SCALE_RESOLUTION) + 4 * sensors.get(Sensors.SCALE_NOISE));
            // A scale also sees the jump that the springs add when the load breaks away.
            window = Math.max(window, 4 * drop * figures.compliance());
            // Without friction, the load drifts within the backlash, where the motor cannot control it.
            window = Math.max(window, load.get(Load.COULOMB_FRICTION) > 0 ? 0 : 1.5 * figures.backlash(0));
        }
        return gains.with(Control.CURRENT_LIMIT, current)
                .with(Control.MAX_VELOCITY, speed)
                .with(Control.MAX_ACCELERATION, acceleration)
                .withDefault(Control.MAX_JERK, acceleration / jerkTime(gains))
                .withDefault(Control.QUICK_STOP_DECELERATION, Math.max(acceleration, 0.8 * atRest * perTorque))
                .withDefault(Control.POSITION_WINDOW, window);
    }

    /**
     * Returns the time to reach full acceleration. It is slow enough for the velocity loop, and it is a whole number of
     * periods of the load's resonance, which avoids ringing.
     */
    private double jerkTime(Section gains) {
        double time = Math.max(0.01, Math.min(0.2, 1 / gains.get(Control.BANDWIDTH)));
        return Modes.motorHeld(drive).stream()
                .findFirst()
                .map(hertz -> Math.ceil(time * hertz) / hertz)
                .orElse(time);
    }

    /**
     * Returns the static error: the output position error at which the loops command a current, before the position
     * error itself has been integrated.
     */
    private double staticError(Section gains, double current) {
        double stiffness =
                gains.get(Control.VELOCITY_KI) + gains.get(Control.VELOCITY_KP) * gains.get(Control.POSITION_KP);
        return stiffness > 0 ? current / stiffness * scale : 0;
    }

    Section protection() {
        double current = control.get(Control.CURRENT_LIMIT);

        double followingError = Math.max(0.1 * control.get(Control.MAX_VELOCITY), 2 * staticError(control, current))
                + 2 * figures.backlash(0);
        double resolution = Sensors.encoderResolution(sensors);
        double speedNoise = (resolution + 8 * sensors.get(Sensors.ENCODER_NOISE)) / control.get(Control.SPEED_WINDOW);
        double countTime = resolution / (BackEmfMonitor.TURNING_FRACTION * figures.idealMotorSpeed());
        double sampleAngle = figures.idealMotorSpeed() * control.get(Control.CURRENT_PERIOD);
        // A light load can cross its backlash, or be accelerated by its springs, much faster than the motor moves it.
        double loadJump = 4 * sampleAngle * drive.slope(drive.links().size())
                + figures.backlash(0)
                + figures.compliance() * figures.stallEffort();
        return drive.get(Drive.PROTECTION)
                .withDefault(
                        Protection.ENCODER_JUMP,
                        sampleAngle + 2 * resolution + NOISE_PEAK * sensors.get(Sensors.ENCODER_NOISE))
                .withDefault(
                        Protection.SCALE_JUMP,
                        loadJump
                                + 2 * sensors.get(Sensors.SCALE_RESOLUTION)
                                + NOISE_PEAK * sensors.get(Sensors.SCALE_NOISE))
                .withDefault(Protection.FOLLOWING_ERROR, followingError)
                .withDefault(
                        Protection.OVERCURRENT,
                        1.5 * Math.max(current, figures.stallCurrent())
                                + 6 * sensors.get(Sensors.CURRENT_NOISE)
                                + sensors.get(Sensors.CURRENT_RESOLUTION))
                .withDefault(Protection.OVERSPEED, 1.2 * figures.idealMotorSpeed() + speedNoise)
                .withDefault(
                        Protection.ENCODER_TIMEOUT,
                        Math.max(
                                Math.max(0.01, 4 * control.get(Control.VELOCITY_PERIOD)),
                                4 * countTime + 2 * sensors.get(Sensors.ENCODER_DELAY)));
    }
}
