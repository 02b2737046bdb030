package org.wavedrive.hil.serial;

import com.fazecast.jSerialComm.SerialPort;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.IdleStrategy;
import org.agrona.concurrent.OneToOneConcurrentArrayQueue;
import org.agrona.concurrent.SleepingIdleStrategy;
import org.jspecify.annotations.Nullable;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.text.OptionSpelling;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.hil.link.Announcement;
import org.wavedrive.hil.link.Connection;
import org.wavedrive.hil.link.Health;
import org.wavedrive.hil.link.Impairment;
import org.wavedrive.hil.link.LinkContext;
import org.wavedrive.hil.link.LinkException;
import org.wavedrive.hil.link.Threads;
import org.wavedrive.hil.loop.Engine;
import org.wavedrive.hil.loop.Mailbox;
import org.wavedrive.hil.loop.Request;
import org.wavedrive.hil.loop.Sample;
import org.wavedrive.hil.setup.ServeOption;
import org.wavedrive.hil.setup.Setup;
import org.wavedrive.measurement.unit.BadValueException;
import org.wavedrive.measurement.unit.Display;

/**
 * Connects a peer on a serial port to the loop. One thread reads, and reopens the port after an unplug. Another thread
 * writes, so a peer that stops reading blocks only that thread.
 */
final class SerialLink implements Connection {
    private static final int SAMPLE_CAPACITY = 256;
    private static final int FRAME_CAPACITY = 256;
    private static final long INITIATE_AFTER_NANOS = TimeUnit.MILLISECONDS.toNanos(300);
    private static final long REOPEN_MILLIS = 200;
    private static final long CLOSING_MILLIS = 1000;
    private static final int BITS_PER_BYTE = 10;
    /** A sample that has waited this long for a stalled peer is dropped in favour of fresh ones, in s. */
    private static final double MAX_SAMPLE_AGE = 0.1;
    /**
     * A median round trip above this time, in s, suggests an FTDI adapter, which by default holds short frames back for
     * 16 ms.
     */
    private static final double LATENCY_TIMER = 0.015;

    private final SerialOptions options;
    private final Setup setup;
    private final Consumer<String> listener;
    private final OptionSpelling spelling;
    private final Mailbox mailbox;
    private final Health health;
    private final TransmitPolicy policy;
    /**
     * This is also the lock that keeps the two threads from using the protocol at once. Neither thread blocks while it
     * holds the lock.
     */
    private final Protocol protocol;

    private final Impairment inbound;
    private final Impairment outbound;
    private final OneToOneConcurrentArrayQueue<byte[]> outgoing = new OneToOneConcurrentArrayQueue<>(FRAME_CAPACITY);
    private final Deque<Request> incoming = new ArrayDeque<>();
    private final Thread reader = Threads.daemon("serial-reader", this::read);
    private final Thread writer = Threads.daemon("serial-writer", this::write);

    private volatile @Nullable SerialPort port;
    private volatile boolean open = true;
    private volatile long lastHeard = System.nanoTime() - INITIATE_AFTER_NANOS;

    /** Checks the options against the session, and opens the port. */
    SerialLink(SerialOptions options, LinkContext context) throws BadInputException, LinkException {
        Engine engine = context.engine();
        this.options = options;
        this.setup = engine.setup();
        this.listener = context.messages();
        this.spelling = context.spelling();
        policy = TransmitPolicy.of(setup, options);
        mailbox = new Mailbox(engine, Mailbox.Kind.PACEMAKER, policy.streams() ? 1 : 0, SAMPLE_CAPACITY);
        health = new Health(mailbox::lost);
        Channels channels;
        try {
            channels = Channels.toSend(options.send(), engine);
        } catch (BadValueException bad) {
            throw new BadInputException(SerialOption.SEND.phrase(), bad.getMessage());
        }
        protocol = options.binary()
                ? new BinaryProtocol(new Port(), engine, channels, policy, this::missingBaud)
                : new TextProtocol(new Port(), engine.requests(), channels, policy);
        checkBaud();
        port = Ports.open(options.port(), options.rate());
        health.setUp(true);
        inbound = new Impairment(context.faults(), 1);
        outbound = new Impairment(context.faults(), 2);
        reader.start();
        writer.start();
    }

