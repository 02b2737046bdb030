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

    private static final int LONGEST = 64;
    private static final String SAFE = "\\p{L}\\p{N}_.-";

    /** Returns the topics of an id that a user gave. No id can reach into another's topics or act as a wildcard. */
    public static Topics of(String id) throws BadInputException {
        if (!id.matches("[ " + SAFE + "]{1," + LONGEST + "}")) {
            throw new BadInputException(
                    MqttOption.ID.phrase(),
                    "the id must be 1 to " + LONGEST + " letters, digits, spaces, dots, hyphens and underscores");
        }
        return new Topics(id);
    }

    /** Returns the topics of a drive that was given no id: "Stepping positioner" becomes stepping-positioner. */
    public static Topics after(String name) {
        String id =
                name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9_.]+", "-").replaceAll("^-|-$", "");
        return new Topics(id.isEmpty() ? "drive" : id.substring(0, Math.min(LONGEST, id.length())));
    }

    /** Returns a full topic, such as that of {@link #STATUS}. */
    public String topic(String leaf) {
        return "wavedrive/" + id + "/" + leaf;
    }
}
