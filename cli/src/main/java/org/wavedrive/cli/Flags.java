package org.wavedrive.cli;

import java.util.Locale;
import org.wavedrive.config.toml.FileOption;
import org.wavedrive.core.text.OptionSpelling;
import org.wavedrive.core.text.UserOption;

/** Writes the options that the other modules' messages refer to as this program's flags. */
final class Flags {
    /** A flag has the name of its option, in lower case and with hyphens. */
    static final OptionSpelling SPELLING =
            (option, value) -> of(option) + value.map(text -> " " + text).orElse("");

    private Flags() {}

    static String of(UserOption option) {
        return option == FileOption.OVERRIDE
                ? "--set"
                : "--" + option.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
