package org.wavedrive.core.control;

import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.drive.Solver;
import org.wavedrive.core.param.Section;

/** Detects the faults that depend on thresholds and timers. Each check is called at the rate of its loop. */
final class FaultMonitor {
    /** A back-EMF above this fraction of the maximum voltage shows that the motor is turning. */
    static final double TURNING_FRACTION = 0.05;
    /** The winding resistance may differ from the configured value by this fraction, for example when it is hot. */
    private static final double RESISTANCE_UNCERTAINTY = 0.5;
    /** An open winding looks like back-EMF, so the estimate is used only above this fraction of the current limit. */
    private static final double MIN_CURRENT_FRACTION = 0.05;
    /** Above this fraction of its current limit, the amplifier may not be applying the commanded voltage. */
    private static final double CLIPPING_FRACTION = 0.98;
    /**
     * After this many samples with back-EMF, current limiting is treated as an effect of encoder loss and no longer as
     * the cause of a false estimate.
     */
    private static final double SUSPECT_SAMPLES = 2;
    /**
     * A sample without back-EMF lowers the count by only this much, because a PMSM that has lost its angle oscillates.
     */
    private static final double COUNT_DECAY = 0.25;
    /** A back-EMF below this fraction of the value that the measured speed implies contradicts that speed. */
    private static final double MIN_EMF_FRACTION = 0.25;
    /** A motor that drives for this many samples when it should brake is not showing a transient caused by delay. */
    private static final int MOTORING_SAMPLES = 4;
    /**
     * A speed that implies a back-EMF of this multiple of the supply is false, or else too high for current control.
     */
    private static final double IMPLAUSIBLE_EMF_FACTOR = 3;
    /** An I2t fault can be reset once the I2t load has fallen to this value. */
    private static final double I2T_RESET_LEVEL = 0.9;
    /** The I2t load is limited to this value, so that the fault can always be reset after cooling. */
    private static final double MAX_I2T = 10;
    /** Below this fraction of its nominal voltage, the supply counts as absent. */
    private static final double MIN_SUPPLY_FRACTION = 0.1;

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
    private double minCurrent;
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
    private double frozenPeriods;
    private long contradictingPeriods;
    private long motoringPeriods;
    private boolean generating;
    /**
     * Whether the estimated back-EMF indicates that the motor drives, even if by less than the estimate's uncertainty.
     */
    boolean likelyMotoring;

    private long followingErrorPeriods;
    private long silentPeriods;

    /** The I2t load: 0 when cold, 1 at the fault. */
    double heat;

    FaultMonitor(ControllerConfig config) {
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
        turningVoltage = TURNING_FRACTION * machine.get(Amplifier.SUPPLY) * machine.get(Machine.MODULATION)
                + 5
                        * machine.get(Machine.CURRENT_NOISE)
                        * (resistance + Math.sqrt(2) * Math.max(inductanceD, inductanceQ) / velocityPeriod);
        double amplifierLimit = machine.get(Machine.AMPLIFIER_LIMIT);
        clippedCurrent = amplifierLimit > 0 ? CLIPPING_FRACTION * amplifierLimit : Double.POSITIVE_INFINITY;
    }

    void configure(Settings settings) {
        double limit = settings.get(Control.CURRENT_LIMIT);
        double continuous = settings.get(Protection.CONTINUOUS_CURRENT);
        overcurrent = settings.threshold(Protection.OVERCURRENT);
        overspeed = settings.threshold(Protection.OVERSPEED);
        undervoltage = settings.get(Protection.UNDERVOLTAGE);
        minCurrent = MIN_CURRENT_FRACTION * limit;
        continuousSquared = continuous * continuous;
        boolean i2tActive = continuous > 0 && limit > continuous;
        heatPerSquare = i2tActive
                ? velocityPeriod / ((limit * limit - continuousSquared) * settings.get(Protection.PEAK_TIME))
                : 0;
        heat = i2tActive ? heat : 0;
        followingError = settings.threshold(Protection.FOLLOWING_ERROR);
        followingTime = settings.get(Protection.FOLLOWING_ERROR_TIME);
        encoderTimeout = settings.threshold(Protection.ENCODER_TIMEOUT);
        watchdog = settings.threshold(Protection.WATCHDOG);
    }

    /** Takes one sample of the current loop, and returns whether the current is too high. */
    boolean isOvercurrent(CurrentLoop loop) {
        double square = loop.currentD * loop.currentD + loop.currentQ * loop.currentQ;
        // A single wild reading trips this check. It must not also keep the I2t load high for hours.
        sumSquares += square > overcurrent * overcurrent ? overcurrent * overcurrent : square;
        sumD += loop.voltageD - resistance * loop.currentD;
        sumQ += loop.voltageQ - resistance * loop.currentQ;
        return square > overcurrent * overcurrent;
    }

