package org.wavedrive.core.sim;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wavedrive.core.control.Fault;
import org.wavedrive.core.control.Reply;
import org.wavedrive.core.control.State;
import org.wavedrive.core.drive.Link;

/** Detects the events in a simulation, and reports them to a sink. It allocates nothing. */
final class EventReporter {
    /** A stepper's slips are one event, unless they are more than this time apart, in s. */
    private static final double SLIP_PAUSE = 0.25;

    private final Simulation simulation;
    private final Event.Sink sink;
    private final StandstillDiagnosis diagnosis;
    private final @Nullable BrakeReporter brake;
    private final ImpactReporter impacts;
    /** The indices of the stages whose teeth can skip. An entry becomes -1 once its skip has been reported. */
    private final int[] skippable;

    private final Overload[] overloads;

    private State state = State.NOT_READY;
    private Reply streamReply = Reply.OK;
    private long stepCorrections;
    private long targetJumps;
    private long timeouts;
    private long lostSteps;
    private double lastSlip = Double.NEGATIVE_INFINITY;
    private @Nullable Standstill standstill;

    /** A stage that has an interference torque. After a warning, the torque must fall before the stage warns again. */
    private static final class Overload {
        /** The fraction of the interference torque below which the warning is armed again. */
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

    EventReporter(Simulation simulation, Event.Sink sink) {
        this.simulation = simulation;
        this.sink = sink;
        this.diagnosis = new StandstillDiagnosis(simulation);
        brake = simulation.plant().drive().brake().isPresent() ? new BrakeReporter(simulation) : null;
        impacts = new ImpactReporter(simulation);
        List<Link> links = simulation.plant().drive().links();
        overloads = IntStream.range(0, links.size())
                .filter(i -> links.get(i).law().interferenceTorque().isPresent())
                .mapToObj(i -> new Overload(i, links.get(i)))
                .toArray(Overload[]::new);
        skippable = IntStream.range(0, links.size())
                .filter(i -> links.get(i).law().skipTorque().isPresent())
                .toArray();
    }

    /** Reports the reply to a scenario's action unless it is a plain OK, and then the events that the action caused. */
    void reportReply(String label, Reply reply) {
        if (reply != Reply.OK) {
            note(reply, label);
        }
        catchUp();
    }

    /** Reports the events that an action caused, when its sender has already received the reply. */
    void catchUp() {
        streamReply = simulation.master().streamReply();
        observe();
    }

    /** Reports the new events. Call this after every step. */
    void observe() {
        observeState();
        if (simulation.master().streamReply() != streamReply) {
            reportReply("A value of the active command", simulation.master().streamReply());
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
        if (simulation.lostSteps() != lostSteps) {
            lostSteps = simulation.lostSteps();
            if (simulation.time() - lastSlip > SLIP_PAUSE) {
                note(Notice.LOST_STEPS, "");
            }
            lastSlip = simulation.time();
        }
        if (brake != null) {
            brake.observe(this);
        }
        impacts.observe(this);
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

    /** Reports a change of the CiA 402 state, if there is one. */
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

    /** Reports why the axis is at a standstill, unless the previous diagnosis found the same reason. */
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
