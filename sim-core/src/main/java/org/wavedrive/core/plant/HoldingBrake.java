package org.wavedrive.core.plant;

import org.wavedrive.core.drive.Brake;
import org.wavedrive.core.param.Section;

/**
 * A spring-applied brake. The field of its coil, from 0 to 1, rises steadily over {@code release_time} with power, and
 * falls over {@code engage_time} without. The brake releases at 1 and engages at 0, so a short gap in the power does
 * not engage it. It belongs to the plant's thread and allocates nothing.
 */
final class HoldingBrake {
    /** Keeps the rounding of a sum of steps from delaying the brake by one more step. */
    private static final double ROUNDING = 1e-9;

    private final double torque;
    private final double risePerStep;
    private final double fallPerStep;
    private double field;

    boolean powered;
    boolean engaged = true;

    HoldingBrake(Section brake, double step) {
        torque = brake.get(Brake.TORQUE);
        risePerStep = step / Math.max(step, brake.get(Brake.RELEASE_TIME));
        fallPerStep = step / Math.max(step, brake.get(Brake.ENGAGE_TIME));
    }

    /** Advances by one step, and returns whether the brake has just engaged or released. */
    boolean step() {
        field = powered ? Math.min(1, field + risePerStep) : Math.max(0, field - fallPerStep);
        boolean switches = engaged ? field > 1 - ROUNDING : field < ROUNDING;
        engaged ^= switches;
        return switches;
    }

    /** Returns the Coulomb friction that the brake adds to the rotor, in N m. */
    double friction() {
        return engaged ? torque : 0;
    }
}