    /**
     * Takes one sample of the velocity loop, and returns the fault that it detects.
     *
     * @param braking whether the drive is on its braking ramp
     */
    Fault checkMotor(CurrentLoop loop, Feedback feedback, double speed, boolean powered, boolean braking) {
        double meanSquare = sumSquares / samples;
        heat = Math.max(0, heat + heatPerSquare * (meanSquare - continuousSquared));
        heat = heat > MAX_I2T ? MAX_I2T : heat;
        compareBackEmf(loop, meanSquare, powered ? speed : 0, braking);
        boolean still = feedback.motorAngle == lastAngle;
        if (!powered || !still) {
            frozenPeriods = 0;
        } else if ((meanSquare > clippedCurrent * clippedCurrent && frozenPeriods < SUSPECT_SAMPLES)
                || !isTurning(loop, meanSquare)) {
            frozenPeriods = Math.max(0, frozenPeriods - COUNT_DECAY);
        } else if (frozenPeriods > 0 || meanSquare > minCurrent * minCurrent) {
            frozenPeriods++;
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
        if (frozenPeriods * velocityPeriod >= encoderTimeout) {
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
        return emfD * emfD + emfQ * emfQ > emfUncertainty(meanSquare) * emfUncertainty(meanSquare);
    }

    /**
     * Compares the back-EMF with the measured speed. With a reversed encoder, the back-EMF has the wrong sign. With a
     * large commutation angle error, most of it is missing from the q axis, and the drive cannot brake.
     */
    private void compareBackEmf(CurrentLoop loop, double meanSquare, double speed, boolean braking) {
        double expected = emfConstant * Math.abs(speed);
        boolean contradicts = false;
        double power = 0;
        likelyMotoring = false;
        if ((braking || expected > turningVoltage) && meanSquare > minCurrent * minCurrent) {
            double uncertainty = emfUncertainty(meanSquare);
            double along = emfQ(loop) * Math.signum(speed);
            double measured = emfD(loop) * loop.currentD + emfQ(loop) * loop.currentQ;
            // A current-limiting amplifier applies less voltage than commanded, which biases the estimate toward
            // driving.
            boolean clipped = meanSquare > clippedCurrent * clippedCurrent;
            likelyMotoring = measured > 0 && !clipped;
            contradicts = !clipped
                    && expected > uncertainty
                    && along < (braking ? Math.min(MIN_EMF_FRACTION * expected, expected - uncertainty) : -uncertainty);
            power = Math.abs(measured) > uncertainty * Math.sqrt(meanSquare) && !(clipped && measured > 0)
                    ? measured
                    : 0;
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

    private double emfUncertainty(double meanSquare) {
        return turningVoltage + RESISTANCE_UNCERTAINTY * resistance * Math.sqrt(meanSquare);
    }

    /** Returns whether the back-EMF shows that the motor is generating, that is, removing energy from the axis. */
    boolean isGenerating() {
        return generating;
    }

    /**
     * Returns whether the back-EMF shows that the motor drives, although the encoder indicates that its current brakes.
     */
    boolean isMotoring() {
        return motoringPeriods >= MOTORING_SAMPLES;
    }

    /**
     * Returns whether a measured speed in rad/s is so far above the no-load speed that the drive should not brake
     * against it.
     */
    boolean isImplausibleSpeed(double speed) {
        return emfConstant * Math.abs(speed) > IMPLAUSIBLE_EMF_FACTOR * nominalSupply;
    }

    boolean hasSupply(Feedback feedback) {
        return feedback.supply >= Math.max(undervoltage, MIN_SUPPLY_FRACTION * nominalSupply);
    }

    /** Takes one sample of the position loop, and returns the fault that it detects. */
    Fault checkMotion(double error, boolean needsCommands) {
        followingErrorPeriods = Math.abs(error) > followingError ? followingErrorPeriods + 1 : 0;
        silentPeriods = needsCommands ? silentPeriods + 1 : 0;
        if (followingErrorPeriods * positionPeriod > followingTime) {
            return Fault.FOLLOWING_ERROR;
        }
        return silentPeriods * positionPeriod > watchdog ? Fault.WATCHDOG : Fault.NONE;
    }

    void feedWatchdog() {
        silentPeriods = 0;
    }

    /** Returns whether the cause of a fault is still present while the amplifier is off. */
    boolean persists(Fault fault, Feedback feedback) {
        return (fault == Fault.I2T && heat > I2T_RESET_LEVEL)
                || (fault == Fault.UNDERVOLTAGE && feedback.supply < undervoltage);
    }
}
