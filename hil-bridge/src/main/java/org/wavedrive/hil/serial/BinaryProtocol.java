package org.wavedrive.hil.serial;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.wavedrive.core.control.Stop;
import org.wavedrive.hil.link.Health;
import org.wavedrive.hil.loop.Engine;
import org.wavedrive.hil.loop.Request;
import org.wavedrive.hil.loop.Sample;
import org.wavedrive.measurement.unit.BadValueException;

/**
 * The binary format. A hello frame sets up the channels. Data frames follow, each with a sequence number, a CRC and
 * values as doubles.
 */
final class BinaryProtocol implements Protocol {
    // The codes of an error frame.
    static final int HELLO_FIRST = 1;
    static final int BAD_HELLO = 2;
    static final int REFUSED = 3;

    private static final int MAX_ERROR_LENGTH = 200;
    /**
     * A frame whose sequence number is at most this far behind is a duplicate. A frame that is further behind follows a
     * long gap.
     */
    private static final int DUPLICATE_WINDOW = 64;
    /** The number of send times that are kept, to measure round trips. */
    private static final int SEND_TIMES = 1024;
    /** The receiver could mistake a longer gap in the sequence for a step backward. */
    private static final int MAX_SEQUENCE_GAP = 30_000;

    private final ProtocolHost host;
    private final Engine engine;
    private final TransmitPolicy policy;
    private final Channels defaults;
    private final IntUnaryOperator missingBaud;
    private final long period;
    private final long[] sentAt = new long[SEND_TIMES];

    /**
     * The channels that the two sides have agreed, or null before the hello. Each request's tag refers to this object,
     * so that answers from before a new hello can be recognised.
     */
    private @Nullable Agreement agreement;

    /**
     * The bodies of the most recent frames, by sequence number. They distinguish a true duplicate from a reused number.
     */
    private final @Nullable ByteBuffer[] recent = new ByteBuffer[2 * DUPLICATE_WINDOW];

    private long lastStreamed = -1;
    private int sequence;
    private int lastReceived;
    private int lastActedOn;
    private byte[] lastAnswer = new byte[0];
    private double[] latest = new double[0];

    private record Agreement(List<String> in, Channels out) {}

    private record Tag(Agreement agreement, int sequence) {}

    /**
     * Given the bytes per period, {@code missingBaud} returns the required baud rate if the line is too slow, and
     * otherwise 0.
     */
    BinaryProtocol(
            ProtocolHost host, Engine engine, Channels defaults, TransmitPolicy policy, IntUnaryOperator missingBaud) {
        this.host = host;
        this.engine = engine;
        this.defaults = defaults;
        this.policy = policy;
        this.missingBaud = missingBaud;
        this.period = Math.round(engine.setup().period() * 1e9);
    }

    @Override
    public byte delimiter() {
        return 0;
    }

    @Override
    public int maxFrameLength() {
        return Frame.MAX_LENGTH;
    }

    @Override
    public int bytesPerPeriod() {
        return Frame.dataSize(Math.max(
                defaults.names.size(),
                policy.initiates() ? Channels.toRequest(engine).size() : 0));
    }

    @Override
    public void tooLong(byte[] start) {
        host.health().count(Health.Count.MALFORMED);
    }

    @Override
    public void received(byte[] bytes) {
        Frame frame = Frame.decode(bytes).orElse(null);
        if (frame == null) {
            host.health().count(Health.Count.MALFORMED, bytes.length > 0 ? 1 : 0);
            return;
        }
        host.health().count(Health.Count.RECEIVED);
        if (frame.type() == Frame.DATA) {
            data(frame);
        } else if (frame.type() == Frame.ERROR && frame.body().hasRemaining()) {
            int code = frame.body().get();
            agreement = code == HELLO_FIRST ? null : agreement;
            host.showMessage("the peer reports an error: " + UTF_8.decode(frame.body()));
        } else if (frame.type() == Frame.HELLO || (frame.type() == Frame.WELCOME && policy.initiates())) {
            // In lockstep, a second welcome would put a second data frame into circulation.
            if (frame.type() == Frame.HELLO || agreement == null || !policy.answers()) {
                hello(frame);
            }
        } else {
            host.health().count(Health.Count.MALFORMED);
        }
    }

