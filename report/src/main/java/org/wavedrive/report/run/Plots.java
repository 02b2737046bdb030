package org.wavedrive.report.run;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wavedrive.core.sim.Action;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.core.sim.Signals;

/** Gathers what a report plots, from every step or tick of a run, in constant memory. */
public final class Plots {
    /** Several times the width of a screen, which leaves room to zoom. */
    private static final int SPANS = 8192;

    private static final int MAX_PLOTS = 24;
    private static final List<String> DEFAULT_SIGNALS = List.of(
            "residual.current",
            "residual.speed",
            "output.position",
            "output.velocity",
            "control.error",
            "voltage",
            "motor.speed",
            "motor.current",
            "motor.voltage",
            "bus.voltage");

    /** One signal over the whole run. */
    record Series(Signal signal, Envelope envelope) {}

    /** The time between two instants, in s. */
    final double interval;

    private final Series[] series;
    private final @Nullable Signal stepCount;
    private final @Nullable Signal stepError;
    private final Envelope stepErrors = new Envelope(SPANS);
    private long steps;
    private double lastCount = Double.NaN;
    private double lastError;
    private boolean finished;

    /** Plots the chosen signals, or else the default ones, followed by the signals that the scenario has expectations for. */
    public Plots(Scenario scenario, Signals signals, List<Signal> chosen, double interval) {
        this.interval = interval;
        boolean closedLoop = scenario.cues().isEmpty()
                || scenario.cues().stream()
                        .anyMatch(cue -> cue.action() instanceof Action.Order order
                                && !order.command().isOpenLoop()
                                && order.command() != Command.LOAD);
        Stream<Signal> first = chosen.isEmpty()
                ? DEFAULT_SIGNALS.stream()
                        .filter(name -> closedLoop || !name.startsWith("control."))
                        .flatMap(name -> signals.find(name).stream())
                : chosen.stream();
        series = Stream.concat(
                        first, scenario.expectations().stream().map(expectation -> signals.get(expectation.signal())))
                .distinct()
                .limit(MAX_PLOTS)
                .map(signal -> new Series(signal, new Envelope(SPANS)))
                .toArray(Series[]::new);
        stepCount = signals.find("step.count").orElse(null);
        stepError = signals.find("step.error").orElse(null);
    }

    /** Takes the values of the next instant. */
    public void add(ToDoubleFunction<Signal> values) {
        for (Series each : series) {
            each.envelope().add(values.applyAsDouble(each.signal()));
        }
        if (stepCount != null && stepError != null) {
            double count = values.applyAsDouble(stepCount);
            // A step's error is final once the next step has come.
            if (count != lastCount && !Double.isNaN(lastCount) && steps++ > 0) {
                stepErrors.add(lastError);
            }
            lastCount = count;
            lastError = values.applyAsDouble(stepError);
        }
    }

    List<Series> series() {
        return List.of(series);
    }

    /** Returns the number of steps that a stepping gear made, in either direction. */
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
