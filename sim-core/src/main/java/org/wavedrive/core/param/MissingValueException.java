package org.wavedrive.core.param;

/** Thrown on reading a key that has no value and no fixed default, or that belongs to another schema. */
public final class MissingValueException extends IllegalStateException {
    MissingValueException(Schema schema, Key<?> key) {
        super(
                schema.keys().contains(key)
                        ? schema + "." + key + " has no value"
                        : "the key '" + key + "' does not belong to the section " + schema);
    }
}
