package org.wavedrive.config.export;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Schema;
import org.wavedrive.core.param.Section;
import org.wavedrive.measurement.unit.BadValueException;

/**
 * The binary image of a configuration: little-endian, versioned and checked by a CRC-32. Each value is a record with a
 * tag, so a reader can skip the records that it does not know.
 */
public final class Image {
    /** The version that this release writes, and the newest that it reads. */
    public static final int VERSION = 1;

    private static final byte[] MAGIC = "WDCF".getBytes(US_ASCII);
    private static final int HEADER = 16;
    private static final int RECORD_HEADER = 8;
    private static final int CRC = 4;

    private final Map<Integer, ByteBuffer> records;

    private Image(Map<Integer, ByteBuffer> records) {
        this.records = records;
    }

    /** Returns the image of a configuration. */
    public static byte[] of(ControllerConfig config) {
        byte[] name = config.get(Drive.NAME).getBytes(UTF_8);
        List<Entry> entries = Entries.of(config);
        int size = HEADER
                + RECORD_HEADER
                + padded(name.length)
                + entries.stream()
                        .mapToInt(entry ->
                                RECORD_HEADER + Double.BYTES * entry.values().size())
                        .sum()
                + CRC;
        byte[] bytes = new byte[size];
        ByteBuffer image = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        image.put(MAGIC).putInt(VERSION).putInt(size).putInt(entries.size() + 1);
        image.putInt(Entry.tag(Entry.NAME)).putInt(name.length).put(Arrays.copyOf(name, padded(name.length)));
        for (Entry entry : entries) {
            image.putInt(Entry.tag(entry.path()))
                    .putInt(Double.BYTES * entry.values().size());
            entry.values().forEach(image::putDouble);
        }
        image.putInt(crc(bytes));
        return bytes;
    }

    /** Returns whether bytes start as an image does. */
    public static boolean isImage(byte[] bytes) {
        return bytes.length >= MAGIC.length && Arrays.equals(bytes, 0, MAGIC.length, MAGIC, 0, MAGIC.length);
    }

    /**
     * Reads an image back.
     *
     * @param source the name that messages show for the image
     * @throws BadInputException if the image is truncated or damaged, or has a newer version
     */
    public static ControllerConfig read(byte[] bytes, String source) throws BadInputException {
        try {
            return ControllerConfig.restore(new Image(records(bytes)).section("", ControllerConfig.SCHEMA));
        } catch (BadValueException bad) {
            throw new BadInputException(source, bad.getMessage() + "; export it again");
        } catch (IllegalArgumentException | IndexOutOfBoundsException | BufferUnderflowException invalid) {
            throw new BadInputException(
                    source,
                    "the image's CRC is correct but its content is not valid (" + invalid.getMessage()
                            + "); export it again");
        }
    }

    private static Map<Integer, ByteBuffer> records(byte[] bytes) throws BadValueException {
        if (bytes.length < HEADER + CRC) {
            throw new BadValueException("the image is truncated: it has only " + bytes.length + " bytes");
        }
        if (!isImage(bytes)) {
            throw new BadValueException("this is not a wavedrive image, or it is damaged: it does not start with WDCF");
        }
        ByteBuffer image = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).position(MAGIC.length);
        int version = image.getInt();
        long size = Integer.toUnsignedLong(image.getInt());
        if (size != bytes.length) {
            throw new BadValueException("the image is " + (size > bytes.length ? "truncated" : "too long")
                    + " or damaged: it has " + bytes.length + " bytes, but its header says " + size);
        }
        if (image.getInt(bytes.length - CRC) != crc(bytes)) {
            throw new BadValueException("the image is damaged: its CRC-32 does not match");
        }
        if (version != VERSION) {
            throw new BadValueException(
                    "the image has version " + version + ", and this release reads version " + VERSION);
        }
        image.limit(bytes.length - CRC);
        Map<Integer, ByteBuffer> records = new HashMap<>();
        for (int count = image.getInt(); count > 0; count--) {
            int tag = image.getInt();
            int length = image.getInt();
            records.put(tag, image.slice(image.position(), length).order(ByteOrder.LITTLE_ENDIAN));
            image.position(image.position() + padded(length));
        }
        return records;
    }

    private Section section(String prefix, Schema schema) {
        Section section = schema.empty();
        for (Key<?> key : schema.keys()) {
            section = read(section, key, prefix + key);
        }
        return section;
    }

    @SuppressWarnings("unchecked") // A key's kind determines the type of its value.
    private <T> Section read(Section section, Key<T> key, String path) {
        ByteBuffer record = records.get(Entry.tag(path));
        if (record == null && key.schemas().isEmpty()) {
            return section;
        }
        List<Double> numbers = numbers(path);
        Object value = switch (key.kind()) {
            case NUMBER -> numbers.get(0);
            case INTEGER -> numbers.get(0).longValue();
            case FLAG -> numbers.get(0) != 0;
            case TEXT ->
                key.choices().isEmpty()
                        ? UTF_8.decode(Objects.requireNonNull(record)).toString()
                        : key.choices().get(numbers.get(0).intValue());
            case NUMBERS -> numbers;
            case SECTION -> section(path + ".", key.schemas().get(0));
            case SECTIONS -> rows(path, key.schemas().get(0));
        };
        return section.with(key, (T) value);
    }

    @SuppressWarnings("unchecked") // The rows of a table hold only numbers.
    private List<Section> rows(String path, Schema schema) {
        List<Section> rows = new ArrayList<>(
                Collections.nCopies(numbers(path + "." + schema.keys().get(0)).size(), schema.empty()));
        for (Key<?> key : schema.keys()) {
            List<Double> column = numbers(path + "." + key);
            for (int i = 0; i < rows.size(); i++) {
                rows.set(i, rows.get(i).with((Key<Double>) key, column.get(i)));
            }
        }
        return rows;
    }

    private List<Double> numbers(String path) {
        ByteBuffer record = records.getOrDefault(Entry.tag(path), ByteBuffer.allocate(0));
        return IntStream.range(0, record.limit() / Double.BYTES)
                .mapToObj(i -> record.getDouble(i * Double.BYTES))
                .toList();
    }

    private static int padded(int length) {
        return (length + 7) & ~7;
    }

    private static int crc(byte[] image) {
        CRC32 crc = new CRC32();
        crc.update(image, 0, image.length - CRC);
        return (int) crc.getValue();
    }
}
