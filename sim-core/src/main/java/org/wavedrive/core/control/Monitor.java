package org.wavedrive.core.control;

import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.drive.Solver;
import org.wavedrive.core.param.Section;

/** Watches for the faults that need a history: each check is fed at its loop's rate and says whether it has tripped. */
final class Monitor {
    /** Back-EMF above this share of the full voltage shows that the motor turns. */
    static final double TURNING = 0.05;
    /** How far the winding's resistance may be from the configured one, as when it is hot. */
    private static final double RESISTANCE_DOUBT = 0.5;
    /** An open winding looks like back-EMF, so the encoder is doubted only once this share of the limit flows. */
    private static final double FLOWING = 0.05;
    /** From this share of its limit on, the amplifier may not be giving the voltage that it was asked for. */
    private static final double CLIPPED = 0.98;
    /** After this many samples with back-EMF, a clipping amplifier is taken for an effect and not for the cause. */
    private static final double SUSPECTED = 2;
    /** What a sample without back-EMF takes off the count. A PMSM that has lost its angle swings to and fro. */
    private static final double FORGETTING = 0.25;
    /** Less than this share of the back-EMF that the measured speed calls for contradicts that speed. */
    private static final double MINIMUM_EMF = 0.25;
    /** After this many samples, a motor that drives when it should brake is no passing effect of a delay. */
    private static final int MOTORING = 4;
    /** A back-EMF of this many times the supply is a false reading, or else beyond any control of the current. */
    private static final double INCREDIBLE = 3;
    /** I2t can be reset once it has cooled to this. */
    private static final double COOL = 0.9;
    /** I2t counts no further than this, so that it can always be reset after cooling. */
    private static final double HOTTEST = 10;
    /** Below this share of its nominal voltage the supply counts as absent. */
    private static final double NO_SUPPLY = 0.1;

    private final double velocityPeriod;
    private final double positionPeriod;
    private final double resistance;
    private final double emfConstant;
    private final double inductanceD;
    private final double inductanceQ;
    private final double turningVoltage;
    private final double clippedCurrent;
    private final double samples;
    private final double nominalSupply;

    private double overcurrent;
    private double overspeed;
    private double undervoltage;
    private double flowingCurrent;
    private double continuousSquared;
    private double heatPerSquare;
    private double followingError;
    private double followingTime;
    private double encoderTimeout;
    private double watchdog;

    private double sumSquares;
    private double sumD;
    private double sumQ;
    private double lastD;
    private double lastQ;
    private double lastAngle;
    private double blindPeriods;
    private long contradictingPeriods;
    private long motoringPeriods;
    private boolean generating;
    /** Whether the back-EMF's estimate says that the motor drives, even if by less than that estimate's uncertainty. */
    boolean likelyMotoring;

    private long laggingPeriods;
    private long silentPeriods;

    /** The I2t load: 0 when cold, 1 at the fault. */
    double heat;

    Monitor(ControllerConfig config) {
        Section machine = config.get(ControllerConfig.MACHINE);
        Section control = config.get(Drive.CONTROL);
        velocityPeriod = control.get(Control.VELOCITY_PERIOD);
        positionPeriod = control.get(Control.POSITION_PERIOD);
        samples = Solver.count(velocityPeriod, control.get(Control.CURRENT_PERIOD));
        resistance = machine.get(Motor.RESISTANCE);
        emfConstant = machine.get(Machine.EMF_CONSTANT);
        nominalSupply = machine.get(Amplifier.SUPPLY);
        inductanceD = machine.get(Machine.D_INDUCTANCE);
        inductanceQ = machine.get(Motor.INDUCTANCE);
        turningVoltage = TURNING * machine.get(Amplifier.SUPPLY) * machine.get(Machine.MODULATION)
                + 5
                        * machine.get(Machine.CURRENT_NOISE)
                        * (resistance + Math.sqrt(2) * Math.max(inductanceD, inductanceQ) / velocityPeriod);
        double amplifierLimit = machine.get(Machine.AMPLIFIER_LIMIT);
        clippedCurrent = amplifierLimit > 0 ? CLIPPED * amplifierLimit : Double.POSITIVE_INFINITY;
    }

    void configure(Settings settings) {
        double limit = settings.get(Control.CURRENT_LIMIT);
        double continuous = settings.get(Protection.CONTINUOUS_CURRENT);
        overcurrent = settings.threshold(Protection.OVERCURRENT);
        overspeed = settings.threshold(Protection.OVERSPEED);
        undervoltage = settings.get(Protection.UNDERVOLTAGE);
        flowingCurrent = FLOWING * limit;
        continuousSquared = continuous * continuous;
        boolean guarded = continuous > 0 && limit > continuous;
        heatPerSquare = guarded
                ? velocityPeriod / ((limit * limit - continuousSquared) * settings.get(Protection.PEAK_TIME))
                : 0;
        heat = guarded ? heat : 0;
        followingError = settings.threshold(Protection.FOLLOWING_ERROR);
        followingTime = settings.get(Protection.FOLLOWING_ERROR_TIME);
        encoderTimeout = settings.threshold(Protection.ENCODER_TIMEOUT);
        watchdog = settings.threshold(Protection.WATCHDOG);
    }

    /** Feeds one sample of the current loop, and returns whether the current is too high. */
    boolean isOvercurrent(CurrentLoop loop) {
        double square = loop.currentD * loop.currentD + loop.currentQ * loop.currentQ;
        // One wild reading trips this check, and must not leave I2t hot for hours as well.
        sumSquares += square > overcurrent * overcurrent ? overcurrent * overcurrent : square;
        sumD += loop.voltageD - resistance * loop.currentD;
        sumQ += loop.voltageQ - resistance * loop.currentQ;
        return square > overcurrent * overcurrent;
    }

