package org.wavedrive.config.export;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.List;
import java.util.zip.CRC32;

/**
 * One named value of an export. The C header and the binary image are both written from one list of these.
 *
 * @param path such as {@code control.velocity_kp}
 * @param shape whether it is one number, one whole number or a list
 * @param values in SI units
 * @param meaning the description with the unit, for the comment in the header
 */
record Entry(String path, Shape shape, List<Double> values, String meaning) {
    enum Shape {
        NUMBER,
        INTEGER,
        LIST
    }

    /** The path of the drive's name, which is the only value that is text. */
    static final String NAME = "name";

    /** Returns the tag that identifies a value in an image, which is the CRC-32 of its path. */
    static int tag(String path) {
        CRC32 crc = new CRC32();
        crc.update(path.getBytes(US_ASCII));
        return (int) crc.getValue();
    }
}
