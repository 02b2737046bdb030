package org.wavedrive.cli;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.DriveFile;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Range;
import org.wavedrive.report.analysis.BodeReport;
import org.wavedrive.tuning.loop.BodeAnalysis;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        name = "bode",
        description =
                "Draws Bode plots of the plant and the control loops, linearised and measured with a chirp, with stability margins and resonances.",
        footer = {"", "Example: wavedrive bode robot-joint --effort \"10 Nm\""})
final class BodeCommand extends ReportCommand {
    @Parameters(paramLabel = "DRIVE", completionCandidates = CompletionCommand.Drives.class, description = DRIVE)
    String driveName = "";

    @Option(
            names = "--effort",
            paramLabel = "EFFORT",
            description =
                    "The force or torque that the axis moves against (default: a fifth of the stall force or torque).")
    Optional<String> effort = Optional.empty();

    @Override
    public Integer call() throws BadInputException, IOException {
        Drive drive = DriveFile.read(Inputs.drive(driveName), common.overrides);
        BodeAnalysis.Options options = new BodeAnalysis.Options();
        Inputs.quantity("--effort", effort, Dimension.EFFORT, drive.axis(), Range.ANY)
                .ifPresent(options::effort);
        BodeReport bode = new BodeReport(BodeAnalysis.run(drive, options));
        return publish(bode.report(), "bode.html", Map.of(result("bode.csv"), bode.table()), List.of(driveName));
    }
}
