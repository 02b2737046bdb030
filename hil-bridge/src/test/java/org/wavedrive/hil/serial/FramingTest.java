package org.wavedrive.hil.serial;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.core.control.Stop;
import org.wavedrive.hil.link.Health;
import org.wavedrive.hil.loop.Engine;
import org.wavedrive.hil.loop.Engines;
import org.wavedrive.hil.loop.Request;
import org.wavedrive.hil.setup.Role;

class FramingTest {
    private static final Engine PLANT = Engines.positioner(Role.PLANT);
    private static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();

    private static ProtocolBench greeted() {
        ProtocolBench bench = new ProtocolBench(PLANT, true);
        bench.feed(ProtocolBench.hello(1, 1_000_000, List.of("voltage", "load"), List.of()));
        return bench;
    }

    private static Frame lastSent(ProtocolBench bench) {
        byte[] host = bench.sent.get(bench.sent.size() - 1);
        return Frame.decode(Arrays.copyOf(host, host.length - 1)).orElseThrow();
    }

    /** The manual's vectors were worked out with Python's struct and zlib. */
    @Test
    void theManualsTestVectorsAreWhatIsSent() throws IOException {
        String manual = Files.readString(Path.of(System.getProperty("wavedrive.root", ".."), "docs", "serial.md"));
        assertThat(manual)
                .contains(Stream.of(
                                new Frame(
                                        Frame.HELLO,
                                        1,
                                        0,
                                        new Hello(1, false, 1_000_000, List.of("voltage"), List.of("time")).encode()),
                                new Frame(
                                        Frame.WELCOME,
                                        1,
                                        1,
                                        new Hello(1, true, 1_000_000, List.of("time"), List.of("voltage")).encode()),
                                new Frame(
                                        Frame.DATA,
                                        2,
                                        1,
                                        Frame.newBody(12)
                                                .putInt(1)
                                                .putDouble(12)
                                                .flip()),
                                new Frame(
                                        Frame.DATA,
                                        2,
                                        2,
                                        Frame.newBody(12)
                                                .putInt(1)
                                                .putDouble(0.001)
                                                .flip()))
                        .map(frame -> "`" + HEX.formatHex(frame.encode()) + "`")
                        .toList());
    }

    @Property(tries = 2000, seed = "9")
    void stuffingLeavesOneZeroAndIsUndone(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        byte[] data = new byte
                [List.of(0, 1, 253, 254, 255, 508, 509, random.nextInt(700)).get(random.nextInt(8))];
        double zeros = random.nextInt(3) * random.nextDouble(0.5);
        IntStream.range(0, data.length)
                .forEach(i -> data[i] = (byte) (random.nextDouble() < zeros ? 0 : random.nextInt(1, 256)));
        byte[] host = Cobs.encode(data);
        byte[] frame = Arrays.copyOf(host, host.length - 1);
        assertThat(host).endsWith(0).hasSizeLessThanOrEqualTo(data.length + data.length / 254 + 2);
        assertThat(frame).doesNotContain(0);
        assertThat(Cobs.decode(frame).orElseThrow()).isEqualTo(data);
    }

    /** Frames are cut, damaged and mixed with noise, and the stream comes in pieces of any size. */
    @Property(tries = 300, seed = "10")
    void everyWholeFrameIsAppliedAndNoOther(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        List<String> whole = new ArrayList<>();
        for (int sequence = 1; sequence <= 60; sequence++) {
            byte[] host = ProtocolBench.data(sequence, 1, sequence);
            byte[] noise = new byte[random.nextInt(3000)];
            random.nextBytes(noise);
            switch (random.nextInt(6)) {
                case 0 -> stream.write(host, 0, random.nextInt(host.length - 1));
                case 1 -> stream.writeBytes(noise);
                case 2 -> {
                    host[random.nextInt(host.length - 1)] ^= (byte) (1 << random.nextInt(8));
                    stream.writeBytes(host);
                }
                default -> {
                    stream.writeBytes(host);
                    whole.add("voltage=" + (double) sequence);
                }
            }
            stream.write(0);
        }
        ProtocolBench bench = greeted();
        byte[] bytes = stream.toByteArray();
        for (int at = 0, size; at < bytes.length; at += size) {
            size = Math.min(bytes.length - at, random.nextInt(1, 40));
            bench.feed(Arrays.copyOfRange(bytes, at, at + size));
        }
        assertThat(bench.good()).isEqualTo(whole);
    }

    @Test
    void duplicatesAreDroppedAndGapsCountedAlsoWhereTheSequenceWraps() {
        ProtocolBench bench = greeted();
        IntStream.of(65_000, 65_535, 65_535, 0, 65_534, 3)
                .forEach(sequence -> bench.feed(ProtocolBench.data(sequence, 2, sequence)));
        assertThat(bench.good()).containsExactly("load=65000.0", "load=65535.0", "load=0.0", "load=3.0");
        assertThat(bench.health().get(Health.Count.DUPLICATE)).isEqualTo(2);
        assertThat(bench.health().get(Health.Count.MISSED)).isEqualTo(65_539 - 4);
    }

    @Test
    void valuesThatAreNotFiniteOrDoNotFitTheirMaskAreNeverApplied() {
        ProtocolBench bench = greeted();
        Stream.of(
                        ProtocolBench.data(1, 1, Double.NaN),
                        ProtocolBench.data(2, 3, 1),
                        ProtocolBench.data(3, 4, 1),
                        ProtocolBench.data(4, 3, 1, 2))
                .forEach(bench::feed);
        assertThat(bench.requests).hasSize(4);
        assertThat(bench.good()).containsExactly("voltage=1.0 load=2.0");
    }

