package org.wavedrive.hil.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.Source;
import org.wavedrive.hil.ServeResult;
import org.wavedrive.hil.link.Health;
import org.wavedrive.hil.link.LinkException;
import org.wavedrive.hil.setup.Role;
import org.wavedrive.hil.summary.SummaryJson;
import org.wavedrive.hil.testing.ChildProcess;
import org.wavedrive.hil.testing.ServedDrive;
import org.wavedrive.hil.testing.ServingTestCase;
import org.wavedrive.hil.testing.TextPeer;

/** The serial link, on pseudo-terminals from socat. */
class SerialLinkTest extends ServingTestCase {
    @Test
    void inRealTimeNothingIsSentUnaskedAndSilenceStopsTheMotor() throws Exception {
        rig.cable();
        try (TextPeer peer = peer()) {
            peer.write("voltage=20\n");
            ServedDrive plant =
                    serve(positioner().role(Role.PLANT).link(text("a").withSignals("motor.current", "motor.speed")));
            assertThat(peer.ask("what")).startsWith("error=");
            assertThat(TextPeer.value(peer.ask(""), "motor.speed")).isZero();
            assertThat(peer.ask("voltage=12")).matches("time=[\\d.]+ motor.current=0.4\\d+ motor.speed=[\\d.]+");
            plant.awaitEvent("watchdog");
            assertThat(TextPeer.value(peer.ask(""), "motor.current")).isZero();

            ServeResult result = plant.stop();
            assertPassed(result);
            JsonObject json = SummaryJson.of(result.summary());
            assertThat(json.getAsJsonObject("lateness").keySet()).contains("p50", "p99", "max", "histogram");
            assertThat(json.keySet()).contains("ticks", "overruns");
        }
    }

    @Test
    void aControllerThatIsStoppedSendsZeroLast() throws Exception {
        Source push = scenario("duration = '100 s'\nat = [{ time = '0 s', torque = '10 mNm' }]");
        rig.cable();
        try (TextPeer peer = peer()) {
            ServedDrive controller = serve(positioner()
                    .scenario(push)
                    .role(Role.CONTROLLER)
                    .lockstep(true)
                    .link(text("a")));
            assertThat(peer.read()).isEqualTo("time=0 enable=0 voltage=0");
            String line;
            do {
                line = peer.ask("sensor.angle=0 sensor.current=0");
            } while (TextPeer.value(line, "voltage") < 5);
            assertPassed(controller.stop());
            assertThat(List.of(peer.read(), peer.read())).containsExactly("", "time=0 enable=0 voltage=0");
        }
    }

    @Test
    void thePortIsOpenedAgainAfterAnUnplug() throws Exception {
        ChildProcess cable = rig.cable();
        ServedDrive drive = serve(positioner().lockstep(true).link(text("a")));
        try (TextPeer peer = peer()) {
            assertThat(peer.ask("load=1")).startsWith("time=0.001 ");
            peer.write("voltage=2");
        }
        cable.stop();
        drive.awaitMessage("is gone");
        rig.cable();
        drive.awaitMessage("is open again");
        try (TextPeer peer = peer()) {
            assertThat(peer.ask("7")).startsWith("error=");
            assertThat(peer.ask("")).startsWith("time=0.002 motor.current=0 ");
        }
        assertThat(link(drive.stop()).count(Health.Count.RECONNECTS)).isOne();
    }

    @Test
    void aPeerThatStopsReadingLosesSamplesAndDelaysNeitherTheLoopNorItsEnd() throws Exception {
        rig.cable();
        SerialTransport stream = new SerialTransport(new SerialOptions(port("a"), false, 0, List.of(), true));
        ServeResult result =
                serve(positioner().period(200e-6).duration(2).link(stream)).finish();
        assertPassed(result);
        assertThat(result.summary().timing().ticks()).isEqualTo(10_000);
        assertThat(link(result).count(Health.Count.UNSENT)).isGreaterThan(5000);
    }

