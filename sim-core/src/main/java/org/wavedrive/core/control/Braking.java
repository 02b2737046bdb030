package org.wavedrive.core.control;

import org.wavedrive.core.drive.Control;
import org.wavedrive.core.param.Section;

/**
 * Supervises the ramp of a quick stop or of a fault reaction, and says when it is over.
 *
 * <p>A fault reaction may only take kinetic energy out of the axis. So its current never points in the direction of
 * motion, it ends as soon as that motion has, and it is given up if the axis speeds up under it. A quick stop must go on
 * to hold the load, and so may use current in both directions.
 */
final class Braking {
    /** How long after the end of the ramp a drive that has not come to rest is taken as stopped, in s. */
    private static final double GRACE = 0.1;
    /** Below this share of the speed limit the axis counts as stopped. */
    static final double STOPPED = 0.01;
    /** The factor over its first speed at which a braked axis counts as speeding up. */
    private static final double SPEEDING_UP = 1.05;

    private final Cascade cascade;
    private final double period;
    private final double speedWindow;

    private boolean afterFault;
    private boolean causedBySwitch;
    private double direction;
    private double timeLeft;
    /** For how long the measured current has been braking, in s. */
    private double brakedFor;
    /** The highest speed before the braking could show in it. */
    private double firstSpeed;

    Braking(Cascade cascade, Section control) {
        this.cascade = cascade;
        period = control.get(Control.CURRENT_PERIOD);
        speedWindow = control.get(Control.SPEED_WINDOW);
    }

    /** Starts the ramp from the measured speed, since the reference may be what the axis failed to follow. */
    void start(boolean isFaultReaction, boolean isForLimitSwitch) {
        double velocity = cascade.velocity();
        afterFault = isFaultReaction;
        causedBySwitch = isForLimitSwitch;
        direction = Math.signum(velocity);
        firstSpeed = Math.abs(velocity);
        brakedFor = 0;
        timeLeft = firstSpeed / cascade.settings.get(Control.QUICK_STOP_DECELERATION) + GRACE;
        cascade.brake(direction, afterFault);
    }

    /** Runs one sample, and returns whether the axis has stopped. */
    boolean update() {
        double speed = direction * cascade.velocity();
        timeLeft -= period;
        if (brakedFor <= speedWindow) {
            brakedFor += cascade.currentLoop.currentQ * direction < 0 ? period : 0;
            firstSpeed = Math.max(firstSpeed, speed);
        }
        // The ramp was not planned to end before the end stop, so a limit switch on the way calls for all the current.
        if (!causedBySwitch && cascade.bounds.switchBlocks(direction)) {
            cascade.motion.steepen(cascade.highestDeceleration());
        }
        return (afterFault && speed <= 0)
                || (cascade.motion.isDone() && (timeLeft < 0 || Math.abs(cascade.velocity()) <= stoppedSpeed()));
    }

    /**
     * Returns whether a fault reaction speeds the axis up, as it does with a reversed encoder or a wrong commutation
     * angle. An overhauling load does that too, but then the back-EMF shows that the motor is braking.
     */
    boolean isSpeedingUp() {
        return afterFault
                && direction * cascade.velocity()
                        > SPEEDING_UP * firstSpeed + stoppedSpeed() + cascade.velocityResolution()
                && !cascade.monitor.isGenerating();
    }

    private double stoppedSpeed() {
        return STOPPED * cascade.settings.get(Control.MAX_VELOCITY);
    }
}
