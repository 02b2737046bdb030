package org.wavedrive.hil.serial;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.wavedrive.hil.link.Health;
import org.wavedrive.hil.loop.Request;
import org.wavedrive.hil.loop.RequestParser;
import org.wavedrive.hil.loop.Sample;
import org.wavedrive.measurement.log.TraceWriter;

/** The text format. Each frame is one line of {@code name=value} pairs, in SI units. */
final class TextProtocol implements Protocol {
    private static final String ERROR = "error=";
    /** The length of a sign, 17 digits, a decimal point and an exponent. */
    private static final int MAX_NUMBER_LENGTH = 24;

    private final ProtocolHost host;
    private final RequestParser requests;
    private final Channels channels;
    private final TransmitPolicy policy;
    private double[] latest = new double[0];
    private long askedAt;
    private boolean heard;

    TextProtocol(ProtocolHost host, RequestParser requests, Channels channels, TransmitPolicy policy) {
        this.host = host;
        this.requests = requests;
        this.channels = channels;
        this.policy = policy;
    }

    @Override
    public byte delimiter() {
        return '\n';
    }

    @Override
    public int maxFrameLength() {
        return RequestParser.MAX_LENGTH;
    }

    @Override
    public int bytesPerPeriod() {
        return channels.names.stream()
                .mapToInt(name -> name.getBytes(UTF_8).length + MAX_NUMBER_LENGTH + 2)
                .sum();
    }

    @Override
    public void received(byte[] frame) {
        String line = new String(frame, UTF_8);
        heard = true;
        host.health().count(Health.Count.RECEIVED);
        if (askedAt != 0) {
            host.health().recordRoundTrip(System.nanoTime() - askedAt);
            askedAt = 0;
        }
        if (line.startsWith(ERROR)) {
            // Answering an error with another error would never end.
            host.showMessage("the peer reports an error: "
                    + line.substring(ERROR.length()).strip());
        } else {
            host.submit(requests.line(line.replace("\uFEFF", "")));
        }
    }

    @Override
    public void tooLong(byte[] start) {
        host.submit(requests.overlong(new String(start, UTF_8)));
    }

    @Override
    public void sample(Sample sample) {
        Request request = sample.request();
        latest = channels.read(sample);
        if (policy.sends(sample)) {
            send(latest);
        }
        if (request != null && !request.isAccepted() && policy.initiates()) {
            host.showMessage("a line from the rig is refused: " + request.remark());
        } else if (request != null && !request.advances()) {
            write(ERROR + request.remark().replaceAll("[^ -~]", "?"));
        }
    }

    @Override
    public void initiate() {
        // Text has no sequence numbers, so a line must not be repeated to a peer that is only slow, or stopped in a
        // debugger.
        if (policy.initiates() && policy.answers() && latest.length > 0 && !heard) {
            send(latest);
        }
    }

    @Override
    public void sendFinalCommand() {
        if (policy.commands()) {
            // The empty line terminates any line that was cut short.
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
        askedAt = policy.initiates() && (askedAt == 0 || policy.answers()) ? System.nanoTime() : askedAt;
        write(line.toString());
    }

    private void write(String line) {
        host.send((line + "\n").getBytes(UTF_8));
    }
}
