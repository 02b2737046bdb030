package org.wavedrive.cli;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.DriveFile;
import org.wavedrive.config.ScenarioFile;
import org.wavedrive.config.Source;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.sim.Outcome;
import org.wavedrive.core.sim.Run;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.core.sizing.DutyMeter;
import org.wavedrive.measurement.log.TraceWriter;
import org.wavedrive.report.run.Plots;
import org.wavedrive.report.run.RunResult;
import picocli.CommandLine;
import picocli.CommandLine.Option;

@CommandLine.Command(
        name = "run",
        description = "Simulates a drive through a scenario, and writes trace.csv, summary.json and report.html.",
        footer = {"", "Example: wavedrive run stepping-positioner --set \"load.mass=2 kg\" --out heavy"})
final class RunCommand implements Callable<Integer> {
    private static final int STEPS_PER_PROGRESS_UPDATE = 1 << 14;

    @CommandLine.Mixin
    Subject subject = new Subject();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the results (default: ${DEFAULT-VALUE}).")
    Path out = Path.of("wavedrive-out");

    @Option(
            names = "--junit",
            converter = Inputs.FileToWrite.class,
            paramLabel = "FILE",
            description = "Also writes the result of each expectation as JUnit XML.")
    @Nullable
    Path junit;

    @CommandLine.Mixin
    TraceOptions traceOptions = new TraceOptions();

    @CommandLine.Mixin
    CommonOptions common = new CommonOptions();

    @Override
    public Integer call() throws BadInputException, IOException {
        Drive drive = DriveFile.read(Inputs.drive(subject.driveName), ScenarioFile.driveOverrides(common.overrides));
        ControllerConfig config = ControllerConfig.of(drive);
        Source source = subject.scenario(drive, config);
        Scenario scenario = ScenarioFile.read(source, drive, ScenarioFile.ownOverrides(common.overrides));
        Run run = new Run(drive, config, scenario);
        List<Signal> recorded = traceOptions.signals(run.signals(), scenario);
        long stepsPerRow = traceOptions.basesPerRow(drive.step(), "step");
        Plots plots = new Plots(scenario, run.signals(), traceOptions.chosen(recorded), drive.step());
        DutyMeter meter = new DutyMeter(drive);
        Terminal terminal = common.terminal();

        try (Results results = new Results(out, junit, common.provenance(subject.names()))) {
            Outcome outcome;
            try (TraceWriter trace = new TraceWriter(results.trace(), TraceWriter.titles(recorded));
                    Progress progress = new Progress("Simulating", run.steps(), terminal)
                            .in("s", Math.max(1, Math.round(1 / drive.step())))) {
                outcome = run.play(simulation -> {
                    ToDoubleFunction<Signal> values = signal -> signal.read(simulation);
                    if (simulation.steps() % stepsPerRow == 0) {
                        trace.row(simulation.time(), recorded, values);
                    }
                    plots.add(values);
                    meter.accept(simulation);
                    if (simulation.steps() % STEPS_PER_PROGRESS_UPDATE == 0) {
                        progress.reach(simulation.steps());
                    }
                });
            }
            return results.finish(
                    new RunResult(
                            drive,
                            source.name(),
                            scenario.duration(),
                            outcome,
                            plots,
                            List.of(),
                            Optional.of(meter.sizing())),
                    new JsonObject(),
                    List.of(),
                    terminal);
        }
    }
}
