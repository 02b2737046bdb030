package org.wavedrive.core.control;

import java.util.List;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.param.Range;

/** The allowed travel of the axis: inside the soft limits, which count from home, and inside the limit switches. */
final class TravelLimits {
    private final PositionEstimator positionEstimator;
    private final Feedback feedback;
    private final Range soft;
    private final Range switches;
    private boolean wasLow = true;
    private boolean wasHigh = true;
    private boolean wasOutside = true;

    TravelLimits(ControllerConfig config, PositionEstimator positionEstimator, Feedback feedback) {
        this.positionEstimator = positionEstimator;
        this.feedback = feedback;
        soft = range(config.get(Drive.PROTECTION).get(Protection.SOFT_LIMITS));
        switches = range(config.get(ControllerConfig.MACHINE).get(Machine.SWITCHES));
    }

    private static Range range(List<Double> ends) {
        return ends.size() == 2 ? new Range(ends.get(0), ends.get(1)) : Range.ANY;
    }

    boolean allows(double target) {
        return soft.contains(target + positionEstimator.homeOffset)
                && switches.contains(target + positionEstimator.machineOffset);
    }

    /** Returns whether the limit switch in the direction of a velocity is pressed. */
    boolean switchBlocks(double heading) {
        return heading > 0 ? feedback.highSwitch : heading < 0 && feedback.lowSwitch;
    }

    /** Returns whether the axis is more than a margin past the soft limit in the direction of a velocity. */
    boolean softLimitBlocks(double heading, double margin) {
        double position = positionEstimator.position + positionEstimator.homeOffset;
        return heading > 0 ? position > soft.max() + margin : heading < 0 && position < soft.min() - margin;
    }

    /** Returns +1 or -1 while the high or the low limit switch is pressed, and otherwise 0. */
    double pressedSide() {
        return feedback.highSwitch ? 1 : feedback.lowSwitch ? -1 : 0;
    }

    /** Returns whether a switch that the axis moves toward has been pressed since the last call. */
    boolean hasJustReachedSwitch(double velocity) {
        boolean reached =
                velocity > 0 ? feedback.highSwitch && !wasHigh : velocity < 0 && feedback.lowSwitch && !wasLow;
        wasLow = feedback.lowSwitch;
        wasHigh = feedback.highSwitch;
        return reached;
    }

    /** Returns whether the axis has gone more than a margin past a soft limit since the last call. */
    boolean hasJustLeftSoftLimits(double margin) {
        boolean outside = softLimitBlocks(1, margin) || softLimitBlocks(-1, margin);
        boolean left = outside && !wasOutside;
        wasOutside = outside;
        return left;
    }

    /** Returns how far a move that ends on a soft limit may overshoot it: 1 % of the distance between the limits. */
    double overshoot() {
        return 0.01 * (soft.max() - soft.min());
    }

    boolean blocks(double heading) {
        return switchBlocks(heading) || softLimitBlocks(heading, 0);
    }
}