    private void hello(Frame frame) {
        agreement = null;
        lastReceived = frame.sequence();
        lastActedOn = frame.sequence();
        lastAnswer = new byte[0];
        try {
            Agreement agreed = agree(Hello.decode(frame.body()));
            if (frame.type() == Frame.HELLO) {
                send(
                        Frame.WELCOME,
                        new Hello(Hello.VERSION, engine.setup().lockstep(), period, agreed.out().names, agreed.in())
                                .encode());
            }
            agreement = agreed;
            lastStreamed = -1;
            host.greeted();
            if (policy.answers()) {
                initiate();
            }
        } catch (BadValueException bad) {
            host.showMessage("the peer's hello is refused: " + bad.getMessage());
            error(BAD_HELLO, bad.getMessage());
        }
    }

    private Agreement agree(Hello hello) throws BadValueException {
        if (hello.period() != 0 && hello.period() != period) {
            throw new BadValueException("the peer's period is " + hello.period() / 1000
                    + " us, but wavedrive's period is " + period / 1000 + " us");
        }
        for (String name : hello.sends()) {
            Optional<String> complaint = engine.requests().complaint(name);
            if (complaint.isPresent()) {
                throw new BadValueException(complaint.get());
            }
        }
        Channels out = hello.wants().isEmpty() ? defaults : Channels.of(hello.wants(), engine);
        int needed = missingBaud.applyAsInt(
                Frame.dataSize(Math.max(out.names.size(), hello.sends().size())));
        if (needed > 0) {
            throw new BadValueException("these channels need " + needed + " baud at this period");
        }
        return new Agreement(hello.sends(), out);
    }

    private void data(Frame frame) {
        Agreement agreed = agreement;
        if (agreed == null) {
            if (!policy.initiates()) {
                error(HELLO_FIRST, "send a hello first");
            }
            return;
        }
        int ahead = (frame.sequence() - lastReceived) & 0xFFFF;
        if (ahead == 0 || ahead > 0xFFFF - DUPLICATE_WINDOW) {
            host.health().count(Health.Count.DUPLICATE);
            keepStop(frame, agreed);
            if (ahead == 0
                    && policy.answers()
                    && !policy.initiates()
                    && lastActedOn == lastReceived
                    && lastAnswer.length > 0) {
                host.send(lastAnswer);
            }
            return;
        }
        host.health().count(Health.Count.MISSED, ahead - 1);
        lastReceived = frame.sequence();
        recent[frame.sequence() % recent.length] = frame.body().duplicate();
        int slot = frame.acknowledged() % SEND_TIMES;
        if (sentAt[slot] != 0) {
            host.health().recordRoundTrip(System.nanoTime() - sentAt[slot]);
            sentAt[slot] = 0;
        }
        host.submit(request(frame.body(), agreed.in()).tagged(new Tag(agreed, frame.sequence())));
    }

    /**
     * A frame with an old sequence number and a new body is not a duplicate, so a stop in it must still be carried out.
     */
    private void keepStop(Frame frame, Agreement agreed) {
        if (!frame.body().equals(recent[frame.sequence() % recent.length])) {
            Request stops = engine.requests()
                    .reject(request(frame.body(), agreed.in()), "this sequence number was already used");
            if (stops.stop() != Stop.NONE) {
                host.submit(stops);
            }
        }
    }