    /** The frames that the operating system already holds cannot be recalled, so the test reads past them. */
    @Test
    void aReaderThatStallsGetsFreshFramesAfterAGapInTheSequence() throws Exception {
        rig.cable();
        serve(axis().period(200e-6).link(binary("a").withSignals("motor.current")));
        try (RandomAccessFile port = new RandomAccessFile(folder.resolve("b").toFile(), "rw")) {
            // A hello that accepts any period, and sends and wants nothing.
            port.write(HexFormat.of().parseHex("03010101010201010101010620bc7ee7bc00"));
            Thread.sleep(2500);
            ByteBuffer last = nextData(port);
            int frames = 0;
            for (; last.getDouble(9) < 2; frames++) {
                ByteBuffer next = nextData(port);
                assertThat(((next.getShort(1) - last.getShort(1)) & 0xFFFF) * 200e-6)
                        .isCloseTo(next.getDouble(9) - last.getDouble(9), within(1e-9));
                last = next;
            }
            assertThat(frames).as("of the 10,000 frames up to then").isLessThan(5000);
        }
    }

    /** Reads up to the next data frame, and undoes its byte stuffing. */
    private static ByteBuffer nextData(RandomAccessFile port) throws IOException {
        ByteBuffer frame = ByteBuffer.allocate(256).order(ByteOrder.LITTLE_ENDIAN);
        for (int code = port.read(); code != 0; code = port.read()) {
            port.readFully(frame.array(), frame.position(), code - 1);
            frame.position(frame.position() + code);
        }
        return frame.get(0) == 3 ? frame : nextData(port);
    }

    @Test
    void aFloodOfNoiseIsCountedAndTheNextGoodLineWorks() throws Exception {
        rig.cable();
        ServedDrive drive = serve(positioner().period(0.01).link(text("a")));
        try (TextPeer peer = peer()) {
            CompletableFuture<String> answer = CompletableFuture.supplyAsync(() -> Stream.generate(() -> {
                        try {
                            return peer.read();
                        } catch (IOException failure) {
                            throw new UncheckedIOException(failure);
                        }
                    })
                    .filter(line -> !line.startsWith("error="))
                    .findFirst()
                    .orElseThrow());
            peer.write("\u00ff#noise\n".repeat(20_000) + "x".repeat(100_000) + "\n");
            while (!answer.isDone()) {
                peer.write("load=-1\n");
                Thread.sleep(50);
            }
            assertThat(answer.get()).startsWith("time=");
        }

        ServeResult result = drive.stop();
        assertThat(link(result).count(Health.Count.MALFORMED) + link(result).count(Health.Count.FLOODED))
                .isGreaterThan(20_000 - 1024);
        assertThat(finalValue(result, "output.load")).isEqualTo(-1);
    }

    @ParameterizedTest
    @CsvSource({"tty, there is no serial port", "file, cannot be opened"})
    void aPortThatCannotBeOpenedIsNamed(String name, String message) throws IOException {
        Files.writeString(folder.resolve("file"), "");
        assertThatThrownBy(() -> serve(positioner().lockstep(true).link(binary(name))))
                .isInstanceOf(LinkException.class)
                .hasMessageContainingAll(message, port(name));
    }

    /** A frame with 5 values has 55 bytes, and each byte takes 10 bits. */
    @Test
    void aBaudRateThatIsTooLowAndAnUnknownSignalAreRefused() throws IOException {
        rig.cable();
        assertThatThrownBy(() -> serve(positioner().link(binary("a").withBaud(115_200))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("need 550000 baud");
        assertThatThrownBy(() -> serve(positioner().link(binary("a").withSignals("motor.curent"))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("did you mean 'motor.current'?");
        assertThatThrownBy(() -> binary("a").withBaud(0)).hasMessageContaining("above 0");
    }

    @Test
    void aTwinWithoutARigFailsAndSaysWhatToCheck() throws Exception {
        rig.cable();
        ServeResult result = serve(positioner().role(Role.TWIN).duration(0.1).link(binary("a")))
                .finish();
        assertThat(result.failures()).singleElement().asString().contains("no valid frame");
        assertThat(link(result).hints()).singleElement().asString().contains("'serial_format'", "'baud'");
    }
}
