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
 * Runs a scenario on a simulation, one step at a time. It executes the actions when they are due, checks the
 * expectations, and reports events to a sink. Use it on the simulation's thread. Only {@link #verdicts} and {@link
 * #prepareRestart} allocate.
 */
@Internal
public final class ScenarioRunner {
    private final Supplier<Restart> restarts;
    private final StopLatch latch = new StopLatch();
    private final Sender scenarioSender = latch.newSender(false);
    private final ExpectationChecker[] checkers;
    private final CommandBatch[] cues;
    private final long[] cueSteps;
    private Simulation simulation;
    private EventReporter reporter;
    private ActiveDefects defects;
    private int nextCue;
    private long nextStep;

    /**
     * Prepares a scenario, and checks the expectations at time 0.
     *
     * @throws IllegalArgumentException if the scenario names a signal or a stage that the drive does not have
     */
    public ScenarioRunner(Scenario scenario, Simulation simulation, Signals signals, Event.Sink sink) {
        Drive drive = simulation.plant().drive();
        ControllerConfig config = simulation.controller().config();
        checkers = scenario.expectations().stream()
                .map(expectation -> new ExpectationChecker(expectation, signals.get(expectation.signal()), simulation))
                .toArray(ExpectationChecker[]::new);
        cues = scenario.cues().stream()
                .map(cue -> new CommandBatch(List.of(new PreparedAction(cue.action(), drive))))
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
        reporter = fresh.reporter;
        defects = fresh.defects;
    }

    /** Creates the new simulation that {@link #restart} needs. Any thread may call this method. */
    public Restart prepareRestart() {
        return restarts.get();
    }

    /** Returns the drive to its initial state. The time, the scenario and its expectations continue. */
    public void restart(Restart fresh) {
        fresh.simulation.continueAt(simulation.steps());
        adopt(fresh);
    }

    /** Returns the present simulation. A restart replaces it with a new object. */
    public Simulation simulation() {
        return simulation;
    }

    /**
     * Adds a source of commands. Call this before the first step.
     *
     * @param shared true if the source combines several clients that cannot be identified, as an MQTT broker does
     */
    public Sender newSender(boolean shared) {
        return latch.newSender(shared);
    }

    /** Executes the actions that are due, and advances the simulation by one step. */
    public void step() {
        if (nextStep <= simulation.steps()) {
            executeDueActions();
        }
        simulation.step();
        reporter.observe();
        checkExpectations();
    }

    private void checkExpectations() {
        for (ExpectationChecker checker : checkers) {
            checker.observe(simulation);
        }
    }

    private void executeDueActions() {
        long now = simulation.steps();
        reporter.diagnose();
        nextStep = defects.endExpired();
        for (; nextCue < cues.length && cueSteps[nextCue] <= now; nextCue++) {
            reporter.reportReply(cues[nextCue].actions[0].label, execute(cues[nextCue], scenarioSender));
        }
        nextStep = nextCue < cues.length ? Math.min(nextStep, cueSteps[nextCue]) : nextStep;
    }

    /**
     * Executes a batch from a link in order, until one of its actions is refused. A stop in the batch is executed even
     * after a refusal. The link's client must repeat a continuous command.
     */
    public Reply request(CommandBatch batch, Sender sender) {
        Reply reply = execute(batch, sender);
        if (reply == Reply.STOP_HOLDS && sender.isNewlyBlocked()) {
            reporter.note(Notice.STOP_HOLDS, "");
        }
        catchUp();
        return reply;
    }

    /** Reports the events that a change to the simulation has caused since the last step. */
    public void catchUp() {
        reporter.catchUp();
    }

    private Reply execute(CommandBatch batch, Sender sender) {
        Sender.Intent intent = latch.classify(batch, sender, simulation);
        boolean blocked = intent == Sender.Intent.REPEATS;
        Reply result = batch.overrides ? Reply.OVERRIDDEN : Reply.OK;
        for (PreparedAction prepared : batch.actions) {
            // While a fault is latched, a controlword can only reset the drive, so it is safe to execute.
            boolean harmless = !prepared.affectsMotion()
                    || (prepared.command == Command.CONTROLWORD
                            && simulation.controller().state().isFaulted());
            if (blocked ? harmless && result.isAccepted() : result.isAccepted() || prepared.stop != Stop.NONE) {
                Reply reply = execute(prepared, sender.equals(scenarioSender));
                result = reply == Reply.OK || !result.isAccepted() ? result : reply;
                reporter.observeState();
            }
        }
        // A refused enable, or a controlword that causes no transition, must not release the stop latch.
        boolean enabled = simulation.controller().state() == State.ENABLED || batch.has(Command.ENABLE);
        if (intent == Sender.Intent.ENABLES && result.isAccepted() && enabled) {
            latch.release(simulation);
        }
        if (batch.stop() != Stop.NONE) {
            latch.stop(batch, sender, simulation);
        }
        if (blocked && batch.stop() != Stop.NONE) {
            simulation.command(Command.STOP, 0);
            return result.isAccepted() ? Reply.OVERRIDDEN : result;
        }
        return blocked ? Reply.STOP_HOLDS : result;
    }

    private Reply execute(PreparedAction prepared, boolean repeatAutomatically) {
        if (prepared.action instanceof Action.Retune retune) {
            return simulation.controller().set(retune.key(), retune.value());
        }
        if (!(prepared.action instanceof Action.Order order)) {
            return inject(prepared);
        }
        if (prepared.effect == PreparedAction.Effect.ENABLE_LINE) {
            return Reply.OK;
        }
        Reply reply = repeatAutomatically ? simulation.command(order) : simulation.commandOnce(order);
        if (reply.isAccepted() && prepared.effect == PreparedAction.Effect.STATOR_VOLTAGE) {
            simulation.plant().applyStatorVoltage(order.value().at(0), prepared.beta);
        }
        return reply;
    }

    private Reply inject(PreparedAction prepared) {
        Injection injection = Objects.requireNonNull(prepared.injection);
        if (prepared.effect == PreparedAction.Effect.FAULT_OFF) {
            defects.switchOff(injection);
            return Reply.OK;
        }
        long end = prepared.duration > 0
                ? simulation.steps() + Math.max(1, simulation.stepsIn(prepared.duration))
                : Long.MAX_VALUE;
        nextStep = Math.min(nextStep, end);
        return defects.inject(injection, end) ? Reply.OK : Reply.TOO_MANY;
    }

    /** Reports why the axis is at a standstill, unless the same reason has just been reported. */
    public void diagnose() {
        reporter.diagnose();
    }

    /** Returns the verdicts. An expectation whose interval has not ended yet has failed. */
    List<Verdict> verdicts() {
        return Stream.of(checkers).map(ExpectationChecker::verdict).toList();
    }
}
