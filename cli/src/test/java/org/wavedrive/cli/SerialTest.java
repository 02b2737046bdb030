package org.wavedrive.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code serve} over pseudo-terminals from socat. */
class SerialTest extends RigTestCase {
    private static final String TEXT = "stepping-positioner --serial ./a --serial-format text ";

    private TextPeer peer() throws IOException {
        return new TextPeer(folder.resolve("b"));
    }

    @Test
    void aLockstepRunEqualsTheOfflineRunBitForBitAndReplays() throws IOException {
        String signals = "motor.current,output.position,sensor.angle,drive.statusword";
        Files.writeString(
                folder.resolve("s.toml"),
                "duration = '0.9 s'\nat = [{ time = '0 s', load = '-300 N', voltage = '12 V' }, { time = '0.1 s', steps = 5, step_rate = '20 Hz' }, { time = '0.6 s', velocity = '-0.0002 m/s' }]");
        Cli.run(
                "run",
                "stepping-positioner",
                folder.resolve("s.toml"),
                "--set",
                "sensors.current_noise=2mA",
                "--record",
                signals,
                "--out",
                folder.resolve("offline"));
        List<String> offline = Files.readAllLines(folder.resolve("offline/trace.csv"));
        rig.cable();
        Rig.Running server =
                rig.serve(TEXT + "--lockstep --duration 0.9s --set sensors.current_noise=2mA --out rec --send "
                        + signals + " --record " + signals);
        try (TextPeer peer = peer()) {
            for (int tick = 0; tick < 900; tick++) {
                if (tick == 50) {
                    assertThat(peer.ask("voltage=nan")).startsWith("error=");
                    assertThat(peer.ask("move_to=1")).startsWith("error=the target lies beyond");
                }
                String answer = peer.ask(
                        tick < 100
                                ? "load=-300 voltage=12\r"
                                : tick == 100 ? "steps=5 step_rate=20" : tick < 600 ? "" : "velocity=-0.0002");
                assertThat(answer.replaceAll("[a-z.]+=", "").replace(' ', ',')).isEqualTo(offline.get(tick + 2));
            }
        }
        Cli result = server.finish();
        assertThat(result.json().get("ticks").getAsLong()).isEqualTo(900);
        assertThat(List.of(count(result, "serial", "malformed"), count(result, "serial", "refused")))
                .containsExactly(1L, 1L);
        assertThat(Files.readAllLines(folder.resolve("rec/trace.csv"))).isEqualTo(offline);
        assertReplays("rec");
    }

    @Test
    void inRealTimeNothingComesUnaskedAndSilenceStopsTheMotor() throws IOException {
        rig.cable();
        try (TextPeer peer = peer()) {
            peer.write("voltage=20\n");
            Rig.Running server = rig.serve(TEXT + "--role plant --send motor.current,motor.speed");
            assertThat(peer.ask("what")).startsWith("error=");
            assertThat(TextPeer.value(peer.ask(""), "motor.speed")).isZero();
            assertThat(peer.ask("voltage=12")).matches("time=[\\d.]+ motor.current=0.4\\d+ motor.speed=[\\d.]+");
            server.awaitErr("watchdog");
            assertThat(TextPeer.value(peer.ask(""), "motor.current")).isZero();
            Cli result = server.stop();
            assertThat(result.status()).isZero();
            assertThat(result.json().getAsJsonObject("lateness").keySet()).contains("p50", "p99", "max", "histogram");
            assertThat(result.json().keySet()).contains("ticks", "overruns");
        }
    }

    @Test
    void aControllerThatIsInterruptedSendsZeroLast() throws IOException {
        Files.writeString(folder.resolve("s.toml"), "duration = '100 s'\nat = [{ time = '0 s', torque = '10 mNm' }]");
        rig.cable();
        try (TextPeer peer = peer()) {
            Rig.Running server = rig.serve(
                    "stepping-positioner s.toml --serial ./a --serial-format text --role controller --lockstep");
            assertThat(peer.read()).isEqualTo("time=0 enable=0 voltage=0");
            String line;
            do {
                line = peer.ask("sensor.angle=0 sensor.current=0");
            } while (TextPeer.value(line, "voltage") < 5);
            assertThat(server.stop().status()).isZero();
            assertThat(List.of(peer.read(), peer.read())).containsExactly("", "time=0 enable=0 voltage=0");
        }
    }

    @Test
    void thePortIsOpenedAgainAfterAnUnplug() throws IOException {
        Rig.Running cable = rig.cable();
        Rig.Running server = rig.serve(TEXT + "--lockstep");
        try (TextPeer peer = peer()) {
            assertThat(peer.ask("load=1")).startsWith("time=0.001 ");
            peer.write("voltage=2");
        }
        cable.stop();
        server.awaitErr("is gone");
        rig.cable();
        server.awaitErr("is open again");
        try (TextPeer peer = peer()) {
            assertThat(peer.ask("7")).startsWith("error=");
            assertThat(peer.ask("")).startsWith("time=0.002 motor.current=0 ");
        }
        assertThat(count(server.stop(), "serial", "reconnects")).isOne();
    }

    @Test
    void aPeerThatStopsReadingLosesSamplesAndHoldsUpNeitherTheLoopNorItsEnd() throws IOException {
        rig.cable();
        Cli result = rig.serve(TEXT + "--stream --period 200us --duration 2s").finish();
        assertThat(result.status()).isZero();
        assertThat(result.json().get("ticks").getAsLong()).isEqualTo(10_000);
        assertThat(count(result, "serial", "unsent")).isGreaterThan(5000);
    }

    /** What the operating system holds cannot be called back, so the test reads on past those frames. */
    @Test
    void aReaderThatStallsGetsFreshFramesAfterAGapInTheSequence() throws Exception {
        rig.cable();
        rig.serve("axis.toml --serial ./a --send motor.current --period 200us");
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
        Rig.Running server = rig.serve(TEXT + "--period 10ms");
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
        Cli result = server.stop();
        assertThat(count(result, "serial", "malformed") + count(result, "serial", "flooded"))
                .isGreaterThan(20_000 - 1024);
        assertThat(last(result, "output.load")).isEqualTo(-1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--serial ./tty | 3 | there is no serial port ./tty", "--serial ./file | 3 | cannot be opened",
                        "--serial ./a --baud 115200 | 2 | need 550000 baud",
                "--serial ./a --send motor.curent | 2 | did you mean 'motor.current'?",
                        "--lockstep | 2 | give --serial", "--period 20ms | 2 | from 0.0001 to 0.01 s",
                "--period 0.12ms | 2 | multiple of the drive's step",
                        "--serial ./a --role twin --duration 0.1s | 3 | no good frame",
                        "stepping-positioner --role plant | 2 | cannot carry out steps"
            })
    void whatCannotWorkGetsItsStatusAndCause(String options, int status, String message) throws IOException {
        rig.cable();
        Files.writeString(folder.resolve("file"), "");
        Cli result = rig.launch(Map.of(), "stepping-positioner " + options).finish();
        assertThat(result.err()).contains(message).doesNotContain("\tat ");
        assertThat(result.status()).isEqualTo(status);
    }
}
