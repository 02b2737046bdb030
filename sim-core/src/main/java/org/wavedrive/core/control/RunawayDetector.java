package org.wavedrive.core.control;

import org.wavedrive.core.drive.Control;
import org.wavedrive.core.param.Section;

/**
 * Detects that the braking current of a fault reaction accelerates the motor, as it does with a reversed encoder or a
 * wrong commutation angle.
 *
 * <p>A rising speed alone does not prove this. An oscillating load can accelerate the motor against part of the
 * current, but not beyond its initial speed and not against the full current. An overhauling load can do both, but then
 * the back-EMF shows that the motor is generating.
 */
final class RunawayDetector {
    /** The speed is checked once per speed window, but never at a shorter interval than this, in s. */
    private static final double MIN_CHECK_INTERVAL = 0.5e-3;
    /** The ringing of a stiff chain cannot accelerate the motor against the full current for this long, in s. */
    private static final double MAX_RINGING_TIME = 5e-3;
    /** An impact across backlash raises the measured speed in at most two checks, so this many indicate a runaway. */
    private static final int MIN_RISES = 3;

    private final Cascade cascade;
    private final double period;
    private final double checkInterval;

    private double direction;
    private double initialSpeed;
    private double timeSinceCheck;
    private double peakSpeed;

    /** The number of checks in which the speed has risen against braking current, with no fall in between. */
    private int rises;

    /** The speed before the first of these rises. */
    private double speedBeforeRise;

    RunawayDetector(Cascade cascade, Section control) {
        this.cascade = cascade;
        period = control.get(Control.CURRENT_PERIOD);
        checkInterval = Math.max(MIN_CHECK_INTERVAL, control.get(Control.SPEED_WINDOW));
    }

    /** Starts watching an axis that moves in a direction, +1 or -1, at an output speed in rad/s or m/s. */
    void start(double motionDirection, double speed) {
        direction = motionDirection;
        initialSpeed = speed;
        peakSpeed = speed;
        speedBeforeRise = speed;
        rises = 0;
        timeSinceCheck = 0;
    }

    /**
     * Takes one sample of the current loop, and returns whether the motor is running away.
     *
     * @param speed the measured output velocity, positive in the initial direction of motion
     * @param margin how far the speed may rise without counting as a runaway
     */
    boolean update(double speed, double margin) {
        timeSinceCheck += period;
        if (timeSinceCheck > checkInterval - period / 2) {
            countRises(speed);
            timeSinceCheck = 0;
        }
        boolean againstFullCurrent =
                Math.abs(cascade.velocityLoop.command) >= cascade.settings.get(Control.CURRENT_LIMIT)
                        && rises * checkInterval >= MAX_RINGING_TIME;
        // Neither a rising speed nor a weak back-EMF proves that the motor drives, but together they do.
        double ceiling = againstFullCurrent || cascade.backEmf.isLikelyMotoring()
                ? speedBeforeRise
                : Math.max(speedBeforeRise, initialSpeed);
        return cascade.backEmf.isMotoring()
                || (rises >= MIN_RISES
                        && speed > ceiling + margin + cascade.velocityResolution()
                        && !cascade.backEmf.isGenerating());
    }

    private void countRises(double speed) {
        boolean braking = cascade.velocityLoop.command * direction < 0 && cascade.currentLoop.currentQ * direction < 0;
        // The measured speed fluctuates by one count, even while the true speed rises steadily.
        if (!braking || speed < peakSpeed - cascade.velocityResolution()) {
            rises = 0;
            speedBeforeRise = speed;
            peakSpeed = speed;
        } else if (speed > peakSpeed) {
            rises++;
            peakSpeed = speed;
        }
    }
}
