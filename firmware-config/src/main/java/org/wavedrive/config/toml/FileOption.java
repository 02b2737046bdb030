package org.wavedrive.config.toml;

import org.wavedrive.core.text.UserOption;

/** The options that change how a drive, scenario or gear file is read, as messages refer to them. */
public enum FileOption implements UserOption {
    /** Replaces one value of a file, as in {@code screw.lead=5 mm}. */
    OVERRIDE
}
