package org.wavedrive.hil.mqtt;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Solver;
import org.wavedrive.core.param.Words;
import org.wavedrive.core.sim.Event;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.hil.link.Connection;
import org.wavedrive.hil.link.Health;
import org.wavedrive.hil.link.Impairment;
import org.wavedrive.hil.link.LinkException;
import org.wavedrive.hil.link.LinkFaults;
import org.wavedrive.hil.link.Threads;
import org.wavedrive.hil.loop.Engine;
import org.wavedrive.hil.loop.Mailbox;
import org.wavedrive.hil.loop.Request;
import org.wavedrive.hil.loop.Requests;
import org.wavedrive.hil.loop.Sample;
import org.wavedrive.hil.loop.Setup;

/** A drive on a broker: its status, telemetry and events go out, and commands come in. */
public final class MqttLink implements Connection {
    /** The version of the object under {@code info}. */
    public static final int FORMAT = 1;

    private static final int WAITING_SAMPLES = 256;
    private static final int MOST_COMMANDS_PER_SECOND = 1000;
    private static final int REMEMBERED_IDS = 1024;
    private static final Gson GSON =
            new GsonBuilder().serializeNulls().disableHtmlEscaping().create();

    private final MqttOptions options;
    private final Topics topics;
    private final Requests requests;
    private final List<Signal> signals;
    private final Message info;
    private final Consumer<String> listener;
    private final Mailbox mailbox;
    private final Health health;
    private final Impairment inward;
    private final Impairment outward;
    private final Session session;
    private final Thread writer = Threads.daemon("telemetry", this::write);

    private final Set<String> seenIds = new LinkedHashSet<>();
    /** Replies that do not come from the loop, on their way to the writer. */
    private final BlockingQueue<Message> refusals = new ArrayBlockingQueue<>(WAITING_SAMPLES);

    private long second;
    private int commandsThisSecond;
    private volatile boolean open = true;

    /**
     * Connects, and says that the drive is online.
     *
     * @param listener hears what the user should know of the link, from its threads
     */
    public MqttLink(MqttOptions options, LinkFaults faults, Engine engine, Consumer<String> listener)
            throws LinkException {
        this.options = options;
        this.listener = listener;
        topics = options.topics();
        requests = engine.requests();
        signals = engine.signals().all();
        info = new Message(topics.topic(Topics.INFO), GSON.toJson(info(engine)), true, true);
        mailbox = new Mailbox(
                engine,
                Mailbox.Kind.CLIENT,
                Solver.count(1 / options.rate(), engine.setup().period()),
                WAITING_SAMPLES);
        health = new Health(mailbox::lost);
        inward = new Impairment(faults, 3);
        outward = new Impairment(faults, 4);
        session = new Session(options.broker(), new Party(), health);
        writer.start();
    }

    private Map<String, Object> info(Engine engine) {
        Map<String, String> units = new LinkedHashMap<>();
        signals.forEach(signal -> units.put(signal.name(), signal.unit()));
        Setup setup = engine.setup();

        return new TreeMap<>(Map.of(
                "format",
                FORMAT,
                "name",
                engine.drive().get(Drive.NAME),
                "role",
                Words.of(setup.role()),
                "period",
                setup.period(),
                "allow_commands",
                options.allowCommands(),
                "units",
                units,
                "drive",
                setup.drive().text(),
                "overrides",
                engine.driveOverrides()));
    }

    private Message status(String text) {
        return new Message(topics.topic(Topics.STATUS), text, true, true);
    }

