package org.wavedrive.core.sim;

import org.wavedrive.core.drive.Solver;

/** The simulated time, counted in whole time steps. Only the simulation's thread may use it. */
final class StepClock {
    /** The length of one time step, in s. */
    final double step;

    private final double rate;

    /** The number of steps that have been simulated. */
    long steps;

    StepClock(double step) {
        this.step = step;
        // Dividing by a whole-numbered rate makes a time such as 20/20000 exactly the same double as "1 ms".
        rate = Solver.isMultiple(1, step) ? Math.rint(1 / step) : 1 / step;
    }

    /** Converts a number of steps to a time in s. */
    double timeOf(long count) {
        return count / rate;
    }

    /** Converts a time in s to the nearest whole number of steps. */
    long stepsIn(double time) {
        return Math.round(time * rate);
    }
}
