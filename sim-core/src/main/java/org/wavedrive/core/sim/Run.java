package org.wavedrive.core.sim;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wavedrive.core.control.ControlLaw;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.drive.Drive;

/**
 * Runs a scenario on a drive as fast as possible, and checks the scenario's expectations. Its memory use does not grow
 * with the scenario's duration. Only one thread may use a run.
 */
public final class Run {
    private final Simulation simulation;
    private final Signals signals;
    private final EventLog log = new EventLog();
    private final ScenarioRunner runner;
    private final long steps;

    /**
     * Prepares a run with the built-in controller.
     *
     * @throws IllegalArgumentException if the scenario names a signal or a stage that the drive does not have
     */
    public Run(Drive drive, Scenario scenario) {
        this(drive, ControllerConfig.of(drive), scenario);
    }

    /** Prepares a run with a given controller configuration, which may have been derived from a different drive. */
    public Run(Drive drive, ControllerConfig config, Scenario scenario) {
        this(drive, config, scenario, null);
    }

    /**
     * Prepares a run in which your own control law replaces the built-in loops.
     *
     * @throws IllegalArgumentException if the scenario names a signal or a stage that the drive does not have, or if
     *     the law's period is not a whole multiple of {@code control.current_period}
     */
    public Run(Drive drive, Scenario scenario, ControlLaw law) {
        this(drive, ControllerConfig.of(drive), scenario, law);
    }

    /**
     * Prepares a run with every choice that the other constructors offer.
     *
     * @param law your own control law, or null for the built-in loops
     */
    public Run(Drive drive, ControllerConfig config, Scenario scenario, @Nullable ControlLaw law) {
        simulation = new Simulation(scenario.place(drive), config, scenario.initialPosition(), law);
        signals = new Signals(drive);
        runner = new ScenarioRunner(
                scenario, simulation, signals, (time, what, subject) -> log.add(Event.of(time, what, subject)));
        steps = simulation.stepsIn(scenario.duration());
    }

    /** Returns the signals that expectations and observers can read. */
    public Signals signals() {
        return signals;
    }

    /** Returns the number of steps that the scenario takes. */
    public long steps() {
        return steps;
    }

    /** Runs the scenario. A run can be started only once. */
    public Outcome run() {
        return run(unobserved -> {});
    }

    /** Runs the scenario, and passes the simulation to an observer at the start and after every step. */
    public Outcome run(Consumer<Simulation> observer) {
        if (simulation.steps() > 0) {
            throw new IllegalStateException("this run has already been started; create a new one");
        }
        observer.accept(simulation);
        while (simulation.steps() < steps) {
            runner.step();
            observer.accept(simulation);
        }
        runner.diagnose();
        return log.outcome(simulation, signals, runner);
    }

    /** Does the same as {@link #run()}. */
    public Outcome play() {
        return run();
    }

    /** Does the same as {@link #run(Consumer)}. */
    public Outcome play(Consumer<Simulation> observer) {
        return run(observer);
    }
}
