package org.wavedrive.core.drive;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wavedrive.core.Internal;
import org.wavedrive.core.drive.HomingMethod.Target;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Section;

/**
 * Where the switches and the index pulses of an axis are. Positions are at the output, in rad or m. Immutable; the
 * methods that return a number or a boolean allocate nothing.
 */
@Internal
public final class HomingSensors {
    private final List<Double> limitSwitches;
    private final @Nullable HomeSwitch homeSwitch;
    /** The nominal position of one index pulse, or NaN without an index. */
    private final double indexPosition;

    private final double indexSpacing;

    /**
     * Describes the sensors of an axis.
     *
     * @param limitSwitches the positions of the low and the high limit switch, or an empty list
     * @param values a section from {@link Sensors#withRawSensors}
     * @param slope the output's mean travel per radian of the motor
     */
    public HomingSensors(List<Double> limitSwitches, Section values, double slope) {
        this.limitSwitches = limitSwitches;
        homeSwitch = HomeSwitch.of(values).orElse(null);
        indexPosition = values.find(Sensors.INDEX_ANGLE).orElse(Double.NaN) * slope;
        indexSpacing = 2 * Math.PI * slope;
    }

    public static HomingSensors of(Drive drive) {
        Range limits = Load.switches(drive.get(Drive.LOAD));
        return new HomingSensors(
                Double.isFinite(limits.min()) ? List.of(limits.min(), limits.max()) : List.of(),
                Sensors.withRawSensors(Sensors.SCHEMA.empty(), drive.get(Drive.SENSORS)),
                drive.meanSlope());
    }

    public boolean hasIndex() {
        return !Double.isNaN(indexPosition);
    }

    /** Returns the output's mean travel from one index pulse to the next. */
    public double indexSpacing() {
        return indexSpacing;
    }

    /** Returns whether the axis has the kind of switch that a method looks for. */
    public boolean hasSwitchFor(HomingMethod method) {
        return switch (method.target()) {
            case NONE -> true;
            case LIMIT_SWITCH -> limitSwitches.size() == 2;
            case HOME_SWITCH ->
                homeSwitch != null && !homeSwitch.isCam() && Double.isFinite(homeSwitch.edge(method.pressedSide()));
            case CAM -> homeSwitch != null && homeSwitch.isCam();
        };
    }

    /** Returns the position of the edge that a method crosses. The axis must have the method's switch. */
    double edge(HomingMethod method) {
        return method.target() == Target.LIMIT_SWITCH
                ? limitSwitches.get(method.pressedSide() < 0 ? 0 : 1)
                : Objects.requireNonNull(homeSwitch).edge(method.pressedSide());
    }

    /** Returns the nominal position of a method's home point, or 0 for a method that uses no switch. */
    public double homePoint(HomingMethod method) {
        if (method.target() == Target.NONE) {
            return 0;
        }
        if (!method.usesIndex()) {
            return edge(method);
        }
        int direction = method.latchDirection();
        double turns = (edge(method) - indexPosition) / indexSpacing;
        return indexPosition + direction * (Math.floor(direction * turns) + 1) * indexSpacing;
    }

    /** Returns the method that suits these sensors. It prefers a home switch, and uses the index if there is one. */
    public int defaultMethod() {
        if (homeSwitch == null && limitSwitches.isEmpty()) {
            return Homing.HERE;
        }
        int withIndex = homeSwitch == null ? 1 : homeSwitch.isCam() ? 7 : Double.isFinite(homeSwitch.lowEdge()) ? 3 : 5;
        return hasIndex() ? withIndex : withIndex + HomingMethod.WITHOUT_INDEX;
    }

    /** Returns why the axis cannot home by a method, or nothing if it can. */
    public Optional<String> misfit(long number) {
        HomingMethod method = HomingMethod.of((double) number);
        if (method == null) {
            return Optional.of("there is no homing method " + number + "; use " + HomingMethod.NUMBERS);
        }
        if (!hasSwitchFor(method)) {
            return Optional.of(missingSwitch(method));
        }
        return method.usesIndex() && !hasIndex()
                ? Optional.of("this homing method needs an index pulse; set sensors.index = true, or use method "
                        + (method.target() == Target.NONE ? Homing.HERE : number + HomingMethod.WITHOUT_INDEX))
                : Optional.empty();
    }

    private String missingSwitch(HomingMethod method) {
        String alternative = ", or use method " + defaultMethod();
        if (method.target() == Target.LIMIT_SWITCH) {
            return "this homing method needs limit switches; give load.travel" + alternative;
        }
        if (method.target() == Target.CAM) {
            return "this homing method needs a home switch on a cam; give "
                    + (homeSwitch == null ? "sensors.home_switch and " : "") + "sensors.home_switch_width"
                    + alternative;
        }
        String side = method.pressedSide() > 0 ? "high" : "low";
        String remedy = homeSwitch == null
                ? "give sensors.home_switch"
                : homeSwitch.isCam()
                        ? "remove sensors.home_switch_width"
                        : "set sensors.home_switch_side = \"" + side + '"';
        return "this homing method needs a home switch that stays pressed on the " + side + " side of its edge; "
                + remedy + alternative;
    }
}
