package org.wavedrive.hil.mqtt;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wavedrive.core.control.Fault;
import org.wavedrive.core.control.State;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Solver;
import org.wavedrive.core.sim.Event;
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

/**
 * Connects a drive to a broker. It publishes the status, the fault, the telemetry and the events, and receives
 * commands.
 */
final class MqttLink implements Connection {
    /** Room for the replies to two seconds of commands at the highest rate. */
    private static final int SAMPLE_CAPACITY = 2048;
    /**
     * The run fails if the broker has been absent for this long at its end. A shorter absence may just be a shutdown of
     * both programs.
     */
    private static final long MAX_ABSENCE_NANOS = TimeUnit.SECONDS.toNanos(2);
    /** How long to wait for the drive's own status to come back from a broker that confirms nothing. */
    private static final int ECHO_MILLIS = 2000;

    private final MqttOptions options;
    private final Topics topics;
    private final Payloads payloads;
    private final IdClaim claim;
    private final CommandGate gate;
    private final Consumer<String> listener;
    private final OptionSpelling spelling;
    private final Mailbox mailbox;
    private final Health health;
    private final Impairment inbound;
    private final Impairment outbound;
    private final Session session;
    private final Thread writer = Threads.daemon("telemetry", this::write);
    /** Replies that do not come from the loop, on their way to the writer. */
    private final BlockingQueue<Message> refusals = new ArrayBlockingQueue<>(SAMPLE_CAPACITY);
    /** The reason for the broker's most recent refusal, for each topic that matters to the user. */
    private final Map<String, String> denials = new ConcurrentSkipListMap<>();

    /**
     * The telemetry of time 0, which tests whether the broker accepts telemetry. It is null once the broker has done
     * so.
     */
    private @Nullable Message firstTelemetry;
    /** The most recent event that explains a standstill. Only the thread that calls {@link #announce} uses it. */
    private @Nullable Event standstill;

    private volatile Message fault;
    private volatile boolean statusIsWrong;
    private volatile long lostAt;
    private volatile String absence = "";
    private volatile boolean open = true;

    /**
     * Connects, and publishes that the drive is online. Call it before the loop starts.
     *
     * @throws LinkException if the broker cannot be reached, refuses the status or the telemetry, or already has a
     *     drive with this id
     */
    MqttLink(MqttOptions options, LinkContext context) throws LinkException {
        Engine engine = context.engine();
        this.options = options;
        this.listener = context.messages();
        this.spelling = context.spelling();
        topics = options.topics()
                .orElseGet(() -> Topics.fromDriveName(engine.drive().get(Drive.NAME)));
        payloads = new Payloads(topics, options.allowCommands(), context);
        claim = new IdClaim(topics);
        fault = payloads.noFault();
        double[] values = new double[engine.signals().all().size()];
        engine.read(values);
        firstTelemetry = payloads.telemetry(0, i -> values[i], 0, 0).withConfirmation(true);
        mailbox = new Mailbox(
                engine,
                Mailbox.Kind.CLIENT,
                Solver.count(1 / options.rate(), engine.setup().period()),
                SAMPLE_CAPACITY);
        health = new Health(mailbox::lost);
        gate = new CommandGate(
                engine.requests(),
                mailbox,
                health,
                options.allowCommands(),
                spelling,
                (id, reason) ->
                        health.count(Health.Count.UNSENT, refusals.offer(payloads.reply(id, false, reason)) ? 0 : 1));
        inbound = new Impairment(context.faults(), 3);
        outbound = new Impairment(context.faults(), 4);
        session = new Session(options.broker(), new Handler(), health);
        writer.start();
    }

    private void write() {
        for (boolean last = false; !last; Threads.pause(1)) {
            last = !open;
            mailbox.drain(this::take, Integer.MAX_VALUE);
            for (Message refusal; (refusal = refusals.poll()) != null; ) {
                publishImpaired(refusal);
            }
            for (Message objection; claim.isHeld() && (objection = claim.nextObjection()) != null; ) {
                publish(objection);
            }
            if (statusIsWrong && open) {
                statusIsWrong = false;
                List.of(payloads.info(), fault, payloads.status(Topics.ONLINE)).forEach(this::publish);
            }
        }
    }

    private void take(Sample sample) {
        Request request = sample.request();
        if (request != null) {
            health.countAnswer(request);
            publishImpaired(payloads.reply(request.tag(), request.isAccepted(), request.remark()));
        } else if (sample.tick() > 0) {
            publishImpaired(payloads.telemetry(sample.time(), sample::value, sample.lateness(), sample.overruns()));
        }
    }

    private void publishImpaired(Message message) {
        outbound.pass(() -> publish(message));
    }

    private void publish(Message message) {
        if (claim.isLost()) {
            health.count(Health.Count.UNSENT);
        } else {
            session.publish(message);
        }
    }