    private Request request(ByteBuffer body, List<String> names) {
        long mask = body.remaining() < Integer.BYTES ? -1 : Integer.toUnsignedLong(body.getInt());
        boolean fits = mask >>> names.size() == 0 && body.remaining() == Double.BYTES * Long.bitCount(mask);
        Map<String, Double> values = new LinkedHashMap<>();
        for (int i = 0; i < names.size() && body.remaining() >= Double.BYTES; i++) {
            if ((mask >> i & 1) == 1) {
                values.put(names.get(i), body.getDouble());
            }
        }
        Request request = engine.requests().values(values);
        if (fits) {
            return request;
        }
        host.health().count(Health.Count.MALFORMED);
        return engine.requests().reject(request, "the frame's values do not fit its mask and the agreed channels");
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Identity matters: two hellos may agree the same channels.
    public void sample(Sample sample) {
        Agreement agreed = agreement;
        Request request = sample.request();
        latest = (agreed == null ? defaults : agreed.out()).read(sample);
        if (agreed == null) {
            return;
        }
        if (request != null && request.tag() instanceof Tag tag) {
            if (tag.agreement() != agreed) {
                return;
            }
            lastActedOn = tag.sequence();
        }
        if (request != null && !request.isAccepted() && policy.initiates()) {
            host.showMessage("a frame from the rig is refused: " + request.remark());
        }
        if (policy.sends(sample)) {
            if (request == null) {
                skipLostPeriods(sample.tick());
            }
            lastAnswer = sendData(latest);
        } else if (request != null
                && request.tag() != null
                && !request.isAccepted()
                && (policy.initiates() || !request.advances())) {
            lastAnswer = error(REFUSED, request.remark());
        }
    }

    /** Skips one sequence number for each period whose sample was dropped, so that the peer sees the loss as a gap. */
    private void skipLostPeriods(long tick) {
        sequence += lastStreamed < 0 ? 0 : (int) Math.min(MAX_SEQUENCE_GAP, tick - lastStreamed - 1);
        lastStreamed = tick;
    }

    @Override
    public void initiate() {
        if (!policy.initiates()) {
            return;
        }
        // A side that only listens would not notice that the rig has restarted, so it sends its hello again to a silent
        // rig.
        if (agreement == null || !(policy.answers() || policy.streams())) {
            host.send(new byte[1]);
            send(
                    Frame.HELLO,
                    new Hello(
                                    Hello.VERSION,
                                    engine.setup().lockstep(),
                                    period,
                                    defaults.names,
                                    Channels.toRequest(engine))
                            .encode());
        } else if (policy.answers() && lastAnswer.length > 0) {
            host.send(lastAnswer);
        } else if (policy.answers() && latest.length == agreement.out().names.size()) {
            lastAnswer = sendData(latest);
        }
    }

    @Override
    public void sendFinalCommand() {
        if (policy.commands() && agreement != null) {
            host.send(new byte[1]);
            sendData(new double[agreement.out().names.size()]);
        }
    }

    @Override
    public void reset() {
        agreement = null;
    }

    private byte[] sendData(double[] values) {
        ByteBuffer body =
                Frame.newBody(Integer.BYTES + Double.BYTES * values.length).putInt((int) ((1L << values.length) - 1));
        DoubleStream.of(values).forEach(body::putDouble);
        return send(Frame.DATA, body.flip());
    }

    private byte[] error(int code, String message) {
        byte[] text = message.replaceAll("[^ -~]", "?").getBytes(UTF_8);
        return send(
                Frame.ERROR,
                Frame.newBody(1 + MAX_ERROR_LENGTH)
                        .put((byte) code)
                        .put(text, 0, Math.min(text.length, MAX_ERROR_LENGTH))
                        .flip());
    }

    private byte[] send(int type, ByteBuffer body) {
        sequence = (sequence + 1) & 0xFFFF;
        sentAt[sequence % SEND_TIMES] = type == Frame.DATA ? System.nanoTime() : 0;
        byte[] bytes = new Frame(type, sequence, lastActedOn, body).encode();
        host.send(bytes);
        return bytes;
    }
}
