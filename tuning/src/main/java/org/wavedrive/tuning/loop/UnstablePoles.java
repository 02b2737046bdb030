package org.wavedrive.tuning.loop;

import java.util.function.DoubleFunction;
import org.apache.commons.math3.complex.Complex;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Modes;

/**
 * Counts the poles of a plant in the right half-plane, which Nyquist's criterion needs. A chain of inertias, springs and losses has
 * none, unless the load back-drives a self-locking stage: its friction then turns a rise of the load into a push on the input.
 *
 * <p>The count follows from the argument principle. The chain's determinant is divided by that of a passive chain of the same
 * order, and each unstable pole turns the phase of the quotient back by 180 degrees.
 */
final class UnstablePoles {
    /** Stands for a chain that wedges, because a body has a negative net inertia. No loop turns this often, so none is stable. */
    static final int WEDGED = 1000;

    private static final double STEP = 1.005;

    private UnstablePoles() {}

    /**
     * Returns the count, or {@link #WEDGED}.
     *
     * @param lowest the frequency in Hz at which the loop's response starts
     * @param electrical the torque per speed with which the winding and its current loop resist, against the frequency in rad/s
     */
    static int of(Drive drive, LinearChain chain, double lowest, DoubleFunction<Complex> electrical) {
        if (chain.isPassive()) {
            return 0;
        }
        LinearChain passive = chain.passive();
        double highest = 2 * Math.PI * 30 * Modes.free(drive).stream().reduce(300.0, Math::max);
        DoubleFunction<Complex> quotient = omega -> {
            Complex impedance = electrical.apply(omega);
            return chain.determinant(omega, impedance).divide(passive.determinant(omega, impedance));
        };
        double omega = 2 * Math.PI * lowest;
        Complex before = quotient.apply(omega);
        double phase = 0;
        while (omega < highest) {
            omega *= STEP;
            Complex now = quotient.apply(omega);
            phase += now.divide(before).getArgument();
            before = now;
        }
        return before.getReal() < 0 ? WEDGED : (int) Math.max(0, Math.round(-phase / Math.PI));
    }
}
