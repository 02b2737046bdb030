package org.wavedrive.config;

import java.util.List;
import java.util.stream.Collectors;

/** Thrown with everything that is wrong with a user's input. */
public final class BadInputException extends Exception {
    private final List<Mistake> mistakes;

    public BadInputException(List<Mistake> mistakes) {
        super(mistakes.stream().map(Mistake::toString).collect(Collectors.joining("\n")));
        this.mistakes = List.copyOf(mistakes);
    }

    /** Makes one for a mistake that has no line. */
    public BadInputException(String source, String message) {
        this(List.of(new Mistake(source, 0, message)));
    }

    /** Makes one for a mistake in a line, counted from 1. */
    public BadInputException(String source, int line, String message) {
        this(List.of(new Mistake(source, line, message)));
    }

    public List<Mistake> mistakes() {
        return mistakes;
    }
}
