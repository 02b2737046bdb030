package org.wavedrive.dashboard.model;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.DriveFile;
import org.wavedrive.config.Source;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.sim.Event;
import org.wavedrive.core.text.Words;
import org.wavedrive.dashboard.scope.Channel;
import org.wavedrive.dashboard.scope.Samples;
import org.wavedrive.hil.mqtt.MqttTransport;
import org.wavedrive.hil.mqtt.Topics;

/** A drive that another process serves through an MQTT broker. */
public final class RemoteFeed implements Feed {
    /** The number of samples that are kept for the scope: more than five minutes at the default telemetry rate. */
    private static final int HISTORY_SAMPLES = 1 << 14;

    private static final int MAX_SIGNALS = 512;

    private final Fleet fleet;
    private final RemoteDrive remote;
    private final Source source;
    private final Drive drive;
    private final ControllerConfig config;
    private final Samples samples;
    /** Distinguishes the command ids of this window from those of other clients. */
    private final String idPrefix = UUID.randomUUID() + "/";

    /** Starts to watch a drive. The drive's description is read from its {@code info} message. */
    public RemoteFeed(Fleet fleet, RemoteDrive remote) throws BadInputException {
        this.fleet = fleet;
        this.remote = remote;
        Map<String, Object> info = remote.info();
        if (RemoteDrive.number(info, "format") != MqttTransport.INFO_FORMAT
                || !(info.get("units") instanceof Map<?, ?> units)
                || !(info.get("overrides") instanceof List<?> overrides)) {
            throw new BadInputException(
                    remote.id(),
                    "this drive has not published an info message in format " + MqttTransport.INFO_FORMAT
                            + "; check that it is served by a compatible release of wavedrive");
        }
        source = Source.of(remote.id(), remote.info("drive"));
        drive = DriveFile.read(source, overrides.stream().map(String::valueOf).toList());
        config = ControllerConfig.of(drive);
        samples = new Samples(
                units.entrySet().stream()
                        .limit(MAX_SIGNALS)
                        .map(unit -> new Channel(
                                unit.getKey().toString(), unit.getValue().toString()))
                        .toList(),
                HISTORY_SAMPLES);
        remote.inbox.clear();
        remote.watched = true;
    }

    @Override
    public boolean poll(Listener listener) {
        boolean receivedSample = false;
        remote.watched = true;
        for (Map.Entry<String, Map<String, Object>> item; (item = remote.inbox.poll()) != null; ) {
            Map<String, Object> fields = item.getValue();
            UnaryOperator<String> text = name -> fields.getOrDefault(name, "").toString();
            double time = RemoteDrive.number(fields, "time");
            if (item.getKey().equals(Topics.TELEMETRY)) {
                samples.add(
                        time,
                        column -> RemoteDrive.number(
                                fields, samples.channels().get(column).name()));
                receivedSample = true;
            } else if (item.getKey().equals(Topics.REPLY)
                    && text.apply("id").matches(Pattern.quote(idPrefix) + "\\d{1,18}")) {
                listener.reply(
                        Long.parseLong(text.apply("id").substring(idPrefix.length())),
                        text.apply("ok").equals("true"),
                        text.apply("note") + text.apply("error"));
            } else if (item.getKey().equals(Topics.EVENT)) {
                Stream.of(Event.Kind.values())
                        .filter(kind -> Words.of(kind).equals(text.apply("kind")))
                        .forEach(kind ->
                                listener.event(new Event(time, kind, text.apply("code"), text.apply("message"))));
            }
        }
        return receivedSample;
    }

    @Override
    public boolean send(long id, JsonObject command) {
        JsonObject withId = command.deepCopy();
        withId.addProperty("id", idPrefix + id);
        return remote.isOnline() && fleet.send(remote, withId.toString());
    }

    @Override
    public String place() {
        return remote.id() + " on " + fleet;
    }

    @Override
    public Drive drive() {
        return drive;
    }

    @Override
    public Source source() {
        return source;
    }

    @Override
    public ControllerConfig config() {
        return config;
    }

    @Override
    public Samples samples() {
        return samples;
    }

    @Override
    public boolean isRemote() {
        return true;
    }

    @Override
    public String linkProblem() {
        return !fleet.isConnected() ? "no broker" : remote.isOnline() ? "" : "offline";
    }

    @Override
    public long errors() {
        return remote.malformed();
    }

    @Override
    public double lateness() {
        return remote.latest("loop.lateness");
    }

    @Override
    public void close() {
        remote.watched = false;
    }
}
