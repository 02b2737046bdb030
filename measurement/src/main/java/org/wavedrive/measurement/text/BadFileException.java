package org.wavedrive.measurement.text;

import org.wavedrive.core.text.Phrase;

/** Thrown when a file cannot be read as text or as a table of measurements. */
public final class BadFileException extends Exception {
    private final Complaint complaint;
    private final boolean lackOfMemory;

    public BadFileException(Complaint complaint) {
        this(complaint, false);
    }

    private BadFileException(Complaint complaint, boolean lackOfMemory) {
        super(complaint.source().plain() + (complaint.line() > 0 ? ":" + complaint.line() : "") + ": "
                + complaint.message().plain());
        this.complaint = complaint;
        this.lackOfMemory = lackOfMemory;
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

    /** Reports a file that may be valid, but does not fit in the memory that Java may use. */
    public static BadFileException lackOfMemory(String file, String message) {
        return new BadFileException(new Complaint(Phrase.of(file), 0, Phrase.of(message)), true);
    }

    public boolean isLackOfMemory() {
        return lackOfMemory;
    }

    public Complaint complaint() {
        return complaint;
    }
}
