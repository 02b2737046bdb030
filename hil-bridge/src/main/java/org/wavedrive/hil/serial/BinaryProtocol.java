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

/** The binary format: a hello that agrees the channels, then numbered and checked frames of doubles. */
final class BinaryProtocol implements Protocol {
    // The codes of an error frame.
    static final int HELLO_FIRST = 1;
    static final int BAD_HELLO = 2;
    static final int REFUSED = 3;

    private static final int LONGEST_ERROR = 200;
    /** A frame this far behind the last one, or less, has come before. One further behind follows a long gap. */
    private static final int DUPLICATE_WINDOW = 64;
    /** The sending times that are kept, for round trips. */
    private static final int REMEMBERED = 1024;
    /** A longer gap in the sequence could be taken for a step back. */
    private static final int LONGEST_GAP = 30_000;

    private final Wire wire;
    private final Engine engine;
    private final TransmitPolicy policy;
    private final Channels usual;
    private final IntUnaryOperator shortfall;
    private final long period;
    private final long[] sentAt = new long[REMEMBERED];

    /** What the two sides have agreed, or null before that. A request's tag holds it, so old answers are known. */
    private @Nullable Agreement agreement;

    /** The bodies of the last frames that came, by their sequence, to tell a repeat from a number that is used again. */
    private final @Nullable ByteBuffer[] recent = new ByteBuffer[2 * DUPLICATE_WINDOW];

    private long lastStreamed = -1;
    private int sequence;
    private int lastReceived;
    private int lastActedOn;
    private byte[] lastAnswer = new byte[0];
    private double[] latest = new double[0];

    private record Agreement(List<String> in, Channels out) {}

    private record Tag(Agreement agreement, int sequence) {}

    /** The shortfall gives the baud rate that some bytes per period need if the line's is too low, or else 0. */
    BinaryProtocol(Wire wire, Engine engine, Channels usual, TransmitPolicy policy, IntUnaryOperator shortfall) {
        this.wire = wire;
        this.engine = engine;
        this.usual = usual;
        this.policy = policy;
        this.shortfall = shortfall;
        this.period = Math.round(engine.setup().period() * 1e9);
    }

    @Override
    public byte delimiter() {
        return 0;
    }

    @Override
    public int longest() {
        return Frame.LONGEST;
    }

    @Override
    public int bytesPerPeriod() {
        return Frame.dataSize(Math.max(
                usual.names.size(), policy.leads() ? Channels.toAskFor(engine).size() : 0));
    }

    @Override
    public void tooLong(byte[] start) {
        wire.health().count(Health.Count.MALFORMED);
    }

    @Override
    public void received(byte[] bytes) {
        Frame frame = Frame.decode(bytes).orElse(null);
        if (frame == null) {
            wire.health().count(Health.Count.MALFORMED, bytes.length > 0 ? 1 : 0);
            return;
        }
        wire.health().count(Health.Count.RECEIVED);
        if (frame.type() == Frame.DATA) {
            data(frame);
        } else if (frame.type() == Frame.ERROR && frame.body().hasRemaining()) {
            int code = frame.body().get();
            agreement = code == HELLO_FIRST ? null : agreement;
            wire.tell("the peer says: " + UTF_8.decode(frame.body()));
        } else if (frame.type() == Frame.HELLO || (frame.type() == Frame.WELCOME && policy.leads())) {
            // In lockstep a second welcome would put a second frame into the round.
            if (frame.type() == Frame.HELLO || agreement == null || !policy.answers()) {
                hello(frame);
            }
        } else {
            wire.health().count(Health.Count.MALFORMED);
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
            wire.greeted();
            if (policy.answers()) {
                prompt();
            }
        } catch (BadValueException bad) {
            wire.tell("the peer's hello is refused: " + bad.getMessage());
            error(BAD_HELLO, bad.getMessage());
        }
    }

    private Agreement agree(Hello hello) throws BadValueException {
        if (hello.period() != 0 && hello.period() != period) {
            throw new BadValueException(
                    "the peer's period is " + hello.period() / 1000 + " us, and this side's " + period / 1000 + " us");
        }
        for (String name : hello.sends()) {
            Optional<String> complaint = engine.requests().complaint(name);
            if (complaint.isPresent()) {
                throw new BadValueException(complaint.get());
            }
        }
        Channels out = hello.wants().isEmpty() ? usual : Channels.of(hello.wants(), engine);
        int needed = shortfall.applyAsInt(
                Frame.dataSize(Math.max(out.names.size(), hello.sends().size())));
        if (needed > 0) {
            throw new BadValueException("these channels need " + needed + " baud at this period");
        }
        return new Agreement(hello.sends(), out);
    }

