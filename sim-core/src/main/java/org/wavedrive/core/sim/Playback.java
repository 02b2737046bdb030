package org.wavedrive.core.sim;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.wavedrive.core.Internal;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.control.Reply;
import org.wavedrive.core.control.State;
import org.wavedrive.core.control.Stop;
import org.wavedrive.core.drive.Drive;

/**
 * Runs a scenario on a simulation step by step: it gives the actions as they fall due, follows the expectations, and
 * tells a sink what happens. It runs on the simulation's thread, and only {@link #verdicts} and {@link #prepareRestart} allocate.
 */
@Internal
public final class Playback {
    private final Supplier<Restart> restarts;
    private final StopLatch latch = new StopLatch();
    private final Sender scenarioSender = latch.newSender(false);
    private final ExpectationChecker[] checkers;
    private final CommandBatch[] cues;
    private final long[] cueSteps;
    private Simulation simulation;
    private Journal journal;
    private ActiveDefects defects;
    private int nextCue;
    private long nextStep;

    /**
     * Prepares a scenario, and takes the readings at time 0.
     *
     * @throws IllegalArgumentException if the scenario names a signal or a stage that is not there
     */
    public Playback(Scenario scenario, Simulation simulation, Signals signals, Event.Sink sink) {
        Drive drive = simulation.plant().drive();
        ControllerConfig config = simulation.controller().config();
        checkers = scenario.expectations().stream()
                .map(expectation -> new ExpectationChecker(expectation, signals.get(expectation.signal()), simulation))
                .toArray(ExpectationChecker[]::new);
        cues = scenario.cues().stream()
                .map(cue -> new CommandBatch(List.of(new Directive(cue.action(), drive))))
                .toArray(CommandBatch[]::new);
        cueSteps = scenario.cues().stream()
                .mapToLong(cue -> simulation.stepsIn(cue.time()))
                .toArray();
        int faults = (int) scenario.cues().stream()
                .filter(cue -> cue.action() instanceof Action.Inject)
                .count();
        restarts = () -> new Restart(new Simulation(drive, config, scenario.initialPosition()), sink, faults);
        adopt(new Restart(simulation, sink, faults));
        checkExpectations();
    }

    private void adopt(Restart fresh) {
        simulation = fresh.simulation;
        journal = fresh.journal;
        defects = fresh.defects;
    }

    /** Makes what {@link #restart} needs. Any thread may call. */
    public Restart prepareRestart() {
        return restarts.get();
    }

    /** Puts the drive back as it was at the start. Time, the scenario and its expectations go on. */
    public void restart(Restart fresh) {
        fresh.simulation.continueAt(simulation.steps());
        adopt(fresh);
    }

    /** Returns the simulation, which is another one after a restart. */
    public Simulation simulation() {
        return simulation;
    }

    /** Adds a source of commands, before the first step. A shared one stands for many clients that cannot be told apart. */
    public Sender newSender(boolean shared) {
        return latch.newSender(shared);
    }

    /** Carries out what is due, and advances the simulation by one step. */
    public void step() {
        if (nextStep <= simulation.steps()) {
            carryOutWhatIsDue();
        }
        simulation.step();
        journal.observe();
        checkExpectations();
    }

    private void checkExpectations() {
        for (ExpectationChecker checker : checkers) {
            checker.observe(simulation);
        }
    }

    private void carryOutWhatIsDue() {
        long now = simulation.steps();
        journal.diagnose();
        nextStep = defects.endThoseDue();
        for (; nextCue < cues.length && cueSteps[nextCue] <= now; nextCue++) {
            journal.answered(cues[nextCue].directives[0].label, carryOut(cues[nextCue], scenarioSender));
        }
        nextStep = nextCue < cues.length ? Math.min(nextStep, cueSteps[nextCue]) : nextStep;
    }

    /**
     * Carries out what came over a link, in order and up to the first part that is refused. Its stop is carried out whatever becomes of the rest. A continuous command must be repeated by the link.
     */
    public Reply request(CommandBatch batch, Sender sender) {
        Reply reply = carryOut(batch, sender);
        if (reply == Reply.STOP_HOLDS && sender.isNewlyHeld()) {
            journal.note(Notice.STOP_HOLDS, "");
        }
        catchUp();
        return reply;
    }

    /** Tells the sink of a change that was made to the simulation between two steps. */
    public void catchUp() {
        journal.catchUp();
    }

    private Reply carryOut(CommandBatch batch, Sender sender) {
        Sender.Intent intent = latch.classify(batch, sender, simulation);
        boolean held = intent == Sender.Intent.REPEATS;
        Reply result = batch.overrides ? Reply.OVERRIDDEN : Reply.OK;
        for (Directive directive : batch.directives) {
            // In a fault, a controlword can reset the drive and nothing more.
            boolean harmless = !directive.steers()
                    || (directive.command == Command.CONTROLWORD
                            && simulation.controller().state().isFaulted());
            if (held ? harmless && result.isAccepted() : result.isAccepted() || directive.stop != Stop.NONE) {
                Reply reply = carryOut(directive, sender.equals(scenarioSender));
                result = reply == Reply.OK || !result.isAccepted() ? result : reply;
                journal.observeState();
            }
        }
        // An enable that is refused, or a controlword with no transition, has enabled nothing.
        boolean enabled = simulation.controller().state() == State.ENABLED || batch.has(Command.ENABLE);
        if (intent == Sender.Intent.ENABLES && result.isAccepted() && enabled) {
            latch.release(simulation);
        }
        if (batch.stop() != Stop.NONE) {
            latch.stop(batch, sender, simulation);
        }
        if (held && batch.stop() != Stop.NONE) {
            simulation.command(Command.STOP, 0);
            return result.isAccepted() ? Reply.OVERRIDDEN : result;
        }
        return held ? Reply.STOP_HOLDS : result;
    }

    private Reply carryOut(Directive directive, boolean repeatsItself) {
        if (directive.action instanceof Action.Retune retune) {
            return simulation.controller().set(retune.key(), retune.value());
        }
        if (!(directive.action instanceof Action.Order order)) {
            return inject(directive);
        }
        if (directive.effect == Directive.Effect.ENABLE_LINE) {
            return Reply.OK;
        }
        Reply reply = repeatsItself ? simulation.command(order) : simulation.commandOnce(order);
        if (reply.isAccepted() && directive.effect == Directive.Effect.STATOR_VOLTAGE) {
            simulation.plant().applyStatorVoltage(order.value().at(0), directive.beta);
        }
        return reply;
    }

    private Reply inject(Directive directive) {
        Injection injection = Objects.requireNonNull(directive.injection);
        if (directive.effect == Directive.Effect.FAULT_OFF) {
            defects.switchOff(injection);
            return Reply.OK;
        }
        long end = directive.duration > 0
                ? simulation.steps() + Math.max(1, simulation.stepsIn(directive.duration))
                : Long.MAX_VALUE;
        nextStep = Math.min(nextStep, end);
        return defects.inject(injection, end) ? Reply.OK : Reply.TOO_MANY;
    }

    /** Tells the sink why the axis stands, if it does and that is news. */
    public void diagnose() {
        journal.diagnose();
    }

    /** Returns how the expectations came out. One whose time has not fully passed has failed. */
    List<Verdict> verdicts() {
        return Stream.of(checkers).map(ExpectationChecker::verdict).toList();
    }
}
