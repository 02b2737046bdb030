package org.wavedrive.cli;

import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.List;
import java.util.regex.Pattern;
import org.wavedrive.config.Mistake;

/** Where a command's words go. With {@code --json}, standard output gets one JSON object and nothing else. */
final class Terminal {
    /** What could move the cursor or start an escape sequence. */
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\u202A-\\u202E\\u2066-\\u2069]");

    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean json;

    Terminal(PrintWriter out, PrintWriter err, boolean json) {
        this.out = out;
        this.err = err;
        this.json = json;
    }

    /** Prints a result: as lines for people, or as JSON. */
    void result(List<String> lines, JsonObject object) {
        if (json) {
            out.println(Json.text(object));
        } else {
            lines.forEach(line -> out.println(safe(line)));
        }
    }

    void warn(List<String> warnings) {
        warnings.forEach(warning -> err.println("warning: " + safe(warning)));
    }

    void fail(List<Mistake> mistakes) {
        mistakes.forEach(mistake -> err.println(safe(mistake.toString())));
        JsonObject object = new JsonObject();
        object.add(
                "errors",
                Json.array(
                        mistakes,
                        mistake -> Json.object(
                                "source", mistake.source(), "line", mistake.line(), "message", mistake.message())));
        result(List.of(), object);
    }

    /** Returns the stream for a progress bar. */
    PrintWriter progress() {
        return err;
    }

    private static String safe(String line) {
        return CONTROL.matcher(line).replaceAll("\uFFFD");
    }
}
