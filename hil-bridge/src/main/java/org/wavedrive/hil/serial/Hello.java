package org.wavedrive.hil.serial;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;
import org.wavedrive.measurement.unit.BadValueException;

/**
 * The body of a hello and of its answer, by which two peers agree their channels.
 *
 * @param version of the format
 * @param lockstep whether the sender's time advances by frames
 * @param period the sender's, in ns; in a hello, 0 if any will do
 * @param sends the channels of the sender's data frames
 * @param wants those that it expects in the other's
 */
record Hello(int version, boolean lockstep, long period, List<String> sends, List<String> wants) {
    static final int VERSION = 1;

    private static final int FIXED = 6;

    ByteBuffer encode() {
        byte[] names = (String.join(",", sends) + " " + String.join(",", wants)).getBytes(UTF_8);
        return Frame.newBody(FIXED + names.length)
                .put((byte) version)
                .put((byte) (lockstep ? 1 : 0))
                .putInt((int) period)
                .put(names)
                .flip();
    }

    static Hello decode(ByteBuffer body) throws BadValueException {
        int version = body.hasRemaining() ? body.get() & 0xFF : 0;
        if (version != VERSION) {
            throw new BadValueException("the peer speaks version " + version
                    + " of the binary format, and this release version " + VERSION);
        }
        if (body.remaining() < FIXED) {
            throw new BadValueException("the hello is too short");
        }
        boolean lockstep = (body.get() & 1) != 0;
        long period = Integer.toUnsignedLong(body.getInt());
        String[] lists = UTF_8.decode(body).toString().split(" ", -1);
        if (lists.length != 2) {
            throw new BadValueException("a hello needs two lists of names with one space between");
        }
        return new Hello(version, lockstep, period, names(lists[0]), names(lists[1]));
    }

    private static List<String> names(String list) throws BadValueException {
        List<String> names = list.isEmpty() ? List.of() : List.of(list.split(",", -1));
        if (names.size() > Frame.MOST_CHANNELS || Set.copyOf(names).size() < names.size()) {
            throw new BadValueException(
                    "there may be up to " + Frame.MOST_CHANNELS + " channels each way, and none twice");
        }
        return names;
    }
}
