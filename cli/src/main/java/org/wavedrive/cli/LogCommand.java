package org.wavedrive.cli;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.wavedrive.config.BadInputException;
import org.wavedrive.report.analysis.LogReport;
import org.wavedrive.tuning.fit.LogAnalysis;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        name = "log",
        description = "Shows how a measurement file is read, and plots its columns.",
        footer = {"", LogFlags.COLUMNS, "Example: wavedrive log wavedrive-out/trace.csv"})
final class LogCommand extends ReportCommand {
    @Parameters(paramLabel = "FILE", description = LogFlags.FILE)
    String file = "";

    @Option(names = "--time", paramLabel = "C", description = LogFlags.TIME)
    Optional<String> time = Optional.empty();

    @CommandLine.Mixin
    LogFlags format = new LogFlags();

    @Override
    public Integer call() throws BadInputException, IOException {
        refuseOverrides();
        return publish(LogReport.of(LogAnalysis.run(format.read(file), time)), "log.html", Map.of(), List.of(file));
    }
}
