package org.wavedrive.hil.mqtt;

import com.google.gson.Gson;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.wavedrive.hil.link.LinkException;
import org.wavedrive.hil.link.Threads;
import org.wavedrive.hil.loop.RequestParser;
import org.wavedrive.hil.loop.StrictJson;
import org.wavedrive.measurement.unit.BadValueException;

/**
 * Ensures that only one program serves a drive's id on a broker. A new program publishes its claim, and listens for a
 * moment. The program that has the id objects, and so does one whose claim the broker delivered first. Telemetry also
 * counts as an objection, because an earlier release does not publish claims. Any thread may call.
 */
final class IdClaim {
    private static final long LISTEN_MILLIS = 250;
    /** The listening time if the status is online. That status may be left over from before a restart of the broker. */
    private static final long LISTEN_IF_ONLINE_MILLIS = 2000;

    private static final String INSTANCE = "instance";
    private static final String OBJECTS_TO = "objects_to";

    private final Topics topics;
    private final String instance = UUID.randomUUID().toString();
    private final Queue<Message> objections = new ConcurrentLinkedQueue<>();

    private volatile boolean online;
    private volatile boolean ownClaimDelivered;
    private volatile boolean contested;
    private volatile boolean granted;

    IdClaim(Topics topics) {
        this.topics = topics;
    }

    /**
     * Claims the id on a new connection. If the broker's ACL forbids some of these topics, a conflict may go unnoticed.
     */
    void claimId(Client client) throws LinkException {
        granted = false;
        online = false;
        ownClaimDelivered = false;
        contested = false;
        for (String leaf : List.of(Topics.STATUS, Topics.CLAIM, Topics.TELEMETRY)) {
            client.subscribe(topics.topic(leaf));
        }
        client.deliver(message(Map.of(INSTANCE, instance)));
        long start = System.nanoTime();
        while (!contested
                && TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start)
                        < (online ? LISTEN_IF_ONLINE_MILLIS : LISTEN_MILLIS)) {
            Message objection = nextObjection();
            if (objection != null) {
                client.deliver(objection);
            }
            Threads.pause(5);
        }
        if (contested) {
            throw new LinkException(refusal());
        }
        client.unsubscribe(topics.topic(Topics.TELEMETRY));
        granted = true;
    }

    String refusal() {
        return "another program serves a drive with the id '" + topics.id()
                + "' on this broker; stop that program, or give this drive another id";
    }

    private Message message(Map<String, String> fields) {
        return new Message(topics.topic(Topics.CLAIM), new Gson().toJson(new TreeMap<>(fields)), true, false);
    }

    /** Handles a message on any of the drive's topics. */
    void received(Message message) {
        if (message.topic().equals(topics.topic(Topics.STATUS))) {
            online = message.payload().equals(Topics.ONLINE);
        } else if (message.topic().equals(topics.topic(Topics.TELEMETRY)) && !message.retained() && !granted) {
            contested = true;
        } else if (message.topic().equals(topics.topic(Topics.CLAIM)) && !message.retained()) {
            try {
                claimed(StrictJson.object(message.payload(), RequestParser.MAX_LENGTH));
            } catch (BadValueException notAClaim) {
                // Any other message on this topic is ignored.
            }
        }
    }

    private void claimed(Map<String, Object> fields) {
        if (fields.containsKey(OBJECTS_TO)) {
            if (instance.equals(fields.get(OBJECTS_TO))) {
                contested = true;
            }
        } else if (instance.equals(fields.get(INSTANCE))) {
            ownClaimDelivered = true;
        } else if (fields.get(INSTANCE) instanceof String other && !contested) {
            if (ownClaimDelivered || granted) {
                objections.add(message(Map.of(INSTANCE, instance, OBJECTS_TO, other)));
            } else {
                contested = true;
            }
        }
    }

    /** Returns an objection that is to be published, or null. */
    @Nullable
    Message nextObjection() {
        return objections.poll();
    }

    /** Returns whether this program holds the id. */
    boolean isHeld() {
        return granted && !contested;
    }

    /** Returns whether another program has the id. On a slow broker, that can become known after the id was granted. */
    boolean isLost() {
        return contested;
    }

    /** Returns whether the last status that the broker delivered is {@code online}. */
    boolean isOnline() {
        return online;
    }
}
