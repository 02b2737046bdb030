package org.wavedrive.core.control;

import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.FieldWeakening;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.Solver;
import org.wavedrive.core.param.Section;

/**
 * Estimates the back-EMF from the voltage and the current, and uses it as a check on the encoder. It can tell a frozen
 * encoder, a reversed encoder or a wrong commutation angle, and whether the motor is driving or generating.
 */
final class BackEmfMonitor {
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

    private final double velocityPeriod;
    private final double samples;
    private final double resistance;
    private final double emfConstant;
    private final double inductanceD;
    private final double inductanceQ;
    /** With field weakening, the q voltage per ampere of d current and per unit of speed. Otherwise it is 0. */
    private final double fieldCoupling;

    private final double turningVoltage;
    private final double clippedCurrent;
    private final double nominalSupply;

    private double minCurrent;

    private double sumD;
    private double sumQ;
    private double lastD;
    private double lastQ;
    private double lastAngle;
    private double frozenPeriods;
    private long contradictingPeriods;
    private long motoringPeriods;
    private boolean generating;
    private boolean likelyMotoring;

    BackEmfMonitor(ControllerConfig config) {
        Section machine = config.get(ControllerConfig.MACHINE);
        Section control = config.get(Drive.CONTROL);
        velocityPeriod = control.get(Control.VELOCITY_PERIOD);
        samples = Solver.count(velocityPeriod, control.get(Control.CURRENT_PERIOD));
        resistance = machine.get(Motor.RESISTANCE);
        emfConstant = machine.get(Machine.EMF_CONSTANT);
        nominalSupply = machine.get(Amplifier.SUPPLY);
        inductanceD = machine.get(Machine.D_INDUCTANCE);
        inductanceQ = machine.get(Motor.INDUCTANCE);
        fieldCoupling = FieldWeakening.isOn(control) ? Machine.electricalRatio(machine) * inductanceD : 0;
        turningVoltage = TURNING_FRACTION * machine.get(Amplifier.SUPPLY) * machine.get(Machine.MODULATION)
                + 5
                        * machine.get(Machine.CURRENT_NOISE)
                        * (resistance + Math.sqrt(2) * Math.max(inductanceD, inductanceQ) / velocityPeriod);
        double amplifierLimit = machine.get(Machine.AMPLIFIER_LIMIT);
        clippedCurrent = amplifierLimit > 0 ? CLIPPING_FRACTION * amplifierLimit : Double.POSITIVE_INFINITY;
    }

    void configure(Settings settings) {
        minCurrent = MIN_CURRENT_FRACTION * settings.get(Control.CURRENT_LIMIT);
    }

    /** Takes one sample of the current loop. */
    void accumulate(CurrentLoop loop) {
        sumD += loop.voltageD - resistance * loop.currentD;
        sumQ += loop.voltageQ - resistance * loop.currentQ;
    }

    /**
     * Evaluates the samples of one velocity-loop period.
     *
     * @param meanSquare the mean square of the current over that period, in A^2
     * @param angle the encoder's angle in rad
     * @param speed the measured motor speed in rad/s
     * @param braking whether the drive is on its braking ramp
     */
    void update(CurrentLoop loop, double meanSquare, double angle, double speed, boolean powered, boolean braking) {
        compareBackEmf(loop, meanSquare, powered ? speed : 0, braking);
        boolean still = angle == lastAngle;
        if (!powered || !still) {
            frozenPeriods = 0;
        } else if ((meanSquare > clippedCurrent * clippedCurrent && frozenPeriods < SUSPECT_SAMPLES)
                || !isTurning(loop, meanSquare)) {
            frozenPeriods = Math.max(0, frozenPeriods - COUNT_DECAY);
        } else if (frozenPeriods > 0 || meanSquare > minCurrent * minCurrent) {
            frozenPeriods++;
        }
        lastAngle = angle;
        lastD = loop.currentD;
        lastQ = loop.currentQ;
        sumD = 0;
        sumQ = 0;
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
            double along = (emfQ(loop) - fieldCoupling * speed * loop.currentD) * Math.signum(speed);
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

    /** Returns whether the estimate indicates that the motor drives, even if by less than its own uncertainty. */
    boolean isLikelyMotoring() {
        return likelyMotoring;
    }

    /** Returns how long the encoder count has been constant while the back-EMF showed motion, in s. */
    double frozenTime() {
        return frozenPeriods * velocityPeriod;
    }

    /** Returns how long the back-EMF has contradicted the measured speed, in s. */
    double contradictionTime() {
        return contradictingPeriods * velocityPeriod;
    }
}
