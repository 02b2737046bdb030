package org.wavedrive.hil.serial;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.wavedrive.hil.link.Health;
import org.wavedrive.hil.loop.Engine;
import org.wavedrive.hil.loop.Engines;
import org.wavedrive.hil.loop.Mailbox;
import org.wavedrive.hil.loop.Request;
import org.wavedrive.measurement.unit.BadValueException;

/** A protocol with its engine. Lists take the place of the port and the loop. */
final class ProtocolBench implements ProtocolHost, Framer.Listener {
    final Engine engine;
    final List<Request> requests = new ArrayList<>();
    final List<byte[]> sent = new ArrayList<>();

    private final Health health = new Health(() -> 0);
    private final Protocol protocol;
    private final Framer framer;

    ProtocolBench(Engine engine, boolean binary) {
        this.engine = engine;
        TransmitPolicy policy = new TransmitPolicy(engine.setup().role().followsRig(), true, false, false);
        try {
            Channels channels = Channels.toSend(List.of(), engine);
            protocol = binary
                    ? new BinaryProtocol(this, engine, channels, policy, bytes -> 0)
                    : new TextProtocol(this, engine.requests(), channels, policy);
        } catch (BadValueException bad) {
            throw new AssertionError(bad);
        }
        framer = new Framer(protocol.delimiter(), protocol.maxFrameLength(), this);
    }

    static byte[] hello(int version, long period, List<String> sends, List<String> wants) {
        return new Frame(Frame.HELLO, 0, 0, new Hello(version, false, period, sends, wants).encode()).encode();
    }

    static byte[] data(int sequence, int mask, double... values) {
        ByteBuffer body = Frame.newBody(4 + 8 * values.length).putInt(mask);
        DoubleStream.of(values).forEach(body::putDouble);
        return new Frame(Frame.DATA, sequence, 0, body.flip()).encode();
    }

    void feed(byte[] bytes) {
        framer.feed(bytes, bytes.length);
    }

    /** Lets the loop carry out the requests, and hands its answers to the protocol. */
    void answer() {
        Mailbox mailbox = new Mailbox(engine, Mailbox.Kind.PACEMAKER, 0, 64);
        requests.forEach(mailbox::offer);
        requests.clear();
        Engines.drain(engine, mailbox);
        mailbox.drain(protocol::sample, 64);
    }

    /** Decodes the last binary frame that was sent. */
    Frame lastFrame() {
        byte[] bytes = sent.get(sent.size() - 1);
        return Frame.decode(Arrays.copyOf(bytes, bytes.length - 1)).orElseThrow();
    }

    List<String> good() {
        return requests.stream()
                .filter(request -> !request.isMalformed())
                .map(Request::text)
                .toList();
    }

    @Override
    public void frame(byte[] bytes) {
        protocol.received(bytes);
    }

    @Override
    public void tooLong(byte[] start) {
        protocol.tooLong(start);
    }

    @Override
    public void submit(Request request) {
        requests.add(request);
    }

    @Override
    public void send(byte[] bytes) {
        sent.add(bytes);
    }

    @Override
    public void showMessage(String message) {
        assertThat(message).isNotEmpty();
    }

    @Override
    public Health health() {
        return health;
    }
}
