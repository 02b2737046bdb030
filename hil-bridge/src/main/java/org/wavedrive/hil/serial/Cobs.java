package org.wavedrive.hil.serial;

import java.util.Arrays;
import java.util.Optional;

/**
 * Consistent overhead byte stuffing (Cheshire and Baker). It removes all zeros from the data, so that a zero can end a
 * frame.
 */
final class Cobs {
    private static final int FULL_BLOCK = 0xFF;

    private Cobs() {}

    /** Returns the encoded data, followed by one zero. */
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

    /** Decodes a frame that is given without its final zero. The result is empty if the frame is not valid COBS. */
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
