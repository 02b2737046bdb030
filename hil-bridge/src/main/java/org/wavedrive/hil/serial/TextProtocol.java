package org.wavedrive.hil.serial;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.wavedrive.hil.link.Health;
import org.wavedrive.hil.loop.Request;
import org.wavedrive.hil.loop.Requests;
import org.wavedrive.hil.loop.Sample;
import org.wavedrive.measurement.log.TraceWriter;

/** The text format: one line each way, of {@code name=value} in SI units. */
final class TextProtocol implements Protocol {
    private static final String ERROR = "error=";
    /** A sign, 17 digits, a point and an exponent. */
    private static final int LONGEST_NUMBER = 24;

    private final Wire wire;
    private final Requests requests;
    private final Channels channels;
    private final TransmitPolicy policy;
    private double[] latest = new double[0];
    private long askedAt;
    private boolean heard;

    TextProtocol(Wire wire, Requests requests, Channels channels, TransmitPolicy policy) {
        this.wire = wire;
        this.requests = requests;
        this.channels = channels;
        this.policy = policy;
    }

    @Override
    public byte delimiter() {
        return '\n';
    }

    @Override
    public int longest() {
        return Requests.LONGEST;
    }

    @Override
    public int bytesPerPeriod() {
        return channels.names.stream()
                .mapToInt(name -> name.getBytes(UTF_8).length + LONGEST_NUMBER + 2)
                .sum();
    }

    @Override
    public void received(byte[] frame) {
        String line = new String(frame, UTF_8);
        heard = true;
        wire.health().count(Health.Count.RECEIVED);
        if (askedAt != 0) {
            wire.health().recordRoundTrip(System.nanoTime() - askedAt);
            askedAt = 0;
        }
        if (line.startsWith(ERROR)) {
            // To answer it with another would never end.
            wire.tell("the peer says: " + line.substring(ERROR.length()).strip());
        } else {
            wire.submit(requests.line(line.replace("\uFEFF", "")));
        }
    }

    @Override
    public void tooLong(byte[] start) {
        wire.submit(requests.overlong(new String(start, UTF_8)));
    }

    @Override
    public void sample(Sample sample) {
        Request request = sample.request();
        latest = channels.read(sample);
        if (policy.sends(sample)) {
            send(latest);
        }
        if (request != null && !request.isAccepted() && policy.leads()) {
            wire.tell("a line from the rig is refused: " + request.remark());
        } else if (request != null && !request.advances()) {
            write(ERROR + request.remark().replaceAll("[^ -~]", "?"));
        }
    }

    @Override
    public void prompt() {
        // Text has no sequence numbers, so a line to a peer that is only slow, or in a debugger, must not go twice.
        if (policy.leads() && policy.answers() && latest.length > 0 && !heard) {
            send(latest);
        }
    }

    @Override
    public void farewell() {
        if (policy.commands()) {
            // The empty line ends any that was cut short.
            write("");
            send(new double[channels.names.size()]);
        }
    }

    @Override
    public void reset() {
        askedAt = 0;
        heard = false;
    }

    private void send(double[] values) {
        StringBuilder line = new StringBuilder();
        for (int i = 0; i < values.length; i++) {
            TraceWriter.append(
                    line.append(i == 0 ? "" : " ").append(channels.names.get(i)).append('='), values[i]);
        }
        askedAt = policy.leads() && (askedAt == 0 || policy.answers()) ? System.nanoTime() : askedAt;
        write(line.toString());
    }

    private void write(String line) {
        wire.send((line + "\n").getBytes(UTF_8));
    }
}
