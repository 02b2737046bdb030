package org.wavedrive.core.sim;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Warnings;

/** Plays a scenario on a drive as fast as it can, in constant memory, and judges its expectations. For one thread. */
public final class Run {
    private final Drive drive;
    private final Simulation simulation;
    private final Signals signals;
    private final Journal journal;
    private final Playback playback;
    private final Judge[] judges;
    private final long steps;

    /** Prepares a run, or throws {@link IllegalArgumentException} if the scenario names what the drive lacks. */
    public Run(Drive drive, Scenario scenario) {
        this(drive, ControllerConfig.of(drive), scenario);
    }

    /** Prepares a run whose controller may have been configured for another drive. */
    public Run(Drive drive, ControllerConfig config, Scenario scenario) {
        this.drive = drive;
        simulation = new Simulation(drive, config, scenario.initialPosition());
        signals = new Signals(drive);
        journal = new Journal(simulation);
        playback = new Playback(scenario, simulation, journal);
        judges = scenario.expectations().stream()
                .map(expectation -> new Judge(expectation, signals.get(expectation.signal()), simulation))
                .toArray(Judge[]::new);
        steps = simulation.stepsIn(scenario.duration());
    }

    public Signals signals() {
        return signals;
    }

    /** Returns the number of steps that the scenario takes. */
    public long steps() {
        return steps;
    }

    /** Plays the scenario. A run can be played once. */
    public Outcome play() {
        return play(unobserved -> {});
    }

    /** Plays the scenario, and shows the simulation to an observer at the start and after every step. */
    public Outcome play(Consumer<Simulation> observer) {
        if (simulation.steps() > 0) {
            throw new IllegalStateException("this run has been played; make a new one");
        }
        observe(observer);
        while (simulation.steps() < steps) {
            playback.step();
            journal.observe();
            observe(observer);
        }
        journal.diagnose();
        Map<String, Double> finalValues = new LinkedHashMap<>();
        signals.all().forEach(signal -> finalValues.put(signal.name(), signal.read(simulation)));
        return new Outcome(Stream.of(judges).map(Judge::verdict).toList(), journal.events(), warnings(), finalValues);
    }

    private void observe(Consumer<Simulation> observer) {
        for (Judge judge : judges) {
            judge.observe(simulation);
        }
        observer.accept(simulation);
    }

    private List<String> warnings() {
        List<String> warnings = new ArrayList<>(Warnings.about(drive));
        long unsolved = simulation.plant().unsolvedSteps();
        if (unsolved > 0) {
            warnings.add(
                    "In " + unsolved
                            + " steps no consistent state of friction and contact was found, and the chain was slowed instead. Shorten simulation.step, or give each stage its inertia.");
        }
        if (journal.dropped() > 0) {
            warnings.add(
                    journal.dropped() + " events are left out: " + Journal.MOST_OF_A_KIND + " of each kind are kept.");
        }
        return warnings;
    }
}
