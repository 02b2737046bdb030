package org.wavedrive.cli;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.Presets;
import org.wavedrive.measurement.text.Spelling;
import org.wavedrive.report.Json;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        name = "presets",
        description =
                "Lists the drives and gears that come with wavedrive, or prints one of them as a starting point for your own file.",
        footer = {"", "Example: wavedrive presets stepping-positioner > my-drive.toml"})
final class PresetsCommand implements Callable<Integer> {
    @Parameters(
            arity = "0..1",
            paramLabel = "NAME",
            completionCandidates = CompletionCommand.Drives.class,
            description = "The preset to print.")
    @Nullable
    String name;

    @Option(names = "--scenario", description = "Prints its scenario instead of its drive.")
    boolean scenario;

    @CommandLine.Mixin
    CommonOptions common = new CommonOptions();

    @Override
    public Integer call() throws BadInputException {
        if (!common.overrides.isEmpty()) {
            throw new BadInputException(
                    "--set", "presets are printed as they are; edit the copy, or give --set to run or check");
        }
        List<String> all =
                Stream.concat(Presets.NAMES.stream(), Presets.GEARS.stream()).toList();
        if (name == null) {
            common.terminal()
                    .result(
                            all.stream()
                                    .map(each -> String.format("%-21s%s", each, Presets.summary(each)))
                                    .toList(),
                            Json.object(
                                    "presets",
                                    Json.array(
                                            Presets.NAMES,
                                            each -> Json.object("name", each, "summary", Presets.summary(each))),
                                    "gears",
                                    Json.array(
                                            Presets.GEARS,
                                            each -> Json.object("name", each, "summary", Presets.summary(each)))));
        } else if (Presets.GEARS.contains(name) && !scenario) {
            String gear = Presets.gear(name).text();
            common.terminal().result(gear.lines().toList(), Json.object("name", name, "gear", gear));
        } else if (Presets.NAMES.contains(name)) {
            String drive = Presets.drive(name).text();
            String duty = Presets.scenario(name).text();
            common.terminal()
                    .result(
                            (scenario ? duty : drive).lines().toList(),
                            Json.object("name", name, "drive", drive, "scenario", duty));
        } else {
            throw new BadInputException(
                    name,
                    Presets.GEARS.contains(name)
                            ? "a gear has no scenario"
                            : "there is no such preset; " + Spelling.suggestion(name, all));
        }
        return Exit.DONE;
    }
}