    @ParameterizedTest
    @CsvSource({
        "2, 0, voltage, time, version 2",
        "1, 500000, voltage, time, period is 500 us",
        "1, 0, volts, time, is not known",
        "1, 0, voltage, control.error, no signal"
    })
    void aHelloThatDoesNotFitIsRefusedWithTheReason(
            int version, long period, String sends, String wants, String reason) {
        ProtocolBench bench = new ProtocolBench(PLANT, true);
        bench.feed(ProtocolBench.hello(version, period, List.of(sends), List.of(wants)));
        assertThat(lastSent(bench).type()).isEqualTo(Frame.ERROR);
        assertThat(UTF_8.decode(lastSent(bench).body()).toString())
                .startsWith("\u0002")
                .contains(reason);
        bench.feed(ProtocolBench.data(1, 1, 12));
        assertThat(lastSent(bench).body().get()).isEqualTo((byte) BinaryProtocol.HELLO_FIRST);
        assertThat(bench.requests).isEmpty();
    }

    @Test
    void anEndlessLineIsDroppedWholeAndTheNextIsRead() {
        ProtocolBench bench = new ProtocolBench(PLANT, false);
        bench.feed(("voltage=1" + " ".repeat(1_000_000) + "load=5\nvoltage=2\r\n").getBytes(UTF_8));
        assertThat(bench.requests).hasSize(2);
        assertThat(bench.good()).containsExactly("voltage=2.0");
    }

    @Property(tries = 20_000, seed = "11")
    void noMangledCommandMakesAParserThrowOrTheSimulationBlowUp(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<String> samples = List.of(
                "{\"id\": 7, \"move_to\": \"1 mm\", \"speed\": \"0.1 mm/s\"}",
                "{\"load\": {\"to\": \"-300 N\", \"duration\": \"1 s\"}, \"fault\": [\"jam\", \"clear\"]}",
                "{\"set\": {\"control.max_jerk\": \"1 m/s^3\"}, \"reset\": true, \"home\": 37}",
                "time=1.5 sensor.angle=-4e2 sensor.current=0.1 steps=5 step_rate=20",
                "reset=1 velocity=1e-4 load=-1e2 control.position_kp=1e2",
                "voltage=12 enable=1");
        int which = random.nextInt(samples.size());
        StringBuilder text = new StringBuilder(samples.get(which));
        for (int edits = random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(text.length());
            text.replace(
                    at,
                    at + random.nextInt(3),
                    "\"{}[],:=. -e0919\\µ\n".substring(random.nextInt(19)).substring(0, 1));
        }
        ParserFuzzer.fuzzerTestOneInput(
                ((char) (random.nextInt(4) + (which < 3 ? 0 : 4)) + text.toString()).getBytes(UTF_8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r", "\r\n", "\n\r"})
    void everyLineEndGivesTheSameLinesHoweverTheBytesAreSplit(String end) {
        ProtocolBench bench = new ProtocolBench(Engines.positioner(Role.DRIVE), false);
        for (byte each : ("load=1" + end + end + "load=2" + end).getBytes(UTF_8)) {
            bench.feed(new byte[] {each});
        }
        assertThat(bench.good()).containsExactly("load=1.0", "", "load=2.0");
    }

    @Test
    void aFrameThatDoesNotFitItsMaskStillStops() {
        ProtocolBench bench = new ProtocolBench(Engines.positioner(Role.DRIVE), true);
        bench.feed(ProtocolBench.hello(1, 0, List.of("quick_stop"), List.of()));
        bench.feed(ProtocolBench.data(1, 1, 1, 7));
        assertThat(bench.requests)
                .singleElement()
                .matches(request -> request.isMalformed() && request.stop() == Stop.QUICK_STOP);
    }

    @Test
    void aStopUnderASequenceNumberThatIsUsedAgainIsKeptButATrueRepeatIsNot() {
        ProtocolBench bench = new ProtocolBench(Engines.positioner(Role.DRIVE), true);
        bench.feed(ProtocolBench.hello(1, 0, List.of("enable", "load"), List.of()));
        Stream.of(
                        ProtocolBench.data(1, 1, 0),
                        ProtocolBench.data(2, 1, 1),
                        ProtocolBench.data(1, 1, 0),
                        ProtocolBench.data(2, 3, 0, 5))
                .forEach(bench::feed);
        assertThat(bench.requests).extracting(Request::stop).containsExactly(Stop.DISABLE, Stop.NONE, Stop.DISABLE);
        assertThat(bench.requests.get(2).isRejected()).isTrue();
    }

    /** The manual gives type 4 to an error frame, and code 3 to a refused data frame. */
    @Test
    void aRefusedFrameIsAnsweredWithAnErrorThatAcknowledgesIt() {
        ProtocolBench bench = new ProtocolBench(Engines.positioner(Role.DRIVE), true);
        bench.feed(ProtocolBench.hello(1, 0, List.of("move_to"), List.of()));
        bench.feed(ProtocolBench.data(1, 1, 5.0));
        bench.answer();
        Frame error = bench.lastFrame();
        assertThat(List.of(
                        error.type(), error.acknowledged(), (int) error.body().get()))
                .containsExactly(4, 1, 3);
    }

    @Test
    void anAnswerFromBeforeANewHelloIsNotSent() {
        ProtocolBench bench = new ProtocolBench(Engines.positioner(Role.DRIVE), true);
        byte[] hello = ProtocolBench.hello(1, 0, List.of("load"), List.of());
        bench.feed(hello);
        bench.feed(ProtocolBench.data(1, 1, 5.0));
        bench.feed(hello);
        bench.answer();
        assertThat(bench.lastFrame().type()).isEqualTo(Frame.WELCOME);
    }
}