    /**
     * Feeds one sample of the velocity loop, and returns the fault that it shows.
     *
     * @param braking whether the drive is on its braking ramp
     */
    Fault checkMotor(CurrentLoop loop, Feedback feedback, double speed, boolean powered, boolean braking) {
        double meanSquare = sumSquares / samples;
        heat = Math.max(0, heat + heatPerSquare * (meanSquare - continuousSquared));
        heat = heat > HOTTEST ? HOTTEST : heat;
        compareBackEmf(loop, meanSquare, powered ? speed : 0, braking);
        boolean still = feedback.motorAngle == lastAngle;
        if (!powered || !still) {
            blindPeriods = 0;
        } else if ((meanSquare > clippedCurrent * clippedCurrent && blindPeriods < SUSPECTED)
                || !isTurning(loop, meanSquare)) {
            blindPeriods = Math.max(0, blindPeriods - FORGETTING);
        } else if (blindPeriods > 0 || meanSquare > flowingCurrent * flowingCurrent) {
            blindPeriods++;
        }
        lastAngle = feedback.motorAngle;
        lastD = loop.currentD;
        lastQ = loop.currentQ;
        sumSquares = 0;
        sumD = 0;
        sumQ = 0;
        if (feedback.supply < undervoltage) {
            return Fault.UNDERVOLTAGE;
        }
        if (blindPeriods * velocityPeriod >= encoderTimeout) {
            return Fault.ENCODER_LOSS;
        }
        if (contradictingPeriods * velocityPeriod >= encoderTimeout) {
            return Fault.INVALID_FEEDBACK;
        }
        return Math.abs(speed) > overspeed ? Fault.OVERSPEED : heat >= 1 ? Fault.I2T : Fault.NONE;
    }

    private boolean isTurning(CurrentLoop loop, double meanSquare) {
        double emfD = emfD(loop);
        double emfQ = emfQ(loop);
        return emfD * emfD + emfQ * emfQ > emfDoubt(meanSquare) * emfDoubt(meanSquare);
    }

    /**
     * Compares the back-EMF with the measured speed. With a reversed encoder it has the wrong sign. With a commutation angle that is far out, most of it is missing from the q axis, and a drive that must brake cannot.
     */
    private void compareBackEmf(CurrentLoop loop, double meanSquare, double speed, boolean braking) {
        double expected = emfConstant * Math.abs(speed);
        boolean contradicts = false;
        double power = 0;
        likelyMotoring = false;
        if ((braking || expected > turningVoltage) && meanSquare > flowingCurrent * flowingCurrent) {
            double doubt = emfDoubt(meanSquare);
            double along = emfQ(loop) * Math.signum(speed);
            double measured = emfD(loop) * loop.currentD + emfQ(loop) * loop.currentQ;
            // A clipping amplifier gives less than it is asked for, which looks like more driving and less braking.
            boolean clipped = meanSquare > clippedCurrent * clippedCurrent;
            likelyMotoring = measured > 0 && !clipped;
            contradicts = !clipped
                    && expected > doubt
                    && along < (braking ? Math.min(MINIMUM_EMF * expected, expected - doubt) : -doubt);
            power = Math.abs(measured) > doubt * Math.sqrt(meanSquare) && !(clipped && measured > 0) ? measured : 0;
        }
        contradictingPeriods = contradicts ? contradictingPeriods + 1 : 0;
        motoringPeriods = power > 0 && loop.currentQ * speed < 0 ? motoringPeriods + 1 : 0;
        generating = power < 0;
    }

    /** Estimates the back-EMF as {@code u - R i - L di/dt}, which needs no encoder. */
    private double emfQ(CurrentLoop loop) {
        return sumQ / samples - inductanceQ * (loop.currentQ - lastQ) / velocityPeriod;
    }

    private double emfD(CurrentLoop loop) {
        return sumD / samples - inductanceD * (loop.currentD - lastD) / velocityPeriod;
    }

    private double emfDoubt(double meanSquare) {
        return turningVoltage + RESISTANCE_DOUBT * resistance * Math.sqrt(meanSquare);
    }

    /** Returns whether the back-EMF shows that the motor takes energy out of the axis. */
    boolean isGenerating() {
        return generating;
    }

    /** Returns whether the back-EMF shows that the motor drives, although by the encoder its current brakes. */
    boolean isMotoring() {
        return motoringPeriods >= MOTORING;
    }

    /** Returns whether a measured speed in rad/s is so far above the no-load speed that nothing should brake against it. */
    boolean isIncredible(double speed) {
        return emfConstant * Math.abs(speed) > INCREDIBLE * nominalSupply;
    }

    boolean hasSupply(Feedback feedback) {
        return feedback.supply >= Math.max(undervoltage, NO_SUPPLY * nominalSupply);
    }

    /** Feeds one sample of the position loop, and returns the fault that it shows. */
    Fault checkMotion(double error, boolean needsCommands) {
        laggingPeriods = Math.abs(error) > followingError ? laggingPeriods + 1 : 0;
        silentPeriods = needsCommands ? silentPeriods + 1 : 0;
        if (laggingPeriods * positionPeriod > followingTime) {
            return Fault.FOLLOWING_ERROR;
        }
        return silentPeriods * positionPeriod > watchdog ? Fault.WATCHDOG : Fault.NONE;
    }

    void feedWatchdog() {
        silentPeriods = 0;
    }

    /** Returns whether the cause of a fault is still there with the amplifier off. */
    boolean persists(Fault fault, Feedback feedback) {
        return (fault == Fault.I2T && heat > COOL) || (fault == Fault.UNDERVOLTAGE && feedback.supply < undervoltage);
    }
}
