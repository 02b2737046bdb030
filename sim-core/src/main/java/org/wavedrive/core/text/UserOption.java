package org.wavedrive.core.text;

import java.util.Optional;

/**
 * An option that a user can set, as a message refers to it. Each module lists its options in an enum. Only the program
 * that the user runs knows how they are written there, so it supplies an {@link OptionSpelling}.
 */
public interface UserOption {
    /** Returns the name of the enum constant, such as {@code CUTOFF}. */
    String name();

    /** Returns a phrase that names this option. */
    default Phrase phrase() {
        return Phrase.of(this);
    }

    /** Returns a phrase that shows this option set to a value. */
    default Phrase with(String value) {
        return spelling -> spelling.spell(this, Optional.of(value));
    }
}
