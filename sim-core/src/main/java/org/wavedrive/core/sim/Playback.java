package org.wavedrive.core.sim;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wavedrive.core.control.Reply;

/** Gives a scenario's actions to a simulation as they fall due. It runs on the simulation's thread and allocates nothing. */
public final class Playback {
    /** Hears of each action just before it is carried out, and of its answer. */
    public interface Listener {
        default void before(Action action) {}

        void answered(Action action, Reply reply);
    }

    private record Entry(long step, Action action, @Nullable Injection injection, boolean on) {}

    private final Simulation simulation;
    private final Listener listener;
    private final Entry[] entries;
    private int next;
    private long nextStep;

    /** Prepares the actions, or throws {@link IllegalArgumentException} if a fault does not fit the drive. */
    public Playback(Scenario scenario, Simulation simulation, Listener listener) {
        this.simulation = simulation;
        this.listener = listener;
        List<Entry> all = new ArrayList<>();
        for (Scenario.Cue cue : scenario.cues()) {
            long step = simulation.stepsIn(cue.time());
            if (cue.action() instanceof Action.Inject inject) {
                Injection injection =
                        new Injection(inject.defect(), simulation.plant().drive());
                all.add(new Entry(step, inject, injection, true));
                inject.defect()
                        .find(Defect.Keys.DURATION)
                        .ifPresent(duration -> all.add(
                                new Entry(step + Math.max(1, simulation.stepsIn(duration)), inject, injection, false)));
            } else {
                all.add(new Entry(step, cue.action(), null, true));
            }
        }
        entries = all.stream().sorted(Comparator.comparingLong(Entry::step)).toArray(Entry[]::new);
        seek(0);
    }

    /** Carries out what is due, and advances the simulation by one step. */
    public void step() {
        while (nextStep <= simulation.steps()) {
            carryOut(entries[next]);
            seek(next + 1);
        }
        simulation.step();
    }

    private void seek(int index) {
        next = index;
        nextStep = index < entries.length ? entries[index].step() : Long.MAX_VALUE;
    }

    private void carryOut(Entry entry) {
        Action action = entry.action();
        listener.before(action);
        Reply reply = Reply.OK;
        if (action instanceof Action.Order order) {
            reply = simulation.command(order);
        } else if (action instanceof Action.Retune retune) {
            reply = simulation.controller().set(retune.key(), retune.value());
        } else if (entry.injection() != null) {
            entry.injection().apply(simulation, entry.on());
        }
        listener.answered(action, reply);
    }
}
