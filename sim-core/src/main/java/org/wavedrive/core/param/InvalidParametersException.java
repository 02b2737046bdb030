package org.wavedrive.core.param;

import java.util.List;
import java.util.stream.Collectors;

/** Thrown with every mistake found in a drive or a scenario. */
public final class InvalidParametersException extends IllegalArgumentException {
    private final List<Problem> problems;

    public InvalidParametersException(List<Problem> problems) {
        super(problems.stream().map(Problem::toString).collect(Collectors.joining("\n")));
        this.problems = List.copyOf(problems);
    }

    public List<Problem> problems() {
        return problems;
    }
}
