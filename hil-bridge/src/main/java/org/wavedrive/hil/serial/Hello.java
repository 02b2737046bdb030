package org.wavedrive.hil.serial;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;
import org.wavedrive.measurement.unit.BadValueException;

/**
 * The body of a hello or a welcome, by which the two sides agree on their channels.
 *
 * @param version the version of the binary format
 * @param lockstep whether the sender runs in lockstep
 * @param period the sender's period in ns; in a hello, 0 accepts any period
 * @param sends the channels in the sender's data frames
 * @param wants the channels that the sender expects in the other side's data frames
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
            throw new BadValueException("the peer uses version " + version
                    + " of the binary format, but this release supports version " + VERSION);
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
        if (names.size() > Frame.MAX_CHANNELS || Set.copyOf(names).size() < names.size()) {
            throw new BadValueException("a hello may list up to " + Frame.MAX_CHANNELS
                    + " channels in each direction, and no channel twice");
        }
        return names;
    }
}
