package org.wavedrive.hil.loop;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.DriveFile;
import org.wavedrive.config.ScenarioFile;
import org.wavedrive.config.Source;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.control.Fault;
import org.wavedrive.core.control.Reply;
import org.wavedrive.core.control.Stop;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.drive.Solver;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.sim.Action;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Event;
import org.wavedrive.core.sim.EventLog;
import org.wavedrive.core.sim.Notice;
import org.wavedrive.core.sim.Outcome;
import org.wavedrive.core.sim.Playback;
import org.wavedrive.core.sim.Precedence;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.core.sim.Sender;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.core.sim.Signals;
import org.wavedrive.core.sim.Simulation;
import org.wavedrive.measurement.unit.Display;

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
    private final List<String> driveOverrides;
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

    /** Reads the files of a set-up, and makes it ready to start. */
    public Engine(Setup setup, Event.Sink sink) throws BadInputException {
        this.setup = setup;
        this.sink = (time, what, subject) -> {
            watchdogTrips += what == Fault.WATCHDOG || what == Notice.WATCHDOG ? 1 : 0;
            sink.note(time, what, subject);
        };
        drive = drive(setup);
        driveOverrides = DriveFile.selfContained(setup.drive(), ScenarioFile.driveOverrides(setup.overrides()));
        behaviour = switch (setup.role()) {
            case DRIVE, PLANT -> new Simulated(setup.role() == Role.PLANT);
            case CONTROLLER -> new RigController(drive, setup.period());
            case TWIN -> new Twin(drive, setup.period(), setup.alarms());
        };
        signals = behaviour.signals(new Signals(drive));
        all = signals.all().toArray(Signal[]::new);
        scenario = scenario(setup, drive, signals);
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

    private static Drive drive(Setup setup) throws BadInputException {
        double period = setup.period();
        if (!Setup.PERIODS.contains(period)) {
            throw new BadInputException("--period", "this must be from 100 us to 10 ms");
        }
        List<String> overrides = ScenarioFile.driveOverrides(setup.overrides());
        Drive drive = DriveFile.read(setup.drive(), overrides);
        if (setup.role() == Role.CONTROLLER) {
            return forController(drive, setup, overrides);
        }
        if (!Solver.isMultiple(period, drive.step())) {
            throw new BadInputException(
                    "--period",
                    "this must be a whole multiple of the drive's step, " + Display.text(drive.step(), Dimension.TIME));
        }
        return drive;
    }

    /** The controller's sample is the link's period. In real time the link adds one more, which the gains allow for. */
    private static Drive forController(Drive given, Setup setup, List<String> overrides) throws BadInputException {
        List<String> more = new ArrayList<>(overrides);
        more.add("simulation.step=" + setup.period() + " s");
        more.add("control.current_period=" + setup.period() + " s");
        for (Key<Double> delay : setup.lockstep()
                ? List.<Key<Double>>of()
                : List.of(Sensors.CURRENT_DELAY, Sensors.ENCODER_DELAY, Sensors.SCALE_DELAY, Sensors.COUNTER_DELAY)) {
            more.add("sensors." + delay + "=" + (given.get(Drive.SENSORS).get(delay) + setup.period()) + " s");
        }
        if (given.get(Drive.CONTROL)
                .find(Control.CURRENT_PERIOD)
                .filter(own -> Math.abs(own / setup.period() - 1) > 1e-9)
                .isPresent()) {
            throw new BadInputException(
                    "--period",
                    "the controller runs once per period, so this must equal control.current_period; change one of them");
        }
        return DriveFile.read(setup.drive(), more);
    }

    private static Scenario scenario(Setup setup, Drive drive, Signals signals) throws BadInputException {
        List<String> overrides = ScenarioFile.ownOverrides(setup.overrides());
        Source source = setup.scenario();
        if (source == null) {
            if (!overrides.isEmpty()) {
                throw new BadInputException("--set " + overrides.get(0), "this is for a scenario, and none is given");
            }
            return Scenario.lasting(Range.POSITIVE.max());
        }
        Scenario scenario = ScenarioFile.read(source, drive, overrides, signals, setup.tables());
        for (Scenario.Cue cue : scenario.cues()) {
            boolean enablesPlant = setup.role() == Role.PLANT
                    && cue.action() instanceof Action.Order order
                    && order.command() == Command.ENABLE
                    && Precedence.stopOf(order) == Stop.NONE;
            if (enablesPlant || !setup.role().allows(cue.action())) {
                throw new BadInputException(source.name(), setup.role().refusal(cue.action()) + "; remove it");
            }
        }
        return scenario;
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

    /** Returns the overrides that give the drive from its text alone, with any gear file spelled out. */
    public List<String> driveOverrides() {
        return driveOverrides;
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
