package org.wavedrive.measurement.log;

import java.util.List;
import java.util.Optional;

/**
 * The user's settings for reading a measurement file. A setting that is absent is detected from the file.
 *
 * @param separator one of {@link #SEPARATORS}
 * @param decimal one of {@link #DECIMALS}
 * @param encoding the name of a character set, such as {@code windows-1251}
 * @param table the name or the number of the table to read, if the file has several sheets, variables or segments
 */
public record LogOptions(
        Optional<String> separator, Optional<String> decimal, Optional<String> encoding, Optional<String> table) {
    /**
     * The names of the separators, in the order in which they are tried. The comma is last, because decimal commas also
     * split a row into numbers.
     */
    public static final List<String> SEPARATORS = List.of("tab", "semicolon", "bar", "space", "comma");

    /** The characters of the {@link #SEPARATORS}, in the same order. */
    public static final String SEPARATOR_CHARACTERS = "\t;| ,";

    public static final List<String> DECIMALS = List.of("point", "comma");

    /** Detects every setting from the file. */
    public static final LogOptions NONE = new LogOptions(Optional.empty(), Optional.empty(), Optional.empty());

    /** Creates the settings for a file that has one table. */
    public LogOptions(Optional<String> separator, Optional<String> decimal, Optional<String> encoding) {
        this(separator, decimal, encoding, Optional.empty());
    }

    public LogOptions withSeparator(String name) {
        return new LogOptions(Optional.of(name), decimal, encoding, table);
    }

    public LogOptions withDecimal(String name) {
        return new LogOptions(separator, Optional.of(name), encoding, table);
    }

    public LogOptions withEncoding(String name) {
        return new LogOptions(separator, decimal, Optional.of(name), table);
    }

    public LogOptions withTable(String name) {
        return new LogOptions(separator, decimal, encoding, Optional.of(name));
    }
}
