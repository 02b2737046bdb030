package org.wavedrive.cli;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.GearFile;
import org.wavedrive.core.param.Section;
import org.wavedrive.report.analysis.DesignReport;
import org.wavedrive.report.analysis.ErrorReport;
import org.wavedrive.report.analysis.Report;
import org.wavedrive.tuning.gear.DesignAnalysis;
import org.wavedrive.tuning.gear.ErrorAnalysis;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that analyse a gear file and publish a report. */
abstract class GearCommand extends ReportCommand {
    static final String TOML_HELP = "Prints only the keys of a wave stage, for pasting into a drive file.";

    @Parameters(
            paramLabel = "GEAR",
            completionCandidates = CompletionCommand.Gears.class,
            description = "A gear file, or the name of a gear preset.")
    String gearName = "";

    /** Reads the gear file and runs an analysis on it. An invalid value is reported at its line in the file. */
    final <T> T analyse(Function<Section, T> analysis) throws BadInputException {
        return GearFile.read(Inputs.gear(gearName), common.overrides, analysis);
    }

    final int publish(Report report, String page) throws BadInputException, IOException {
        return publish(report, page, Map.of(), List.of(gearName));
    }

    @CommandLine.Command(
            name = "design",
            description = "Sizes a strain wave (harmonic) gear, computes its geometry and checks it.",
            footer = {"", "Example: wavedrive design disc-60 --set gear.addendum_factor=0.8"})
    static final class Geometry extends GearCommand {
        @Override
        public Integer call() throws BadInputException, IOException {
            return publish(DesignReport.of(analyse(DesignAnalysis::run)), "design.html");
        }
    }

    @CommandLine.Command(
            name = "errors",
            description = "Computes a strain wave gear's transmission error from the tolerances of its parts.",
            footer = {"", "Example: wavedrive errors disc-60 --set \"errors.flex.pitch_error=40 um\""})
    static final class Errors extends GearCommand {
        @Option(names = "--toml", description = TOML_HELP)
        boolean toml;

        @Override
        public Integer call() throws BadInputException, IOException {
            if (!toml || common.json) {
                return publish(ErrorReport.of(analyse(ErrorAnalysis::run)), "errors.html");
            }
            Map<String, String> keys = analyse(ErrorAnalysis::stageKeys);
            common.terminal()
                    .result(
                            keys.entrySet().stream()
                                    .flatMap(entry -> (entry.getKey() + " = " + entry.getValue()).lines())
                                    .toList(),
                            new JsonObject());
            return Exit.DONE;
        }
    }
}
