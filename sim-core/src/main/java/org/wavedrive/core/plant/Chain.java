package org.wavedrive.core.plant;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wavedrive.core.param.Range;

/**
 * The mechanics, from the rotor to the load, and the solver that steps them.
 *
 * <p>A step is one trapezoidal step in the shafts' travels. With each spring taken as a line and each shaft as stuck or
 * sliding, the equations are tridiagonal: one sweep from the load to the motor condenses them and one sweep back solves
 * them. The result is then checked against what was assumed. The assumptions carry over from the step before, so
 * nearly every step takes one round; an impact or a reversal takes a few. Where the chain allows it, a {@link
 * SteadySolver} takes the steps in between with most of that work saved.
 */
final class Chain {
    /** Until this round every wrong assumption changes at once. That is quick but can cycle; one at a time is surer. */
    private static final int BLOCK_PIVOT_ITERATIONS = 6;
    /** From this round on, a shaft whose friction will not settle is held for the step, which cannot make energy. */
    private static final int FORCE_STICK_ITERATION = 80;
    /** The fixed bound on the work in one step. */
    private static final int MOST_ROUNDS = 160;

    final Shaft first;
    final Shaft last;
    private final @Nullable Transmission endStops;
    private final Body load;
    private final Range travel;
    private final @Nullable SteadySolver steady;
    private long unsolvedSteps;

    /** The end stops, if there are any, take part only in the steps that touch one. */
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

    /** Call it when a shaft or a spring has been changed from outside. */
    void forget() {
        if (steady != null) {
            steady.forget();
        }
    }

    void reviewFriction() {
        forget();
        for (Shaft shaft = first; shaft != null; shaft = shaft.next) {
            shaft.reviewFriction();
        }
    }

    void step() {
        if (!stepSteadily()) {
            stepInFull();
        }
    }

    /** Makes a step in which nothing switches and returns true, or changes nothing and returns false. */
    boolean stepSteadily() {
        return steady != null && steady.step();
    }

    /** Makes a step in which anything may switch. */
    void stepInFull() {
        forget();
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

    /** Solves again until the assumptions hold, and returns whether they do. */
    private boolean iterate() {
        for (int round = 1; round < MOST_ROUNDS; round++) {
            for (Shaft shaft = last; shaft != null; shaft = shaft.previous) {
                shaft.condense();
            }
            solve();
            if (round < BLOCK_PIVOT_ITERATIONS ? confirmAll() : confirmInTurn(round >= FORCE_STICK_ITERATION)) {
                unsolvedSteps += round >= FORCE_STICK_ITERATION ? 1 : 0;
                return true;
            }
        }
        unsolvedSteps++;
        for (Shaft shaft = first; shaft != null; shaft = shaft.next) {
            shaft.giveUp();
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
        boolean right = true;
        for (Shaft shaft = first; shaft != null; shaft = shaft.next) {
            right &= shaft.confirm();
            right = right && confirmSpring(shaft);
        }
        return right && confirmClearOfStops();
    }

    /** Changes one assumption at a time: a spring's line if any is wrong, or else one shaft's friction. */
    private boolean confirmInTurn(boolean forceStick) {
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
