package org.wavedrive.config;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wavedrive.core.Internal;
import org.wavedrive.core.text.OptionSpelling;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.measurement.text.Complaint;

/** Thrown when a user's input is not valid. It lists every mistake that was found. */
public final class BadInputException extends Exception {
    private final List<Complaint> complaints;

    public BadInputException(List<Mistake> mistakes) {
        this(mistakes.stream()
                .map(mistake ->
                        new Complaint(Phrase.of(mistake.source()), mistake.line(), Phrase.of(mistake.message())))
                .toArray(Complaint[]::new));
    }

    /** Reports a mistake that does not belong to a particular line. */
    public BadInputException(String source, String message) {
        this(source, 0, message);
    }

    /** Reports a mistake in a line, counted from 1. */
    public BadInputException(String source, int line, String message) {
        this(List.of(new Mistake(source, line, message)));
    }

    /** Reports a mistake in an option. */
    @Internal
    public BadInputException(Phrase source, String message) {
        this(source, Phrase.of(message));
    }

    /** Reports a mistake with a message that refers to options. */
    @Internal
    public BadInputException(String source, Phrase message) {
        this(Phrase.of(source), message);
    }

    /** Reports a mistake in an option, with a message that refers to options. */
    @Internal
    public BadInputException(Phrase source, Phrase message) {
        this(new Complaint(source, 0, message));
    }

    @Internal
    public BadInputException(Complaint... complaints) {
        super(Stream.of(complaints)
                .map(each -> toMistake(each, OptionSpelling.PLAIN).toString())
                .collect(Collectors.joining("\n")));
        this.complaints = List.of(complaints);
    }

    public List<Mistake> mistakes() {
        return mistakes(OptionSpelling.PLAIN);
    }

    /** Returns the mistakes, with every option named as the calling program names it. */
    @Internal
    public List<Mistake> mistakes(OptionSpelling spelling) {
        return complaints.stream().map(each -> toMistake(each, spelling)).toList();
    }

    @Internal
    public List<Complaint> complaints() {
        return complaints;
    }

    private static Mistake toMistake(Complaint complaint, OptionSpelling spelling) {
        return new Mistake(
                complaint.source().in(spelling),
                complaint.line(),
                complaint.message().in(spelling));
    }
}
