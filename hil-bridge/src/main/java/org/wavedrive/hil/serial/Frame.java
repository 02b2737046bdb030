package org.wavedrive.hil.serial;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.zip.CRC32;

/**
 * A frame of the binary format, version 1.
 *
 * @param type the type of the body
 * @param sequence the sender's count of its frames, modulo 65536
 * @param acknowledged the sequence number of the last frame that the sender has acted on
 * @param body the body, in little-endian byte order
 */
record Frame(int type, int sequence, int acknowledged, ByteBuffer body) {
    static final int HELLO = 1;
    static final int WELCOME = 2;
    static final int DATA = 3;
    static final int ERROR = 4;

    /** The maximum number of channels in each direction: one for each bit of the mask. */
    static final int MAX_CHANNELS = Integer.SIZE;
    /** The maximum number of bytes between two zeros. */
    static final int MAX_LENGTH = 1024;

    private static final int HEADER = 5;
    private static final int CRC = 4;

    /** Returns a buffer to build a body in. */
    static ByteBuffer newBody(int size) {
        return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Returns the number of bytes on the wire for a data frame with this many values. */
    static int dataSize(int values) {
        int payload = HEADER + Integer.BYTES + Double.BYTES * values + CRC;
        return payload + payload / 254 + 2;
    }

    /** Returns the bytes on the wire, with the final zero. */
    byte[] encode() {
        byte[] payload = new byte[HEADER + body.remaining() + CRC];
        ByteBuffer buffer = ByteBuffer.wrap(payload).order(ByteOrder.LITTLE_ENDIAN);
        buffer.put((byte) type)
                .putShort((short) sequence)
                .putShort((short) acknowledged)
                .put(body.duplicate())
                .putInt(crc(payload));
        return Cobs.encode(payload);
    }

    /** Decodes the bytes between two zeros. The result is empty if they are damaged. */
    static Optional<Frame> decode(byte[] encoded) {
        return Cobs.decode(encoded)
                .filter(payload -> payload.length >= HEADER + CRC)
                .flatMap(payload -> {
                    ByteBuffer buffer = ByteBuffer.wrap(payload).order(ByteOrder.LITTLE_ENDIAN);
                    if (buffer.getInt(payload.length - CRC) != crc(payload)) {
                        return Optional.empty();
                    }
                    return Optional.of(new Frame(
                            buffer.get() & 0xFF,
                            buffer.getShort() & 0xFFFF,
                            buffer.getShort() & 0xFFFF,
                            buffer.slice(HEADER, payload.length - HEADER - CRC).order(ByteOrder.LITTLE_ENDIAN)));
                });
    }

    private static int crc(byte[] payload) {
        CRC32 crc = new CRC32();
        crc.update(payload, 0, payload.length - CRC);
        return (int) crc.getValue();
    }
}
