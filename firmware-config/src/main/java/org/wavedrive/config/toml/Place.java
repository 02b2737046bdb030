package org.wavedrive.config.toml;

import org.wavedrive.core.text.Phrase;

/** The location of a value: a line of a file, counted from 1, or an override, for which the line is 0. */
public record Place(Phrase source, int line) {
    public Place(String file, int line) {
        this(Phrase.of(file), line);
    }
}
