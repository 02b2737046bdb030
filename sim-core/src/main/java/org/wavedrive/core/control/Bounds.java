package org.wavedrive.core.control;

import java.util.List;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.param.Range;

/** Where the axis may be sent: inside the soft limits, which go by the user's positions, and inside the switches. */
final class Bounds {
    private final Locator locator;
    private final Feedback feedback;
    private final Range soft;
    private final Range switches;

    Bounds(ControllerConfig config, Locator locator, Feedback feedback) {
        this.locator = locator;
        this.feedback = feedback;
        soft = range(config.get(Drive.PROTECTION).get(Protection.SOFT_LIMITS));
        switches = range(config.get(ControllerConfig.MACHINE).get(Machine.SWITCHES));
    }

    private static Range range(List<Double> ends) {
        return ends.size() == 2 ? new Range(ends.get(0), ends.get(1)) : Range.ANY;
    }

    boolean hasSwitches() {
        return !switches.equals(Range.ANY);
    }

    /** Returns the position of the switch on one side. */
    double switchAt(double way) {
        return way < 0 ? switches.min() : switches.max();
    }

    boolean allows(double target) {
        return soft.contains(target + locator.homeOffset) && switches.contains(target);
    }

    /** Returns whether a switch is pressed on the side that a velocity heads for. */
    boolean switchBlocks(double heading) {
        return heading > 0 ? feedback.highSwitch : heading < 0 && feedback.lowSwitch;
    }

    /** Returns whether the axis is more than a margin past the soft limit on the side that a velocity heads for. */
    boolean softLimitBlocks(double heading, double margin) {
        double position = locator.position + locator.homeOffset;
        return heading > 0 ? position > soft.max() + margin : heading < 0 && position < soft.min() - margin;
    }

    boolean blocks(double heading) {
        return switchBlocks(heading) || softLimitBlocks(heading, 0);
    }
}
