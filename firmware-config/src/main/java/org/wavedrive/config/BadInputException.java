package org.wavedrive.config;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wavedrive.core.Internal;
import org.wavedrive.core.text.OptionSpelling;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.measurement.text.Complaint;

/** Thrown with everything that is wrong with a user's input. */
public final class BadInputException extends Exception {
    private final List<Complaint> complaints;

    public BadInputException(List<Mistake> mistakes) {
        this(mistakes.stream()
                .map(mistake ->
                        new Complaint(Phrase.of(mistake.source()), mistake.line(), Phrase.of(mistake.message())))
                .toArray(Complaint[]::new));
    }

    /** Makes one for a mistake that has no line. */
    public BadInputException(String source, String message) {
        this(source, 0, message);
    }

    /** Makes one for a mistake in a line, counted from 1. */
    public BadInputException(String source, int line, String message) {
        this(List.of(new Mistake(source, line, message)));
    }

    /** Makes one that blames an option. */
    @Internal
    public BadInputException(Phrase source, String message) {
        this(source, Phrase.of(message));
    }

    /** Makes one whose message refers to options. */
    @Internal
    public BadInputException(String source, Phrase message) {
        this(Phrase.of(source), message);
    }

    /** Makes one that blames an option, and whose message refers to options. */
    @Internal
    public BadInputException(Phrase source, Phrase message) {
        this(new Complaint(source, 0, message));
    }

    @Internal
    public BadInputException(Complaint... complaints) {
        super(Stream.of(complaints)
                .map(each -> spelt(each, OptionSpelling.PLAIN).toString())
                .collect(Collectors.joining("\n")));
        this.complaints = List.of(complaints);
    }

    public List<Mistake> mistakes() {
        return mistakes(OptionSpelling.PLAIN);
    }

    /** Returns the mistakes, with the options in them written in one program's way. */
    @Internal
    public List<Mistake> mistakes(OptionSpelling spelling) {
        return complaints.stream().map(each -> spelt(each, spelling)).toList();
    }

    @Internal
    public List<Complaint> complaints() {
        return complaints;
    }

    private static Mistake spelt(Complaint complaint, OptionSpelling spelling) {
        return new Mistake(
                complaint.source().in(spelling),
                complaint.line(),
                complaint.message().in(spelling));
    }
}
