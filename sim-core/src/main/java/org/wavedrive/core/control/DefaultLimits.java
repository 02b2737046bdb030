package org.wavedrive.core.control;

import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.DcBus;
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

    private static final double UNDERVOLTAGE_PER_SUPPLY = 0.6;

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
        double current = gains.find(Control.CURRENT_LIMIT).orElseGet(figures::controlCurrentLimit);
        double torqueConstant = drive.motor().torqueConstant();
        Section moves = MoveLimits.fill(drive, gains, current);
        double window = Math.max(
                        0.001 * (drive.motor().cycle() / (2 * Math.PI)),
                        1.5 * drive.encoder().resolution() + 4 * drive.encoder().noise())
                * scale;
        // At breakaway the axis jumps. With springs and losses in the chain, the jump is several times the static
        // error. If it can cross the whole window, the axis hunts.
        Section load = drive.get(Drive.LOAD);
        double drop = load.find(Load.STATIC_FRICTION)
                .map(breakaway -> breakaway - load.get(Load.COULOMB_FRICTION))
                .orElse(0.0);
        double dropCurrent = drop * scale / figures.efficiency() / torqueConstant;
        window = Math.max(window, 4 * FollowingErrorLimit.staticError(drive, gains, dropCurrent));
        if (Control.isDualLoop(gains)) {
            window = Math.max(
                    window, 1.5 * sensors.get(Sensors.SCALE_RESOLUTION) + 4 * sensors.get(Sensors.SCALE_NOISE));
            // A scale also sees the jump that the springs add when the load breaks away.
            window = Math.max(window, 4 * drop * figures.compliance());
            // Without friction, the load drifts within the backlash, where the motor cannot control it.
            window = Math.max(window, load.get(Load.COULOMB_FRICTION) > 0 ? 0 : 1.5 * figures.backlash(0));
        }
        return moves.with(Control.CURRENT_LIMIT, current)
                .withDefault(Control.MAX_JERK, moves.get(Control.MAX_ACCELERATION) / jerkTime(gains))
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
     * Returns the motor's maximum speed. If moves come closer to it than the position loop's reserve of 10 %, the result
     * is up to 10 % higher, so that they do not trip.
     */
    private double ratedOverspeed() {
        double rated = drive.motor().maxSpeed().orElse(Double.POSITIVE_INFINITY);
        return Math.max(rated, 1.1 * Math.min(rated, control.get(Control.MAX_VELOCITY) / scale));
    }

    /** A brake must engage, and a capacitor must not hide the loss of the mains, before the motor runs out of voltage. */
    private Section withUndervoltage(Section protection) {
        return drive.brake().isPresent() || DcBus.hasCapacitor(drive)
                ? protection.withDefault(
                        Protection.UNDERVOLTAGE,
                        UNDERVOLTAGE_PER_SUPPLY * drive.get(Drive.AMPLIFIER).get(Amplifier.SUPPLY))
                : protection;
    }

    Section protection() {
        double current = control.get(Control.CURRENT_LIMIT);
        double resolution = drive.encoder().resolution();
        double speedNoise = (resolution + 8 * drive.encoder().noise()) / control.get(Control.SPEED_WINDOW);
        double countTime = resolution / (BackEmfMonitor.TURNING_FRACTION * figures.idealMotorSpeed());
        double sampleAngle = figures.maxMotorSpeed() * control.get(Control.CURRENT_PERIOD);
        // A light load can cross its backlash, or be accelerated by its springs, much faster than the motor moves it.
        double loadJump = 4 * sampleAngle * drive.slope(drive.links().size())
                + figures.backlash(0)
                + figures.compliance() * figures.stallEffort();
        return withUndervoltage(DefaultOverload.of(drive, current))
                .withDefault(
                        Protection.ENCODER_JUMP,
                        sampleAngle
                                + 2 * resolution
                                + NOISE_PEAK * drive.encoder().noise())
                .withDefault(
                        Protection.SCALE_JUMP,
                        loadJump
                                + 2 * sensors.get(Sensors.SCALE_RESOLUTION)
                                + NOISE_PEAK * sensors.get(Sensors.SCALE_NOISE))
                .withDefault(Protection.FOLLOWING_ERROR, new FollowingErrorLimit(drive, control).value())
                .withDefault(
                        Protection.OVERCURRENT,
                        1.5 * Math.max(current, figures.stallCurrent())
                                + 6 * sensors.get(Sensors.CURRENT_NOISE)
                                + sensors.get(Sensors.CURRENT_RESOLUTION))
                .withDefault(
                        Protection.OVERSPEED, Math.min(1.2 * figures.maxMotorSpeed(), ratedOverspeed()) + speedNoise)
                .withDefault(
                        Protection.ENCODER_TIMEOUT,
                        Math.max(
                                Math.max(0.01, 4 * control.get(Control.VELOCITY_PERIOD)),
                                4 * countTime + 2 * drive.encoder().delay()));
    }
}
