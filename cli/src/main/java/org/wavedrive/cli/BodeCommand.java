package org.wavedrive.cli;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.DriveFile;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.text.Words;
import org.wavedrive.report.analysis.BodeReport;
import org.wavedrive.tuning.loop.BodeAnalysis;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        name = "bode",
        description =
                "Plots the plant and the loops against frequency, linearised and by a chirp, with margins and resonances.",
        footer = {"", "Example: wavedrive bode robot-joint --effort \"10 Nm\""})
final class BodeCommand extends ReportCommand {
    @Parameters(paramLabel = "DRIVE", completionCandidates = CompletionCommand.Drives.class, description = DRIVE)
    String driveName = "";

    @Option(
            names = "--effort",
            paramLabel = "EFFORT",
            description = "The load that it moves against (default: a fifth of the stall effort).")
    Optional<String> effort = Optional.empty();

    @Override
    public Integer call() throws BadInputException, IOException {
        Drive drive = DriveFile.read(Inputs.drive(driveName), common.overrides);
        Range possible = new Range(0, Words.rounded(0.7 * new Figures(drive).stallEffort(), 3));
        BodeReport bode = new BodeReport(
                BodeAnalysis.of(drive, Inputs.quantity("--effort", effort, Dimension.EFFORT, drive.axis(), possible)));
        return publish(bode.report(), "bode.html", Map.of(result("bode.csv"), bode.table()), List.of(driveName));
    }
}
