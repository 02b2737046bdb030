package org.wavedrive.core.plant;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wavedrive.core.param.Range;

/**
 * The mechanics from the rotor to the load, and the solver that steps them.
 *
 * <p>A step is one trapezoidal step whose unknowns are the travels of the shafts. The solver assumes that each spring
 * is linear and that each shaft is either stuck or sliding. The equations are then tridiagonal: one sweep from the load
 * to the motor eliminates, and one sweep back solves. The result is then checked against the assumptions.
 *
 * <p>The assumptions carry over from the previous step, so nearly every step takes one iteration. An impact or a
 * reversal takes a few. If the chain allows it, a {@link SteadySolver} takes the steps between such events with much
 * less work.
 */
final class Chain {
    /**
     * Before this iteration, all wrong assumptions change at once, which is fast but can cycle. From then on they
     * change one at a time.
     */
    private static final int BLOCK_PIVOT_ITERATIONS = 6;
    /**
     * From this iteration on, a shaft whose friction state does not converge sticks for the step. That cannot add
     * energy.
     */
    private static final int FORCE_STICK_ITERATION = 80;
    /** This bounds the time that one step can take. */
    private static final int MAX_ITERATIONS = 160;

    final Shaft first;
    final Shaft last;
    private final @Nullable Transmission endStops;
    private final Body load;
    private final Range travel;
    private final @Nullable SteadySolver steady;
    private long unsolvedSteps;

    /** The end stops, if there are any, are included only in the steps in which the load touches one. */
    Chain(List<Shaft> shafts, Body load, @Nullable Transmission endStops, Range travel) {
        this.first = shafts.get(0);
        this.last = shafts.get(shafts.size() - 1);
        this.load = load;
        this.endStops = endStops;
        this.travel = travel;
        this.steady = SteadySolver.of(shafts, travel);
        for (int i = 1; i < shafts.size(); i++) {
            shafts.get(i - 1).next = shafts.get(i);
            shafts.get(i).previous = shafts.get(i - 1);
        }
    }

    long unsolvedSteps() {
        return unsolvedSteps;
    }

    /** Returns the effort with which the load presses on an end stop. */
    double endStopEffort() {
        return last.outgoing == null ? 0 : last.outgoing.presentEffort();
    }

    /** Discards the steady solver's cached factors. Call it after changing a shaft or a spring between steps. */
    void invalidate() {
        if (steady != null) {
            steady.invalidate();
        }
    }

    void updateFrictionState() {
        invalidate();
        for (Shaft shaft = first; shaft != null; shaft = shaft.next) {
            shaft.updateFrictionState();
        }
    }

    void step() {
        if (!stepSteadily()) {
            stepInFull();
        }
    }

    /**
     * Takes a step in which no friction or contact state changes and returns true, or changes nothing and returns
     * false.
     */
    boolean stepSteadily() {
        return steady != null && steady.step();
    }

    /** Takes a step in which any friction or contact state may change. */
    void stepInFull() {
        invalidate();
        for (Shaft shaft = last; shaft != null; shaft = shaft.previous) {
            shaft.begin();
            shaft.condense();
        }
        solve();
        if (confirmAll() || iterate()) {
            first.head.position += first.head.travel;
            for (Shaft shaft = first; shaft != null; shaft = shaft.next) {
                shaft.commit();
            }
            if (last.outgoing != null && travel.contains(load.position)) {
                last.outgoing = null;
            }
            if (steady != null) {
                steady.prepare();
            }
        }
    }

    /** Solves again until the assumptions hold, and returns whether it converged. */
    private boolean iterate() {
        for (int iteration = 1; iteration < MAX_ITERATIONS; iteration++) {
            for (Shaft shaft = last; shaft != null; shaft = shaft.previous) {
                shaft.condense();
            }
            solve();
            if (iteration < BLOCK_PIVOT_ITERATIONS
                    ? confirmAll()
                    : confirmOneAtATime(iteration >= FORCE_STICK_ITERATION)) {
                unsolvedSteps += iteration >= FORCE_STICK_ITERATION ? 1 : 0;
                return true;
            }
        }
        unsolvedSteps++;
        for (Shaft shaft = first; shaft != null; shaft = shaft.next) {
            shaft.abandonStep();
        }
        return false;
    }

    private void solve() {
        first.finishCondensing(0);
        double drive = 0;
        for (Shaft shaft = first; shaft != null; shaft = shaft.next) {
            drive = shaft.solve(drive);
        }
    }

    private boolean confirmAll() {
        boolean valid = true;
        for (Shaft shaft = first; shaft != null; shaft = shaft.next) {
            valid &= shaft.confirm();
            valid = valid && confirmSpring(shaft);
        }
        return valid && confirmClearOfStops();
    }

    /**
     * Corrects one assumption at a time: a spring's linearisation if any is wrong, or else one shaft's friction state.
     */
    private boolean confirmOneAtATime(boolean forceStick) {
        for (Shaft shaft = last; shaft != null; shaft = shaft.previous) {
            if (!confirmSpring(shaft)) {
                return false;
            }
        }
        for (Shaft shaft = last; shaft != null; shaft = shaft.previous) {
            if (forceStick ? !shaft.confirmOrStick() : !shaft.confirm()) {
                return false;
            }
        }
        return confirmClearOfStops();
    }

    private static boolean confirmSpring(Shaft shaft) {
        Transmission stage = shaft.outgoing;
        if (stage == null || stage.confirm()) {
            return true;
        }
        stage.settle(shaft.complianceAroundSpring());
        return false;
    }

    private boolean confirmClearOfStops() {
        if (endStops == null
                || last.outgoing != null
                || (travel.contains(load.position + load.travel) && travel.contains(load.position))) {
            return true;
        }
        last.outgoing = endStops;
        endStops.gearing.place(load.position);
        endStops.begin();
        return false;
    }
}
