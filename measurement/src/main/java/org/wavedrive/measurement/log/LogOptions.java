package org.wavedrive.measurement.log;

import java.util.List;
import java.util.Optional;

/**
 * What the user has said about a measurement file, where the file itself leaves it open.
 *
 * @param separator one of {@link #SEPARATORS}
 * @param decimal one of {@link #DECIMALS}
 * @param encoding the name of a character set, such as {@code windows-1251}
 */
public record LogOptions(Optional<String> separator, Optional<String> decimal, Optional<String> encoding) {
    /** A decimal comma also parts a row into numbers, so the comma is tried after the separators that go with it. */
    public static final List<String> SEPARATORS = List.of("tab", "semicolon", "bar", "space", "comma");

    /** Their characters, in the same order. */
    public static final String SEPARATOR_CHARACTERS = "\t;| ,";

    public static final List<String> DECIMALS = List.of("point", "comma");

    /** Leaves everything to the file. */
    public static final LogOptions NONE = new LogOptions(Optional.empty(), Optional.empty(), Optional.empty());
}
