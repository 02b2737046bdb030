package org.wavedrive.tuning;

/** The direction of travel that a result refers to. Forward is towards higher positions. */
public enum Direction {
    FORWARD,
    BACKWARD,
    BOTH;

    /** Returns whether a movement with this sign counts. Standstill never does. */
    public boolean includes(double sign) {
        return switch (this) {
            case FORWARD -> sign > 0;
            case BACKWARD -> sign < 0;
            case BOTH -> sign != 0;
        };
    }
}
