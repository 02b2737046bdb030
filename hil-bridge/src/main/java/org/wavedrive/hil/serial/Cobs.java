package org.wavedrive.hil.serial;

import java.util.Arrays;
import java.util.Optional;

/** Consistent overhead byte stuffing (Cheshire and Baker), which frees the byte 0 to end a frame. */
final class Cobs {
    private static final int FULL_BLOCK = 0xFF;

    private Cobs() {}

    /** Returns the data without zeros, and with one zero at its end. */
    static byte[] encode(byte[] data) {
        byte[] out = new byte[data.length + data.length / (FULL_BLOCK - 1) + 2];
        int code = 0;
        int length = 1;
        for (byte each : data) {
            if (each != 0) {
                out[length++] = each;
            }
            if (each == 0 || length - code == FULL_BLOCK) {
                out[code] = (byte) (length - code);
                code = length++;
            }
        }
        out[code] = (byte) (length - code);
        return Arrays.copyOf(out, length + 1);
    }

    /** Takes a frame without its final zero, and returns the data, unless a block runs past the end. */
    static Optional<byte[]> decode(byte[] frame) {
        byte[] out = new byte[frame.length];
        int length = 0;
        for (int at = 0; at < frame.length; ) {
            int code = frame[at] & 0xFF;
            if (code == 0 || at + code > frame.length) {
                return Optional.empty();
            }
            System.arraycopy(frame, at + 1, out, length, code - 1);
            at += code;
            length += code < FULL_BLOCK && at < frame.length ? code : code - 1;
        }
        return Optional.of(Arrays.copyOf(out, length));
    }
}
