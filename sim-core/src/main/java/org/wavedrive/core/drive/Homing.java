package org.wavedrive.core.drive;

import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Schema;

/** The keys of {@code [homing]}. */
public final class Homing {
    /** The CiA 402 method that homes on the low limit switch. */
    public static final int LOW_SWITCH = 17;
    /** The CiA 402 method that homes on the high limit switch. */
    public static final int HIGH_SWITCH = 18;
    /** The CiA 402 method that takes the present position as home. */
    public static final int HERE = 37;

    public static final Key<Long> METHOD = Key.integer(
                    "method", 1, HERE, "The CiA 402 homing method: " + HomingMethod.NUMBERS + ".")
            .orDerived("a method for the home switch, or else for the low limit switch, or else 37");
    public static final Key<Double> SEARCH_VELOCITY = Key.number(
                    "search_velocity",
                    Dimension.VELOCITY,
                    Range.POSITIVE,
                    "The velocity at which the axis approaches the switch.")
            .orDerived(
                    "slow enough to stop before the end stop; without `load.travel`, a tenth of `max_velocity` and at most 0.1 m/s");
    public static final Key<Double> LATCH_VELOCITY = Key.number(
                    "latch_velocity",
                    Dimension.VELOCITY,
                    Range.POSITIVE,
                    "The velocity at which the axis backs off the switch to latch the home position.")
            .orDerived("a tenth of `search_velocity`");
    public static final Key<Double> POSITION = Key.number(
                    "position",
                    Dimension.POSITION,
                    Range.ANY,
                    "The position value that is assigned to the home point of `method`. A `home` command that names another method assigns the default.")
            .orDerived("the nominal position of the home point, or 0 for methods 33 to 37");
    public static final Key<Double> MAX_DISTANCE = Key.number(
                    "max_distance",
                    Dimension.POSITION,
                    Range.POSITIVE,
                    "The distance in one direction after which the search for a switch fails.")
            .orDerived("1.25 times the travel for a drive with a home switch or an index, otherwise unlimited");

    public static final Schema SCHEMA =
            Schema.of("homing", METHOD, SEARCH_VELOCITY, LATCH_VELOCITY, POSITION, MAX_DISTANCE);

    private Homing() {}

    /** Returns whether a number is one of the supported homing methods. */
    public static boolean isMethod(double method) {
        return HomingMethod.of(method) != null;
    }

    /** Returns whether a method takes the present position as home. */
    public static boolean isHere(double method) {
        HomingMethod known = HomingMethod.of(method);
        return known != null && known.isHere();
    }
}
