package org.wavedrive.core.text;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Text for the user that may refer to options, whose spelling is left to the program that shows it. Immutable. */
@FunctionalInterface
public interface Phrase {
    /** Returns the text, with its options written in one program's way. */
    String in(OptionSpelling spelling);

    /** Returns the text, with its options written as keys. */
    default String plain() {
        return in(OptionSpelling.PLAIN);
    }

    /** Joins options, other phrases and text, with nothing between them. Text is never searched for option names. */
    static Phrase of(Object... parts) {
        List<Object> all = List.of(parts);
        return spelling -> all.stream()
                .map(part -> part instanceof UserOption option
                        ? spelling.spell(option, Optional.empty())
                        : part instanceof Phrase phrase ? phrase.in(spelling) : part.toString())
                .collect(Collectors.joining());
    }
}