    private int missingBaud(int bytesPerPeriod) {
        double needed = Math.ceil(BITS_PER_BYTE * bytesPerPeriod / setup.period() - 1e-6);
        boolean limited = !setup.lockstep() && (options.baud() > 0 || !Ports.isPseudo(options.port()));
        return limited && needed > options.rate() ? (int) needed : 0;
    }

    private void checkBaud() throws BadInputException {
        int needed = missingBaud(protocol.bytesPerPeriod());
        String message = "frames of up to " + protocol.bytesPerPeriod() + " bytes every "
                + Display.text(setup.period(), Dimension.TIME) + " need " + needed + " baud, but the baud rate is "
                + options.rate();
        if (needed > 0 && (policy.streams() || options.baud() > 0)) {
            throw new BadInputException(
                    SerialOption.BAUD.phrase(),
                    Phrase.of(
                            message,
                            "; raise ",
                            SerialOption.BAUD,
                            ", lengthen ",
                            ServeOption.PERIOD,
                            ", or shorten ",
                            SerialOption.SEND,
                            options.binary() ? "" : "; the binary format also needs fewer bytes"));
        }
        if (needed > 0) {
            listener.accept("serial: " + message + ", so the peer cannot receive a frame in every period");
        }
    }

    private void read() {
        Framer framer = new Framer(protocol.delimiter(), protocol.maxFrameLength(), new Port());
        byte[] buffer = new byte[4096];
        while (open) {
            SerialPort current = port;
            // After an unplug, jSerialComm's isOpen stays true, and a read returns -1.
            int count = current == null ? -1 : current.readBytes(buffer, buffer.length);
            if (count >= 0) {
                inbound.corrupt(buffer, count);
                framer.feed(buffer, count);
            } else if (open) {
                framer.reset();
                reopen(current);
            }
        }
    }

    private void reopen(@Nullable SerialPort broken) {
        if (broken != null) {
            port = null;
            health.setUp(false);
            inbound.clear();
            broken.closePort();
            listener.accept("serial: " + options.port() + " is gone; waiting for it to come back");
        }
        Threads.pause(REOPEN_MILLIS);
        try {
            SerialPort fresh = Ports.open(options.port(), options.rate());
            synchronized (protocol) {
                protocol.reset();
            }
            port = fresh;
            health.setUp(true);
            health.count(Health.Count.RECONNECTS);
            listener.accept("serial: " + options.port() + " is open again");
        } catch (LinkException stillGone) {
            // The next call tries again.
        }
    }

    /**
     * Runs one step of the protocol, and then hands the resulting requests to the loop. In lockstep it waits for room,
     * because no request may be lost.
     */
    private void receive(Runnable step) {
        synchronized (incoming) {
            synchronized (protocol) {
                step.run();
            }
            for (Request request; (request = incoming.poll()) != null; ) {
                lastHeard = request.isMalformed() ? lastHeard : System.nanoTime();
                while (!mailbox.offer(request) && open) {
                    if (!setup.lockstep()) {
                        health.count(Health.Count.FLOODED);
                        break;
                    }
                    Threads.pause(1);
                }
            }
        }
    }

    private void write() {
        // The loop wakes no thread, because that would take a lock. So the writer polls several times per period.
        IdleStrategy idle = setup.lockstep()
                ? new BackoffIdleStrategy(100, 20, 10_000, 500_000)
                : new SleepingIdleStrategy(Math.round(setup.period() * 1e9 / 10));
        while (open) {
            idle.idle(doWork());
        }
        while (doWork() > 0) {
            Thread.onSpinWait();
        }
        synchronized (protocol) {
            protocol.sendFinalCommand();
        }
        flush(Runnable::run);
    }

