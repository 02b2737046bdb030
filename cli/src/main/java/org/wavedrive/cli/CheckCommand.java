package org.wavedrive.cli;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.DriveFile;
import org.wavedrive.config.Presets;
import org.wavedrive.config.Source;
import org.wavedrive.config.export.Image;
import org.wavedrive.config.toml.TomlText;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Warnings;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.report.Json;
import org.wavedrive.report.run.DriveSummary;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        name = "check",
        description = "Validates a drive and prints its figures, or reads an exported image back.",
        footer = {"", "Example: wavedrive check stepping-positioner --set \"screw.lead=5 mm\""})
final class CheckCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "DRIVE",
            completionCandidates = CompletionCommand.Drives.class,
            description = "A drive file, a preset's name, or a binary image.")
    String driveName = "";

    @Option(
            names = "--controller",
            description = "Prints all of the controller's settings instead, as TOML to start from.")
    boolean controller;

    @CommandLine.Mixin
    CommonOptions common = new CommonOptions();

    @Override
    public Integer call() throws BadInputException {
        if (Inputs.isPreset(driveName)) {
            return drive(Presets.drive(driveName));
        }
        Path file = Inputs.existing(driveName);
        byte[] bytes = Source.bytes(file, Source.LIMIT);
        return Image.isImage(bytes) || driveName.toLowerCase(Locale.ROOT).endsWith(".bin")
                ? image(bytes)
                : drive(Source.decode(file, bytes));
    }

    private int drive(Source source) throws BadInputException {
        Drive drive = DriveFile.read(source, common.overrides);
        ControllerConfig config = ControllerConfig.of(drive);
        List<String> warnings = Warnings.about(drive);
        JsonObject json = DriveSummary.json(drive);
        json.add("controller", Json.of(config.values()));
        json.add("warnings", Json.of(warnings));
        common.terminal().warn(warnings);
        common.terminal()
                .result(
                        controller
                                ? TomlText.lines(
                                        config.values(),
                                        List.of(Drive.CONTROL, Drive.PROTECTION, Drive.HOMING),
                                        config.axis())
                                : figures(drive, config.get(Drive.CONTROL)),
                        json);
        return Exit.DONE;
    }

    private static List<String> figures(Drive drive, Section control) {
        Map<String, String> rows = DriveSummary.rows(drive);
        rows.put("Velocity loop", Words.number(control.get(Control.BANDWIDTH), 3) + " Hz crossover");
        rows.put(
                "Moves",
                "up to " + Display.text(control.get(Control.MAX_VELOCITY), Dimension.VELOCITY, drive.axis()) + " and "
                        + Display.text(control.get(Control.MAX_ACCELERATION), Dimension.ACCELERATION, drive.axis()));
        return Stream.concat(
                        Stream.of(drive.get(Drive.NAME) + " is valid.", ""),
                        rows.entrySet().stream().map(row -> String.format("  %-27s%s", row.getKey(), row.getValue())))
                .toList();
    }

    private int image(byte[] bytes) throws BadInputException {
        if (!common.overrides.isEmpty()) {
            throw new BadInputException("--set", "an image cannot be changed; change the drive and export it again");
        }
        ControllerConfig config = Image.read(bytes, driveName);
        List<String> lines = new ArrayList<>(List.of(
                "# " + config.get(Drive.NAME) + ": a valid image of version " + Image.VERSION + ", " + bytes.length
                        + " bytes.",
                ""));
        lines.addAll(TomlText.lines(
                config.values(),
                List.of(ControllerConfig.MACHINE, Drive.CONTROL, Drive.PROTECTION, Drive.HOMING, Drive.COMPENSATION),
                config.axis()));
        common.terminal()
                .result(
                        lines,
                        Json.object(
                                "name",
                                config.get(Drive.NAME),
                                "version",
                                Image.VERSION,
                                "controller",
                                config.values()));
        return Exit.DONE;
    }
}
