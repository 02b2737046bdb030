package org.wavedrive.core.control;

import org.wavedrive.core.drive.Compensation;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.math.Limits;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.table.Curve;

/**
 * Where the controller believes the output is: the scale in dual-loop control, or else the encoder with the known
 * errors added. Positions are from where the encoder reads 0; homing does not move them.
 */
final class PositionEstimator {
    /** The backlash is taken up in this time, in s, unless that is above a quarter of the speed limit. */
    private static final double TAKE_UP_TIME = 0.02;

    /** The output's mean travel per radian of the motor. */
    final double scale;

    private final double period;
    final boolean dualLoop;
    private final Curve harmonics;
    private final Curve leadError;
    private final double halfBacklash;
    private double takeUpStep;
    private double flank;
    private double backlash;

    /** What homing adds to a position to give the user's. */
    double homeOffset;
    /** What homing on a switch adds to a position to give that along the screw, which tables and switches go by. */
    double machineOffset;
    /** What the step counter has shown the encoder to be ahead by, in rad. */
    double encoderSlip;

    double position;
    /** The output's travel per radian of the motor, here. */
    double slope;
    /** The speed at which the backlash is being taken up, at the output. */
    double takeUpVelocity;

    PositionEstimator(ControllerConfig config) {
        Section compensation = config.get(Drive.COMPENSATION);
        Section machine = config.get(ControllerConfig.MACHINE);
        scale = machine.get(Machine.OUTPUT_PER_RADIAN);
        period = config.get(Drive.CONTROL).get(Control.POSITION_PERIOD);
        dualLoop = Control.isDualLoop(config.get(Drive.CONTROL));
        harmonics = Curve.ofHarmonics(compensation.get(Compensation.ERROR));
        leadError = Curve.ofErrors(compensation.get(Compensation.LEAD_ERROR));
        // After a stepping gear the motor cannot add less than a step. Dwells takes up that backlash.
        halfBacklash = machine.get(Machine.ANGLE_PER_STEP) > 0 ? 0 : compensation.get(Compensation.BACKLASH) / 2;
    }

    void configure(Settings settings) {
        takeUpStep = period * Math.min(2 * halfBacklash / TAKE_UP_TIME, settings.get(Control.MAX_VELOCITY) / 4);
    }

    /** Runs once per period of the position loop, with the reference's velocity to tell which flank drives. */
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
        double angle = feedback.motorAngle - encoderSlip;
        double nominal = angle * scale;
        double error = harmonics.evaluate(angle) + leadError.evaluate(nominal + machineOffset);
        return dualLoop ? feedback.outputPosition : nominal + error - backlash;
    }

    void update(Feedback feedback) {
        position = measure(feedback);
        // A table that is wrong by more than half the ratio is not believed so far as to turn the motor round.
        slope = Math.max(scale / 2, scale * (1 + leadError.slope()) + harmonics.slope());
    }
}
