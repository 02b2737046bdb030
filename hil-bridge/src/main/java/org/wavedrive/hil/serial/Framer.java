package org.wavedrive.hil.serial;

import java.util.Arrays;

/**
 * Splits a stream of bytes into frames at a delimiter. A frame that exceeds the length limit is dropped, up to the next
 * delimiter. If the delimiter is LF, a line may also end in CR, CR LF or LF CR.
 */
final class Framer {
    /** Receives the frames. */
    interface Listener {
        void frame(byte[] bytes);

        /** Receives the start of a frame that has exceeded the length limit. */
        void tooLong(byte[] start);
    }

    private final byte delimiter;
    private final byte[] buffer;
    private final Listener listener;
    private int length;
    private boolean skipping;
    /** The byte that would complete the line ending that was just read, or 0. */
    private byte partner;

    Framer(byte delimiter, int maxFrameLength, Listener listener) {
        this.delimiter = delimiter;
        this.buffer = new byte[maxFrameLength];
        this.listener = listener;
    }

    void feed(byte[] bytes, int count) {
        for (int i = 0; i < count; i++) {
            boolean lines = delimiter == '\n';
            byte expected = partner;
            partner = 0;
            // Text mode on Windows turns CR LF into CR CR LF.
            boolean doubled =
                    lines && i + 2 < count && bytes[i] == '\r' && bytes[i + 1] == '\r' && bytes[i + 2] == '\n';
            if (doubled || (lines && expected != 0 && bytes[i] == expected)) {
                continue;
            }
            if (bytes[i] == delimiter || (lines && bytes[i] == '\r')) {
                if (!skipping) {
                    listener.frame(Arrays.copyOf(buffer, length));
                }
                reset();
                partner = (byte) (bytes[i] == '\r' ? '\n' : '\r');
            } else if (length < buffer.length) {
                buffer[length++] = bytes[i];
            } else if (!skipping) {
                skipping = true;
                listener.tooLong(buffer.clone());
            }
        }
    }

    void reset() {
        length = 0;
        skipping = false;
        partner = 0;
    }
}
