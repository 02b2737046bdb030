package org.wavedrive.hil.serial;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.wavedrive.config.Presets;
import org.wavedrive.hil.loop.Engine;
import org.wavedrive.hil.loop.Engines;
import org.wavedrive.hil.loop.Request;
import org.wavedrive.hil.setup.Role;

/** The target of {@code scripts/fuzz}. No input may make a parser throw, or make a signal infinite or NaN. */
public final class ParserFuzzer {
    private ParserFuzzer() {}

    /**
     * Creating an engine is slow, so the engines are reused. The state that earlier input leaves behind is part of the
     * test.
     */
    private static final List<Engine> ENGINES = Stream.of(Role.values())
            .map(role -> new Engine(
                    Engines.setup(role, Presets.drive("stepping-positioner"), 1e-3, false),
                    (time, what, subject) -> {}))
            .toList();

    /** The first byte picks the role and the parser. */
    public static void fuzzerTestOneInput(byte[] input) {
        if (input.length == 0) {
            return;
        }
        Engine engine = ENGINES.get(input[0] & 3);
        int parser = input[0] >> 2 & 3;
        byte[] bytes = Arrays.copyOfRange(input, 1, input.length);
        ProtocolBench bench = new ProtocolBench(engine, parser >= 2);
        if (parser == 0) {
            bench.submit(engine.requests().json(new String(bytes, UTF_8)));
        } else if (parser == 3 && bytes.length > 0) {
            // A fuzzer cannot guess a CRC, so here its bytes are given one.
            bench.feed(ProtocolBench.hello(1, 0, List.of("voltage", "load", "move_to", "time"), List.of()));
            bench.feed(new Frame(bytes[0] & 7, 1, 0, ByteBuffer.wrap(bytes, 1, bytes.length - 1)).encode());
        } else {
            bench.feed(bytes);
            bench.feed(new byte[] {'\n'});
        }
        double[] values = new double[engine.signals().all().size()];
        for (Request request : bench.requests) {
            engine.apply(request);
            engine.tick();
            engine.read(values);
            assertThat(DoubleStream.of(values).allMatch(Double::isFinite))
                    .as(request.text())
                    .isTrue();
        }
    }
}
