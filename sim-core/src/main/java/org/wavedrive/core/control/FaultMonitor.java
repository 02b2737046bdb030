package org.wavedrive.core.control;

import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.drive.Solver;
import org.wavedrive.core.param.Section;

/** Detects the faults that depend on thresholds and timers. Each check is called at the rate of its loop. */
final class FaultMonitor {
    /** An I2t fault can be reset once the I2t load has fallen to this value. */
    private static final double I2T_RESET_LEVEL = 0.9;
    /** The I2t load is limited to this value, so that the fault can always be reset after cooling. */
    private static final double MAX_I2T = 10;
    /** Below this fraction of its nominal voltage, the supply counts as absent. */
    private static final double MIN_SUPPLY_FRACTION = 0.1;

    private final BackEmfMonitor backEmf;
    private final double velocityPeriod;
    private final double positionPeriod;
    private final double samples;
    private final double nominalSupply;

    private double overcurrent;
    private double overspeed;
    private double undervoltage;
    private double overvoltage;

    private double continuousSquared;
    private double heatPerSquare;
    private double followingError;
    private double followingTime;
    private double encoderTimeout;
    private double watchdog;

    private double sumSquares;
    private long followingErrorPeriods;
    private long silentPeriods;

    /** The I2t load: 0 when cold, 1 at the fault. */
    double heat;

    FaultMonitor(ControllerConfig config, BackEmfMonitor backEmf) {
        Section machine = config.get(ControllerConfig.MACHINE);
        Section control = config.get(Drive.CONTROL);
        velocityPeriod = control.get(Control.VELOCITY_PERIOD);
        positionPeriod = control.get(Control.POSITION_PERIOD);
        samples = Solver.count(velocityPeriod, control.get(Control.CURRENT_PERIOD));
        this.backEmf = backEmf;
        nominalSupply = machine.get(Amplifier.SUPPLY);
    }

    void configure(Settings settings) {
        double limit = settings.get(Control.CURRENT_LIMIT);
        double continuous = settings.get(Protection.CONTINUOUS_CURRENT);
        overcurrent = settings.threshold(Protection.OVERCURRENT);
        overspeed = settings.threshold(Protection.OVERSPEED);
        undervoltage = settings.get(Protection.UNDERVOLTAGE);
        overvoltage = settings.threshold(Protection.OVERVOLTAGE);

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
        sumSquares = 0;
        backEmf.update(loop, meanSquare, feedback.motorAngle, speed, powered, braking);
        if (feedback.supply < undervoltage) {
            return Fault.UNDERVOLTAGE;
        }
        if (backEmf.frozenTime() >= encoderTimeout) {
            return Fault.ENCODER_LOSS;
        }
        if (backEmf.contradictionTime() >= encoderTimeout) {
            return Fault.INVALID_FEEDBACK;
        }
        return Math.abs(speed) > overspeed ? Fault.OVERSPEED : heat >= 1 ? Fault.I2T : Fault.NONE;
    }

    /** Returns whether the bus voltage is too high. Call it in every sample, because a small capacitor charges fast. */
    boolean isOvervoltage(Feedback feedback) {
        return feedback.supply > overvoltage;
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
                || (fault == Fault.OVERVOLTAGE && isOvervoltage(feedback))
                || (fault == Fault.UNDERVOLTAGE && feedback.supply < undervoltage);
    }
}
