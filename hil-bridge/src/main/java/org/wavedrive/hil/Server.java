package org.wavedrive.hil;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.control.Reply;
import org.wavedrive.core.sim.Event;
import org.wavedrive.core.sim.EventLog;
import org.wavedrive.core.sim.Outcome;
import org.wavedrive.hil.link.Announcement;
import org.wavedrive.hil.link.Connection;
import org.wavedrive.hil.link.LinkException;
import org.wavedrive.hil.link.LinkFaults;
import org.wavedrive.hil.link.Threads;
import org.wavedrive.hil.loop.Engine;
import org.wavedrive.hil.loop.Loop;
import org.wavedrive.hil.loop.Mailbox;
import org.wavedrive.hil.loop.PeerPolicy;
import org.wavedrive.hil.loop.PeerWatch;
import org.wavedrive.hil.loop.Pipe;
import org.wavedrive.hil.loop.Role;
import org.wavedrive.hil.loop.Sample;
import org.wavedrive.hil.loop.Setup;
import org.wavedrive.hil.loop.Timing;
import org.wavedrive.hil.loop.WarmUp;
import org.wavedrive.hil.mqtt.MqttLink;
import org.wavedrive.hil.mqtt.MqttOptions;
import org.wavedrive.hil.serial.SerialLink;
import org.wavedrive.hil.serial.SerialOptions;

/**
 * An engine, its loop and its links, from opening to closing. Open the links, then call {@link #run} on a thread that
 * may block; that thread does the loop's talking. This is soft real time, and no safety function.
 */
public final class Server implements AutoCloseable {
    /** Hears what happens, on the thread that called {@link #run}. */
    public interface Observer {
        /** Hears that the links are open and the loop has started. */
        default void ready() {}

        default void event(Event event) {}

        /** Hears something about a link. The same words are not repeated. */
        default void message(String text) {}

        /** Gets every tick's sample, and every request as it is applied. */
        default void sample(Sample sample) throws IOException {}

        /** Is called every few milliseconds. */
        default void idle() throws IOException {}
    }

    /** Room for the samples and requests of over a second at the highest rate, in case the disk stalls. */
    private static final int WAITING_SAMPLES = 1 << 15;

    private static final int WAITING_NOTES = 1024;
    private static final int MESSAGES_PER_SECOND = 4;
    private static final long IDLE_MILLIS = 5;
    /** How long past its scenario's length a role waits for a rig that is slow or silent, in s. */
    private static final double RIG_GRACE = 10;

    /** An event on its way from the loop's thread. */
    private static final class Note {
        double time;
        long clockMillis;
        Enum<?> what = Reply.OK;
        String subject = "";
    }

    private final Pipe<Note> notes = new Pipe<>(WAITING_NOTES, Note::new);
    private final BlockingQueue<String> messages = new ArrayBlockingQueue<>(WAITING_NOTES);
    private final EventLog log = new EventLog();
    private final List<Connection> connections = new ArrayList<>();
    private final Engine engine;
    private final Mailbox witness;
    private final List<Mailbox> mailboxes = new ArrayList<>();
    private volatile @Nullable Loop loop;
    private volatile boolean stopped;
    private volatile @Nullable Throwable crash;
    private boolean closed;
    private PeerPolicy policy = PeerPolicy.NONE;
    private Optional<String> peerFailure = Optional.empty();
    private String lastMessage = "";
    private long second;
    private int toldThisSecond;

    /** Reads a set-up's files. Nothing runs yet. */
    public Server(Setup setup) throws BadInputException {
        engine = new Engine(setup, this::note);
        witness = new Mailbox(engine, Mailbox.Kind.RECORDER, 1, WAITING_SAMPLES);
        mailboxes.add(witness);
    }

    private void note(double time, Enum<?> what, String subject) {
        Note note = notes.claim();
        if (note != null) {
            note.time = time;
            note.clockMillis = System.currentTimeMillis();
            note.what = what;
            note.subject = subject;
            notes.publish(note);
        }
    }

    /** Returns the engine. While the loop runs, use only what cannot change: its set-up, drive, signals and requests. */
    public Engine engine() {
        return engine;
    }

    /** Runs a copy of the loop for a moment, so that the real one starts compiled. Call it before opening links. */
    public void warmUp() throws BadInputException {
        WarmUp.run(engine.setup());
    }

    public SerialLink open(SerialOptions options, LinkFaults faults) throws BadInputException, LinkException {
        return add(new SerialLink(options, faults, engine, this::tell));
    }

