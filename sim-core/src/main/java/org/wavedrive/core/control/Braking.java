package org.wavedrive.core.control;

import org.wavedrive.core.drive.Control;
import org.wavedrive.core.param.Section;

/**
 * Supervises the ramp of a quick stop or of a fault reaction, and decides when the braking has ended.
 *
 * <p>A fault reaction may only remove kinetic energy from the axis. Its ramp is therefore an upper limit on the speed:
 * the motor is braked down to the ramp, and never driven up to it. The reaction lasts as long as the ramp, because a
 * load behind a belt or backlash can keep moving while the motor stops for a moment. A quick stop must hold the load
 * afterwards, so it may use current in both directions. With a holding brake, a reaction ends at the first standstill,
 * because the motor and then the brake go on to hold the axis.
 */
final class Braking {
    /** A drive that is still moving this long after the end of the ramp is treated as stopped, in s. */
    private static final double GRACE_TIME = 0.1;
    /** If the motor has stood still for this long, in s, the load has stopped too, even if the ramp has not ended. */
    private static final double SETTLED_TIME = 0.25;
    /**
     * Near standstill, a fault reaction brakes in proportion to the speed. After this many time constants, 2 % of that
     * speed remains.
     */
    private static final int TAIL_TIME_CONSTANTS = 4;
    /** A time constant below this, in s, means that the load is light or rigidly coupled and stops with the motor. */
    private static final double MIN_TAIL_TIME_CONSTANT = 5e-3;
    /** The maximum time that a fault reaction continues after its ramp while the speed decays, in s. */
    private static final double MAX_TAIL_TIME = 1;
    /** Below this fraction of the speed limit, the axis counts as stopped. */
    private static final double STOPPED_FRACTION = 0.01;

    /** An axis that gains this fraction of the speed limit during the ramp is not being braked. */
    private static final double GAINED_FRACTION = 0.05;

    private final Cascade cascade;
    private final double period;
    private final RunawayDetector runaway;

    private final boolean hasBrake;

    /** Whether the last reaction ended because the motor cannot be controlled. */
    boolean failed;

    private boolean afterFault;
    private boolean causedBySwitch;
    private double direction;
    private double initialSpeed;
    private double timeLeft;
    private double stoppedFor;
    /** How long the motor must stand still before an elastically coupled load is assumed to have stopped too, in s. */
    private double restNeeded;

    Braking(Cascade cascade, Section control, boolean hasBrake) {
        this.hasBrake = hasBrake;
        this.cascade = cascade;
        period = control.get(Control.CURRENT_PERIOD);
        runaway = new RunawayDetector(cascade, control);
    }

    /** Starts the ramp from the measured speed, because the axis may have failed to follow the reference. */
    void start(boolean isFaultReaction, boolean isForLimitSwitch) {
        afterFault = isFaultReaction;
        causedBySwitch = isForLimitSwitch;
        direction = Math.signum(cascade.velocity());
        failed = false;
        stoppedFor = 0;
        initialSpeed = Math.abs(cascade.velocity());
        runaway.start(direction, initialSpeed);
        timeLeft = initialSpeed / cascade.settings.get(Control.QUICK_STOP_DECELERATION) + GRACE_TIME;
        double tail = afterFault && initialSpeed > STOPPED_FRACTION * cascade.settings.get(Control.MAX_VELOCITY)
                ? cascade.brakingTimeConstant()
                : 0;
        timeLeft += Math.min(MAX_TAIL_TIME, TAIL_TIME_CONSTANTS * tail);
        restNeeded = tail > MIN_TAIL_TIME_CONSTANT ? TAIL_TIME_CONSTANTS * tail : 0;
        cascade.brake(direction, afterFault);
    }

    /** Runs one sample, and returns whether the braking has ended. */
    boolean update() {
        double speed = direction * cascade.velocity();
        double stoppedSpeed = STOPPED_FRACTION * cascade.settings.get(Control.MAX_VELOCITY);
        boolean stopped = afterFault ? speed <= stoppedSpeed : Math.abs(cascade.velocity()) <= stoppedSpeed;
        timeLeft -= period;
        stoppedFor = stopped ? stoppedFor + period : 0;
        // The ramp may not end before the end stop, so reaching a limit switch raises the braking to full current.
        if (!causedBySwitch && cascade.travelLimits.switchBlocks(direction)) {
            cascade.motion.raiseDeceleration(cascade.maxDeceleration());
        }
        if ((cascade.motion.isDone() && ((stopped && stoppedFor >= restNeeded) || timeLeft < 0))
                || (afterFault && cascade.stepper == null && stopped && (hasBrake || stoppedFor > SETTLED_TIME))) {
            return true;
        }
        failed = afterFault
                && cascade.stepper == null
                && (runaway.update(speed, stoppedSpeed)
                        || cascade.backEmf.isImplausibleSpeed(cascade.speedEstimator.speed));
        return failed;
    }

    /** Returns whether the axis is clearly faster than at the start of the ramp, as a falling load is. */
    boolean isSpeedingUp() {
        return Math.abs(cascade.velocity())
                > initialSpeed
                        + GAINED_FRACTION * cascade.settings.get(Control.MAX_VELOCITY)
                        + cascade.velocityResolution();
    }

    /** Returns whether the measured velocity is no more than a standstill shows. */
    boolean isAtStandstill() {
        return Math.abs(cascade.velocity())
                <= STOPPED_FRACTION * cascade.settings.get(Control.MAX_VELOCITY) + cascade.velocityResolution();
    }
}
