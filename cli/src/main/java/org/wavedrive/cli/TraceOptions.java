package org.wavedrive.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.Mistake;
import org.wavedrive.core.drive.Solver;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.sim.Expectation;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.core.sim.Signals;
import org.wavedrive.measurement.text.Spelling;
import org.wavedrive.measurement.unit.Display;
import picocli.CommandLine.Option;

/** The options that say what goes into a trace. */
final class TraceOptions {
    private static final double DEFAULT_SAMPLE_PERIOD = 1e-3;

    @Option(
            names = "--record",
            split = ",",
            paramLabel = "SIGNAL",
            order = 81,
            description = "The signals to record, or 'all'.")
    List<String> record = new ArrayList<>();

    @Option(
            names = "--sample",
            paramLabel = "TIME",
            order = 82,
            description = "The time between the trace's rows (default: 1ms).")
    @Nullable
    String sample;

    /** Returns the trace's columns. */
    List<Signal> signals(Signals signals, Scenario scenario) throws BadInputException {
        List<String> names = record.stream()
                .map(String::strip)
                .filter(name -> !name.isEmpty() && !name.equals("time"))
                .distinct()
                .toList();
        if (record.isEmpty() || names.equals(List.of("all"))) {
            Set<String> expected =
                    scenario.expectations().stream().map(Expectation::signal).collect(Collectors.toSet());
            return signals.all().stream()
                    .filter(signal -> !record.isEmpty() || signal.isUsual() || expected.contains(signal.name()))
                    .toList();
        }
        List<String> known = signals.all().stream().map(Signal::name).toList();
        List<Mistake> mistakes = names.stream()
                .filter(name -> !known.contains(name))
                .map(name -> new Mistake(
                        "--record", 0, "the drive has no signal '" + name + "'; " + Spelling.suggestion(name, known)))
                .toList();
        if (!mistakes.isEmpty()) {
            throw new BadInputException(mistakes);
        }
        return names.stream().map(signals::get).toList();
    }

    /** Returns the signals that the user chose, to be plotted first, or none. */
    List<Signal> chosen(List<Signal> recorded) {
        return record.isEmpty() ? List.of() : recorded;
    }

    /** Returns the number of base periods, such as simulation steps, between two rows. The name of the base period is for messages. */
    long basesPerRow(double base, String baseName) throws BadInputException {
        if (sample == null) {
            return Solver.count(DEFAULT_SAMPLE_PERIOD, base);
        }
        double period = Inputs.quantity("--sample", sample, Dimension.TIME, Range.POSITIVE);
        if (!Solver.isMultiple(period, base)) {
            throw new BadInputException(
                    "--sample " + sample,
                    "this must be a whole multiple of the " + baseName + ", " + Display.text(base, Dimension.TIME)
                            + "; the nearest is " + Display.text(Solver.count(period, base) * base, Dimension.TIME));
        }
        return Math.round(period / base);
    }
}
