package org.wavedrive.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.hil.ServeOptions;
import org.wavedrive.hil.ServeResult;
import org.wavedrive.hil.Server;
import org.wavedrive.hil.link.LinkException;
import org.wavedrive.hil.loop.Engine;
import org.wavedrive.hil.setup.Role;
import org.wavedrive.hil.setup.Setup;
import org.wavedrive.hil.summary.SummaryJson;
import org.wavedrive.hil.summary.SummaryText;
import org.wavedrive.report.run.Plots;
import org.wavedrive.report.run.RunResult;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        name = "serve",
        description =
                "Runs a drive in soft real time, for a peer on a serial port or MQTT. This is not a safety function.",
        footer = {"", "Example: wavedrive serve stepping-positioner --mqtt tcp://localhost:1883 --allow-commands"})
final class ServeCommand implements Callable<Integer> {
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
                    "A scenario file, or a preset's name. Without a scenario the drive is disabled and waits for commands.")
    @Nullable
    String scenarioName;

    @Option(
            names = "--role",
            paramLabel = "ROLE",
            order = 10,
            description = "The part that wavedrive provides: drive (the default), plant, controller or twin.")
    Role role = Role.DRIVE;

    @Option(
            names = "--period",
            paramLabel = "TIME",
            order = 11,
            description = "The period of the real-time loop, from 100us to 10ms (default: ${DEFAULT-VALUE}).")
    String period = "1ms";

    @Option(
            names = "--lockstep",
            order = 12,
            description = "Ignores the clock: each frame from the serial peer advances time by one period.")
    boolean lockstep;

    @Option(
            names = "--duration",
            paramLabel = "TIME",
            order = 13,
            description = "Ends after this much simulated time (default: at the end of the scenario, or on Ctrl-C).")
    Optional<String> duration = Optional.empty();

    @Option(
            names = "--alarm",
            paramLabel = "SIGNAL=LIMIT",
            order = 14,
            description = "Sets an alarm threshold of a twin, such as \"residual.current=20 mA\".")
    List<String> alarms = new ArrayList<>();

    @Option(
            names = "--wait-for-peer",
            paramLabel = "TIME",
            order = 15,
            description = "Starts the clock with the peer's first frame, and fails if none arrives within this time.")
    Optional<String> waitForPeer = Optional.empty();

    @Option(
            names = "--peer-timeout",
            paramLabel = "TIME",
            order = 16,
            description =
                    "Fails if the peer is silent for longer than this time; 0s allows any silence (default: protection.watchdog for a test in real time, 30s for lockstep with --junit).")
    Optional<String> peerTimeout = Optional.empty();

    @CommandLine.Mixin
    LinkOptions links = new LinkOptions();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            order = 80,
            description = "Writes the trace, the report and a recording for replay to this folder.")
    @Nullable
    Path out;

    @CommandLine.Mixin
    TraceOptions traceOptions = new TraceOptions();

    @Option(
            names = "--junit",
            converter = Inputs.FileToWrite.class,
            paramLabel = "FILE",
            order = 83,
            description = "Writes the scenario's verdicts as JUnit XML.")
    @Nullable
    Path junit;

    @CommandLine.Mixin
    CommonOptions common = new CommonOptions();

    @Override
    public Integer call() throws BadInputException, LinkException, IOException {
        Server server = new Server(options());
        Engine engine = server.engine();
        double seconds = engine.setup().period();
        List<Signal> recorded = traceOptions.signals(engine.signals(), engine.scenario());
        long ticksPerRow = traceOptions.basesPerRow(seconds, "period");
        Plots plots = new Plots(engine.scenario(), engine.signals(), traceOptions.chosen(recorded), seconds);
        Terminal terminal = common.terminal();
        List<String> inputs =
                Stream.of(driveName, scenarioName).filter(Objects::nonNull).toList();

        try (server;
                Results results = new Results(out, junit, common.provenance(inputs))) {
            server.warmUp();
            server.open();
            if (out != null) {
                server.record(out, recorded, ticksPerRow);
            }
            Interrupts.handle(server::stop);
            // Collect the garbage of the start-up now, so that no collection delays the first ticks.
            System.gc();
            ServeResult served = server.run(new ServeObserver(server, plots, terminal));
            RunResult result = new RunResult(
                    engine.drive(), server.input().title(), engine.time(), served.outcome(), plots, served.failures());
            return results.finish(result, SummaryJson.of(served.summary()), SummaryText.of(served.summary()), terminal);
        }
    }

    private ServeOptions options() throws BadInputException {
        double seconds = Inputs.quantity("--period", period, Dimension.TIME, Setup.PERIODS);
        ServeOptions options = new ServeOptions(Inputs.drive(driveName))
                .role(role)
                .overrides(common.overrides)
                .period(seconds)
                .lockstep(lockstep)
                .alarms(alarms)
                .unattended(junit != null)
                .spelling(Flags.SPELLING);
        if (scenarioName != null) {
            options.scenario(Inputs.scenario(scenarioName));
        }
        time("--duration", duration, seconds).ifPresent(options::duration);
        time("--wait-for-peer", waitForPeer, 0.001).ifPresent(options::waitForPeer);
        time("--peer-timeout", peerTimeout, 0).ifPresent(options::peerTimeout);
        links.addTo(options);
        return options;
    }

    private static OptionalDouble time(String flag, Optional<String> text, double min) throws BadInputException {
        return Inputs.quantity(flag, text, Dimension.TIME, Axis.ROTARY, new Range(min, 1e9));
    }
}
