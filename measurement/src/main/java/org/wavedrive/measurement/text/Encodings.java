package org.wavedrive.measurement.text;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Optional;

/** Finds out how text was saved: UTF-8, UTF-16 or UTF-32 with or without a byte-order mark, or Windows-1252. */
public final class Encodings {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    /** Western text does not have this many letters in a row outside ASCII. Cyrillic or Chinese text does. */
    private static final int FOREIGN_RUN = 4;

    private Encodings() {}

    public static String decode(byte[] bytes, String source) throws BadFileException {
        Optional<Charset> wide = wide(bytes);
        return wide.isPresent() ? new String(bytes, wide.get()) : utf8OrWestern(bytes, source);
    }

    /** Returns UTF-16 or UTF-32 if the first four bytes show it. */
    public static Optional<Charset> wide(byte[] bytes) {
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
        if (start.equals("fffe0000") || start.equals("0000feff")) {
            return Optional.of(Charset.forName("UTF-32"));
        }
        if (start.matches("fffe.*|..00..00")) {
            return Optional.of(StandardCharsets.UTF_16LE);
        }
        return start.matches("feff.*|00..00..") ? Optional.of(StandardCharsets.UTF_16BE) : Optional.empty();
    }

    /** Reads each run of bytes outside ASCII on its own, since a file that two editors have saved can hold both. */
    public static String utf8OrWestern(byte[] bytes, String source) throws BadFileException {
        CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
        StringBuilder text = new StringBuilder(bytes.length);
        int line = 1;
        boolean inComment = false;
        for (int at = 0; at < bytes.length; ) {
            int end = at;
            while (end < bytes.length && bytes[end] < 0) {
                end++;
            }
            if (end == at) {
                char c = (char) bytes[at++];
                line += c == '\n' ? 1 : 0;
                inComment = c == '#' || (inComment && c != '\n');
                text.append(c);
                continue;
            }
            CharBuffer run = CharBuffer.allocate(end - at);
            if (!utf8.reset()
                    .decode(ByteBuffer.wrap(bytes, at, end - at), run, true)
                    .isError()) {
                text.append(run.flip());
            } else if (end - at < FOREIGN_RUN || inComment) {
                text.append(new String(bytes, at, end - at, WESTERN));
            } else {
                throw new BadFileException(
                        source,
                        line,
                        "this is not text, or is in a code page that the file does not name; save the file as UTF-8");
            }
            at = end;
        }
        return text.toString();
    }
}
