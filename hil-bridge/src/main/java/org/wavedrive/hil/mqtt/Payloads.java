package org.wavedrive.hil.mqtt;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.wavedrive.core.control.Fault;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.sim.Event;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.core.text.Words;
import org.wavedrive.hil.link.Announcement;
import org.wavedrive.hil.link.LinkContext;
import org.wavedrive.hil.loop.Engine;

/** Builds the messages that a drive publishes, as docs/mqtt.md specifies them. Immutable. */
final class Payloads {
    private static final Gson GSON =
            new GsonBuilder().serializeNulls().disableHtmlEscaping().create();
    private static final DateTimeFormatter CLOCK =
            DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSX").withZone(ZoneOffset.UTC);

    private final Topics topics;
    private final List<Signal> signals;
    private final Message info;

    Payloads(Topics topics, boolean allowCommands, LinkContext context) {
        Engine engine = context.engine();
        this.topics = topics;
        signals = engine.signals().all();
        Map<String, String> units = new LinkedHashMap<>();
        signals.forEach(signal -> units.put(signal.name(), signal.unit()));
        Map<String, Object> fields = new TreeMap<>();
        fields.put("format", MqttTransport.INFO_FORMAT);
        fields.put("name", engine.drive().get(Drive.NAME));
        fields.put("role", Words.of(engine.setup().role()));
        fields.put("period", engine.setup().period());
        fields.put("allow_commands", allowCommands);
        fields.put("units", units);
        fields.put("drive", context.input().text().drive().text());
        fields.put("overrides", context.input().driveOverrides());
        info = message(Topics.INFO, fields, true);
    }

    /** Returns a value as JSON, so that ids of any type can be compared. */
    static String text(Object value) {
        return GSON.toJson(value);
    }

    private Message message(String leaf, Object fields, boolean retained) {
        return new Message(topics.topic(leaf), GSON.toJson(fields), true, retained);
    }

    Message info() {
        return info;
    }

    Message status(String text) {
        return new Message(topics.topic(Topics.STATUS), text, true, true);
    }

    Message reply(@Nullable Object id, boolean ok, String remark) {
        JsonObject reply = new JsonObject();
        reply.add("id", GSON.toJsonTree(id));
        reply.addProperty("ok", ok);
        if (!remark.isEmpty()) {
            reply.addProperty(ok ? "note" : "error", remark);
        }
        return message(Topics.REPLY, reply, false);
    }

    /** Builds a telemetry message. The function returns the value of each signal by its index. */
    Message telemetry(double time, IntToDoubleFunction values, double lateness, long overruns) {
        JsonObject telemetry = new JsonObject();
        telemetry.addProperty("time", time);
        for (int i = 0; i < signals.size(); i++) {
            if (Double.isFinite(values.applyAsDouble(i))) {
                telemetry.addProperty(signals.get(i).name(), values.applyAsDouble(i));
            }
        }
        telemetry.addProperty("loop.lateness", lateness);
        telemetry.addProperty("loop.overruns", overruns);
        return message(Topics.TELEMETRY, telemetry, false).withConfirmation(false);
    }

    Message event(Announcement announcement) {
        return message(Topics.EVENT, fields(announcement), false);
    }

    private static Map<String, Object> fields(Announcement announcement) {
        Event event = announcement.event();
        Map<String, Object> fields = new TreeMap<>();
        fields.put("time", event.time());
        fields.put("clock", CLOCK.format(announcement.clock()));
        fields.put("kind", Words.of(event.kind()));
        fields.put("code", event.code());
        fields.put("message", event.message());
        if (announcement.what() instanceof Fault fault) {
            fields.put("error_code", fault.errorCode());
        }
        return fields;
    }

    /**
     * Builds the message for a latched fault. The diagnosis says why the axis stood still at that moment, or is empty
     * text.
     */
    Message fault(Announcement announcement, String diagnosis) {
        Map<String, Object> fields = fields(announcement);
        fields.put("active", true);
        if (!diagnosis.isEmpty()) {
            fields.put("diagnosis", diagnosis);
        }
        return message(Topics.FAULT, fields, true);
    }

    Message noFault() {
        return message(Topics.FAULT, Map.of("active", false), true);
    }
}
