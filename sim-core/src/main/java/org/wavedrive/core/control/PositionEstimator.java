package org.wavedrive.core.control;

import org.jspecify.annotations.Nullable;
import org.wavedrive.core.drive.Compensation;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.math.Limits;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.table.Curve;

/**
 * Estimates the output position: from the scale in dual-loop control, or else from the encoder with the known errors
 * added. Positions count from the encoder's zero, and homing does not change them.
 */
final class PositionEstimator {
    /** The backlash is taken up within this time, in s, unless that needs more than a quarter of the speed limit. */
    private static final double TAKE_UP_TIME = 0.02;

    /** The output's mean travel per radian of the motor. */
    final double scale;

    private final double period;
    final boolean dualLoop;
    private final Curve harmonics;
    /** The angle that the orders of the harmonics refer to, per unit of motor travel. */
    private final double cycleRatio;

    private final Curve leadError;
    private final double halfBacklash;
    private double takeUpStep;
    private double flank;
    private double backlash;

    /** The offset from homing, which converts a position to the user's coordinates. */
    double homeOffset;
    /**
     * The offset from homing on a switch, which converts a position to the machine coordinates of the error tables and
     * the limit switches.
     */
    double machineOffset;
    /** How far the encoder is ahead of the step counter, in rad. */
    double encoderSlip;

    double position;
    /** The output travel per radian of the motor at the present position. */
    double slope;
    /** The speed at which the backlash is being taken up, at the output. */
    double takeUpVelocity;

    /** The source of the motor's angle in place of the encoder, or null for a servo motor. */
    @Nullable
    Microstepper stepper;

    PositionEstimator(ControllerConfig config) {
        Section compensation = config.get(Drive.COMPENSATION);
        Section machine = config.get(ControllerConfig.MACHINE);
        scale = machine.get(Machine.OUTPUT_PER_RADIAN);
        period = config.get(Drive.CONTROL).get(Control.POSITION_PERIOD);
        dualLoop = Control.isDualLoop(config.get(Drive.CONTROL));
        cycleRatio = Machine.cycleRatio(machine);
        harmonics = Curve.ofHarmonics(compensation.get(Compensation.ERROR));
        leadError = Curve.ofErrors(compensation.get(Compensation.LEAD_ERROR));
        // With a stepping gear the motor cannot correct by less than a step, so Dwells takes up the backlash instead.
        halfBacklash = machine.get(Machine.ANGLE_PER_STEP) > 0 ? 0 : compensation.get(Compensation.BACKLASH) / 2;
    }

    void configure(Settings settings) {
        takeUpStep = period * Math.min(2 * halfBacklash / TAKE_UP_TIME, settings.get(Control.MAX_VELOCITY) / 4);
    }

    /**
     * Runs once per period of the position loop. The sign of the reference velocity tells which flank is in contact.
     */
    void takeUpBacklash(double referenceVelocity) {
        if (referenceVelocity != 0) {
            flank = Math.signum(referenceVelocity);
        }
        double change = Limits.clamp(flank * halfBacklash - backlash, takeUpStep);
        backlash += change;
        takeUpVelocity = change / period;
    }

    /** Returns the position that a set of readings gives, without storing it. */
    double measure(Feedback feedback) {
        double angle = motorAngle(feedback) - encoderSlip;
        double nominal = angle * scale;
        double error = harmonics.evaluate(cycleRatio * angle) + leadError.evaluate(nominal + machineOffset);
        return dualLoop ? feedback.outputPosition : nominal + error - backlash;
    }

    void update(Feedback feedback) {
        position = measure(feedback);
        // Keep at least half of the nominal slope, so that a wrong error table cannot reverse the motor.
        slope = Math.max(scale / 2, scale * (1 + leadError.slope()) + cycleRatio * harmonics.slope());
    }

    /** Returns the encoder's angle, or a stepper's commanded angle. */
    double motorAngle(Feedback feedback) {
        return stepper == null ? feedback.motorAngle : stepper.angle;
    }
}
