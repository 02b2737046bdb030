package org.wavedrive.core.plant;

import org.wavedrive.core.Internal;

/**
 * Three ideal Hall sensors, 120 electrical degrees apart. While the motor turns forward, sensor A is high where the
 * line-to-line back-EMF from phase A to B is positive, sensor B where that from B to C is, and sensor C where that from
 * C to A is.
 */
@Internal
public final class HallSensors {
    /** The codes of the sectors that are centred on 0, 60, 120 and so on electrical degrees. */
    private static final int[] CODES = {2, 6, 4, 5, 1, 3};

    private HallSensors() {}

    /**
     * Returns {@code A + 2 B + 4 C}. It allocates nothing.
     *
     * @param electricalAngle the angle from the axis of phase A to the rotor's d axis, in rad
     */
    public static int code(double electricalAngle) {
        return CODES[Math.floorMod(Math.round(electricalAngle * 3 / Math.PI), CODES.length)];
    }
}