    public MqttLink open(MqttOptions options, LinkFaults faults) throws LinkException {
        return add(new MqttLink(options, faults, engine, this::tell));
    }

    private <T extends Connection> T add(T connection) {
        connections.add(connection);
        attach(connection.mailbox());
        return connection;
    }

    /** Adds a client in this program. Call it before {@link #run}. */
    public void attach(Mailbox mailbox) {
        mailboxes.add(mailbox);
    }

    /** Sets what is asked of the peer. Call it before {@link #run}. */
    public void expectPeer(PeerPolicy wanted) {
        policy = wanted;
    }

    /** Firmware or a rig is on the first link that takes commands. A drive's master may be on any. */
    private PeerWatch watchPeer() {
        List<Connection> links = connections.stream()
                .filter(Connection::takesCommands)
                .limit(engine.setup().role() == Role.DRIVE ? Long.MAX_VALUE : 1)
                .toList();
        return new PeerWatch(
                engine,
                policy,
                links.stream().map(Connection::mailbox).toList(),
                links.stream().anyMatch(Connection::mayOnlyBeHeard));
    }

    /** A noisy line could say something new in every period, so only a few messages a second get through. */
    private synchronized void tell(String message) {
        long now = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime());
        toldThisSecond = now == second ? toldThisSecond : 0;
        second = now;
        if (!message.equals(lastMessage) && toldThisSecond < MESSAGES_PER_SECOND && messages.offer(message)) {
            lastMessage = message;
            toldThisSecond++;
        }
    }

    public List<Connection> connections() {
        return List.copyOf(connections);
    }

    /**
     * Runs the loop until its time is up, its scenario has ended, or it is stopped.
     *
     * @param duration in s; if empty, the scenario's, or no end without one
     * @return how well the loop kept time
     */
    public Timing run(OptionalDouble duration, Observer observer) throws IOException {
        Setup setup = engine.setup();
        double limit = duration.orElse(
                engine.scenario().duration() + (setup.role().followsRig() ? RIG_GRACE : setup.period()));
        PeerWatch peer = watchPeer();
        Loop running = new Loop(engine, mailboxes, Math.round(limit / setup.period()), duration.isEmpty(), peer);
        Thread thread = Threads.daemon("loop", running);
        thread.setUncaughtExceptionHandler((where, failure) -> crash = failure);
        loop = running;
        if (stopped) {
            running.stop();
        }
        thread.start();
        try {
            observer.ready();
            for (boolean last = false; !last; ) {
                last = !thread.isAlive();
                doWork(observer);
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
        peerFailure = peer.failure();
        peer.lateStart().ifPresent(observer::message);
        if (stopped && Double.isFinite(limit)) {
            peer.earlyEnd(limit).ifPresent(observer::message);
        }
        return running.timing();
    }

    private void doWork(Observer observer) {
        for (String message; (message = messages.poll()) != null; ) {
            observer.message(message);
        }
        notes.drain(
                note -> {
                    Event event = Event.of(note.time, note.what, note.subject);
                    log.add(event);
                    Announcement announcement =
                            new Announcement(event, note.what, Instant.ofEpochMilli(note.clockMillis));
                    connections.forEach(connection -> connection.announce(announcement));
                    observer.event(event);
                },
                WAITING_NOTES);
        witness.drain(
                sample -> {
                    try {
                        observer.sample(sample);
                    } catch (IOException failure) {
                        throw new UncheckedIOException(failure);
                    }
                },
                WAITING_SAMPLES);
    }

    /** Ends the run after the present tick. Any thread may call, at any time. */
    public void stop() {
        stopped = true;
        Optional.ofNullable(loop).ifPresent(Loop::stop);
    }

    /** Slows a running loop to a share of real time, or pauses it with 0. Any thread may call. */
    public void setSpeed(double share) {
        Optional.ofNullable(loop).ifPresent(running -> running.setSpeed(share));
    }

    /** Returns what the run came to. Call it after {@link #run}. */
    public Outcome outcome() {
        return engine.outcome(log);
    }

    /** Returns why the peer or a link has spoiled the run, in words. Call it after {@link #run} and {@link #close}. */
    public List<String> failures() {
        return Stream.concat(peerFailure.stream(), connections.stream().flatMap(link -> link.failures().stream()))
                .toList();
    }

    /** Closes the links. In the controller role the serial one first sends a command of zero. */
    @Override
    public void close() {
        if (!closed) {
            closed = true;
            connections.forEach(Connection::close);
        }
    }
}
