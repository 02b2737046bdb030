package org.wavedrive.cli;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.Presets;
import org.wavedrive.config.Source;
import org.wavedrive.config.scenario.TrialMove;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Initial;
import picocli.CommandLine.Parameters;

/** The drive and the scenario that a command runs. */
final class Subject {
    @Parameters(
            index = "0",
            paramLabel = "DRIVE",
            completionCandidates = CompletionCommand.Drives.class,
            description = ReportCommand.DRIVE)
    String driveName = "";

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "SCENARIO",
            description =
                    "A scenario file. Without one, a preset runs its own scenario, and any other drive makes a trial move.")
    Optional<String> scenarioName = Optional.empty();

    Source scenario(Drive drive, ControllerConfig config) throws BadInputException {
        return scenarioName.isPresent()
                ? Inputs.scenario(scenarioName.get())
                : Inputs.isPreset(driveName)
                        ? Presets.scenario(driveName)
                        : TrialMove.of(config, Initial.positionOf(drive));
    }

    List<String> names() {
        return Stream.concat(Stream.of(driveName), scenarioName.stream()).toList();
    }
}