    private int doWork() {
        int work;
        synchronized (protocol) {
            // Take one sample at a time, so that no finished frame grows stale behind a blocked write.
            work = mailbox.drain(this::take, Math.min(1, outgoing.remainingCapacity() / 2));
            if (open && System.nanoTime() - lastHeard > INITIATE_AFTER_NANOS) {
                lastHeard = System.nanoTime();
                protocol.initiate();
            }
        }
        return work + flush(outbound::pass);
    }

    private void take(Sample sample) {
        if (sample.request() == null
                && policy.streams()
                && (double) mailbox.age(sample) * setup.period() > MAX_SAMPLE_AGE) {
            health.count(Health.Count.UNSENT);
            return;
        }
        Optional.ofNullable(sample.request()).ifPresent(health::countAnswer);
        protocol.sample(sample);
    }

    private int flush(Consumer<Runnable> route) {
        return outgoing.drain(frame -> {
            byte[] bytes = frame.clone();
            if (open) {
                outbound.corrupt(bytes, bytes.length);
            }
            route.accept(() -> {
                SerialPort current = port;
                health.count(
                        current != null && current.writeBytes(bytes, bytes.length) == bytes.length
                                ? Health.Count.SENT
                                : Health.Count.UNSENT);
            });
        });
    }

    /** The link as the protocol and the framer see it. */
    private final class Port implements ProtocolHost, Framer.Listener {
        @Override
        public void frame(byte[] bytes) {
            inbound.pass(() -> receive(() -> protocol.received(bytes)));
        }

        @Override
        public void tooLong(byte[] start) {
            receive(() -> protocol.tooLong(start));
        }

        @Override
        public void submit(Request request) {
            incoming.add(request);
        }

        @Override
        public void greeted() {
            mailbox.greet();
        }

        @Override
        public void send(byte[] bytes) {
            if (!outgoing.offer(bytes)) {
                health.count(Health.Count.UNSENT);
            }
        }

        @Override
        public void showMessage(String message) {
            listener.accept("serial: " + message);
        }

        @Override
        public Health health() {
            return health;
        }
    }

    @Override
    public String name() {
        return "serial";
    }

    @Override
    public Mailbox mailbox() {
        return mailbox;
    }

    @Override
    public Health health() {
        return health;
    }

    @Override
    public String description() {
        return "serial " + options.port() + (options.binary() ? " (binary)" : " (text)");
    }

    @Override
    public void announce(Announcement announcement) {
        // Neither format carries events. The peer sees their effect in the statusword.
    }

    @Override
    public boolean allowsListenOnlyPeer() {
        return policy.streams() && !options.binary();
    }

    @Override
    public List<String> hints() {
        List<String> hints = new ArrayList<>();
        if (health.roundTrips().p50() > LATENCY_TIMER) {
            hints.add(
                    "If the port is a USB adapter, its latency timer may be set to 16 ms. On Linux, write 1 to /sys/bus/usb-serial/devices/ttyUSB0/latency_timer.");
        }
        if (health.get(Health.Count.RECEIVED) == 0) {
            hints.add(Phrase.of(
                            "No complete frame was received. Check ",
                            SerialOption.SERIAL_FORMAT,
                            ", which is binary by default, and ",
                            SerialOption.BAUD,
                            ".")
                    .in(spelling));
        }
        return hints;
    }

    @Override
    public List<String> failures() {
        // A silent peer is the only failure on a serial line, and PeerWatch reports that.
        return List.of();
    }

    @Override
    public void close() {
        open = false;
        Threads.await(writer, CLOSING_MILLIS);
        Threads.await(reader, CLOSING_MILLIS);
        inbound.close();
        outbound.close();
        SerialPort last = port;
        if (last != null) {
            Thread closer = Threads.daemon("serial-closer", () -> {
                // Closing discards unsent data, so the reader of a pseudo-terminal first gets time to read it.
                Threads.pause(REOPEN_MILLIS);
                last.closePort();
            });
            closer.start();
            Threads.await(closer, CLOSING_MILLIS);
        }
    }
}
