package org.wavedrive.core.sim;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.wavedrive.core.Internal;
import org.wavedrive.core.control.Reply;

/**
 * Plays a scenario on a simulation step by step: it gives the actions as they fall due, follows the expectations, and
 * tells a sink what happens. It runs on the simulation's thread, and only {@link #verdicts} allocates.
 */
@Internal
public final class Playback {
    private final Simulation simulation;
    private final Journal journal;
    private final Judge[] judges;
    private final Directive[] cues;
    private final long[] cueSteps;
    private final ActiveDefects defects;
    private int nextCue;
    private long nextStep;

    /**
     * Prepares a scenario, and takes the readings at time 0.
     *
     * @throws IllegalArgumentException if the scenario names a signal or a stage that is not there
     */
    public Playback(Scenario scenario, Simulation simulation, Signals signals, Event.Sink sink) {
        this.simulation = simulation;
        journal = new Journal(simulation, sink);
        judges = scenario.expectations().stream()
                .map(expectation -> new Judge(expectation, signals.get(expectation.signal()), simulation))
                .toArray(Judge[]::new);
        cues = scenario.cues().stream()
                .map(cue -> new Directive(cue.action(), simulation.plant().drive()))
                .toArray(Directive[]::new);
        cueSteps = scenario.cues().stream()
                .mapToLong(cue -> simulation.stepsIn(cue.time()))
                .toArray();
        defects = new ActiveDefects(simulation, (int)
                Stream.of(cues).filter(cue -> cue.injection != null).count());
        judge();
    }

    /** Carries out what is due, and advances the simulation by one step. */
    public void step() {
        if (nextStep <= simulation.steps()) {
            carryOutWhatIsDue();
        }
        simulation.step();
        journal.observe();
        judge();
    }

    private void judge() {
        for (Judge judge : judges) {
            judge.observe(simulation);
        }
    }

    private void carryOutWhatIsDue() {
        long now = simulation.steps();
        journal.diagnose();
        nextStep = defects.endThoseDue();
        for (; nextCue < cues.length && cueSteps[nextCue] <= now; nextCue++) {
            journal.answered(cues[nextCue].label, carryOut(cues[nextCue], true));
        }
        nextStep = nextCue < cues.length ? Math.min(nextStep, cueSteps[nextCue]) : nextStep;
    }

    /** Carries out an action that came over a link. If it has no end of its own, the link must repeat it. */
    public Reply request(Directive directive) {
        Reply reply = carryOut(directive, false);
        catchUp();
        return reply;
    }

    /** Tells the sink of a change that was made to the simulation between two steps. */
    public void catchUp() {
        journal.catchUp();
    }

    private Reply carryOut(Directive directive, boolean holds) {
        if (directive.action instanceof Action.Order order) {
            return holds ? simulation.command(order) : simulation.commandOnce(order);
        }
        if (directive.action instanceof Action.Retune retune) {
            return simulation.controller().set(retune.key(), retune.value());
        }
        long end = directive.duration > 0
                ? simulation.steps() + Math.max(1, simulation.stepsIn(directive.duration))
                : Long.MAX_VALUE;
        nextStep = Math.min(nextStep, end);
        return defects.inject(Objects.requireNonNull(directive.injection), end) ? Reply.OK : Reply.TOO_MANY;
    }

    /** Tells the sink why the axis stands, if it does and that is news. */
    public void diagnose() {
        journal.diagnose();
    }

    /** Returns how the expectations came out. One whose time has not fully passed has failed. */
    List<Verdict> verdicts() {
        return Stream.of(judges).map(Judge::verdict).toList();
    }
}
