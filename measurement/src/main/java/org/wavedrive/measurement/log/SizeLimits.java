package org.wavedrive.measurement.log;

import org.wavedrive.measurement.text.BadFileException;

/**
 * The limits that hold for every format, and a count of what one file has used of them. A reader counts values and bytes
 * before it stores them, so a file that is too large is refused instead of exhausting the memory. For one thread.
 */
final class SizeLimits {
    static final int MAX_COLUMNS = 1000;

    /** The maximum length of a line, a cell or a name, in characters. */
    static final int MAX_TEXT_LENGTH = 1 << 20;

    /** The maximum depth of arrays, structures or elements within each other. */
    static final int MAX_DEPTH = 32;

    /** The maximum number of variables, fields and arrays in a file. */
    static final int MAX_ARRAYS = 10_000;

    private static final long MAX_VALUES = 200_000_000;

    /** A value takes 8 bytes, and as much again while its column grows or is converted. */
    private static final int BYTES_PER_VALUE = 16;

    /** The memory that is kept free for the rest of the program, unless that is more than half of all. */
    private static final long RESERVED_BYTES = 128L << 20;

    private final String file;
    private final long heap = Runtime.getRuntime().maxMemory();
    private long values;
    private long bytes;
    private int arrays;

    SizeLimits(String file) {
        this.file = file;
    }

    void requireColumns(long count) throws BadFileException {
        if (count > MAX_COLUMNS) {
            throw new BadFileException(
                    file,
                    "the table has " + count + " columns, and the limit is " + MAX_COLUMNS
                            + "; each signal must be a column, not a row");
        }
    }

    void requireDepth(int depth) throws BadFileException {
        if (depth > MAX_DEPTH) {
            throw new BadFileException(
                    file,
                    "the data is nested deeper than the limit of " + MAX_DEPTH + " levels; save it as a flat table");
        }
    }

    void addArray() throws BadFileException {
        requireArrays(1);
        arrays++;
    }

    /** Checks that the file may still have so many further arrays. */
    void requireArrays(long count) throws BadFileException {
        if (count > MAX_ARRAYS - arrays) {
            throw new BadFileException(
                    file,
                    "the file has more than the limit of " + MAX_ARRAYS
                            + " variables, fields and arrays; save each signal as one array");
        }
    }

    void addValues(long count) throws BadFileException {
        if (count > MAX_VALUES - values) {
            throw new BadFileException(file, "the file has more than the limit of 200 million values; split it");
        }
        values += count;
        addBytes(count * BYTES_PER_VALUE);
    }

    /** Counts memory that is needed for something other than values. */
    void addBytes(long count) throws BadFileException {
        bytes += count;
        if (bytes > heap - Math.min(heap / 2, RESERVED_BYTES)) {
            throw BadFileException.lackOfMemory(
                    file,
                    "the file's content does not fit in the " + (heap >> 20)
                            + " MB of memory that Java may use; split the file, or raise that limit with Java's option -Xmx");
        }
    }
}
