package org.wavedrive.hil.loop;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import java.io.IOException;
import java.io.StringReader;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.wavedrive.core.control.Stop;
import org.wavedrive.core.sim.Action;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Precedence;
import org.wavedrive.core.sim.Waveform;

/**
 * Finds the stops in a line or message that cannot be carried out as a whole. It reads past errors as far as possible.
 */
final class StopScanner {
    private static final Pattern WORD = Pattern.compile("(?<![^\\s,;])([^\\s,;=]{1,16})\\s*=\\s*([^\\s,;]*)");

    private static final Pattern PAIR = Pattern.compile("[\"']?\\b(\\w{1,16})[\"']?\\s*:\\s*[\"']?([\\w.+-]+)");

    private final Set<Action> stops = new LinkedHashSet<>();

    private StopScanner() {}

    /** Returns commands that stop the drive as the text asks, and do nothing else. */
    static List<Action> scan(Request.Syntax syntax, String text) {
        StopScanner scanner = new StopScanner();
        if (syntax == Request.Syntax.JSON) {
            scanner.json(text);
        } else {
            WORD.matcher(text).results().forEach(word -> scanner.take(word.group(1), word.group(2)));
        }
        // The strongest goes first, since "shutdown" has no transition from a quick stop.
        return scanner.stops.stream()
                .sorted(Comparator.comparing((Action stop) -> Precedence.stopOf(stop))
                        .reversed())
                .toList();
    }

    private void json(String text) {
        try (JsonReader reader = new JsonReader(new StringReader(text))) {
            reader.setStrictness(Strictness.LENIENT);
            reader.beginObject();
            while (reader.hasNext()) {
                String name = reader.nextName();
                switch (reader.peek()) {
                    case BOOLEAN -> take(name, String.valueOf(reader.nextBoolean()));
                    case NUMBER, STRING -> take(name, reader.nextString());
                    default -> reader.skipValue();
                }
            }
        } catch (IOException | IllegalStateException unreadable) {
            // The rest of the text may also contain a stop, which only a pattern can find now.
            PAIR.matcher(text).results().forEach(pair -> take(pair.group(1), pair.group(2)));
        }
    }

    private void take(String name, String text) {
        double value = RequestParser.number(text.toLowerCase(Locale.ROOT));
        for (Command command : Precedence.STOPPING) {
            boolean given = command.key().equals(name)
                    && Double.isFinite(value)
                    && !(command.form() == Command.Form.TRIGGER && value == 0);
            Stop stop = given ? Precedence.stopOf(command, value) : Stop.NONE;
            if (stop == Stop.HALT) {
                // A controlword with the halt bit could also enable the drive.
                add(Command.STOP, 0);
            } else if (stop != Stop.NONE) {
                add(command, command == Command.CONTROLWORD ? (int) value & 0x0F : 0);
            }
        }
    }

    private void add(Command command, double value) {
        stops.add(new Action.Order(command, new Waveform.Constant(value), 0));
    }
}
