package org.wavedrive.config;

import java.util.List;
import java.util.Optional;
import org.wavedrive.core.Internal;

/**
 * What the user has said about a measurement file, where the file itself leaves it open.
 *
 * @param separator one of {@link #SEPARATORS}
 * @param decimal one of {@link #DECIMALS}
 * @param encoding the name of a character set, such as {@code windows-1251}
 * @param inScenario whether messages name these as keys of a scenario's table, and not as options of a command
 */
@Internal
public record LogOptions(
        Optional<String> separator, Optional<String> decimal, Optional<String> encoding, boolean inScenario) {
    /** A decimal comma also parts a row into numbers, so the comma is tried after the separators that go with it. */
    public static final List<String> SEPARATORS = List.of("tab", "semicolon", "bar", "space", "comma");

    /** Their characters, in the same order. */
    public static final String SEPARATOR_CHARACTERS = "\t;| ,";

    public static final List<String> DECIMALS = List.of("point", "comma");

    /** Leaves everything to the file. */
    public static final LogOptions NONE = new LogOptions(Optional.empty(), Optional.empty(), Optional.empty(), false);

    /** Spells a setting as the user would write it. */
    String spell(String name, String value) {
        return inScenario ? name + " = \"" + value + '"' : "--" + name + " " + value;
    }
}
