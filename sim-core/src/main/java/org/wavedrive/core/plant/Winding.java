package org.wavedrive.core.plant;

import org.wavedrive.core.math.Limits;

/**
 * One circuit {@code L di/dt = u - R i}, solved exactly over a step of constant {@code u}, however short {@code L/R}.
 *
 * <p>The mean current is {@code i0 + weight (i1 - i0)}, with {@code weight = 1/(1 - exp(-x)) - 1/x} and
 * {@code x = h R/L}. So {@code u = impedance * mean - memory * i0}, with {@code memory = L/(h weight)}.
 */
final class Winding {
    private final double inductance;
    private final double step;
    private double inverseWeight;
    private double memory;

    double weight;
    double impedance;
    double admittance;
    double conductance;
    /** The current at the end of the last step, in A. */
    double current;

    Winding(double resistance, double inductance, double step) {
        this.inductance = inductance;
        this.step = step;
        setResistance(resistance);
    }

    void setResistance(double resistance) {
        double x = step * resistance / inductance;
        weight = x < 1e-4 ? 0.5 + x / 12 : 1 / (1 - Math.exp(-x)) - 1 / x;
        inverseWeight = 1 / weight;
        memory = inductance / (step * weight);
        impedance = resistance + memory;
        admittance = 1 / impedance;
        conductance = 1 / resistance;
    }

    /** Returns the voltage that is equivalent to the present current over the next step: {@code memory * i0}. */
    double carried() {
        return memory * current;
    }

    double endCurrent(double meanCurrent) {
        return Limits.flush(current + (meanCurrent - current) * inverseWeight);
    }

    double meanCurrent(double endCurrent) {
        return current + (endCurrent - current) * weight;
    }
}
