package org.wavedrive.tuning.frf;

import org.wavedrive.core.text.Phrase;

/** The log is valid, but does not support a fit. This is a result to report, and not a mistake in the input. */
final class UnsupportedFitException extends Exception {
    private static final long serialVersionUID = 1;

    private final transient Phrase reason;

    UnsupportedFitException(Phrase reason) {
        super(reason.plain());
        this.reason = reason;
    }

    /** Gives up unless a condition holds. The reason is whole sentences, made as for {@link Phrase#of}. */
    static void require(boolean condition, Object... reason) throws UnsupportedFitException {
        if (!condition) {
            throw new UnsupportedFitException(Phrase.of(reason));
        }
    }

    Phrase reason() {
        return reason;
    }
}
