package org.wavedrive.core.sim;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wavedrive.core.control.Fault;
import org.wavedrive.core.control.Reply;
import org.wavedrive.core.control.State;
import org.wavedrive.core.drive.Link;
import org.wavedrive.core.drive.Wave;
import org.wavedrive.core.param.Words;

/** Turns what happens in an offline run into {@link Event}s. It allocates only when there is one. */
final class Journal implements Playback.Listener {
    /** The most events kept of each kind, so that memory does not grow with the run's length. */
    static final int MOST_OF_A_KIND = 200;

    private final Simulation simulation;
    private final List<Event> events = new ArrayList<>();
    private final Map<Event.Kind, Integer> counts = new EnumMap<>(Event.Kind.class);
    /** The stages whose teeth can skip, or -1 once they have. */
    private final int[] skippable;

    private State state = State.NOT_READY;
    private Reply streamReply = Reply.OK;
    private long stepCorrections;
    private long lastActionStep;
    private long dropped;
    private @Nullable Standstill standstill;

    Journal(Simulation simulation) {
        this.simulation = simulation;
        List<Link> links = simulation.plant().drive().links();
        skippable = IntStream.range(0, links.size())
                .filter(i -> links.get(i).values().has(Wave.SKIP_TORQUE))
                .toArray();
    }

    @Override
    public void before(Action action) {
        if (simulation.steps() > lastActionStep) {
            diagnose();
        }
        lastActionStep = simulation.steps();
    }

    @Override
    public void answered(Action action, Reply reply) {
        note(action.label(), reply);
        streamReply = simulation.streamReply();
        observe();
    }

    private void note(String label, Reply reply) {
        if (!reply.isAccepted()) {
            add(Event.Kind.REFUSED, Words.of(reply), label + " was refused: " + reply.reason() + ".");
        } else if (reply != Reply.OK) {
            add(Event.Kind.NOTICE, Words.of(reply), label + ": " + reply.reason() + ".");
        }
    }

    /** Call it after every step. */
    void observe() {
        if (simulation.controller().state() != state) {
            changeState();
        }
        if (simulation.streamReply() != streamReply) {
            streamReply = simulation.streamReply();
            note("A value of the command in force", streamReply);
        }
        if (simulation.probes().stepCorrections() != stepCorrections) {
            stepCorrections = simulation.probes().stepCorrections();
            add(
                    Event.Kind.NOTICE,
                    "step_counter",
                    "The step counter and the encoder disagree; the controller goes by the counter.");
        }
        for (int i = 0; i < skippable.length; i++) {
            if (skippable[i] >= 0 && simulation.plant().hasSkipped(skippable[i])) {
                add(
                        Event.Kind.FAULT,
                        "tooth_skip",
                        "The teeth of '"
                                + simulation
                                        .plant()
                                        .drive()
                                        .links()
                                        .get(skippable[i])
                                        .name() + "' skipped: the torque passed its skip_torque.");
                skippable[i] = -1;
            }
        }
    }

    private void changeState() {
        State now = simulation.controller().state();
        if (now.isFaulted() && !state.isFaulted()) {
            Fault fault = simulation.controller().fault();
            if (fault == Fault.FOLLOWING_ERROR || fault == Fault.I2T) {
                diagnose();
            }
            add(Event.Kind.FAULT, Words.of(fault), fault.cause() + " " + fault.advice());
        }
        state = now;
        add(Event.Kind.STATE, Words.of(now), "The state is now " + Words.of(now).replace('_', ' ') + ".");
    }

    /** Notes why the axis stands, unless that is known already. */
    void diagnose() {
        Standstill now = Standstill.of(simulation).orElse(null);
        if (now != null && now != standstill) {
            add(Event.Kind.STANDSTILL, Words.of(now), now.explanation());
        }
        standstill = now;
    }

    private void add(Event.Kind kind, String code, String message) {
        if (counts.merge(kind, 1, Integer::sum) <= MOST_OF_A_KIND) {
            events.add(new Event(simulation.time(), kind, code, message));
        } else {
            counts.put(kind, MOST_OF_A_KIND);
            dropped++;
        }
    }

    List<Event> events() {
        return List.copyOf(events);
    }

    long dropped() {
        return dropped;
    }
}
