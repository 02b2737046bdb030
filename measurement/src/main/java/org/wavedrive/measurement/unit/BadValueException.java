package org.wavedrive.measurement.unit;

import java.util.Objects;

/** Thrown when text cannot be read as the expected kind of value. The message gives the cause and the likely fix. */
public final class BadValueException extends Exception {
    public BadValueException(String message) {
        super(message, null, false, false);
    }

    @Override
    public String getMessage() {
        return Objects.requireNonNull(super.getMessage());
    }
}
