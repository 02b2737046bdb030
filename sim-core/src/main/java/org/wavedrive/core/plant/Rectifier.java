package org.wavedrive.core.plant;

import org.wavedrive.core.math.Limits;

/**
 * The ideal diodes of a disabled bridge, for a motor with phases.
 *
 * <p>The diodes keep each terminal between the rails of the bus, so the voltage vector of three phases stays within a
 * hexagon in the stator frame. No current flows while the vector is inside. Two diodes conduct on an edge and three on
 * a corner, and the current flows against the outward normal, which is into the bus. So the voltage over a step is the
 * point of the hexagon that is nearest to the voltage that would bring the current to zero.
 */
final class Rectifier {
    /** Two edges share a corner. This factor on its distance prefers the edge on which a current reverses. */
    private static final double TIE_BREAK = 1 - 1e-9;

    private static final double SQRT_3 = Math.sqrt(3);

    /** The d component of the result of {@link #clamp}, in V. */
    double voltageD;
    /** The q component of the result of {@link #clamp}, in V. */
    double voltageQ;

    /**
     * Returns the mean terminal voltage over a step of one phase that has an H-bridge of its own.
     *
     * @param blocking the voltage in V that would bring the current to zero within the step
     */
    static double clampPhase(double blocking, double emf, double bus) {
        double before = fractionBeforeReversal(blocking, emf, bus);
        return before > 0 ? Math.copySign(bus, emf) * (1 - 2 * before) : Limits.clamp(blocking, bus);
    }

    /**
     * Finds the terminal voltage of three phases over a step, and returns whether current still flows at its end.
     *
     * @param blockingD the d voltage in V that would bring the current to zero within the step
     * @param blockingQ the q voltage of the same vector
     * @param emf the back-EMF in V, which lies on the q axis
     * @param d the d winding, whose response to a volt weights the distance along that axis
     * @param q the q winding
     * @param angle the electrical angle in the middle of the step, in rad
     * @param bus the bus voltage in V
     */
    boolean clamp(double blockingD, double blockingQ, double emf, Winding d, Winding q, double angle, double bus) {
        double weightD = d.admittance / d.weight;
        double weightQ = q.admittance / q.weight;
        double normalD = Math.cos(Math.PI / 6 - angle);
        double normalQ = Math.sin(Math.PI / 6 - angle);
        double reach = bus / SQRT_3;
        double corner = bus / 3;
        double nearest = Double.POSITIVE_INFINITY;
        voltageD = blockingD;
        voltageQ = blockingQ;
        for (int edge = 0; edge < 6; edge++) {
            if (blockingD * normalD + blockingQ * normalQ > reach) {
                double offD = blockingD - reach * normalD;
                double offQ = blockingQ - reach * normalQ;
                // Positions along the edge count from its middle, in the direction (-normalQ, normalD).
                double norm = weightD * normalQ * normalQ + weightQ * normalD * normalD;
                double perD = -weightD * normalQ / norm;
                double perQ = weightQ * normalD / norm;
                double blocking = perD * offD + perQ * offQ;
                double holding = blocking - perD * blockingD + perQ * (emf - blockingQ);
                double along = Limits.clamp(blocking, corner);
                offD += along * normalQ;
                offQ -= along * normalD;
                double distance = weightD * offD * offD + weightQ * offQ * offQ;
                double before = fractionBeforeReversal(blocking, holding, corner);
                if (before > 0) {
                    along = Math.copySign(corner, holding) * (1 - 2 * before);
                    distance *= TIE_BREAK;
                }
                if (distance < nearest) {
                    nearest = distance;
                    voltageD = reach * normalD - along * normalQ;
                    voltageQ = reach * normalQ + along * normalD;
                }
            }
            double turned = (normalD - SQRT_3 * normalQ) / 2;
            normalQ = (SQRT_3 * normalD + normalQ) / 2;
            normalD = turned;
        }
        return nearest < Double.POSITIVE_INFINITY;
    }

    /**
     * At high speed a phase current passes through zero without a pause, and its terminal jumps from one rail to the
     * other. Returns the fraction of the step before that jump, or 0 if there is none. Jumping only at the start of a
     * step would advance the voltage by half a step on average.
     *
     * @param blocking the voltage along the edge that would bring this current to zero within the step
     * @param holding the voltage along the edge that would keep it constant, which is the back-EMF
     * @param corner the voltage at the end of the edge
     */
    private static double fractionBeforeReversal(double blocking, double holding, double corner) {
        if (Math.abs(holding) <= corner) {
            return 0;
        }
        double fraction = (holding - blocking) / (holding + Math.copySign(corner, holding));
        return fraction > 0 && fraction < 1 ? fraction : 0;
    }
}
