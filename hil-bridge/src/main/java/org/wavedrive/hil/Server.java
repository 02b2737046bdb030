package org.wavedrive.hil;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.Internal;
import org.wavedrive.core.control.Reply;
import org.wavedrive.core.drive.RawSensorRules;
import org.wavedrive.core.sim.Event;
import org.wavedrive.core.sim.EventLog;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.hil.input.ParsedSetup;
import org.wavedrive.hil.input.SetupParser;
import org.wavedrive.hil.link.Announcement;
import org.wavedrive.hil.link.Connection;
import org.wavedrive.hil.link.LinkContext;
import org.wavedrive.hil.link.LinkException;
import org.wavedrive.hil.link.Threads;
import org.wavedrive.hil.link.Transport;
import org.wavedrive.hil.loop.Engine;
import org.wavedrive.hil.loop.Loop;
import org.wavedrive.hil.loop.Mailbox;
import org.wavedrive.hil.loop.PeerPolicy;
import org.wavedrive.hil.loop.PeerWatch;
import org.wavedrive.hil.loop.Pipe;
import org.wavedrive.hil.loop.Sample;
import org.wavedrive.hil.loop.Timing;
import org.wavedrive.hil.loop.WarmUp;
import org.wavedrive.hil.record.Recorder;
import org.wavedrive.hil.setup.Role;
import org.wavedrive.hil.setup.Setup;
import org.wavedrive.hil.summary.LinkSummary;
import org.wavedrive.hil.summary.SessionSummary;

/**
 * One session: an engine, its real-time loop and its links. Call {@link #warmUp}, {@link #open}, and then {@link #run}
 * on a thread that may block. That thread does all the I/O that the loop must not do. The command line, the dashboard
 * and {@link DriveServer} all use this class.
 */
@Internal
public final class Server implements AutoCloseable {
    /** Follows a session. Its methods are called on the thread that called {@link #run}. */
    public interface Observer {
        /** Is called once, when the links are open and the loop has started. */
        default void ready() {}

        default void event(Event event) {}

        /** Receives a message about a link, the peer or the recording. */
        default void message(String text) {}

        /** Receives the sample at time 0, and the sample after every tick. */
        default void sample(Sample sample) {}

        /** Is called every few milliseconds. */
        default void idle() {}
    }

    /** This holds the samples and requests of more than a second at the highest rate, in case the disk stalls. */
    private static final int SAMPLE_CAPACITY = 1 << 15;

    private static final int EVENT_CAPACITY = 1024;
    private static final long IDLE_MILLIS = 5;
    /** How long a role that follows a slow or silent rig waits beyond the duration of its scenario, in s. */
    private static final double RIG_GRACE_TIME = 10;

    /** A reusable slot that carries an event out of the loop's thread. */
    private static final class EventSlot {
        double time;
        long clockMillis;
        Enum<?> what = Reply.OK;
        String subject = "";
    }

    private final Pipe<EventSlot> events = new Pipe<>(EVENT_CAPACITY, EventSlot::new);
    private final MessageQueue messages = new MessageQueue();
    private final EventLog log = new EventLog();
    private final List<Connection> connections = new ArrayList<>();
    private final List<Connection> commandLinks = new ArrayList<>();
    private final List<Mailbox> mailboxes = new ArrayList<>();
    private final ParsedSetup input;
    private final Engine engine;
    private final Mailbox allSamples;
    private final List<Transport> transports;
    private final LinkContext context;
    private final PeerPolicy peerPolicy;
    private final OptionalDouble duration;
    private @Nullable Recorder recorder;
    private volatile @Nullable Loop loop;
    private volatile boolean stopped;
    private volatile @Nullable Throwable crash;
    private boolean closed;

    /** Parses the files and checks the options. It opens nothing yet. */
    public Server(ServeOptions options) throws BadInputException {
        input = SetupParser.parse(options.setupText());
        options.check();
        engine = new Engine(input.setup(), this::queueEvent);
        allSamples = new Mailbox(engine, Mailbox.Kind.RECORDER, 1, SAMPLE_CAPACITY);
        mailboxes.add(allSamples);
        transports = options.transports();
        context = new LinkContext(
                engine, input, options.linkFaults, options.spelling, text -> messages.offer(text, System.nanoTime()));
        peerPolicy = options.peerPolicy();
        duration = options.duration;
    }

    /** Runs on the loop's thread. */
    private void queueEvent(double time, Enum<?> what, String subject) {
        EventSlot slot = events.claim();
        if (slot != null) {
            slot.time = time;
            slot.clockMillis = System.currentTimeMillis();
            slot.what = what;
            slot.subject = subject;
            events.publish(slot);
        }
    }

    /**
     * Returns the engine. While the loop runs, use only its immutable parts: the setup, the signals and the request
     * parser.
     */
    public Engine engine() {
        return engine;
    }

    public ParsedSetup input() {
        return input;
    }

    public List<Connection> connections() {
        return List.copyOf(connections);
    }

    /**
     * Runs a copy of the loop for about half a second, so that the real loop starts with compiled code. Call it before
     * {@link #open}.
     */
    public void warmUp() {
        WarmUp.run(engine.setup());
    }

    /** Opens the links. If one of them cannot be opened, the others are closed again. */
    public void open() throws BadInputException, LinkException {
        try {
            for (Transport transport : transports) {
                Connection connection = transport.open(context);
                connections.add(connection);
                attach(connection.mailbox());
                if (transport.acceptsCommands()) {
                    commandLinks.add(connection);
                }
            }
        } catch (BadInputException | LinkException | RuntimeException failure) {
            close();
            throw failure;
        }
    }

