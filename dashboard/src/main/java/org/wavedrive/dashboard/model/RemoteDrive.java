package org.wavedrive.dashboard.model;

import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.wavedrive.config.Source;
import org.wavedrive.hil.loop.StrictJson;
import org.wavedrive.hil.mqtt.Message;
import org.wavedrive.hil.mqtt.Topics;
import org.wavedrive.measurement.unit.BadValueException;

/** What a broker has said of one drive. The broker's thread writes it, and any may read it. */
public final class RemoteDrive {
    private static final int LONGEST_TELEMETRY = 1 << 16;
    private static final int WAITING = 1024;

    private final String id;
    private final AtomicLong malformed = new AtomicLong();
    /** Telemetry, replies and events for a feed, by their topic's last part. */
    final BlockingQueue<Map.Entry<String, Map<String, Object>>> inbox = new ArrayBlockingQueue<>(WAITING);

    private volatile boolean online;
    private volatile Map<String, Object> info = Map.of();
    private volatile Map<String, Object> telemetry = Map.of();
    private volatile long heardAt = System.nanoTime();
    volatile boolean watched;

    RemoteDrive(String id) {
        this.id = id;
    }

    /** Takes a message. One that is not as the manual says is counted and skipped. */
    void received(String leaf, Message message) {
        try {
            if (leaf.equals(Topics.STATUS)) {
                online = message.payload().equals(Topics.ONLINE);
            } else if (leaf.equals(Topics.INFO)) {
                info = StrictJson.object(message.payload(), 2 * Source.LIMIT);
            } else if (!message.retained() && !leaf.equals(Topics.COMMAND)) {
                pass(leaf, StrictJson.object(message.payload(), LONGEST_TELEMETRY));
            }
        } catch (BadValueException bad) {
            malformed.incrementAndGet();
        }
    }

    /** Answers a command that the broker did not pass on, as the drive would have answered one that it refused. */
    void refused(Message command, String reason) {
        try {
            pass(
                    Topics.REPLY,
                    Map.of(
                            "id",
                            StrictJson.object(command.payload(), LONGEST_TELEMETRY)
                                    .getOrDefault("id", ""),
                            "ok",
                            false,
                            "error",
                            reason));
        } catch (BadValueException bad) {
            malformed.incrementAndGet();
        }
    }

    private void pass(String leaf, Map<String, Object> fields) throws BadValueException {
        if (leaf.equals(Topics.TELEMETRY)) {
            if (!fields.containsKey("time")
                    || !fields.values().stream()
                            .allMatch(
                                    value -> value instanceof Number number && Double.isFinite(number.doubleValue()))) {
                throw new BadValueException("not flat numbers with a time");
            }
            telemetry = fields;
            heardAt = System.nanoTime();
        }
        if (watched) {
            inbox.offer(Map.entry(leaf, fields));
        }
    }

    public String id() {
        return id;
    }

    /** Returns a field of its {@code info} as text, or empty text. */
    public String info(String field) {
        return info.getOrDefault(field, "").toString();
    }

    Map<String, Object> info() {
        return info;
    }

    /** Returns a signal's latest value, or NaN. */
    public double latest(String signal) {
        return number(telemetry, signal);
    }

    static double number(Map<String, Object> fields, String name) {
        return fields.get(name) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    public boolean isOnline() {
        return online;
    }

    /** Returns "online", "STALE" or "OFFLINE". */
    public String status() {
        return !online ? "OFFLINE" : System.nanoTime() - heardAt > DriveSession.STALE_NANOS ? "STALE" : "online";
    }

    /** Returns its position in a fitting unit. */
    public String position() {
        String signal = telemetry.containsKey("output.position") ? "output.position" : "control.position";
        return Readouts.quantity(
                latest(signal), info.get("units") instanceof Map<?, ?> units ? String.valueOf(units.get(signal)) : "");
    }

    public long malformed() {
        return malformed.get();
    }
}
