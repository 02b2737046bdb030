package org.wavedrive.core.drive;

import java.util.Optional;
import org.wavedrive.core.Internal;
import org.wavedrive.core.param.Section;

/**
 * The output positions over which a home switch is pressed, in rad or m. A switch with one edge stays pressed to the
 * end of the travel, so its other edge is infinite. A cam has two edges.
 *
 * @param lowEdge the position at which a move in the positive direction presses the switch
 * @param highEdge the position at which a move in the negative direction presses the switch
 */
@Internal
public record HomeSwitch(double lowEdge, double highEdge) {
    /** Returns the switch that a section with the home switch keys of {@link Sensors} describes, if there is one. */
    public static Optional<HomeSwitch> of(Section values) {
        return values.find(Sensors.HOME_SWITCH).map(edge -> {
            if (values.has(Sensors.HOME_SWITCH_WIDTH)) {
                return new HomeSwitch(edge, edge + values.get(Sensors.HOME_SWITCH_WIDTH));
            }
            return side(values).equals("high")
                    ? new HomeSwitch(edge, Double.POSITIVE_INFINITY)
                    : new HomeSwitch(Double.NEGATIVE_INFINITY, edge);
        });
    }

    /** Returns the value of {@code home_switch_side}, or its default, for a switch with one edge. */
    static String side(Section values) {
        return values.find(Sensors.HOME_SWITCH_SIDE).orElse(values.get(Sensors.HOME_SWITCH) < 0 ? "low" : "high");
    }

    public boolean isCam() {
        return Double.isFinite(highEdge - lowEdge);
    }

    /** Returns the edge that has the pressed range on one side: 1 for its positive side, or -1. */
    public double edge(int pressedSide) {
        return pressedSide > 0 ? lowEdge : highEdge;
    }

    public boolean isPressedAt(double position) {
        return position >= lowEdge && position <= highEdge;
    }
}
