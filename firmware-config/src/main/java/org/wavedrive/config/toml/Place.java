package org.wavedrive.config.toml;

import org.wavedrive.core.text.Phrase;

/** Where a value came from: a line of a file, or an override with line 0. */
public record Place(Phrase source, int line) {
    public Place(String file, int line) {
        this(Phrase.of(file), line);
    }
}