    /** Runs on one thread at a time: Paho's, or that of an injected delay. */
    private void command(Message message) {
        health.count(Health.Count.RECEIVED);
        long now = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime());
        commandsThisSecond = now == second ? commandsThisSecond + 1 : 1;
        second = now;
        if (commandsThisSecond > MOST_COMMANDS_PER_SECOND) {
            health.count(Health.Count.FLOODED);
            return;
        }
        Request request = requests.json(message.payload());
        Object id = request.tag();
        if (message.retained()) {
            refuse(id, Health.Count.REFUSED, "a retained command is never carried out; publish it without retain");
        } else if (!options.allowCommands()) {
            refuse(id, Health.Count.REFUSED, "this drive takes no commands; serve it with --allow-commands");
        } else if (id != null && !request.isMalformed() && !isNew(GSON.toJson(id))) {
            refuse(id, Health.Count.DUPLICATE, "a command with this id has come before; give each its own, or none");
        } else if (!mailbox.offer(request)) {
            refuse(id, Health.Count.FLOODED, "too many commands are waiting");
        }
    }

    private boolean isNew(String id) {
        if (seenIds.size() > REMEMBERED_IDS) {
            seenIds.remove(seenIds.iterator().next());
        }
        return seenIds.add(id);
    }

    private void refuse(@Nullable Object id, Health.Count count, String reason) {
        health.count(count);
        health.count(Health.Count.UNSENT, refusals.offer(reply(id, false, reason)) ? 0 : 1);
    }

    private Message reply(@Nullable Object id, boolean ok, String remark) {
        JsonObject reply = new JsonObject();
        reply.add("id", GSON.toJsonTree(id));
        reply.addProperty("ok", ok);
        if (!remark.isEmpty()) {
            reply.addProperty(ok ? "note" : "error", remark);
        }
        return new Message(topics.topic(Topics.REPLY), GSON.toJson(reply), true, false);
    }

    private void write() {
        for (boolean last = false; !last; Threads.pause(1)) {
            last = !open;
            mailbox.drain(this::take, Integer.MAX_VALUE);
            for (Message refusal; (refusal = refusals.poll()) != null; ) {
                publish(refusal);
            }
        }
    }

    private void take(Sample sample) {
        Request request = sample.request();
        if (request != null) {
            health.countAnswer(request);
            publish(reply(request.tag(), request.isAccepted(), request.remark()));
            return;
        }
        JsonObject telemetry = new JsonObject();
        telemetry.addProperty("time", sample.time());
        for (int i = 0; i < signals.size(); i++) {
            if (Double.isFinite(sample.value(i))) {
                telemetry.addProperty(signals.get(i).name(), sample.value(i));
            }
        }
        telemetry.addProperty("loop.lateness", sample.lateness());
        telemetry.addProperty("loop.overruns", sample.overruns());
        publish(new Message(topics.topic(Topics.TELEMETRY), GSON.toJson(telemetry), false, false));
    }

    private void publish(Message message) {
        outward.pass(() -> session.publish(message));
    }

    @Override
    public void announce(Event event) {
        Map<String, Object> fields = Map.of(
                "time", event.time(), "kind", Words.of(event.kind()), "code", event.code(), "message", event.message());
        session.publish(new Message(topics.topic(Topics.EVENT), GSON.toJson(new TreeMap<>(fields)), true, false));
    }

    private final class Party implements Session.Party {
        @Override
        public List<String> topics() {
            return List.of(topics.topic(Topics.COMMAND));
        }

        @Override
        public Optional<Message> will() {
            return Optional.of(status(Topics.OFFLINE));
        }

        @Override
        public List<Message> greeting() {
            return List.of(info, status(Topics.ONLINE));
        }

        @Override
        public void received(Message message) {
            // An empty retained message is how a retained command is taken off the broker.
            if (!(message.retained() && message.payload().isEmpty())) {
                inward.pass(() -> command(message));
            }
        }

        @Override
        public void changed(boolean connected) {
            inward.clear();
            listener.accept(
                    "mqtt: " + options.broker() + (connected ? " is back" : " is gone; trying to connect again"));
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
    public void close() {
        open = false;
        Threads.await(writer, TimeUnit.SECONDS.toMillis(1));
        session.close();
        inward.close();
        outward.close();
    }
}
