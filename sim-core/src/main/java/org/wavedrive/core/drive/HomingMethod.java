package org.wavedrive.core.drive;

import org.jspecify.annotations.Nullable;
import org.wavedrive.core.Internal;

/**
 * The geometry of a CiA 402 homing method. Each method crosses one edge of a switch in one direction. Home is that
 * edge, or the first index pulse after it. Directions and sides are 1 for positive, -1 for negative and 0 for none.
 *
 * @param target the kind of switch that the method looks for
 * @param pressedSide the side of the edge on which the switch is pressed
 * @param searchDirection the direction in which the axis starts if the switch is released
 * @param latchDirection the direction in which the axis passes the home point
 * @param usesIndex whether home is an index pulse
 */
@Internal
public record HomingMethod(Target target, int pressedSide, int searchDirection, int latchDirection, boolean usesIndex) {
    /** The kinds of switch. */
    public enum Target {
        NONE,
        LIMIT_SWITCH,
        /** A home switch that stays pressed from its edge to the end of the travel. */
        HOME_SWITCH,
        /** A home switch that is pressed over a part of the travel, so that the axis may start on either side. */
        CAM
    }

    /** The supported numbers, as the end of a sentence. */
    public static final String NUMBERS = "1 or 2 (limit switch and index), 3 to 14 (home switch and index),"
            + " 17 or 18 (limit switch), 19 to 30 (home switch), 33 or 34 (index), or 35 or 37 (present position)";

    /** Methods 17 to 30 are methods 1 to 14 without the index. */
    static final int WITHOUT_INDEX = 16;

    private static final @Nullable HomingMethod[] BY_NUMBER = new HomingMethod[Homing.HERE + 1];

    static {
        onSwitch(1, Target.LIMIT_SWITCH, -1, -1, 1);
        onSwitch(2, Target.LIMIT_SWITCH, 1, 1, -1);
        onSwitch(3, Target.HOME_SWITCH, 1, 1, -1);
        onSwitch(4, Target.HOME_SWITCH, 1, 1, 1);
        onSwitch(5, Target.HOME_SWITCH, -1, -1, 1);
        onSwitch(6, Target.HOME_SWITCH, -1, -1, -1);
        onSwitch(7, Target.CAM, 1, 1, -1);
        onSwitch(8, Target.CAM, 1, 1, 1);
        onSwitch(9, Target.CAM, -1, 1, -1);
        onSwitch(10, Target.CAM, -1, 1, 1);
        onSwitch(11, Target.CAM, -1, -1, 1);
        onSwitch(12, Target.CAM, -1, -1, -1);
        onSwitch(13, Target.CAM, 1, -1, 1);
        onSwitch(14, Target.CAM, 1, -1, -1);
        BY_NUMBER[33] = new HomingMethod(Target.NONE, 0, 0, -1, true);
        BY_NUMBER[34] = new HomingMethod(Target.NONE, 0, 0, 1, true);
        BY_NUMBER[35] = new HomingMethod(Target.NONE, 0, 0, 0, false);
        BY_NUMBER[37] = BY_NUMBER[35];
    }

    private static void onSwitch(int number, Target target, int pressedSide, int search, int latch) {
        BY_NUMBER[number] = new HomingMethod(target, pressedSide, search, latch, true);
        BY_NUMBER[number + WITHOUT_INDEX] = new HomingMethod(target, pressedSide, search, latch, false);
    }

    /** Returns the method with a number, or null if there is none. It allocates nothing. */
    public static @Nullable HomingMethod of(double number) {
        return number >= 0 && number < BY_NUMBER.length && number == Math.rint(number) ? BY_NUMBER[(int) number] : null;
    }

    /** Returns whether the method takes the present position as home. */
    public boolean isHere() {
        return latchDirection == 0;
    }
}
