package org.wavedrive.tuning.fit;

import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The parameters of the equation that {@link SlidingBody} integrates. An array of parameters has one entry for each, in this
 * order. If a log cannot separate two of them, the earlier one is fitted and includes the later one.
 */
@SuppressWarnings("EnumOrdinal") // The arrays never leave a fit, so nothing stores the order.
enum Term {
    INERTIA,
    COULOMB,
    OFFSET,
    VISCOUS,
    /** The factor of the cosine of an arm's angle. */
    GRAVITY_COSINE,
    /** The factor of the sine, which is 0 if the arm is level at the angle 0. */
    GRAVITY_SINE,
    /** The time in s by which the logged motion follows the logged input. */
    DELAY,
    /** The static friction minus the Coulomb friction. */
    STRIBECK_DROP,
    /** The natural logarithm of the Stribeck velocity, which keeps that velocity positive. */
    LOG_STRIBECK_VELOCITY,
    /** The time constant in s of a first-order filter that the logged speed has passed, besides its delay. */
    SPEED_FILTER,
    /** The width in s of a moving average that the logged speed has passed. It adds half of that to the delay. */
    SPEED_WINDOW;

    double in(double[] parameters) {
        return parameters[ordinal()];
    }

    /** Returns a copy of the parameters in which this one has another value. */
    double[] set(double[] parameters, double value) {
        double[] changed = parameters.clone();
        changed[ordinal()] = value;
        return changed;
    }

    /** Returns the parameters that a function gives for the terms. */
    static double[] parameters(ToDoubleFunction<Term> value) {
        return Stream.of(values()).mapToDouble(value).toArray();
    }
}
