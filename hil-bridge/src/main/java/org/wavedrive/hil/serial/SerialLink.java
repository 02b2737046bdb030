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
 * A serial port between a peer and the loop. One thread reads, and opens the port again after an unplug; another writes.
 * So a peer that stops reading holds up only the writer.
 */
final class SerialLink implements Connection {
    private static final int WAITING_SAMPLES = 256;
    private static final int WAITING_FRAMES = 256;
    private static final long PROMPT_AFTER = TimeUnit.MILLISECONDS.toNanos(300);
    private static final long REOPEN_MILLIS = 200;
    private static final long CLOSING_MILLIS = 1000;
    private static final int BITS_PER_BYTE = 10;
    /** A sample that has waited this long for a stalled peer is dropped in favour of fresh ones, in s. */
    private static final double STALE = 0.1;
    /** A median round trip above this time, in s, suggests an FTDI adapter, which by default holds short frames back for 16 ms. */
    private static final double LATENCY_TIMER = 0.015;

    private final SerialOptions options;
    private final Setup setup;
    private final Consumer<String> listener;
    private final OptionSpelling spelling;
    private final Mailbox mailbox;
    private final Health health;
    private final TransmitPolicy policy;
    /** Also the lock that keeps the two threads from being in it at once. Neither waits while it holds that. */
    private final Protocol protocol;

    private final Impairment inward;
    private final Impairment outward;
    private final OneToOneConcurrentArrayQueue<byte[]> outgoing = new OneToOneConcurrentArrayQueue<>(WAITING_FRAMES);
    private final Deque<Request> incoming = new ArrayDeque<>();
    private final Thread reader = Threads.daemon("serial-reader", this::read);
    private final Thread writer = Threads.daemon("serial-writer", this::write);

    private volatile @Nullable SerialPort port;
    private volatile boolean open = true;
    private volatile long lastHeard = System.nanoTime() - PROMPT_AFTER;

    /** Checks the options against the session, and opens the port. */
    SerialLink(SerialOptions options, LinkContext context) throws BadInputException, LinkException {
        Engine engine = context.engine();
        this.options = options;
        this.setup = engine.setup();
        this.listener = context.messages();
        this.spelling = context.spelling();
        policy = TransmitPolicy.of(setup, options);
        mailbox = new Mailbox(engine, Mailbox.Kind.PACEMAKER, policy.streams() ? 1 : 0, WAITING_SAMPLES);
        health = new Health(mailbox::lost);
        Channels channels;
        try {
            channels = Channels.toSend(options.send(), engine);
        } catch (BadValueException bad) {
            throw new BadInputException(SerialOption.SEND.phrase(), bad.getMessage());
        }
        protocol = options.binary()
                ? new BinaryProtocol(new Port(), engine, channels, policy, this::shortfall)
                : new TextProtocol(new Port(), engine.requests(), channels, policy);
        checkBaud();
        port = Ports.open(options.port(), options.rate());
        health.setUp(true);
        inward = new Impairment(context.faults(), 1);
        outward = new Impairment(context.faults(), 2);
        reader.start();
        writer.start();
    }

    private int shortfall(int bytesPerPeriod) {
        double needed = Math.ceil(BITS_PER_BYTE * bytesPerPeriod / setup.period() - 1e-6);
        boolean limited = !setup.lockstep() && (options.baud() > 0 || !Ports.isPseudo(options.port()));
        return limited && needed > options.rate() ? (int) needed : 0;
    }

    private void checkBaud() throws BadInputException {
        int needed = shortfall(protocol.bytesPerPeriod());
        String message = "frames of up to " + protocol.bytesPerPeriod() + " bytes every "
                + Display.text(setup.period(), Dimension.TIME) + " need " + needed + " baud, and the line has "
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
                            ", or shorten  ",
                            SerialOption.SEND,
                            options.binary() ? "" : "; the binary format also needs fewer bytes"));
        }
        if (needed > 0) {
            listener.accept("serial: " + message + ", so the peer cannot have one in every period");
        }
    }

    private void read() {
        Framer framer = new Framer(protocol.delimiter(), protocol.longest(), new Port());
        byte[] buffer = new byte[4096];
        while (open) {
            SerialPort current = port;
            // After an unplug the library's isOpen stays true, and a read gives -1.
            int count = current == null ? -1 : current.readBytes(buffer, buffer.length);
            if (count >= 0) {
                inward.corrupt(buffer, count);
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
            inward.clear();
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
            // The next round tries again.
        }
    }

    /** Runs a step of the protocol, and then hands what it received to the loop. In lockstep none may be lost. */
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
        // The loop wakes no thread, since that takes a lock; so the writer looks for samples several times a period.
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
            protocol.farewell();
        }
        flush(Runnable::run);
    }

    private int doWork() {
        int work;
        synchronized (protocol) {
            // One at a time, so that none is made into a frame and then grows stale behind a blocked write.
            work = mailbox.drain(this::take, Math.min(1, outgoing.remainingCapacity() / 2));
            if (open && System.nanoTime() - lastHeard > PROMPT_AFTER) {
                lastHeard = System.nanoTime();
                protocol.prompt();
            }
        }
        return work + flush(outward::pass);
    }

    private void take(Sample sample) {
        if (sample.request() == null && policy.streams() && (double) mailbox.age(sample) * setup.period() > STALE) {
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
                outward.corrupt(bytes, bytes.length);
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
    private final class Port implements Wire, Framer.Listener {
        @Override
        public void frame(byte[] bytes) {
            inward.pass(() -> receive(() -> protocol.received(bytes)));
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
        public void tell(String message) {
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
        inward.close();
        outward.close();
        SerialPort last = port;
        if (last != null) {
            Thread closer = Threads.daemon("serial-closer", () -> {
                // Closing discards what has not left yet, so a pseudo-terminal's reader is given time to take it.
                Threads.pause(REOPEN_MILLIS);
                last.closePort();
            });
            closer.start();
            Threads.await(closer, CLOSING_MILLIS);
        }
    }
}
