package org.wavedrive.core.sim;

/** The injected faults that are in force, oldest first, each with the step at which it ends. It allocates nothing. */
final class ActiveDefects {
    /** Room for those that come over a link. */
    private static final int SPARE = 64;

    private final Simulation simulation;
    private final Injection[] injections;
    private final long[] endSteps;
    private int count;

    /** Makes room for a scenario's faults too. */
    ActiveDefects(Simulation simulation, int planned) {
        this.simulation = simulation;
        injections = new Injection[planned + SPARE];
        endSteps = new long[injections.length];
    }

    /** Starts a fault, and returns false if there is no room for it. */
    boolean inject(Injection injection, long endStep) {
        for (int i = 0; i < count; i++) {
            if (injections[i].repeats(injection)) {
                // To apply it again would make a counter miss one more pulse in every frame.
                endSteps[i] = endStep;
                return true;
            }
        }
        switchOff(injection);
        if (injection.defect() == Defect.CLEAR) {
            count = 0;
        } else if (count == injections.length) {
            return false;
        } else {
            injections[count] = injection;
            endSteps[count++] = endStep;
        }
        injection.apply(simulation, true);
        return true;
    }

    /** Ends the fault that was switched on with the same switch as another, if there is one. */
    void switchOff(Injection like) {
        for (int i = 0; i < count; i++) {
            if (injections[i].sharesSwitchWith(like)) {
                endSteps[i] = 0;
                endThoseDue();
                return;
            }
        }
    }

    /** Ends those whose time is up, and returns the step at which the next one's is. */
    long endThoseDue() {
        int before = count;
        count = 0;
        for (int i = 0; i < before; i++) {
            if (endSteps[i] <= simulation.steps()) {
                injections[i].apply(simulation, false);
            } else {
                injections[count] = injections[i];
                endSteps[count++] = endSteps[i];
            }
        }
        long next = Long.MAX_VALUE;
        for (int i = 0; i < count; i++) {
            // One that has ended may have hidden another of its kind. A missed pulse must not happen twice, though.
            if (count < before && injections[i].defect() != Defect.MISSED_PULSE) {
                injections[i].apply(simulation, true);
            }
            next = Math.min(next, endSteps[i]);
        }
        return next;
    }
}
