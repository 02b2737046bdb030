package org.wavedrive.measurement.log;

import java.util.List;
import java.util.Optional;

/**
 * The user's settings for reading a measurement file. A setting that is absent is detected from the file.
 *
 * @param separator one of {@link #SEPARATORS}
 * @param decimal one of {@link #DECIMALS}
 * @param encoding the name of a character set, such as {@code windows-1251}
 */
public record LogOptions(Optional<String> separator, Optional<String> decimal, Optional<String> encoding) {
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
}
