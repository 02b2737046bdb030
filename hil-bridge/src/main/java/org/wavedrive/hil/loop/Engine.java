package org.wavedrive.hil.loop;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.control.Fault;
import org.wavedrive.core.control.Reply;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Solver;
import org.wavedrive.core.sim.Event;
import org.wavedrive.core.sim.EventLog;
import org.wavedrive.core.sim.Notice;
import org.wavedrive.core.sim.Outcome;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.core.sim.ScenarioRunner;
import org.wavedrive.core.sim.Sender;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.core.sim.Signals;
import org.wavedrive.core.sim.Simulation;
import org.wavedrive.hil.setup.Role;
import org.wavedrive.hil.setup.Setup;

/**
 * The computation of the loop, without a clock or threads: it applies requests, advances by ticks, and reports signal
 * values. The same requests at the same ticks give bit-identical results, which is all that a replay needs. One thread
 * owns an engine. {@link #apply}, {@link #tick} and {@link #read} allocate nothing.
 */
public final class Engine {
    final ScenarioRunner runner;
    final Event.Sink sink;

    private final Setup setup;
    private final Drive drive;
    private final ControllerConfig config;

    private final RoleBehaviour behaviour;
    private final Signals signals;
    private final Signal[] all;
    private final Scenario scenario;
    private final RequestParser requests;
    private final int stepsPerTick;
    private final Sender serial;
    private final Sender broker;
    private final Sender window;

    /** Each reset of the plant replaces this simulation. */
    Simulation simulation;
    /** The number of times that a watchdog has tripped. */
    long watchdogTrips;

    private long ticks;
    private @Nullable Pipe<Sample> tap;

    /** Builds the simulation at time 0. The sink receives its events, on the thread that owns the engine. */
    public Engine(Setup setup, Event.Sink sink) {
        this.setup = setup;
        this.sink = (time, what, subject) -> {
            watchdogTrips += what == Fault.WATCHDOG || what == Notice.WATCHDOG ? 1 : 0;
            sink.note(time, what, subject);
        };
        drive = setup.drive();
        behaviour = behaviourOf(setup);
        signals = behaviour.signals(new Signals(drive));
        all = signals.all().toArray(Signal[]::new);
        scenario = setup.scenario();
        config = ControllerConfig.of(drive);
        simulation = new Simulation(scenario.place(drive), config, scenario.initialPosition());
        if (setup.role() == Role.CONTROLLER) {
            simulation.useOutsidePlant();
        }
        runner = new ScenarioRunner(scenario, simulation, signals, this.sink);
        serial = runner.newSender(false);
        broker = runner.newSender(true);
        window = runner.newSender(false);
        requests = new RequestParser(setup.role(), config, drive, runner::prepareRestart);
        stepsPerTick = Solver.count(setup.period(), drive.step());
    }

    private static RoleBehaviour behaviourOf(Setup setup) {
        return switch (setup.role()) {
            case DRIVE, PLANT -> new SimulatedRole(setup.role() == Role.PLANT);
            case CONTROLLER -> new ControllerRole(setup.drive(), setup.period());
            case TWIN -> new TwinRole(setup.drive(), setup.period(), setup.alarmThresholds());
        };
    }

    /** Returns the signals that an engine will have, so that a scenario can be checked before the engine exists. */
    public static Signals signalsOf(Role role, Drive drive) {
        return behaviourOf(new Setup(role, drive, Setup.NO_SCENARIO, drive.step(), false, Map.of()))
                .signals(new Signals(drive));
    }

    static boolean isOfController(Signal signal) {
        return signal.name().matches("control\\..*|drive\\.(?!efficiency).*");
    }

    /**
     * Carries out a request between two ticks, and stores the reply in the request. Of a malformed request, only the
     * stops are carried out.
     */
    public void apply(Request request) {
        if (request.isMalformed() && !request.isFromPlant()) {
            carryOut(request);
            request.advances = request.hasBadFeedback;
            if (request.hasBadFeedback) {
                simulation.controller().trip(Fault.INVALID_FEEDBACK);
                runner.catchUp();
            }
            return;
        }
        if (request.restart != null) {
            runner.restart(request.restart);
            simulation = runner.simulation();
            // A sample slot refers to its request until it is reused, and must not keep a whole simulation alive.
            request.restart = null;
        }
        request.reply = behaviour.take(this, request);
    }

    /** Advances by one period. */
    public void tick() {
        behaviour.tick(this);
        ticks++;
    }

    /**
     * Carries out the commands of a request. Each link is a separate client, so a stop from one link holds against the
     * others.
     */
    Reply carryOut(Request request) {
        return runner.request(
                request.batch, request.local ? window : request.syntax() == Request.Syntax.JSON ? broker : serial);
    }

    /** Steps the simulation through one period. */
    void advance() {
        for (int i = 0; i < stepsPerTick; i++) {
            runner.step();
            Sample sample = tap == null ? null : tap.claim();
            if (tap != null && sample != null) {
                read(sample.values);
                sample.tick = ticks;
                sample.time = simulation.time();
                tap.publish(sample);
            }
        }
    }

    /**
     * Returns a pipe that receives a sample after every simulation step, for one reader. Call it once, before the loop
     * starts.
     */
    public Pipe<Sample> tap(int capacity) {
        tap = new Pipe<>(capacity, () -> new Sample(all.length));
        return tap;
    }

    /** Writes every signal's value, in the order of {@link #signals()}. */
    public void read(double[] values) {
        for (int i = 0; i < all.length; i++) {
            values[i] = all[i].read(simulation);
        }
    }

    public long ticks() {
        return ticks;
    }

    /** Returns the total duration of the ticks so far, in s. */
    public double time() {
        return simulation.timeOf(ticks * stepsPerTick);
    }

    /**
     * Returns whether the simulation has made a step. In a role that follows a rig, it makes none before the rig's
     * first frame.
     */
    public boolean hasStarted() {
        return simulation.steps() > 0;
    }

    /** Returns whether the simulation has reached the scenario's end. */
    boolean isScenarioOver() {
        return simulation.steps() >= simulation.stepsIn(scenario.duration());
    }

    /** Returns the verdicts, the events and the final values. Call it after the last tick. */
    public Outcome outcome(EventLog log) {
        return log.outcome(simulation, signals, runner);
    }

    /** If the axis stands still although it is driven, reports the cause as an event. */
    public void diagnose() {
        runner.diagnose();
    }

    public Setup setup() {
        return setup;
    }

    public Drive drive() {
        return drive;
    }

    /** Returns the configuration that the controller started with. */
    public ControllerConfig config() {
        return config;
    }

    /** Returns the scenario, which is empty and endless if none was given. */
    public Scenario scenario() {
        return scenario;
    }

    public Signals signals() {
        return signals;
    }

    public RequestParser requests() {
        return requests;
    }
}
