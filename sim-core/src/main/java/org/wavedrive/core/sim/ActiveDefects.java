package org.wavedrive.core.sim;

/** The injected faults that are active, oldest first, each with the step at which it ends. It allocates nothing. */
final class ActiveDefects {
    /** The capacity that is reserved for faults that are injected over a link. */
    private static final int LINK_CAPACITY = 64;

    private final Simulation simulation;
    private final Injection[] injections;
    private final long[] endSteps;
    private int count;

    /** Reserves capacity for the faults of a link, and for the number of faults that the scenario injects. */
    ActiveDefects(Simulation simulation, int planned) {
        this.simulation = simulation;
        injections = new Injection[planned + LINK_CAPACITY];
        endSteps = new long[injections.length];
    }

    /** Starts a fault. Returns false if too many faults are already active. */
    boolean inject(Injection injection, long endStep) {
        for (int i = 0; i < count; i++) {
            if (injections[i].repeats(injection)) {
                // Applying the fault again would make the step counter miss one more pulse in every frame.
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

    /** Ends the switched fault of the same kind on the same part, if one is active. */
    void switchOff(Injection like) {
        for (int i = 0; i < count; i++) {
            if (injections[i].sharesSwitchWith(like)) {
                endSteps[i] = 0;
                endExpired();
                return;
            }
        }
    }

    /** Ends the faults whose time is over, and returns the step at which the next fault ends. */
    long endExpired() {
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
            // Ending a fault also undoes other faults of its kind, so apply those again. A missed pulse is the
            // exception, because it must happen only once.
            if (count < before && injections[i].defect() != Defect.MISSED_PULSE) {
                injections[i].apply(simulation, true);
            }
            next = Math.min(next, endSteps[i]);
        }
        return next;
    }
}
