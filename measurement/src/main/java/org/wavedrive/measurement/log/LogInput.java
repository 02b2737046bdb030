package org.wavedrive.measurement.log;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wavedrive.measurement.log.LogLines.Line;
import org.wavedrive.measurement.text.BadFileException;

/**
 * An open measurement file, as a {@link LogFormat} sees it. Any number of formats may look at its start. One format then
 * reads it, once, either as bytes or as lines. For one thread.
 */
final class LogInput {
    /** The number of bytes that a format can look at without consuming them. */
    private static final int START_BYTES = 1 << 14;

    private static final int MAX_HEAD_LINES = 1000;

    private final String name;
    private final LogOptions options;
    private final Origin origin;
    private final TableChoice choice;
    private final SizeLimits limits;
    private final Deque<Line> ahead = new ArrayDeque<>();
    private final LineSource lines;
    private @Nullable List<Line> head;
    private @Nullable TableLayout layout;

    /** The file or the text that the input comes from. */
    private static final class Origin {
        Optional<Path> file = Optional.empty();
        Optional<String> text = Optional.empty();
        InputStream bytes = InputStream.nullInputStream();
        byte[] start = {};

        @Nullable
        LogLines lines;
    }

    private LogInput(String name, LogOptions options) {
        this.name = name;
        this.options = options;
        origin = new Origin();
        choice = new TableChoice(name, options.table());
        limits = new SizeLimits(name);
        lines = () -> decoded().next();
    }

    LogInput(Path file, InputStream content, LogOptions options) throws IOException {
        this(file.toString(), options);
        PushbackInputStream bytes = new PushbackInputStream(content, START_BYTES);
        origin.file = Optional.of(file);
        origin.bytes = bytes;
        origin.start = bytes.readNBytes(START_BYTES);
        bytes.unread(origin.start);
    }

    /** Wraps text that is already decoded. It has no bytes, so no binary format recognises it. */
    LogInput(String name, String text, LogOptions options) {
        this(name, options);
        origin.text = Optional.of(text);
        origin.lines = new LogLines(name, text);
    }

    private LogInput(LogInput outer, LineSource lines, LogOptions options) {
        name = outer.name;
        origin = outer.origin;
        choice = outer.choice;
        limits = outer.limits;
        this.options = options;
        this.lines = lines;
    }

    /** Returns an input with other lines, for a format that unwraps a table and lets another format read it. */
    LogInput withLines(LineSource unwrapped, LogOptions settings) {
        return new LogInput(this, unwrapped, settings);
    }

    /** Returns the name of the file, for messages. */
    String name() {
        return name;
    }

    LogOptions options() {
        return options;
    }

    TableChoice choice() {
        return choice;
    }

    SizeLimits limits() {
        return limits;
    }

    /** Returns the first 16 KiB of the file, with one character for each byte. */
    String startBytes() {
        return new String(origin.start, StandardCharsets.ISO_8859_1);
    }

    /** Returns the start of the file as text, without a byte-order mark. Bytes that cannot be decoded are replaced. */
    String startText() throws BadFileException {
        String start = origin.text.isPresent() ? origin.text.get() : new String(origin.start, charset());
        return start.substring(0, Math.min(start.length(), START_BYTES)).replace("\uFEFF", "");
    }

    /** Returns the encoding of a file that is read through {@link #characters}. */
    Charset charset() throws BadFileException {
        return LogLines.knownCharset(origin.start, options).orElse(StandardCharsets.UTF_8);
    }

    /** Returns the whole text, for a format whose lines have no meaning and may be of any length. */
    Reader characters() throws BadFileException {
        return origin.text.isPresent()
                ? new StringReader(origin.text.get())
                : new InputStreamReader(origin.bytes, charset().newDecoder());
    }

    /** Returns the file, for a binary format that must go through it more than once. */
    Path file() throws BadFileException {
        return origin.file
                .filter(Files::isRegularFile)
                .orElseThrow(
                        () -> new BadFileException(name, "this format cannot be read from a pipe; save it as a file"));
    }

    /** Returns the error for a binary file that its parser cannot make sense of. The format is a name such as "MAT file". */
    BadFileException damaged(String format) {
        return new BadFileException(
                name,
                "this " + format
                        + " is damaged, incomplete, or written in a way that cannot be read; copy or save it again, or export the table as CSV");
    }

    /** Returns the next 1000 lines, or fewer if they reach 1 MiB. {@link #nextLine} still starts at the first of them. */
    List<Line> head() throws IOException, BadFileException {
        if (head == null) {
            int length = ahead.stream().mapToInt(line -> line.text().length()).sum();
            for (Line line;
                    ahead.size() < MAX_HEAD_LINES
                            && length < SizeLimits.MAX_TEXT_LENGTH
                            && (line = lines.next()) != null; ) {
                ahead.add(line);
                length += line.text().length();
            }
            head = List.copyOf(ahead);
        }
        return head;
    }

    /** Returns the lines of the {@link #head} that are not blank, without the spaces around them. */
    List<String> headTexts() throws IOException, BadFileException {
        return head().stream()
                .map(line -> line.text().strip())
                .filter(text -> !text.isEmpty())
                .toList();
    }

    /**
     * Returns the layout of the table of numbers in the {@link #head}.
     *
     * @throws BadFileException if there is no such table, or its separator is ambiguous
     */
    TableLayout layout() throws IOException, BadFileException {
        if (layout == null) {
            layout = TableLayout.of(name, head(), options);
        }
        return layout;
    }

    /** Returns the next line of the file, or null at its end. */
    @Nullable
    Line nextLine() throws IOException, BadFileException {
        return ahead.isEmpty() ? lines.next() : ahead.poll();
    }

    /** Gives back the lines that were read last, because a new table starts with them. The head then starts there too. */
    void restartAt(List<Line> taken) {
        for (int i = taken.size() - 1; i >= 0; i--) {
            ahead.addFirst(taken.get(i));
        }
        head = null;
        layout = null;
    }

    /** Returns the name of the text encoding, or empty text for a binary file. It is certain only after the last line. */
    String encoding() {
        return origin.lines == null ? "" : origin.lines.encoding();
    }

    private LogLines decoded() throws BadFileException {
        if (origin.lines == null) {
            origin.lines = LogLines.of(name, origin.bytes, origin.start, options);
        }
        return origin.lines;
    }
}
