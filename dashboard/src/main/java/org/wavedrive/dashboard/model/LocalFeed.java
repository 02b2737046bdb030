package org.wavedrive.dashboard.model;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.DriveFile;
import org.wavedrive.config.Source;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Solver;
import org.wavedrive.core.sim.Event;
import org.wavedrive.core.text.Words;
import org.wavedrive.dashboard.scope.Channel;
import org.wavedrive.dashboard.scope.Samples;
import org.wavedrive.hil.ServeOptions;
import org.wavedrive.hil.ServeResult;
import org.wavedrive.hil.Server;
import org.wavedrive.hil.link.Health;
import org.wavedrive.hil.link.LinkException;
import org.wavedrive.hil.link.Threads;
import org.wavedrive.hil.loop.Engine;
import org.wavedrive.hil.loop.Mailbox;
import org.wavedrive.hil.loop.Pipe;
import org.wavedrive.hil.loop.Request;
import org.wavedrive.hil.loop.Sample;
import org.wavedrive.hil.loop.Timing;
import org.wavedrive.hil.serial.SerialOptions;
import org.wavedrive.hil.serial.SerialTransport;
import org.wavedrive.hil.setup.Role;

/** A drive that is served in this process: either a pure simulation, or a role connected to a rig on a serial port. */
public final class LocalFeed implements Feed {
    private static final double PERIOD = 1e-3;
    /** The number of samples that are kept for the scope: 6.5 s at the default step of 50 us. */
    private static final int HISTORY_SAMPLES = 1 << 17;

    private static final int QUEUE_CAPACITY = 1 << 15;
    private static final double LATENESS_WINDOW = 0.5;

    private final Server server;
    private final String place;
    private final Pipe<Sample> tap;
    private final Mailbox mailbox;
    private final Samples samples;
    private final Thread thread = Threads.daemon("server", this::serve);
    private final BlockingQueue<Consumer<Listener>> notifications = new ArrayBlockingQueue<>(1024);
    private double lateness;
    private volatile @Nullable Timing timing;

    private LocalFeed(Server server, String place) {
        Engine engine = server.engine();
        this.server = server;
        this.place = place;
        tap = engine.tap(QUEUE_CAPACITY);
        mailbox = new Mailbox(
                engine,
                Mailbox.Kind.CLIENT,
                Solver.count(LATENESS_WINDOW, engine.setup().period()),
                1024);
        samples = new Samples(
                engine.signals().all().stream()
                        .map(signal -> new Channel(signal.name(), signal.unit()))
                        .toList(),
                HISTORY_SAMPLES);
        server.attach(mailbox);
        thread.start();
    }

    /** Starts a simulation. This blocks while the loop warms up. Any thread may call. */
    public static LocalFeed simulate(Source drive, List<String> overrides) throws BadInputException {
        double step = DriveFile.read(drive, overrides).step();
        Server server =
                new Server(new ServeOptions(drive).overrides(overrides).period(Solver.count(PERIOD, step) * step));
        server.warmUp();
        return new LocalFeed(server, "simulation");
    }

    /** Starts a role on a serial port. This blocks while the loop warms up. Any thread may call. */
    public static LocalFeed onSerial(Source drive, Role role, SerialOptions options)
            throws BadInputException, LinkException {
        Server server = new Server(new ServeOptions(drive)
                .role(role)
                .period(PERIOD)
                .link(new SerialTransport(options))
                .spelling(FieldNames.SPELLING));
        server.warmUp();
        server.open();
        return new LocalFeed(server, Words.of(role) + " on " + options.port());
    }

    private void serve() {
        try (server) {
            ServeResult result = server.run(new Server.Observer() {
                @Override
                public void event(Event event) {
                    notifications.offer(listener -> listener.event(event));
                }

                @Override
                public void message(String text) {
                    notifications.offer(listener -> listener.message(text));
                }
            });
            timing = result.summary().timing();
        } catch (IOException | IllegalStateException failure) {
            notifications.offer(listener -> listener.message("The simulation has stopped: " + failure));
        }
    }

    @Override
    public boolean poll(Listener listener) {
        int count = tap.drain(sample -> samples.add(sample.time(), sample::value), QUEUE_CAPACITY);
        mailbox.drain(
                sample -> {
                    Request request = sample.request();
                    if (request == null) {
                        lateness = sample.lateness();
                    } else if (request.tag() instanceof Long id) {
                        listener.reply(id, request.isAccepted(), request.remark());
                    }
                },
                QUEUE_CAPACITY);
        for (Consumer<Listener> item; (item = notifications.poll()) != null; ) {
            item.accept(listener);
        }
        return count > 0;
    }

    @Override
    public boolean send(long id, JsonObject command) {
        return mailbox.offer(
                server.engine().requests().json(command.toString()).fromWindow().tagged(id));
    }

    @Override
    public String place() {
        return place;
    }

    @Override
    public Drive drive() {
        return server.engine().drive();
    }

    @Override
    public Source source() {
        return server.input().text().drive();
    }

    @Override
    public ControllerConfig config() {
        return server.engine().config();
    }

    @Override
    public Samples samples() {
        return samples;
    }

    @Override
    public boolean isLocal() {
        return server.connections().isEmpty();
    }

    @Override
    public void setSpeed(double factor) {
        server.setSpeed(factor);
    }

    @Override
    public String linkProblem() {
        return server.connections().stream().allMatch(link -> link.health().isUp()) ? "" : "unplugged";
    }

    @Override
    public long errors() {
        return server.connections().stream()
                .mapToLong(link -> link.health().get(Health.Count.MALFORMED))
                .sum();
    }

    @Override
    public double lateness() {
        return lateness;
    }

    /** Returns the timing statistics of the loop. They are available after the feed is closed. */
    public Optional<Timing> timing() {
        return Optional.ofNullable(timing);
    }

    /** Stops the loop. A connected rig receives a zero command first. */
    @Override
    public void close() {
        server.stop();
        Threads.await(thread, TimeUnit.SECONDS.toMillis(4));
    }
}
