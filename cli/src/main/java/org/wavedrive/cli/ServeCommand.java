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
import org.wavedrive.config.Source;
import org.wavedrive.config.scenario.Tables;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.hil.Server;
import org.wavedrive.hil.link.LinkException;
import org.wavedrive.hil.loop.Engine;
import org.wavedrive.hil.loop.PeerPolicy;
import org.wavedrive.hil.loop.Role;
import org.wavedrive.hil.loop.Setup;
import org.wavedrive.hil.loop.Timing;
import org.wavedrive.hil.record.Recorder;
import org.wavedrive.report.run.Plots;
import org.wavedrive.report.run.RunResult;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        name = "serve",
        description = "Runs a drive in soft real time, over serial and MQTT. It is no safety function.",
        footer = {"", "Example: wavedrive serve stepping-positioner --mqtt tcp://localhost:1883 --allow-commands"})
final class ServeCommand implements Callable<Integer> {
    /** A build server has nobody at a debugger, so there a dead peer must not hold up lockstep for ever. In s. */
    private static final double UNATTENDED_TIMEOUT = 30;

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
            description = "A scenario file, or a preset's name. Without one the drive waits, disabled.")
    @Nullable
    String scenarioName;

    @Option(
            names = "--role",
            paramLabel = "ROLE",
            order = 10,
            description = "drive (the default), plant, controller or twin.")
    Role role = Role.DRIVE;

    @Option(
            names = "--period",
            paramLabel = "TIME",
            order = 11,
            description = "Of the loop, from 100us to 10ms (default: ${DEFAULT-VALUE}).")
    String period = "1ms";

    @Option(
            names = "--lockstep",
            order = 12,
            description = "Each of the serial peer's frames advances one period, and the clock does not.")
    boolean lockstep;

    @Option(
            names = "--duration",
            paramLabel = "TIME",
            order = 13,
            description = "When to end (default: with the scenario, or on Ctrl-C).")
    @Nullable
    String duration;

    @Option(
            names = "--alarm",
            paramLabel = "SIGNAL=LIMIT",
            order = 14,
            description = "A twin's threshold: \"residual.current=20 mA\".")
    List<String> alarms = new ArrayList<>();

    @Option(
            names = "--wait-for-peer",
            paramLabel = "TIME",
            order = 15,
            description = "Starts the clock when the peer first speaks, and fails if it has not within this time.")
    Optional<String> patience = Optional.empty();

    @Option(
            names = "--peer-timeout",
            paramLabel = "TIME",
            order = 16,
            description =
                    "Fails if the peer is silent for longer; 0s allows any silence. A test in real time allows protection.watchdog, and lockstep with --junit 30s.")
    Optional<String> peerTimeout = Optional.empty();

    @CommandLine.Mixin
    LinkOptions links = new LinkOptions();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            order = 80,
            description = "Records the run there, for replay, with its trace and report.")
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
        Setup setup = setup();
        OptionalDouble length = duration == null
                ? OptionalDouble.empty()
                : OptionalDouble.of(
                        Inputs.quantity("--duration", duration, Dimension.TIME, new Range(setup.period(), 1e9)));
        Server server = new Server(setup);
        server.expectPeer(peerPolicy());
        Engine engine = server.engine();
        List<Signal> recorded = traceOptions.signals(engine.signals(), engine.scenario());
        long ticksPerRow = traceOptions.basesPerRow(setup.period(), "period");
        Plots plots = new Plots(engine.scenario(), engine.signals(), traceOptions.chosen(recorded), setup.period());
        Terminal terminal = common.terminal();

        try (Results results = new Results(
                out,
                junit,
                common.provenance(Stream.of(driveName, scenarioName)
                        .filter(Objects::nonNull)
                        .toList()))) {
            Timing timing;
            List<String> failures;
            try (server) {
                List<String> opened = links.open(server);
                try (Recorder recorder = out == null ? null : new Recorder(out, engine, recorded, ticksPerRow)) {
                    Interrupts.handle(server::stop);
                    // What set-up left behind is collected now, and not in the first ticks.
                    System.gc();
                    timing = server.run(length, new ServeObserver(server, opened, plots, recorder, terminal));
                    server.close();
                    failures = server.failures();
                    if (recorder != null) {
                        recorder.noteFailures(failures);
                    }
                }
            }
            RunResult result = Results.ofEngine(engine, server.outcome(), plots, failures);
            return results.finish(
                    result, ServeSummary.json(server, timing), ServeSummary.lines(server, timing), terminal);
        }
    }

    private PeerPolicy peerPolicy() throws BadInputException {
        OptionalDouble wait =
                Inputs.quantity("--wait-for-peer", patience, Dimension.TIME, Axis.ROTARY, new Range(0.001, 1e9));
        OptionalDouble timeout =
                Inputs.quantity("--peer-timeout", peerTimeout, Dimension.TIME, Axis.ROTARY, new Range(0, 1e9));
        Inputs.require(
                links.hasPeer() || (wait.isEmpty() && timeout.isEmpty()),
                wait.isPresent() ? "--wait-for-peer" : "--peer-timeout",
                "no peer can speak; give --serial, or --mqtt with --allow-commands");
        return new PeerPolicy(
                scenarioName != null || junit != null,
                wait.orElse(0),
                timeout.isEmpty() && lockstep && junit != null ? OptionalDouble.of(UNATTENDED_TIMEOUT) : timeout);
    }

    private Setup setup() throws BadInputException {
        if (role != Role.TWIN && !alarms.isEmpty()) {
            throw new BadInputException("--alarm", "this is for --role twin");
        }
        Source scenario = scenarioName == null ? null : Inputs.scenario(scenarioName);
        return new Setup(
                role,
                Inputs.drive(driveName),
                scenario,
                Tables.in(scenario == null ? Path.of("") : scenario.folder()),
                common.overrides,
                Inputs.quantity("--period", period, Dimension.TIME, Setup.PERIODS),
                lockstep,
                alarms);
    }
}
