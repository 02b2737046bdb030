package org.wavedrive.cli;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.sim.Action;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.core.sim.Signals;
import org.wavedrive.core.sim.Simulation;

/** Gathers what a report plots, from every step of a run, in constant memory. */
final class Plots implements Consumer<Simulation> {
    /** Several times the width of a screen, which leaves room to zoom. */
    private static final int SPANS = 8192;

    private static final int MOST_PLOTS = 24;
    private static final List<String> USUAL = List.of(
            "output.position", "output.velocity", "control.error", "motor.speed", "motor.current", "motor.voltage");

    /** One signal over the whole run. */
    record Series(Signal signal, Envelope envelope) {}

    private final Series[] series;
    private final @Nullable Signal stepCount;
    private final @Nullable Signal stepError;
    private final Envelope stepErrors = new Envelope(SPANS);
    private long steps;
    private double lastCount = Double.NaN;
    private double lastError;
    private boolean finished;

    /** Plots the chosen signals, or else the usual ones, and then those that the scenario has expectations of. */
    Plots(Drive drive, Scenario scenario, Signals signals, List<Signal> chosen) {
        boolean closedLoop = scenario.cues().stream()
                .anyMatch(cue -> cue.action() instanceof Action.Order order
                        && !order.command().isOpenLoop()
                        && order.command() != Command.LOAD);
        Stream<Signal> first = chosen.isEmpty()
                ? USUAL.stream()
                        .filter(name -> closedLoop || !name.startsWith("control."))
                        .map(signals::get)
                : chosen.stream();
        series = Stream.concat(
                        first, scenario.expectations().stream().map(expectation -> signals.get(expectation.signal())))
                .distinct()
                .limit(MOST_PLOTS)
                .map(signal -> new Series(signal, new Envelope(SPANS)))
                .toArray(Series[]::new);
        boolean stepping = drive.steppingIndex().isPresent();
        stepCount = stepping ? signals.get("step.count") : null;
        stepError = stepping ? signals.get("step.error") : null;
    }

    @Override
    public void accept(Simulation simulation) {
        for (Series each : series) {
            each.envelope().add(each.signal().read(simulation));
        }
        if (stepCount != null && stepError != null) {
            double count = stepCount.read(simulation);
            // A step's error is final once the next step has come.
            if (count != lastCount && !Double.isNaN(lastCount) && steps++ > 0) {
                stepErrors.add(lastError);
            }
            lastCount = count;
            lastError = stepError.read(simulation);
        }
    }

    List<Series> series() {
        return List.of(series);
    }

    /** Returns the number of steps that a stepping gear made, either way. */
    long steps() {
        return steps;
    }

    /** Returns each step's error. Call it when the run is over. */
    Envelope stepErrors() {
        if (!finished && steps > 0) {
            stepErrors.add(lastError);
        }
        finished = true;
        return stepErrors;
    }
}
