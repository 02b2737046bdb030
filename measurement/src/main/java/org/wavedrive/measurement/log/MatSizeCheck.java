package org.wavedrive.measurement.log;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.zip.InflaterInputStream;
import org.apache.commons.io.input.BoundedInputStream;
import org.wavedrive.measurement.text.BadFileException;

/**
 * Goes through the elements of a MAT file of version 5 to 7 without storing them. The library that reads the file
 * allocates whatever an element declares, and does not always notice that a file is cut short. This
 * check counts every declared size against the limits first, and proves that the bytes exist. For one thread.
 */
final class MatSizeCheck {
    private static final int HEADER_BYTES = 128;
    private static final int TAG_BYTES = 8;
    private static final int MAX_NAME_BYTES = 1024;

    // The types of element, and the classes of array, as MathWorks' "MAT-File Format" numbers them.
    private static final int MATRIX = 14;
    private static final int COMPRESSED = 15;
    private static final int CELL = 1;
    private static final int STRUCT = 2;
    private static final int OBJECT = 3;
    private static final int CHARACTERS = 4;
    private static final int SPARSE = 5;
    private static final int OPAQUE = 17;

    private final SizeLimits limits;
    private final ByteOrder order;
    private final Set<String> objectClasses = new HashSet<>();

    private MatSizeCheck(SizeLimits limits, ByteOrder order) {
        this.limits = limits;
        this.order = order;
    }

    /**
     * Checks a file, and returns the classes of the MATLAB objects in it, which the library does not report.
     *
     * @throws IOException also if the file is cut short or damaged
     */
    static Set<String> check(Path file, SizeLimits limits) throws IOException, BadFileException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            boolean little = bytes(in, HEADER_BYTES)[HEADER_BYTES - 2] == 'I';
            MatSizeCheck check = new MatSizeCheck(limits, little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
            for (long left = Files.size(file) - HEADER_BYTES; left > 0; ) {
                left -= check.variable(in, left);
            }
            return check.objectClasses;
        }
    }

    /** Checks one variable, and returns the number of bytes that it takes in the file. */
    private long variable(InputStream in, long available) throws IOException, BadFileException {
        ByteBuffer tag = tag(in);
        int type = tag.getInt();
        long size = Integer.toUnsignedLong(tag.getInt());
        if (size > available - TAG_BYTES) {
            throw new EOFException();
        }
        if (type == COMPRESSED) {
            InputStream packed = BoundedInputStream.builder()
                    .setInputStream(in)
                    .setMaxCount(size)
                    .setPropagateClose(false)
                    .get();
            try (InputStream unpacked = new InflaterInputStream(packed)) {
                ByteBuffer inner = tag(unpacked);
                require(inner.getInt() == MATRIX);
                matrix(unpacked, Integer.toUnsignedLong(inner.getInt()), 0);
                // Reading to the end also verifies the checksum.
                require(unpacked.read() < 0);
                packed.transferTo(OutputStream.nullOutputStream());
            }
        } else {
            require(type == MATRIX);
            matrix(in, size, 0);
        }
        return TAG_BYTES + size;
    }

    /** An array is a list of elements: its flags, its dimensions, its name, and then values or further arrays. */
    private void matrix(InputStream in, long size, int depth) throws IOException, BadFileException {
        limits.requireDepth(depth);
        limits.addArray();
        int kind = 0;
        long count = 0;
        long left = size;
        for (int index = 0; left > 0; index++) {
            ByteBuffer tag = tag(in);
            int first = tag.getInt();
            // A small element has its size in the upper half of its type, and up to four bytes of data in its tag.
            boolean small = first >>> 16 != 0;
            long length = small ? first >>> 16 : Integer.toUnsignedLong(tag.getInt());
            long padded = small ? 0 : (length + 7) / 8 * 8;
            left -= TAG_BYTES + padded;
            require(left >= 0
                    && (small ? length <= 4 && (first & 0xFFFF) != MATRIX : index > 1 || length <= MAX_NAME_BYTES));
            if (first == MATRIX) {
                require(index > 2 && length == padded);
                matrix(in, length, depth + 1);
            } else if (index == 0) {
                require(length == 8);
                kind = tag(in).getInt() & 0xFF;
            } else if (index == 1 && kind != OPAQUE) {
                count = elementCount(ByteBuffer.wrap(bytes(in, (int) padded), 0, small ? 0 : (int) length)
                        .order(order));
                count(kind, count);
            } else if (index == 3 && kind == OPAQUE) {
                // An object has no dimensions. Its name and its kind are followed by its class.
                require(length <= MAX_NAME_BYTES);
                ByteBuffer name = small ? tag.slice() : ByteBuffer.wrap(bytes(in, (int) padded));
                objectClasses.add(StandardCharsets.US_ASCII
                        .decode(name.limit((int) length))
                        .toString());
            } else {
                require(index < 8);
                countData(kind, count, length);
                in.skipNBytes(padded);
            }
        }
    }

    private static long elementCount(ByteBuffer dimensions) throws IOException {
        double count = 1;
        while (dimensions.remaining() >= Integer.BYTES) {
            int side = dimensions.getInt();
            require(side >= 0);
            count *= side;
        }
        return (long) count;
    }

    private void count(int kind, long elements) throws BadFileException {
        switch (kind) {
            case CELL, STRUCT, OBJECT -> limits.requireArrays(elements);
            case CHARACTERS -> limits.addValues(elements / 4);
            case SPARSE -> {}
            default -> limits.addValues(elements);
        }
    }

    /** The bytes of real values are counted with the values. Names, sparse arrays and oversized elements are counted here. */
    private void countData(int kind, long elements, long length) throws BadFileException {
        if (kind == STRUCT || kind == OBJECT) {
            // The library makes a slot for each field of each element, and a field's name may be as short as one byte.
            limits.addBytes(length * (Math.max(1, elements) + 16) * Integer.BYTES);
        } else if (kind == SPARSE || kind == CHARACTERS || length > elements * Double.BYTES) {
            limits.addValues(length / Double.BYTES);
        }
    }

    private ByteBuffer tag(InputStream in) throws IOException {
        return ByteBuffer.wrap(bytes(in, TAG_BYTES)).order(order);
    }

    private static byte[] bytes(InputStream in, int count) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw new EOFException();
        }
        return bytes;
    }

    private static void require(boolean condition) throws IOException {
        if (!condition) {
            throw new IOException("an element has the wrong type or size");
        }
    }
}
