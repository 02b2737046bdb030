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

/**
 * The latest messages of one drive on a broker. The MQTT client's thread updates this object, and any thread may read
 * it.
 */
public final class RemoteDrive {
    private static final int MAX_MESSAGE_LENGTH = 1 << 16;
    private static final int INBOX_CAPACITY = 1024;

    private final String id;
    private final AtomicLong malformed = new AtomicLong();
    /** The telemetry, replies and events that wait for a {@link RemoteFeed}, each with the last level of its topic. */
    final BlockingQueue<Map.Entry<String, Map<String, Object>>> inbox = new ArrayBlockingQueue<>(INBOX_CAPACITY);

    private volatile boolean online;
    private volatile Map<String, Object> info = Map.of();
    private volatile Map<String, Object> telemetry = Map.of();
    private volatile long lastTelemetryNanos = System.nanoTime();
    volatile boolean watched;

    RemoteDrive(String id) {
        this.id = id;
    }

    /** Handles a message. A malformed message is counted and skipped. */
    void received(String subtopic, Message message) {
        try {
            if (subtopic.equals(Topics.STATUS)) {
                online = message.payload().equals(Topics.ONLINE);
            } else if (subtopic.equals(Topics.INFO)) {
                info = StrictJson.object(message.payload(), 2 * Source.LIMIT);
            } else if (!message.retained() && !subtopic.equals(Topics.COMMAND)) {
                accept(subtopic, StrictJson.object(message.payload(), MAX_MESSAGE_LENGTH));
            }
        } catch (BadValueException bad) {
            malformed.incrementAndGet();
        }
    }

    /** Reports that the broker rejected a command, in the same form as a refusal by the drive. */
    void refused(Message command, String reason) {
        try {
            accept(
                    Topics.REPLY,
                    Map.of(
                            "id",
                            StrictJson.object(command.payload(), MAX_MESSAGE_LENGTH)
                                    .getOrDefault("id", ""),
                            "ok",
                            false,
                            "error",
                            reason));
        } catch (BadValueException bad) {
            malformed.incrementAndGet();
        }
    }

    private void accept(String subtopic, Map<String, Object> fields) throws BadValueException {
        if (subtopic.equals(Topics.TELEMETRY)) {
            if (!fields.containsKey("time")
                    || !fields.values().stream()
                            .allMatch(
                                    value -> value instanceof Number number && Double.isFinite(number.doubleValue()))) {
                throw new BadValueException("telemetry must have a time field and contain only finite numbers");
            }
            telemetry = fields;
            lastTelemetryNanos = System.nanoTime();
        }
        if (watched) {
            inbox.offer(Map.entry(subtopic, fields));
        }
    }

    public String id() {
        return id;
    }

    /** Returns a field of the drive's {@code info} message as text, or an empty string if the field is missing. */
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

    /** Returns whether the drive is online and its telemetry is recent. */
    public boolean isLive() {
        return online && System.nanoTime() - lastTelemetryNanos <= DriveSession.STALE_NANOS;
    }

    /** Returns "online", "STALE" or "OFFLINE", for display. */
    public String status() {
        return isLive() ? "online" : online ? "STALE" : "OFFLINE";
    }

    /** Returns the drive's position, formatted in a suitable unit. */
    public String position() {
        String signal = telemetry.containsKey("output.position") ? "output.position" : "control.position";
        return Readouts.quantity(
                latest(signal), info.get("units") instanceof Map<?, ?> units ? String.valueOf(units.get(signal)) : "");
    }

    public long malformed() {
        return malformed.get();
    }
}