    private void data(Frame frame) {
        Agreement agreed = agreement;
        if (agreed == null) {
            if (!policy.leads()) {
                error(HELLO_FIRST, "send a hello first");
            }
            return;
        }
        int ahead = (frame.sequence() - lastReceived) & 0xFFFF;
        if (ahead == 0 || ahead > 0xFFFF - DUPLICATE_WINDOW) {
            wire.health().count(Health.Count.DUPLICATE);
            keepStop(frame, agreed);
            if (ahead == 0
                    && policy.answers()
                    && !policy.leads()
                    && lastActedOn == lastReceived
                    && lastAnswer.length > 0) {
                wire.send(lastAnswer);
            }
            return;
        }
        wire.health().count(Health.Count.MISSED, ahead - 1);
        lastReceived = frame.sequence();
        recent[frame.sequence() % recent.length] = frame.body().duplicate();
        int slot = frame.acknowledged() % REMEMBERED;
        if (sentAt[slot] != 0) {
            wire.health().recordRoundTrip(System.nanoTime() - sentAt[slot]);
            sentAt[slot] = 0;
        }
        wire.submit(request(frame.body(), agreed.in()).tagged(new Tag(agreed, frame.sequence())));
    }

    /** A frame with an old number and a new body is no repeat, so a stop in it has not been carried out yet. */
    private void keepStop(Frame frame, Agreement agreed) {
        if (!frame.body().equals(recent[frame.sequence() % recent.length])) {
            Request stops = engine.requests()
                    .reject(request(frame.body(), agreed.in()), "this sequence number has come before");
            if (stops.stop() != Stop.NONE) {
                wire.submit(stops);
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
        wire.health().count(Health.Count.MALFORMED);
        return engine.requests().reject(request, "the frame's values do not fit its mask and the agreed channels");
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Two hellos may agree the same channels, and are still two conversations.
    public void sample(Sample sample) {
        Agreement agreed = agreement;
        Request request = sample.request();
        latest = (agreed == null ? usual : agreed.out()).read(sample);
        if (agreed == null) {
            return;
        }
        if (request != null && request.tag() instanceof Tag tag) {
            if (tag.agreement() != agreed) {
                return;
            }
            lastActedOn = tag.sequence();
        }
        if (request != null && !request.isAccepted() && policy.leads()) {
            wire.tell("a frame from the rig is refused: " + request.remark());
        }
        if (policy.sends(sample)) {
            if (request == null) {
                skipLostPeriods(sample.tick());
            }
            lastAnswer = sendData(latest);
        } else if (request != null
                && request.tag() != null
                && !request.isAccepted()
                && (policy.leads() || !request.advances())) {
            lastAnswer = error(REFUSED, request.remark());
        }
    }

    /** Each period that the peer was too slow for takes a sequence number, so that the loss shows as a gap. */
    private void skipLostPeriods(long tick) {
        sequence += lastStreamed < 0 ? 0 : (int) Math.min(LONGEST_GAP, tick - lastStreamed - 1);
        lastStreamed = tick;
    }

    @Override
    public void prompt() {
        if (!policy.leads()) {
            return;
        }
        // A side that only listens cannot be told that the rig has restarted, so it greets a silent rig again.
        if (agreement == null || !(policy.answers() || policy.streams())) {
            wire.send(new byte[1]);
            send(
                    Frame.HELLO,
                    new Hello(Hello.VERSION, engine.setup().lockstep(), period, usual.names, Channels.toAskFor(engine))
                            .encode());
        } else if (policy.answers() && lastAnswer.length > 0) {
            wire.send(lastAnswer);
        } else if (policy.answers() && latest.length == agreement.out().names.size()) {
            lastAnswer = sendData(latest);
        }
    }

    @Override
    public void farewell() {
        if (policy.commands() && agreement != null) {
            wire.send(new byte[1]);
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
                Frame.newBody(1 + LONGEST_ERROR)
                        .put((byte) code)
                        .put(text, 0, Math.min(text.length, LONGEST_ERROR))
                        .flip());
    }

    private byte[] send(int type, ByteBuffer body) {
        sequence = (sequence + 1) & 0xFFFF;
        sentAt[sequence % REMEMBERED] = type == Frame.DATA ? System.nanoTime() : 0;
        byte[] bytes = new Frame(type, sequence, lastActedOn, body).encode();
        wire.send(bytes);
        return bytes;
    }
}
