package org.wavedrive.hil.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.Presets;
import org.wavedrive.config.Source;
import org.wavedrive.core.sim.Event;
import org.wavedrive.core.sim.Signals;
import org.wavedrive.hil.ServeOptions;
import org.wavedrive.hil.ServeResult;
import org.wavedrive.hil.Server;
import org.wavedrive.hil.link.LinkException;
import org.wavedrive.hil.mqtt.MqttTransport;
import org.wavedrive.hil.record.Replay;
import org.wavedrive.hil.record.ReplayResult;
import org.wavedrive.hil.serial.SerialTransport;
import org.wavedrive.hil.summary.LinkSummary;

/** A test that serves drives in this JVM, on the real ports and brokers of its {@link Rig}. */
public abstract class ServingTestCase extends RigTestCase {
    /** A line for mosquitto's configuration. */
    protected static final String ANONYMOUS = "allow_anonymous true";

    private final List<ServedDrive> served = new ArrayList<>();

    @AfterEach
    protected void stopTheDrives() {
        served.forEach(ServedDrive::stop);
    }

    protected static ServeOptions positioner(String... overrides) throws BadInputException {
        return new ServeOptions(Presets.drive("stepping-positioner")).overrides(List.of(overrides));
    }

    /** Returns the options for a ball-screw axis with a DC motor. */
    protected static ServeOptions axis(String... overrides) throws BadInputException {
        return new ServeOptions(Source.read(Rig.ROOT.resolve("compatibility/808a7e5/files/axis.toml")))
                .overrides(List.of(overrides));
    }

    protected Source scenario(String text) throws IOException, BadInputException {
        return Source.read(Files.writeString(folder.resolve("s.toml"), text));
    }

    /** Returns the path of one end of the {@link Rig#cable}, which is {@code a} or {@code b}. */
    protected String port(String end) {
        return folder.resolve(end).toString();
    }

    protected SerialTransport text(String end) {
        return SerialTransport.text(port(end));
    }

    protected SerialTransport binary(String end) {
        return SerialTransport.binary(port(end));
    }

    /** Opens the end {@code b} of the cable. */
    protected TextPeer peer() throws IOException {
        return new TextPeer(folder.resolve("b"));
    }

    protected static MqttTransport mqtt(int port) throws BadInputException {
        return MqttTransport.at("tcp://127.0.0.1:" + port);
    }

    /** Starts a session, and returns when its links are open. */
    protected ServedDrive serve(ServeOptions options) throws BadInputException, LinkException {
        return start(open(options));
    }

    /**
     * Starts a session that is recorded in a subfolder. The trace has the named signals, or all signals if none is
     * named.
     */
    protected ServedDrive record(ServeOptions options, String subfolder, int ticksPerRow, String... names)
            throws BadInputException, LinkException, IOException {
        Server server = open(options);
        Signals signals = server.engine().signals();
        server.record(
                folder.resolve(subfolder),
                names.length == 0
                        ? signals.all()
                        : Stream.of(names).map(signals::get).toList(),
                ticksPerRow);
        return start(server);
    }

    private static Server open(ServeOptions options) throws BadInputException, LinkException {
        Server server = new Server(options);
        if (!server.engine().setup().lockstep()) {
            server.warmUp();
            // As in the command line, no collection of the start-up's garbage may stall the first ticks.
            System.gc();
        }
        server.open();
        return server;
    }

    private ServedDrive start(Server server) {
        served.add(new ServedDrive(server));
        return served.get(served.size() - 1);
    }

    protected static double finalValue(ServeResult result, String signal) {
        return result.outcome().finalValues().get(signal);
    }

    /** Returns the summary of a session's only link. */
    protected static LinkSummary link(ServeResult result) {
        assertThat(result.summary().links()).hasSize(1);
        return result.summary().links().get(0);
    }

    protected static List<String> eventCodes(ServeResult result) {
        return result.outcome().events().stream().map(Event::code).toList();
    }

    protected static void assertPassed(ServeResult result) {
        assertThat(result.passed())
                .as("%s %s", result.failures(), result.outcome().verdicts())
                .isTrue();
    }

    /** One step turns the positioner's screw by one of 250 teeth. The nut may be anywhere within its backlash. */
    protected static void assertMadeTenSteps(ServeResult plant) {
        assertPassed(plant);
        assertThat(finalValue(plant, "sensor.steps")).isEqualTo(10);
        assertThat(finalValue(plant, "wave.position") * 250 / (2 * Math.PI)).isCloseTo(10, within(0.01));
        assertThat(finalValue(plant, "output.position")).isCloseTo(160e-6, within(5.2e-6));
    }

    protected ReplayResult replay(String subfolder, Writer newTrace) throws IOException, BadInputException {
        try (Replay replay = new Replay(folder.resolve(subfolder))) {
            return replay.run(newTrace, values -> {});
        }
    }

    /** Checks that a replay of a recording writes the same trace. */
    protected ReplayResult assertReplays(String subfolder) throws IOException, BadInputException {
        StringWriter newTrace = new StringWriter();
        ReplayResult result = replay(subfolder, newTrace);
        assertThat(result.identical()).as(result.comparison().first()).isTrue();
        assertThat(newTrace.toString())
                .isEqualTo(Rig.text(folder.resolve(subfolder).resolve("trace.csv")));
        return result;
    }
}
