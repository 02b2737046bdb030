package org.wavedrive.core.control;

import org.wavedrive.core.drive.Control;
import org.wavedrive.core.param.Section;

/**
 * Supervises the ramp of a quick stop or of a fault reaction, and says when it is over.
 *
 * <p>A fault reaction may only take kinetic energy out of the axis. So its ramp is a ceiling: the motor is braked down to
 * it, and never driven up to it. The reaction lasts as long as the ramp, because behind a belt or backlash the load runs on
 * while the motor stops for a moment. A quick stop must go on to hold the load, and so may use current in both directions.
 */
final class Braking {
    /** How long after the end of the ramp a drive that has not come to rest is taken as stopped, in s. */
    private static final double GRACE = 0.1;
    /** A motor that has stood for this long has no load running on behind it, whatever the ramp says. In s. */
    private static final double SETTLED = 0.25;
    /** Near rest a fault reaction brakes in proportion to the speed. After this many time constants 2 % of it is left. */
    private static final int TAIL_TIME_CONSTANTS = 4;
    /** A shorter time constant than this, in s, means that the load is rigidly coupled or light, and stops with the motor. */
    private static final double SHORT_TAIL = 5e-3;
    /** The longest that a fault reaction goes on after its ramp for the speed to die away, in s. */
    private static final double LONGEST_TAIL = 1;
    /** Below this share of the speed limit the axis counts as stopped. */
    private static final double STOPPED = 0.01;

    /** The speed is looked at once per speed window, but no more often than this, in s. */
    private static final double SHORTEST_LOOK = 0.5e-3;
    /** A stiff chain that rings does not speed the motor up for this long against the whole current, in s. */
    private static final double RINGING = 5e-3;
    /** An impact across backlash raises the measured speed at up to two looks. More rises than that are no impact. */
    private static final int STEADY_RISES = 3;

    private final Cascade cascade;
    private final double period;
    private final double lookTime;

    private boolean afterFault;
    private boolean causedBySwitch;
    private double direction;
    private double timeLeft;
    private double stoppedFor;
    /** How long the motor must stand before a load that runs on behind it is taken to have stopped too, in s. */
    private double restNeeded;

    private double firstSpeed;
    private double sinceLook;
    private double peakSpeed;
    /** At how many looks the speed has risen against braking current, with no fall between, and from where. */
    private int rises;

    private double risenFrom;

    Braking(Cascade cascade, Section control) {
        this.cascade = cascade;
        period = control.get(Control.CURRENT_PERIOD);
        lookTime = Math.max(SHORTEST_LOOK, control.get(Control.SPEED_WINDOW));
    }

    /** Starts the ramp from the measured speed, since the reference may be what the axis failed to follow. */
    void start(boolean isFaultReaction, boolean isForLimitSwitch) {
        afterFault = isFaultReaction;
        causedBySwitch = isForLimitSwitch;
        direction = Math.signum(cascade.velocity());
        stoppedFor = 0;
        firstSpeed = Math.abs(cascade.velocity());
        peakSpeed = firstSpeed;
        risenFrom = firstSpeed;
        rises = 0;
        sinceLook = 0;
        timeLeft = firstSpeed / cascade.settings.get(Control.QUICK_STOP_DECELERATION) + GRACE;
        double tail = afterFault && firstSpeed > STOPPED * cascade.settings.get(Control.MAX_VELOCITY)
                ? cascade.brakingTimeConstant()
                : 0;
        timeLeft += Math.min(LONGEST_TAIL, TAIL_TIME_CONSTANTS * tail);
        restNeeded = tail > SHORT_TAIL ? TAIL_TIME_CONSTANTS * tail : 0;
        cascade.brake(direction, afterFault);
    }

    /** Runs one sample, and returns whether the braking is over. */
    boolean update() {
        double speed = direction * cascade.velocity();
        double slow = STOPPED * cascade.settings.get(Control.MAX_VELOCITY);
        boolean stopped = afterFault ? speed <= slow : Math.abs(cascade.velocity()) <= slow;
        timeLeft -= period;
        stoppedFor = stopped ? stoppedFor + period : 0;
        // The ramp was not planned to end before the end stop, so a limit switch on the way calls for all the current.
        if (!causedBySwitch && cascade.bounds.switchBlocks(direction)) {
            cascade.motion.steepen(cascade.highestDeceleration());
        }
        return (cascade.motion.isDone() && ((stopped && stoppedFor >= restNeeded) || timeLeft < 0))
                || (afterFault
                        && (stoppedFor > SETTLED
                                || isSpeedingUp(speed, slow)
                                || cascade.monitor.isIncredible(cascade.speedEstimator.speed)));
    }

    /**
     * Returns whether the current that should brake drives the motor, as with a reversed encoder or a wrong commutation
     * angle. A ringing load may speed the motor up against some current, but not past its first speed, and not against all of it. An overhauling load can, but then the back-EMF shows that the motor generates.
     */
    private boolean isSpeedingUp(double speed, double margin) {
        sinceLook += period;
        if (sinceLook > lookTime - period / 2) {
            boolean flows =
                    cascade.velocityLoop.command * direction < 0 && cascade.currentLoop.currentQ * direction < 0;
            // The measured speed flickers by a count, also while the true one rises steadily.
            if (!flows || speed < peakSpeed - cascade.velocityResolution()) {
                rises = 0;
                risenFrom = speed;
                peakSpeed = speed;
            } else if (speed > peakSpeed) {
                rises++;
                peakSpeed = speed;
            }
            sinceLook = 0;
        }
        boolean againstAll = Math.abs(cascade.velocityLoop.command) >= cascade.settings.get(Control.CURRENT_LIMIT)
                && rises * lookTime >= RINGING;
        // Neither a rising speed nor a weak back-EMF proves that the motor drives, but together they do.
        double ceiling = againstAll || cascade.monitor.likelyMotoring ? risenFrom : Math.max(risenFrom, firstSpeed);
        return cascade.monitor.isMotoring()
                || (rises >= STEADY_RISES
                        && speed > ceiling + margin + cascade.velocityResolution()
                        && !cascade.monitor.isGenerating());
    }
}
