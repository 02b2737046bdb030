package org.wavedrive.measurement.log;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wavedrive.measurement.text.BadFileException;

/**
 * An open measurement file, as a {@link LogFormat} sees it. Any number of formats may look at its start. One format then
 * reads it, once, either as bytes or as lines. For one thread.
 */
final class LogInput {
    /** The number of bytes that {@link #startsWith} can compare. */
    private static final int MAX_SIGNATURE_BYTES = 128;

    private static final int MAX_HEAD_LINES = 1000;
    private static final int MAX_HEAD_CHARACTERS = 1 << 20;

    private final String name;
    private final LogOptions options;
    private final PushbackInputStream bytes;
    private final byte[] start;
    private @Nullable LogLines lines;
    private @Nullable List<LogLines.Line> head;
    private @Nullable TableLayout layout;
    private int headLinesRead;

    LogInput(String name, InputStream file, LogOptions options) throws IOException {
        this.name = name;
        this.options = options;
        bytes = new PushbackInputStream(file, MAX_SIGNATURE_BYTES);
        start = bytes.readNBytes(MAX_SIGNATURE_BYTES);
        bytes.unread(start);
    }

    /** Wraps text that is already decoded. It has no bytes, so no binary format recognises it. */
    LogInput(String name, String text, LogOptions options) throws IOException {
        this(name, InputStream.nullInputStream(), options);
        lines = new LogLines(name, text);
    }

    /** Returns the name of the file, for messages. */
    String name() {
        return name;
    }

    LogOptions options() {
        return options;
    }

    /** Returns whether the file starts with the given bytes. */
    boolean startsWith(byte[] signature) {
        return start.length >= signature.length
                && Arrays.equals(start, 0, signature.length, signature, 0, signature.length);
    }

    /** Returns the content of the file from its first byte. The caller must not close the stream. */
    InputStream bytes() {
        if (lines != null) {
            throw new IllegalStateException("the file is being read as text; list binary formats before text formats");
        }
        return bytes;
    }

    /** Returns the first 1000 lines, or fewer if they reach 1 MiB. {@link #nextLine} still starts at the first line. */
    List<LogLines.Line> head() throws IOException, BadFileException {
        if (head == null) {
            List<LogLines.Line> first = new ArrayList<>();
            for (int length = 0; first.size() < MAX_HEAD_LINES && length < MAX_HEAD_CHARACTERS; ) {
                LogLines.Line line = lines().next();
                if (line == null) {
                    break;
                }
                first.add(line);
                length += line.text().length();
            }
            head = List.copyOf(first);
        }
        return head;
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
    LogLines.@Nullable Line nextLine() throws IOException, BadFileException {
        List<LogLines.Line> first = head();
        return headLinesRead < first.size() ? first.get(headLinesRead++) : lines().next();
    }

    /** Returns the name of the text encoding. It is certain only after the last line has been read. */
    String encoding() throws BadFileException {
        return lines().encoding();
    }

    private LogLines lines() throws BadFileException {
        if (lines == null) {
            lines = LogLines.of(name, bytes(), start, options);
        }
        return lines;
    }
}
