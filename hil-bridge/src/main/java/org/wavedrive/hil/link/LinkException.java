package org.wavedrive.hil.link;

import java.util.Objects;

/** Thrown when a link cannot be opened. The message gives the cause and the likely fix, and never a password. */
public final class LinkException extends Exception {
    public LinkException(String message) {
        super(message);
    }

    @Override
    public String getMessage() {
        return Objects.requireNonNull(super.getMessage());
    }
}
