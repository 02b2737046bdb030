package org.wavedrive.core.param;

/** Thrown on reading a key that has no value and no fixed default. */
public final class MissingValueException extends IllegalStateException {
    MissingValueException(Schema schema, Key<?> key) {
        super(schema + "." + key + " has no value");
    }
}
