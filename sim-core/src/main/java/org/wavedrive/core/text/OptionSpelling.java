package org.wavedrive.core.text;

import java.util.Locale;
import java.util.Optional;

/** How a program writes its options: as flags of a command, as labels in a window, or as keys in a file. */
@FunctionalInterface
public interface OptionSpelling {
    /** Writes an option as a key: {@code 'decimal'}, or with a value {@code decimal = "comma"}. */
    OptionSpelling PLAIN = (option, value) -> {
        String key = option.name().toLowerCase(Locale.ROOT);
        return value.map(text -> key + " = \"" + text + '"').orElse("'" + key + "'");
    };

    /** Returns an option as the user would write it, with a value if one is given. */
    String spell(UserOption option, Optional<String> value);
}
