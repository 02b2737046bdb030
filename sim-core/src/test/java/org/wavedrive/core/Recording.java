package org.wavedrive.core;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.wavedrive.core.control.ControlLaw;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.sim.Event;
import org.wavedrive.core.sim.Outcome;
import org.wavedrive.core.sim.Run;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.core.sim.Signals;

/** A finished run, with the value of every signal at every step. Times are in s, and values are in SI units. */
public final class Recording {
    public final Outcome outcome;

    private final Drive drive;
    private final Signals signals;
    private final Map<String, double[]> traces = new HashMap<>();

    private Recording(Drive drive, Run run) {
        this.drive = drive;
        signals = run.signals();
        List<Signal> all = signals.all();
        double[][] values = new double[all.size()][(int) run.steps() + 1];
        outcome = run.run(simulation -> {
            for (int i = 0; i < values.length; i++) {
                values[i][(int) simulation.steps()] = all.get(i).read(simulation);
            }
        });
        IntStream.range(0, values.length).forEach(i -> traces.put(all.get(i).name(), values[i]));
    }

    /** Runs a scenario with the built-in loops. */
    public static Recording record(Drive drive, Scenario scenario) {
        return new Recording(drive, new Run(drive, scenario));
    }

    /** Runs a scenario with a control law. */
    public static Recording record(Drive drive, Scenario scenario, ControlLaw law) {
        return new Recording(drive, new Run(drive, scenario, law));
    }

    public double at(double time, String signal) {
        return traces.get(signal)[(int) Math.round(time / drive.step())];
    }

    public double last(String signal) {
        return outcome.finalValues().get(signal);
    }

    /** Returns the name of an enumerated signal's value at a time. */
    public String label(double time, String signal) {
        return signals.get(signal).labels().get((int) at(time, signal));
    }

    public DoubleSummaryStatistics over(double from, double to, String signal) {
        return Arrays.stream(
                        traces.get(signal),
                        (int) Math.round(from / drive.step()),
                        (int) Math.round(to / drive.step()) + 1)
                .summaryStatistics();
    }

    /** Returns the largest absolute value of a signal in an interval. */
    public double peak(double from, double to, String signal) {
        DoubleSummaryStatistics values = over(from, to, signal);
        return Math.max(values.getMax(), -values.getMin());
    }

    /** Returns the largest change of a signal within a number of steps. */
    public double largestChange(double from, double to, String signal, int steps) {
        double[] trace = traces.get(signal);
        return IntStream.range((int) (from / drive.step()), (int) (to / drive.step()))
                .mapToDouble(i -> Math.abs(trace[i + steps] - trace[i]))
                .max()
                .orElseThrow();
    }

    /** Returns the first time at which a signal meets a condition. */
    public double first(String signal, DoublePredicate condition) {
        double[] trace = traces.get(signal);
        return drive.step()
                * IntStream.range(0, trace.length)
                        .filter(i -> condition.test(trace[i]))
                        .findFirst()
                        .orElseThrow();
    }

    /** Returns the time of the first event with a code. */
    public double timeOf(String code) {
        return outcome.events().stream()
                .filter(event -> event.code().equals(code))
                .findFirst()
                .orElseThrow(() -> new AssertionError("no " + code + " in " + outcome.events()))
                .time();
    }

    /** Returns the codes of the events of one kind, in chronological order. */
    public List<String> codes(Event.Kind kind) {
        return outcome.events().stream()
                .filter(event -> event.kind() == kind)
                .map(Event::code)
                .toList();
    }
}
