package org.wavedrive.config.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Locale;
import org.wavedrive.config.Source;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.drive.Drive;

/** Writes a configuration as a C99 header of macros, with a reader for the binary {@link Image}. */
public final class CHeader {
    private static final int NUMBERS_PER_LINE = 4;

    private CHeader() {}

    /** Returns the header, which is ASCII. The drive's name appears only as an escaped string, never in a comment. */
    public static String of(ControllerConfig config) {
        StringBuilder values = new StringBuilder("/* The drive's name, in UTF-8. */\n");
        StringBuilder tags = new StringBuilder(tag(Entry.NAME));
        values.append(define(Entry.NAME, literal(config.get(Drive.NAME))));
        for (Entry entry : Entries.of(config)) {
            values.append("\n/* ")
                    .append(entry.meaning().replace("°", "deg").replace("`", ""))
                    .append(" */\n")
                    .append(definition(entry));
            tags.append(tag(entry.path()));
        }
        return template()
                .replace("@VERSION@", Integer.toString(Image.VERSION))
                .replace("@TAGS@\n", tags)
                .replace("@VALUES@\n", values);
    }

    private static String definition(Entry entry) {
        List<Double> values = entry.values();
        return switch (entry.shape()) {
            case NUMBER -> define(entry.path(), "(" + values.get(0) + ")");
            case INTEGER -> define(entry.path(), Long.toString(values.get(0).longValue()));
            case LIST ->
                define(entry.path() + ".count", Integer.toString(values.size()))
                        + define(entry.path(), initialiser(values));
        };
    }

    /** C99 has no empty initialiser, so an empty list is written as a single zero, with a count of 0. */
    private static String initialiser(List<Double> values) {
        StringBuilder text = new StringBuilder("{");
        for (int i = 0; i < values.size(); i++) {
            text.append(i == 0 ? "" : i % NUMBERS_PER_LINE == 0 ? ", \\\n    " : ", ")
                    .append(values.get(i));
        }
        return text.append(values.isEmpty() ? "0.0}" : "}").toString();
    }

    private static String tag(String path) {
        return define("tag." + path, String.format("0x%08XUL", Entry.tag(path)));
    }

    private static String define(String path, String value) {
        return "#define WAVEDRIVE_" + path.replace('.', '_').toUpperCase(Locale.ROOT) + " " + value + "\n";
    }

    /**
     * Returns a C string literal. Special bytes are escaped in octal, because a hex escape would also consume digits
     * that follow it.
     */
    private static String literal(String text) {
        StringBuilder literal = new StringBuilder("\"");
        for (byte each : text.getBytes(UTF_8)) {
            boolean safe = each > 0 && (Character.isLetterOrDigit(each) || " .,:;_+-=()".indexOf(each) >= 0);
            literal.append(safe ? Character.toString(each) : String.format("\\%03o", each & 0xFF));
        }
        return literal.append('"').toString();
    }

    private static String template() {
        return Source.ofResource(CHeader.class, "config.h.in").text();
    }
}
