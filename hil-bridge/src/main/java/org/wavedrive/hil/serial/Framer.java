package org.wavedrive.hil.serial;

import java.util.Arrays;

/**
 * Cuts a stream of bytes at a delimiter. A frame that grows past its limit is dropped up to the next delimiter. Where the delimiter is LF, a line may also end in CR, or in one of each.
 */
final class Framer {
    /** Takes the frames. */
    interface Listener {
        void frame(byte[] bytes);

        /** Takes the start of a frame that has grown past its limit. */
        void tooLong(byte[] start);
    }

    private final byte delimiter;
    private final byte[] buffer;
    private final Listener listener;
    private int length;
    private boolean skipping;
    /** The byte that would belong to the line end just seen, or 0. */
    private byte partner;

    Framer(byte delimiter, int longest, Listener listener) {
        this.delimiter = delimiter;
        this.buffer = new byte[longest];
        this.listener = listener;
    }

    void feed(byte[] bytes, int count) {
        for (int i = 0; i < count; i++) {
            boolean lines = delimiter == '\n';
            byte expected = partner;
            partner = 0;
            // Text mode on Windows makes CR CR LF of a CR LF.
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
