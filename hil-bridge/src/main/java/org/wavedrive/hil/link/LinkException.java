package org.wavedrive.hil.link;

import java.util.Objects;
import org.wavedrive.core.Internal;
import org.wavedrive.core.text.Phrase;

/**
 * Thrown when a link cannot be opened. The message gives the cause and the likely fix, and never contains a password.
 */
public final class LinkException extends Exception {
    private final transient Phrase phrase;

    @Internal
    public LinkException(String message) {
        this(Phrase.of(message));
    }

    /** Takes a message that refers to options. */
    @Internal
    public LinkException(Phrase message) {
        super(message.plain());
        this.phrase = message;
    }

    /** Returns the message in a form that leaves the spelling of its options to the caller. */
    @Internal
    public Phrase phrase() {
        return phrase;
    }

    @Override
    public String getMessage() {
        return Objects.requireNonNull(super.getMessage());
    }
}
