package org.wavedrive.cli;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.wavedrive.config.BadInputException;
import org.wavedrive.dashboard.model.Feed;
import org.wavedrive.dashboard.model.LocalFeed;
import org.wavedrive.dashboard.view.Dashboard;
import org.wavedrive.hil.link.LinkException;
import org.wavedrive.hil.mqtt.Broker;
import picocli.CommandLine;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        name = "dashboard",
        description = "Opens the dashboard window, with a simulated drive that is already moving.",
        footer = {"", "Example: wavedrive dashboard robot-joint"})
final class DashboardCommand implements Callable<Integer> {
    @Parameters(
            arity = "0..1",
            paramLabel = "DRIVE",
            completionCandidates = CompletionCommand.Drives.class,
            description = "A drive file, or a preset's name (default: ${DEFAULT-VALUE}).")
    String driveName = "stepping-positioner";

    @CommandLine.Mixin
    BrokerOptions mqtt = new BrokerOptions();

    @CommandLine.Mixin
    CommonOptions common = new CommonOptions();

    @Override
    public Integer call() throws BadInputException, LinkException {
        Optional<Broker> broker = mqtt.broker();
        Optional<Path> file = Inputs.isPreset(driveName) ? Optional.empty() : Optional.of(Inputs.existing(driveName));
        try (Feed feed = LocalFeed.simulate(Inputs.drive(driveName), common.overrides)) {
            Dashboard.start();
            Dashboard.show(feed, file, broker, Interrupts::handle);
        }
        common.terminal().result(List.of(), new JsonObject());
        return Exit.DONE;
    }
}
