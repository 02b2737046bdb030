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
import org.wavedrive.core.sim.Playback;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.core.sim.Sender;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.core.sim.Signals;
import org.wavedrive.core.sim.Simulation;
import org.wavedrive.hil.setup.Role;
import org.wavedrive.hil.setup.Setup;

/**
 * What the loop computes, without clock or threads: requests in, ticks, readings out. The same requests at the same
 * ticks give the same bits, which is all that a replay needs. One thread owns it, and {@link #apply}, {@link #tick} and
 * {@link #read} allocate nothing.
 */
public final class Engine {
    final Playback playback;
    final Event.Sink sink;

    private final Setup setup;
    private final Drive drive;
    private final ControllerConfig config;

    private final Behaviour behaviour;
    private final Signals signals;
    private final Signal[] all;
    private final Scenario scenario;
    private final Requests requests;
    private final int stepsPerTick;
    private final Sender serial;
    private final Sender broker;
    private final Sender window;

    /** Another one after each reset of the plant. */
    Simulation simulation;
    /** How often a watchdog has run out. */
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
        simulation = new Simulation(drive, config, scenario.initialPosition());
        if (setup.role() == Role.CONTROLLER) {
            simulation.useOutsidePlant();
        }
        playback = new Playback(scenario, simulation, signals, this.sink);
        serial = playback.newSender(false);
        broker = playback.newSender(true);
        window = playback.newSender(false);
        requests = new Requests(setup.role(), config, drive, playback::prepareRestart);
        stepsPerTick = Solver.count(setup.period(), drive.step());
    }

    private static Behaviour behaviourOf(Setup setup) {
        return switch (setup.role()) {
            case DRIVE, PLANT -> new Simulated(setup.role() == Role.PLANT);
            case CONTROLLER -> new RigController(setup.drive(), setup.period());
            case TWIN -> new Twin(setup.drive(), setup.period(), setup.alarmThresholds());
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

    /** Carries out a request between two ticks, and leaves the reply in it. Of a malformed one, only the stops count. */
    public void apply(Request request) {
        if (request.isMalformed() && !request.has(Reading.ANGLE)) {
            carryOut(request);
            request.advances = request.hasBadFeedback;
            if (request.hasBadFeedback) {
                simulation.controller().trip(Fault.INVALID_FEEDBACK);
                playback.catchUp();
            }
            return;
        }
        if (request.restart != null) {
            playback.restart(request.restart);
            simulation = playback.simulation();
            // Samples keep their request for long after, and must not keep a simulation with it.
            request.restart = null;
        }
        request.reply = behaviour.take(this, request);
    }

    /** Passes one period. */
    public void tick() {
        behaviour.tick(this);
        ticks++;
    }

    /** Carries out a request's commands. Each link is a client of its own, against which another's stop holds. */
    Reply carryOut(Request request) {
        return playback.request(
                request.batch, request.local ? window : request.syntax() == Request.Syntax.JSON ? broker : serial);
    }

    /** Steps the simulation through one period. */
    void advance() {
        for (int i = 0; i < stepsPerTick; i++) {
            playback.step();
            Sample sample = tap == null ? null : tap.claim();
            if (tap != null && sample != null) {
                read(sample.values);
                sample.tick = ticks;
                sample.time = simulation.time();
                tap.publish(sample);
            }
        }
    }

    /** Returns a pipe that gets a sample after every step, for one reader. Call it once, before the loop starts. */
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

    /** Returns the time that the ticks have taken, in s. */
    public double time() {
        return simulation.timeOf(ticks * stepsPerTick);
    }

    /** Returns whether the simulation has made a step. One that follows a rig makes none until the rig's frames come. */
    public boolean hasStarted() {
        return simulation.steps() > 0;
    }

    /** Returns whether the simulation has reached the scenario's end. */
    boolean isScenarioOver() {
        return simulation.steps() >= simulation.stepsIn(scenario.duration());
    }

    /** Returns what the run came to. Call it once the ticks have ended. */
    public Outcome outcome(EventLog log) {
        return log.outcome(simulation, signals, playback);
    }

    /** Tells the sink why the axis stands, if it does. */
    public void diagnose() {
        playback.diagnose();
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

    public Requests requests() {
        return requests;
    }
}
