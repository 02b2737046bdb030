package org.wavedrive.measurement.text;

import org.wavedrive.core.text.Phrase;

/** Thrown when a file cannot be read as text or as a table of measurements. */
public final class BadFileException extends Exception {
    private final Complaint complaint;

    public BadFileException(Complaint complaint) {
        super(complaint.source().plain() + (complaint.line() > 0 ? ":" + complaint.line() : "") + ": "
                + complaint.message().plain());
        this.complaint = complaint;
    }

    /** Reports a problem with the file as a whole. */
    public BadFileException(String file, String message) {
        this(file, 0, message);
    }

    /** Reports a problem in a line, counted from 1. */
    public BadFileException(String file, int line, String message) {
        this(file, line, Phrase.of(message));
    }

    /** Reports a problem with a message that refers to options. */
    public BadFileException(String file, int line, Phrase message) {
        this(new Complaint(Phrase.of(file), line, message));
    }

    public Complaint complaint() {
        return complaint;
    }
}
