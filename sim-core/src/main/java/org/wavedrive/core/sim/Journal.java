package org.wavedrive.core.sim;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wavedrive.core.control.Fault;
import org.wavedrive.core.control.Reply;
import org.wavedrive.core.control.State;
import org.wavedrive.core.drive.Link;

/** Watches a simulation for what its user should know, and tells a sink. It allocates nothing. */
final class Journal {
    private final Simulation simulation;
    private final Event.Sink sink;
    private final Diagnosis diagnosis;
    /** The stages whose teeth can skip, or -1 once they have. */
    private final int[] skippable;

    private final Overload[] overloads;

    private State state = State.NOT_READY;
    private Reply streamReply = Reply.OK;
    private long stepCorrections;
    private long targetJumps;
    private long timeouts;
    private @Nullable Standstill standstill;

    /** A stage that has an interference torque. It warns again once the torque has fallen well below that. */
    private static final class Overload {
        static final double RELEASE = 0.8;

        final int stage;
        final String name;
        final double limit;
        boolean warned;

        Overload(int stage, Link link) {
            this.stage = stage;
            name = link.name();
            limit = link.law().interferenceTorque().orElseThrow();
        }
    }

    Journal(Simulation simulation, Event.Sink sink) {
        this.simulation = simulation;
        this.sink = sink;
        this.diagnosis = new Diagnosis(simulation);
        List<Link> links = simulation.plant().drive().links();
        overloads = IntStream.range(0, links.size())
                .filter(i -> links.get(i).law().interferenceTorque().isPresent())
                .mapToObj(i -> new Overload(i, links.get(i)))
                .toArray(Overload[]::new);
        skippable = IntStream.range(0, links.size())
                .filter(i -> links.get(i).law().skipTorque().isPresent())
                .toArray();
    }

    /** Call it after a scenario's action. */
    void answered(String label, Reply reply) {
        if (reply != Reply.OK) {
            note(reply, label);
        }
        catchUp();
    }

    /** Call it after an action whose sender has had the reply. */
    void catchUp() {
        streamReply = simulation.master().streamReply();
        observe();
    }

    /** Call it after every step. */
    void observe() {
        observeState();
        if (simulation.master().streamReply() != streamReply) {
            answered("A value of the command in force", simulation.master().streamReply());
        }
        if (simulation.probes().stepCorrections() != stepCorrections) {
            stepCorrections = simulation.probes().stepCorrections();
            note(Notice.STEP_COUNTER, "");
        }
        if (simulation.probes().targetJumps() != targetJumps) {
            targetJumps = simulation.probes().targetJumps();
            note(Notice.TARGET_JUMP, "");
        }
        if (simulation.master().openLoopTimeouts() != timeouts) {
            timeouts = simulation.master().openLoopTimeouts();
            note(Notice.WATCHDOG, "");
        }
        for (Overload overload : overloads) {
            double load = Math.abs(simulation.plant().effort(overload.stage)) / overload.limit;
            if (load > 1 && !overload.warned) {
                note(Notice.INTERFERENCE, overload.name);
            }
            overload.warned = load > (overload.warned ? Overload.RELEASE : 1);
        }
        for (int i = 0; i < skippable.length; i++) {
            if (skippable[i] >= 0 && simulation.plant().hasSkipped(skippable[i])) {
                note(
                        Notice.TOOTH_SKIP,
                        simulation.plant().drive().links().get(skippable[i]).name());
                skippable[i] = -1;
            }
        }
    }

    /** Call it after anything that may have changed the state. */
    void observeState() {
        if (simulation.controller().state() != state) {
            changeState();
        }
    }

    private void changeState() {
        State now = simulation.controller().state();
        if (now.isFaulted() && !state.isFaulted()) {
            Fault fault = simulation.controller().fault();
            if (fault == Fault.FOLLOWING_ERROR || fault == Fault.I2T) {
                diagnose();
            }
            note(fault, "");
        }
        state = now;
        note(now, "");
    }

    /** Notes why the axis stands, unless that is known already. */
    void diagnose() {
        Standstill now = diagnosis.standstill();
        if (now != null && now != standstill) {
            note(now, "");
        }
        standstill = now;
    }

    void note(Enum<?> what, String subject) {
        sink.note(simulation.time(), what, subject);
    }
}
