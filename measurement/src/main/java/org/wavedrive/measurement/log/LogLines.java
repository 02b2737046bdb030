package org.wavedrive.measurement.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.measurement.text.BadFileException;
import org.wavedrive.measurement.text.Complaint;
import org.wavedrive.measurement.text.Encodings;

/** The lines of a measurement file, decoded one at a time so that the whole text is never in memory. */
final class LogLines {
    /** A quoted cell may continue over this many further lines, like a title with line breaks from a spreadsheet. */
    private static final int MAX_CONTINUATION_LINES = 3;

    private static final Pattern FULL_WIDTH = Pattern.compile("[\\uFF01-\\uFF5E]+");
    private static final Pattern OPEN_QUOTE = Pattern.compile("(?:^|[,;\t|])\"[^\"]*$");

    /** One line, numbered from 1. {@code ended} is false if the file ends without a line break after this line. */
    record Line(int number, String text, boolean ended) {
        Line withText(String other) {
            return new Line(number, other, ended);
        }
    }

    private final String name;
    private final Reader reader;
    private final boolean undecoded;
    private final char[] buffer = new char[1 << 16];
    private final StringBuilder text = new StringBuilder();
    private final Deque<Line> ahead = new ArrayDeque<>();
    private int at;
    private int end;
    private int number;
    private int carriageReturns;

    private String encoding;

    LogLines(String name, String text) {
        this(name, new StringReader(text), "text", false);
    }

    private LogLines(String name, Reader reader, String encoding, boolean undecoded) {
        this.name = name;
        this.reader = reader;
        this.encoding = encoding;
        this.undecoded = undecoded;
    }

    /** Opens a stream. Its first bytes are also given separately, because they may show the encoding. */
    static LogLines of(String name, InputStream in, byte[] start, LogOptions options) throws BadFileException {
        Optional<Charset> known = knownCharset(start, options);
        // Latin-1 passes every byte through unchanged. The few lines that are not ASCII are decoded later.
        return new LogLines(
                name,
                new InputStreamReader(in, known.orElse(StandardCharsets.ISO_8859_1)),
                known.map(Charset::name).orElse("ASCII"),
                known.isEmpty());
    }

    /** Returns the encoding that the first bytes show, or else the one that the user has named. */
    static Optional<Charset> knownCharset(byte[] start, LogOptions options) throws BadFileException {
        try {
            return Encodings.wide(start).or(() -> options.encoding().map(Charset::forName));
        } catch (IllegalArgumentException unknown) {
            throw new BadFileException(new Complaint(
                    LogOption.ENCODING.with(options.encoding().orElseThrow()),
                    0,
                    Phrase.of("this encoding is not known; use a name such as windows-1251, Shift_JIS or UTF-8")));
        }
    }

    /** Returns the name of the encoding that the lines read so far have shown. */
    String encoding() {
        return encoding;
    }

    /** Returns the next line, or null at the end of the file. Lines that a quoted cell spans are joined into one. */
    @Nullable
    Line next() throws IOException, BadFileException {
        Line first = ahead.isEmpty() ? read() : ahead.poll();
        if (first == null || !hasUnclosedQuote(first.text())) {
            return first;
        }
        for (Line more; ahead.size() < MAX_CONTINUATION_LINES && (more = read()) != null; ) {
            ahead.add(more);
        }
        String joined = first.text();
        for (Line more : List.copyOf(ahead)) {
            joined += " " + more.text();
            if (!hasUnclosedQuote(joined)) {
                ahead.removeIf(line -> line.number() <= more.number());
                return new Line(first.number(), joined, more.ended());
            }
        }
        return first;
    }

    private static boolean hasUnclosedQuote(String line) {
        return line.indexOf('"') >= 0
                && line.chars().filter(c -> c == '"').count() % 2 == 1
                && OPEN_QUOTE.matcher(line.replace("\"\"", "")).find();
    }

    private @Nullable Line read() throws IOException, BadFileException {
        text.setLength(0);
        boolean plain = true;
        while (at < end || fill()) {
            // A line end is \n, \r, \r\n or, from a program that added its own \r, \r\r\n.
            if (carriageReturns > 0 && (buffer[at] == '\n' || (buffer[at] == '\r' && carriageReturns == 1))) {
                carriageReturns = buffer[at++] == '\n' ? 0 : 2;
                continue;
            }
            number += carriageReturns == 2 ? 1 : 0;
            carriageReturns = 0;
            int start = at;
            for (; at < end && buffer[at] != '\n' && buffer[at] != '\r'; at++) {
                plain &= buffer[at] < 0x80 && (buffer[at] >= ' ' || buffer[at] == '\t');
            }
            text.append(buffer, start, at - start);
            if (text.length() > SizeLimits.MAX_TEXT_LENGTH) {
                throw new BadFileException(name, number + 1, "this line is longer than the limit of 1 MiB");
            }
            if (at < end) {
                carriageReturns = buffer[at++] == '\r' ? 1 : 0;
                return line(plain, true);
            }
        }
        return text.isEmpty() ? null : line(plain, false);
    }

    private boolean fill() throws IOException {
        at = 0;
        end = reader.read(buffer);
        return end > 0;
    }

    private Line line(boolean plain, boolean ended) throws BadFileException {
        number++;
        return new Line(number, plain ? text.toString() : cleaned(text.toString()), ended);
    }

    /**
     * Decodes a line that is not plain ASCII, and removes invisible characters: byte-order marks, the Ctrl-Z with which
     * DOS ends a file, and the zeros with which a logger pads a file.
     */
    private String cleaned(String raw) throws BadFileException {
        String line = raw;
        if (undecoded && raw.chars().anyMatch(c -> c >= 0x80)) {
            byte[] bytes = raw.getBytes(StandardCharsets.ISO_8859_1);
            try {
                line = Encodings.utf8OrWestern(bytes, name);
            } catch (BadFileException foreign) {
                throw new BadFileException(
                        name,
                        number,
                        Phrase.of(
                                "this line is not text, or its encoding cannot be detected; name the encoding, as in ",
                                LogOption.ENCODING.with("windows-1251")));
            }
            encoding = line.equals(new String(bytes, UTF_8)) ? "UTF-8" : "windows-1252";
        }
        return normalised(line);
    }

    /** Replaces full-width characters and special spaces with their plain forms, and removes invisible characters. */
    static String normalised(String text) {
        String line = FULL_WIDTH
                .matcher(text)
                .replaceAll(
                        match -> Matcher.quoteReplacement(Normalizer.normalize(match.group(), Normalizer.Form.NFKC)));
        return line.replaceAll("[\uFEFF\u200B\\x00\\x1A]", "").replaceAll("[\u00A0\u202F\u2009]", " ");
    }
}
