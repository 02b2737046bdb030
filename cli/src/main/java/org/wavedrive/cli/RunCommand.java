package org.wavedrive.cli;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.DriveFile;
import org.wavedrive.config.Mistake;
import org.wavedrive.config.Presets;
import org.wavedrive.config.ScenarioFile;
import org.wavedrive.config.Source;
import org.wavedrive.config.Spelling;
import org.wavedrive.config.StagedFiles;
import org.wavedrive.config.TrialMove;
import org.wavedrive.config.unit.BadValueException;
import org.wavedrive.config.unit.Display;
import org.wavedrive.config.unit.Quantity;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Solver;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.sim.Expectation;
import org.wavedrive.core.sim.Outcome;
import org.wavedrive.core.sim.Run;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.core.sim.Signals;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        name = "run",
        description = "Simulates a drive through a scenario, and writes trace.csv, summary.json and report.html.",
        footer = {"", "Example: wavedrive run stepping-positioner --set \"load.mass=2 kg\" --out heavy"})
final class RunCommand implements Callable<Integer> {
    private static final double USUAL_SAMPLE = 1e-3;

    @Parameters(index = "0", paramLabel = "DRIVE", description = "A drive file, or a preset's name.")
    String driveName = "";

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "SCENARIO",
            description = "A scenario file. A preset brings its own; another drive makes a trial move.")
    @Nullable
    String scenarioName;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the results (default: ${DEFAULT-VALUE}).")
    Path out = Path.of("wavedrive-out");

    @Option(names = "--record", split = ",", paramLabel = "SIGNAL", description = "The signals to record, or 'all'.")
    List<String> record = new ArrayList<>();

    @Option(names = "--sample", paramLabel = "TIME", description = "The time between the trace's rows (default: 1ms).")
    @Nullable
    String sample;

    @Option(names = "--junit", paramLabel = "FILE", description = "Also writes the verdicts as JUnit XML.")
    @Nullable
    Path junit;

    @CommandLine.Mixin
    CommonOptions common = new CommonOptions();

    @Override
    public Integer call() throws BadInputException, IOException {
        Drive drive = DriveFile.read(
                Inputs.drive(driveName),
                common.overrides.stream()
                        .filter(override -> !ScenarioFile.owns(override))
                        .toList());
        ControllerConfig config = ControllerConfig.of(drive);
        Source source = scenarioName != null
                ? Inputs.scenario(scenarioName)
                : Inputs.isPreset(driveName) ? Presets.scenario(driveName) : TrialMove.of(config);
        Scenario scenario = ScenarioFile.read(
                source,
                drive,
                common.overrides.stream().filter(ScenarioFile::owns).toList());
        Run run = new Run(drive, config, scenario);
        List<Signal> recorded = recorded(run.signals(), scenario);
        long stepsPerRow = stepsPerRow(drive.step());
        Terminal terminal = common.terminal();
        List<String> inputs =
                Stream.of(driveName, scenarioName).filter(Objects::nonNull).toList();

        try (StagedFiles files = new StagedFiles()) {
            Path traceFile = Inputs.stage(files, out.resolve("trace.csv"), inputs);
            Path summaryFile = Inputs.stage(files, out.resolve("summary.json"), inputs);
            Path reportFile = Inputs.stage(files, out.resolve("report.html"), inputs);
            Path junitFile = junit == null ? null : Inputs.stage(files, junit, inputs);
            Plots plots = new Plots(drive, scenario, run.signals(), record.isEmpty() ? List.of() : recorded);
            Outcome outcome;
            try (TraceWriter trace = new TraceWriter(traceFile, recorded, stepsPerRow);
                    Progress progress = new Progress(run.steps(), terminal)) {
                outcome = run.play(trace.andThen(plots).andThen(progress));
            }
            RunResult result = new RunResult(drive, source.name(), scenario, outcome, plots);
            JsonObject summary = RunSummary.json(result);
            Files.writeString(summaryFile, Json.text(summary) + "\n");
            Files.writeString(reportFile, HtmlReport.of(result));
            if (junitFile != null) {
                Files.writeString(junitFile, JUnitReport.of(result));
            }
            files.commit();
            terminal.warn(outcome.warnings());
            terminal.result(RunSummary.lines(result, out.resolve("report.html")), summary);
            return outcome.passed() ? Exit.DONE : Exit.FAILED;
        }
    }

    private List<Signal> recorded(Signals signals, Scenario scenario) throws BadInputException {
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
                        "--record", 0, "the drive has no signal '" + name + "'; " + Spelling.mend(name, known)))
                .toList();
        if (!mistakes.isEmpty()) {
            throw new BadInputException(mistakes);
        }
        return names.stream().map(signals::get).toList();
    }

    private long stepsPerRow(double step) throws BadInputException {
        if (sample == null) {
            return Solver.count(USUAL_SAMPLE, step);
        }
        try {
            double period = Quantity.parse(sample, Dimension.TIME, Axis.ROTARY);
            if (!Solver.isMultiple(period, step)) {
                throw new BadValueException("this must be a whole multiple of the step, "
                        + Display.text(step, Dimension.TIME) + "; the nearest is "
                        + Display.text(Solver.count(period, step) * step, Dimension.TIME));
            }
            return Math.round(period / step);
        } catch (BadValueException bad) {
            throw new BadInputException("--sample " + sample, bad.getMessage());
        }
    }
}
