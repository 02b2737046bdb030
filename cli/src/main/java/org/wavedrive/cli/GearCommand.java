package org.wavedrive.cli;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.GearFile;
import org.wavedrive.core.param.Section;
import org.wavedrive.gear.Design;
import org.wavedrive.report.analysis.DesignReport;
import org.wavedrive.report.analysis.ErrorReport;
import org.wavedrive.report.analysis.Report;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that turn a gear file into a report. */
abstract class GearCommand extends ReportCommand {
    @Parameters(
            paramLabel = "GEAR",
            completionCandidates = CompletionCommand.Gears.class,
            description = "A gear file, or a preset's name.")
    String gearName = "";

    final int publish(Function<Section, Report> work, String page) throws BadInputException, IOException {
        return publish(GearFile.read(Inputs.gear(gearName), common.overrides, work), page, Map.of(), List.of(gearName));
    }

    @CommandLine.Command(
            name = "design",
            description = "Sizes a wave gear, works out its geometry, and checks it.",
            footer = {"", "Example: wavedrive design disc-60 --set gear.addendum_factor=0.8"})
    static final class Geometry extends GearCommand {
        @Override
        public Integer call() throws BadInputException, IOException {
            return publish(DesignReport::of, "design.html");
        }
    }

    @CommandLine.Command(
            name = "errors",
            description = "Turns the errors of a wave gear's parts into harmonics for a drive.",
            footer = {"", "Example: wavedrive errors disc-60 --set \"errors.flex.pitch_error=40 um\""})
    static final class Errors extends GearCommand {
        @Option(names = "--toml", description = "Prints only the keys for a wave stage, to paste into a drive file.")
        boolean toml;

        @Override
        public Integer call() throws BadInputException, IOException {
            if (!toml || common.json) {
                return publish(ErrorReport::of, "errors.html");
            }
            Map<String, String> keys =
                    GearFile.read(Inputs.gear(gearName), common.overrides, file -> GearFile.stageKeys(Design.of(file)));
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
