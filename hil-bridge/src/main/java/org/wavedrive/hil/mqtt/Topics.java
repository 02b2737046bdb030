package org.wavedrive.hil.mqtt;

import java.util.Locale;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.Internal;

/** The topics of one drive, under {@code wavedrive/ID/}. */
@Internal
public record Topics(String id) {
    public static final String STATUS = "status";
    public static final String INFO = "info";
    public static final String TELEMETRY = "telemetry";
    public static final String COMMAND = "command";
    public static final String REPLY = "reply";
    public static final String EVENT = "event";
    public static final String FAULT = "fault";
    public static final String CLAIM = "claim";

    public static final String ONLINE = "online";
    public static final String OFFLINE = "offline";

    private static final int MAX_ID_LENGTH = 64;
    private static final String ID_CHARACTERS = "\\p{L}\\p{N}_.-";

    /** Returns the topics for an id that a user gave. An id cannot contain a topic separator or a wildcard. */
    public static Topics of(String id) throws BadInputException {
        if (!id.matches("[ " + ID_CHARACTERS + "]{1," + MAX_ID_LENGTH + "}")) {
            throw new BadInputException(
                    MqttOption.ID.phrase(),
                    "the id must be 1 to " + MAX_ID_LENGTH + " letters, digits, spaces, dots, hyphens and underscores");
        }
        return new Topics(id);
    }

    /** Derives the id from a drive's name: "Stepping positioner" becomes {@code stepping-positioner}. */
    public static Topics fromDriveName(String name) {
        String id =
                name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9_.]+", "-").replaceAll("^-|-$", "");
        return new Topics(id.isEmpty() ? "drive" : id.substring(0, Math.min(MAX_ID_LENGTH, id.length())));
    }

    /** Returns a full topic, such as that of {@link #STATUS}. */
    public String topic(String leaf) {
        return "wavedrive/" + id + "/" + leaf;
    }
}
