package org.wavedrive.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.DriveAdvice;
import org.wavedrive.config.DriveFile;
import org.wavedrive.config.Presets;
import org.wavedrive.config.Source;
import org.wavedrive.config.export.Image;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Warnings;
import org.wavedrive.report.run.CheckReport;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        name = "check",
        description =
                "Validates a drive file and prints its main figures, or prints the content of an exported binary image.",
        footer = {"", "Example: wavedrive check stepping-positioner --set \"screw.lead=5 mm\""})
final class CheckCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "DRIVE",
            completionCandidates = CompletionCommand.Drives.class,
            description = "A drive file, a preset's name, or a binary image.")
    String driveName = "";

    @Option(
            names = "--controller",
            description =
                    "Prints all of the controller's settings instead, as TOML that you can paste into the drive file.")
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
        List<String> warnings = new ArrayList<>(Warnings.about(drive));
        warnings.addAll(DriveAdvice.about(source, drive, config));
        common.terminal().warn(warnings);
        common.terminal()
                .result(
                        controller ? CheckReport.settings(config) : CheckReport.figures(drive, config),
                        CheckReport.json(drive, config, warnings));
        return Exit.DONE;
    }

    private int image(byte[] bytes) throws BadInputException {
        if (!common.overrides.isEmpty()) {
            throw new BadInputException("--set", "an image cannot be changed; change the drive and export it again");
        }
        ControllerConfig config = Image.read(bytes, driveName);
        common.terminal().result(CheckReport.image(config, bytes.length), CheckReport.imageJson(config));
        return Exit.DONE;
    }
}
