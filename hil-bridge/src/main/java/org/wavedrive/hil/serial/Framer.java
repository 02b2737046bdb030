package org.wavedrive.hil.serial;

import java.util.Arrays;

/** Cuts a stream of bytes at a delimiter. A frame that grows past its limit is dropped up to the next delimiter. */
final class Framer {
    /** Takes the frames. */
    interface Listener {
        void frame(byte[] bytes);

        void tooLong();
    }

    private final byte delimiter;
    private final byte[] buffer;
    private final Listener listener;
    private int length;
    private boolean skipping;

    Framer(byte delimiter, int longest, Listener listener) {
        this.delimiter = delimiter;
        this.buffer = new byte[longest];
        this.listener = listener;
    }

    void feed(byte[] bytes, int count) {
        for (int i = 0; i < count; i++) {
            if (bytes[i] == delimiter) {
                if (!skipping) {
                    listener.frame(Arrays.copyOf(buffer, length));
                }
                reset();
            } else if (length < buffer.length) {
                buffer[length++] = bytes[i];
            } else if (!skipping) {
                skipping = true;
                listener.tooLong();
            }
        }
    }

    void reset() {
        length = 0;
        skipping = false;
    }
}