    /** Adds a client that is part of this program. Call it before {@link #run}. */
    public void attach(Mailbox mailbox) {
        mailboxes.add(mailbox);
    }

    /**
     * Records the session in a folder. Call it between {@link #open} and {@link #run}, so that a failed start leaves
     * earlier results in place.
     */
    public void record(Path folder, List<Signal> signals, long ticksPerRow) throws IOException {
        recorder = new Recorder(folder, input, engine, signals, ticksPerRow);
    }

    /**
     * Runs the loop until the duration or the scenario ends, or until it is stopped. It then closes the links and the
     * recording.
     */
    public ServeResult run(Observer observer) throws IOException {
        try (Recorder recording = recorder) {
            PeerWatch peer = watchPeer();
            Timing timing;
            try {
                timing = runLoop(peer, observer);
            } finally {
                close();
            }
            List<String> failures = Stream.concat(
                            peer.failure().stream(), connections.stream().flatMap(link -> link.failures().stream()))
                    .toList();
            if (recording != null) {
                recording.noteFailures(failures);
            }
            Setup setup = engine.setup();
            List<LinkSummary> links = connections.stream().map(LinkSummary::of).toList();
            return new ServeResult(
                    engine.outcome(log), failures, new SessionSummary(setup.role(), setup.period(), timing, links));
        }
    }

    /** Firmware or a rig is on the first link that accepts commands. The master of a drive may be on any such link. */
    private PeerWatch watchPeer() {
        List<Connection> links = commandLinks.stream()
                .limit(engine.setup().role() == Role.DRIVE ? Long.MAX_VALUE : 1)
                .toList();
        return new PeerWatch(
                engine,
                peerPolicy,
                links.stream().map(Connection::mailbox).toList(),
                links.stream().anyMatch(Connection::allowsListenOnlyPeer));
    }

    private Timing runLoop(PeerWatch peer, Observer observer) throws IOException {
        Setup setup = engine.setup();
        double limit = duration.orElse(
                engine.scenario().duration() + (setup.role().followsRig() ? RIG_GRACE_TIME : setup.period()));
        Loop running = new Loop(engine, mailboxes, Math.round(limit / setup.period()), duration.isEmpty(), peer);
        Thread thread = Threads.daemon("loop", running);
        thread.setUncaughtExceptionHandler((where, failure) -> crash = failure);
        loop = running;
        if (stopped) {
            running.stop();
        }
        thread.start();
        try {
            if (setup.role() == Role.PLANT || setup.role() == Role.CONTROLLER) {
                RawSensorRules.counterWarning(setup.drive(), setup.period())
                        .ifPresent(warning -> observer.message("warning: " + warning));
            }
            observer.ready();
            for (boolean last = false; !last; ) {
                last = !thread.isAlive();
                messages.drain(observer::message);
                forwardEvents(observer);
                forwardSamples(observer);
                observer.idle();
                if (!last && peer.isOutOfTime(System.nanoTime())) {
                    running.stop();
                }
                Threads.await(thread, IDLE_MILLIS);
            }
        } catch (UncheckedIOException failure) {
            throw failure.getCause();
        } finally {
            running.stop();
            Threads.await(thread, 0);
        }
        if (crash != null) {
            throw new IllegalStateException("the loop failed", crash);
        }
        peer.lateStart().ifPresent(warning -> observer.message(warning.in(context.spelling())));
        if (stopped && Double.isFinite(limit)) {
            peer.earlyEnd(limit).ifPresent(observer::message);
        }
        return running.timing();
    }

    private void forwardEvents(Observer observer) {
        events.drain(
                slot -> {
                    Event event = Event.of(slot.time, slot.what, slot.subject);
                    log.add(event);
                    Announcement announcement =
                            new Announcement(event, slot.what, Instant.ofEpochMilli(slot.clockMillis));
                    connections.forEach(connection -> connection.announce(announcement));
                    observer.event(event);
                },
                EVENT_CAPACITY);
    }

    private void forwardSamples(Observer observer) throws IOException {
        Recorder recording = recorder;
        boolean hadOverflowed = recording != null && recording.hasOverflowed();
        allSamples.drain(
                sample -> {
                    if (recording != null) {
                        write(recording, sample);
                    }
                    if (sample.request() == null) {
                        observer.sample(sample);
                    }
                },
                SAMPLE_CAPACITY);
        if (recording != null) {
            recording.flushIfDue();
            if (recording.hasOverflowed() && !hadOverflowed) {
                observer.message(
                        "warning: the disk was too slow, so the trace has a gap, and a replay will end before that gap");
            }
        }
    }

    private static void write(Recorder recording, Sample sample) {
        try {
            recording.accept(sample);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Ends the run after the current tick. Any thread may call, at any time. */
    public void stop() {
        stopped = true;
        Optional.ofNullable(loop).ifPresent(Loop::stop);
    }

    /** Slows a running loop to a fraction of real time, or pauses it with 0. Any thread may call. */
    public void setSpeed(double fraction) {
        Optional.ofNullable(loop).ifPresent(running -> running.setSpeed(fraction));
    }

    /** Closes the links. In the controller role, the serial link first sends a command of zero. */
    @Override
    public void close() {
        if (!closed) {
            closed = true;
            connections.forEach(Connection::close);
        }
    }
}
