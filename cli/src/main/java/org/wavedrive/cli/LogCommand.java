package org.wavedrive.cli;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.wavedrive.config.BadInputException;
import org.wavedrive.measurement.log.Column;
import org.wavedrive.measurement.log.Log;
import org.wavedrive.report.analysis.LogReport;
import org.wavedrive.tuning.fit.Selection;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        name = "log",
        description = "Shows how a measurement file is read, and plots its columns.",
        footer = {"", LogFormat.COLUMNS, "Example: wavedrive log wavedrive-out/trace.csv"})
final class LogCommand extends ReportCommand {
    @Parameters(paramLabel = "FILE", description = LogFormat.FILE)
    String file = "";

    @Option(names = "--time", paramLabel = "C", description = LogFormat.TIME)
    Optional<String> time = Optional.empty();

    @CommandLine.Mixin
    LogFormat format = new LogFormat();

    @Override
    public Integer call() throws BadInputException, IOException {
        refuseOverrides();
        Log log = format.read(file);
        Optional<Column> named = Optional.empty();
        if (time.isPresent()) {
            Selection selection = new Selection(log);
            selection.addTime(time);
            named = Optional.of(selection.column("time", time.get()));
        }
        return publish(LogReport.of(log, named), "log.html", Map.of(), List.of(file));
    }
}
