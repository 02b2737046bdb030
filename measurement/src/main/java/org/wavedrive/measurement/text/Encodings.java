package org.wavedrive.measurement.text;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Optional;

/** Detects the encoding of a text file: UTF-8, UTF-16 or UTF-32 with or without a byte-order mark, or Windows-1252. */
public final class Encodings {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    /** This many consecutive bytes outside ASCII indicate a script such as Cyrillic or Chinese, and not Windows-1252. */
    private static final int FOREIGN_RUN = 4;

    private Encodings() {}

    /** Returns the text of a file. The source is the file's name, for messages. */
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

    /**
     * Decodes UTF-8 or Windows-1252. Each run of bytes outside ASCII is decoded separately, because a file that was
     * saved by two editors can contain both encodings.
     */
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
                        "this line is not text, or its encoding cannot be detected; save the file as UTF-8");
            }
            at = end;
        }
        return text.toString();
    }
}
