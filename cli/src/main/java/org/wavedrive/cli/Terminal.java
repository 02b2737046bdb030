package org.wavedrive.cli;

import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.List;
import java.util.regex.Pattern;
import org.wavedrive.config.Mistake;
import org.wavedrive.report.Json;

/** Prints a command's results and messages. With {@code --json}, standard output gets one JSON object and nothing else. */
final class Terminal {
    /** The characters that could move the cursor or start an escape sequence. */
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\u202A-\\u202E\\u2066-\\u2069]");

    /** The width of a status line. */
    static final int WIDTH = 78;
    /** The launcher knows whether standard error is a terminal. Java can only tell that of input and output together. */
    static final boolean LIVE = Boolean.getBoolean("wavedrive.terminal");

    private boolean showsStatus;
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
        status("");
        if (json) {
            out.println(Json.text(object));
        } else {
            lines.forEach(line -> out.println(safe(line)));
        }
    }

    void warn(List<String> warnings) {
        warnings.forEach(warning -> tell("warning: " + warning));
    }

    void fail(List<Mistake> mistakes) {
        mistakes.forEach(mistake -> tell(mistake.toString()));
        JsonObject object = new JsonObject();
        object.add(
                "errors",
                Json.array(
                        mistakes,
                        mistake -> Json.object(
                                "source", mistake.source(), "line", mistake.line(), "message", mistake.message())));
        result(List.of(), object);
    }

    /** Prints a line beside the result, on standard error. */
    void tell(String line) {
        status("");
        err.println(safe(line));
    }

    /** On a terminal, shows a line that the next one replaces. Empty text wipes it. */
    synchronized void status(String line) {
        if (LIVE && (showsStatus || !line.isEmpty())) {
            String shown = safe(line.substring(0, Math.min(WIDTH, line.length())));
            err.print("\r" + shown + " ".repeat(WIDTH - shown.length()) + "\r");
            err.flush();
            showsStatus = !line.isEmpty();
        }
    }

    private static String safe(String line) {
        return CONTROL.matcher(line).replaceAll("\uFFFD");
    }
}
