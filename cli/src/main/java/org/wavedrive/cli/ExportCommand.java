package org.wavedrive.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.DriveAdvice;
import org.wavedrive.config.DriveFile;
import org.wavedrive.config.Source;
import org.wavedrive.config.export.CHeader;
import org.wavedrive.config.export.Image;
import org.wavedrive.config.export.LinuxCncTable;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.text.StagedFiles;
import org.wavedrive.report.Json;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        name = "export",
        description = "Writes a drive's controller configuration for firmware.",
        footer = {"", "Example: wavedrive export robot-joint --format c --out wavedrive_config.h"})
final class ExportCommand implements Callable<Integer> {
    enum Format {
        C,
        BIN,
        LINUXCNC
    }

    @Parameters(
            paramLabel = "DRIVE",
            completionCandidates = CompletionCommand.Drives.class,
            description = ReportCommand.DRIVE)
    String driveName = "";

    @Option(
            names = "--format",
            required = true,
            paramLabel = "c|bin|linuxcnc",
            description = "A C99 header, a binary image, or a LinuxCNC COMP_FILE of the screw's error in mm.")
    Format format = Format.C;

    @Option(
            names = "--out",
            converter = Inputs.FileToWrite.class,
            required = true,
            paramLabel = "FILE",
            description = "The file to write.")
    Path out = Path.of("");

    @CommandLine.Mixin
    CommonOptions common = new CommonOptions();

    @Override
    public Integer call() throws BadInputException, IOException {
        Source source = Inputs.drive(driveName);
        Drive drive = DriveFile.read(source, common.overrides);
        List<String> warnings = new ArrayList<>();
        byte[] content = switch (format) {
            case C -> CHeader.of(ControllerConfig.of(drive)).getBytes(US_ASCII);
            case BIN -> Image.of(ControllerConfig.of(drive));
            case LINUXCNC -> {
                LinuxCncTable table = new LinuxCncTable(drive, driveName);
                warnings.addAll(table.warnings());
                yield table.text().getBytes(US_ASCII);
            }
        };
        if (format != Format.LINUXCNC) {
            warnings.addAll(DriveAdvice.about(source, drive, ControllerConfig.of(drive)));
        }
        try (StagedFiles files = new StagedFiles()) {
            Files.write(Inputs.stage(files, out, List.of(driveName)), content);
            files.commit();
        }
        String use = format == Format.LINUXCNC ? " It is in mm; use it with COMP_FILE_TYPE = 0." : "";
        common.terminal().warn(warnings);
        common.terminal()
                .result(
                        List.of("Wrote " + out + ", " + content.length + " bytes." + use),
                        Json.object(
                                "file",
                                out,
                                "format",
                                Words.of(format),
                                "bytes",
                                content.length,
                                "warnings",
                                warnings));
        return Exit.DONE;
    }
}
