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

    /** The number that earlier editions of CiA 402 gave to {@link #HERE}, and that many masters still use. */
    private static final int LEGACY_HERE = 35;

    public static final Key<Long> METHOD = Key.integer(
                    "method",
                    LOW_SWITCH,
                    HERE,
                    "The CiA 402 homing method: 17 uses the low limit switch, 18 the high limit switch, and 35 or 37 the present position.")
            .orDerived("17 if `load.travel` is given, otherwise 37");
    public static final Key<Double> SEARCH_VELOCITY = Key.number(
                    "search_velocity",
                    Dimension.VELOCITY,
                    Range.POSITIVE,
                    "The velocity at which the axis approaches the switch.")
            .orDerived("slow enough to stop before the end stop");
    public static final Key<Double> LATCH_VELOCITY = Key.number(
                    "latch_velocity",
                    Dimension.VELOCITY,
                    Range.POSITIVE,
                    "The velocity at which the axis backs off the switch to latch the home position.")
            .orDerived("a tenth of `search_velocity`");
    public static final Key<Double> POSITION = Key.number(
                    "position", Dimension.POSITION, Range.ANY, "The position value that is assigned to the home point.")
            .orDerived("the position of the switch, or 0 for methods 35 and 37");

    public static final Schema SCHEMA = Schema.of("homing", METHOD, SEARCH_VELOCITY, LATCH_VELOCITY, POSITION);

    private Homing() {}

    /** Returns whether a number is one of the supported homing methods. */
    public static boolean isMethod(double method) {
        return method == LOW_SWITCH || method == HIGH_SWITCH || isHere(method);
    }

    /** Returns whether a method takes the present position as home. */
    public static boolean isHere(double method) {
        return method == HERE || method == LEGACY_HERE;
    }
}