    @Override
    public void announce(Announcement announcement) {
        Event event = announcement.event();
        Message before = fault;
        if (announcement.what() instanceof Fault) {
            fault = payloads.fault(
                    announcement, standstill != null && standstill.time() == event.time() ? standstill.message() : "");
        } else if (announcement.what() instanceof State state && !state.isFaulted()) {
            fault = payloads.noFault();
        } else if (event.kind() == Event.Kind.STANDSTILL) {
            standstill = event;
        }
        if (!fault.equals(before)) {
            publish(fault);
        }
        publish(payloads.event(announcement));
    }

    private final class Handler implements Session.Handler {
        @Override
        public List<String> topics() {
            return List.of(topics.topic(Topics.COMMAND));
        }

        @Override
        public Optional<Message> will() {
            return Optional.of(payloads.status(Topics.OFFLINE));
        }

        @Override
        public Optional<Message> farewell() {
            return will().filter(offline -> claim.isHeld());
        }

        @Override
        public void prepare(Client client) throws LinkException {
            claim.claimId(client);
        }

        @Override
        public void greet(Client client) throws LinkException {
            if (firstTelemetry != null) {
                require(client.deliver(firstTelemetry));
                firstTelemetry = null;
            }
            for (Message retained : List.of(payloads.info(), fault)) {
                client.deliver(retained).ifPresent(reason -> refused(retained, reason));
            }
            require(client.deliver(payloads.status(Topics.ONLINE)));
            for (int waited = 0; !client.confirms() && !claim.isOnline(); waited++, Threads.pause(1)) {
                if (waited == ECHO_MILLIS) {
                    throw new LinkException(
                            "the broker " + options.broker() + " allows only QoS 0 and has not delivered "
                                    + topics.topic(Topics.STATUS)
                                    + " back to this drive, so it may be dropping the drive's messages; check its ACL");
                }
            }
        }

        private void require(Optional<String> refusal) throws LinkException {
            if (refusal.isPresent()) {
                throw new LinkException(refusal.get());
            }
        }

        @Override
        public boolean keeps(Message message) {
            return !message.topic().equals(topics.topic(Topics.CLAIM));
        }

        @Override
        public void received(Message message) {
            claim.received(message);
            if (!claim.isHeld()) {
                return;
            }
            if (message.topic().equals(topics.topic(Topics.STATUS))
                    && message.payload().equals(Topics.OFFLINE)) {
                // This is the last will of an earlier connection, or of a program that was refused this id and then
                // killed.
                statusIsWrong = true;
            }
            // A client deletes a retained command from the broker by publishing an empty retained message.
            if (message.topic().equals(topics.topic(Topics.COMMAND))
                    && !(message.retained() && message.payload().isEmpty())) {
                inbound.pass(() -> gate.take(message, System.nanoTime()));
            }
        }

        @Override
        public void refused(Message message, String reason) {
            if (keeps(message) && denials.put(message.topic(), reason) == null) {
                listener.accept("warning: " + reason);
            }
        }

        @Override
        public void changed(boolean connected, Phrase cause) {
            String reason = cause.in(spelling);
            inbound.clear();
            boolean stateChanged = connected || absence.isEmpty();
            lostAt = stateChanged ? System.nanoTime() : lostAt;
            String before = absence;
            absence = connected
                    ? ""
                    : stateChanged ? options.broker() + " is gone" + (reason.isEmpty() ? "" : ": " + reason) : reason;
            if (!absence.equals(before)) {
                listener.accept(
                        "mqtt: " + (connected ? options.broker() + " is back" : absence + "; trying to connect again"));
            }
        }
    }

    @Override
    public String name() {
        return "mqtt";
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
        return "mqtt " + options.broker() + " under " + topics.topic("")
                + (options.allowCommands() ? "" : " (no commands)");
    }

    @Override
    public boolean allowsListenOnlyPeer() {
        // Any client can listen, but only a command shows that the peer of a test is there.
        return false;
    }

    @Override
    public List<String> hints() {
        return List.of();
    }

    /** A drive works without the topics {@code info} and {@code fault}, so a refusal of those is only a warning. */
    @Override
    public List<String> failures() {
        List<String> failures = new ArrayList<>();
        Stream.of(Topics.TELEMETRY, Topics.REPLY, Topics.EVENT, Topics.STATUS)
                .flatMap(leaf -> Stream.ofNullable(denials.get(topics.topic(leaf))))
                .forEach(failures::add);
        if (claim.isLost()) {
            failures.add(claim.refusal());
        } else if (!absence.isEmpty() && System.nanoTime() - lostAt > MAX_ABSENCE_NANOS) {
            failures.add("the connection to the broker was lost and never came back: " + absence);
        }
        return failures;
    }

    @Override
    public void close() {
        open = false;
        Threads.await(writer, TimeUnit.SECONDS.toMillis(1));
        session.close();
        inbound.close();
        outbound.close();
    }
}
