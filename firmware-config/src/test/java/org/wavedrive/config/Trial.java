package org.wavedrive.config;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.sim.Event;
import org.wavedrive.core.sim.Outcome;
import org.wavedrive.core.sim.Run;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.core.sim.Signals;

/** A scenario in TOML, run on a drive in TOML, with every step of every signal kept. */
final class Trial {
    /** A rigid ball-screw axis with round limits: 1 mm is 0.63 rad of the motor, and 1 A is 31 N. */
    static final String AXIS = """
            [motor]
            resistance = "2 ohm"
            inductance = "1 mH"
            torque_constant = "50 mNm/A"
            inertia = "1e-5 kg*m^2"
            [amplifier]
            supply = "27 V"
            current_limit = "5 A"
            [[stage]]
            type = "screw"
            lead = "10 mm"
            [load]
            mass = "2 kg"
            coulomb_friction = "3 N"
            travel = ["-100 mm", "100 mm"]
            switch_margin = "5 mm"
            [sensors]
            encoder_counts = 65536
            [control]
            max_velocity = "0.5 m/s"
            max_acceleration = "5 m/s^2"
            max_jerk = "500 m/s^3"
            quick_stop_deceleration = "10 m/s^2"
            """;

    static final double STEP = 50e-6;

    final Drive drive;
    final Outcome outcome;
    private final Map<String, double[]> traces = new HashMap<>();
    private final Signals signals;

    private Trial(Drive drive, String scenarioText) throws BadInputException {
        this.drive = drive;
        Run run = new Run(drive, ScenarioFile.read(Source.of("scenario", scenarioText), drive, List.of()));
        signals = run.signals();
        List<Signal> all = signals.all();
        double[][] values = new double[all.size()][(int) run.steps() + 1];
        outcome = run.play(simulation -> {
            for (int i = 0; i < values.length; i++) {
                values[i][(int) simulation.steps()] = all.get(i).read(simulation);
            }
        });
        IntStream.range(0, values.length).forEach(i -> traces.put(all.get(i).name(), values[i]));
    }

    static Drive axis(String... overrides) throws BadInputException {
        return DriveFile.read(Source.of("axis", AXIS), List.of(overrides));
    }

    static Drive preset(String name, String... overrides) throws BadInputException {
        return DriveFile.read(Presets.drive(name), List.of(overrides));
    }

    /** Runs entries such as {@code 0.1: move_to = "1 mm"}, where the number is the time in s. */
    static Trial play(Drive drive, double duration, String... entries) throws BadInputException {
        return new Trial(
                drive,
                Stream.of(entries)
                        .map(entry -> entry.replaceFirst("([\\d.]+): (.*)", "{ time = \"$1 s\", $2 },\n")
                                .replace('\'', '"'))
                        .collect(Collectors.joining("", "duration = \"" + duration + " s\"\nat = [\n", "]\n")));
    }

    double at(double time, String signal) {
        return traces.get(signal)[(int) Math.round(time / drive.step())];
    }

    double last(String signal) {
        return outcome.finalValues().get(signal);
    }

    /** Returns the name of a choice's value at a time. */
    String label(double time, String signal) {
        return signals.get(signal).labels().get((int) at(time, signal));
    }

    DoubleSummaryStatistics over(double from, double to, String signal) {
        return Arrays.stream(
                        traces.get(signal),
                        (int) Math.round(from / drive.step()),
                        (int) Math.round(to / drive.step()) + 1)
                .summaryStatistics();
    }

    double peak(double from, double to, String signal) {
        DoubleSummaryStatistics values = over(from, to, signal);
        return Math.max(values.getMax(), -values.getMin());
    }

    /** Returns the largest change of a signal over some steps. */
    double largestChange(double from, double to, String signal, int steps) {
        double[] trace = traces.get(signal);
        return IntStream.range((int) (from / drive.step()), (int) (to / drive.step()))
                .mapToDouble(i -> Math.abs(trace[i + steps] - trace[i]))
                .max()
                .orElseThrow();
    }

    /** Returns the first time at which a signal meets a condition. */
    double first(String signal, DoublePredicate condition) {
        double[] trace = traces.get(signal);
        return drive.step()
                * IntStream.range(0, trace.length)
                        .filter(i -> condition.test(trace[i]))
                        .findFirst()
                        .orElseThrow();
    }

    /** Returns the time of the first event with a code. */
    double timeOf(String code) {
        return outcome.events().stream()
                .filter(event -> event.code().equals(code))
                .findFirst()
                .orElseThrow(() -> new AssertionError("no " + code + " in " + outcome.events()))
                .time();
    }

    List<String> codes(Event.Kind kind) {
        return outcome.events().stream()
                .filter(event -> event.kind() == kind)
                .map(Event::code)
                .toList();
    }
}
