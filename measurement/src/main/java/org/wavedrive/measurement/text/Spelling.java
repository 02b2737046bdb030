package org.wavedrive.measurement.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Suggests corrections for misspelt names. */
public final class Spelling {
    private static final int MAX_LISTED = 16;

    private Spelling() {}

    /** Returns the known name that is most similar to the given name, if any is similar enough. */
    public static Optional<String> nearest(String given, Collection<String> known) {
        String typed = given.toLowerCase(Locale.ROOT).replaceAll("[ -]", "_");
        LevenshteinDistance distance = new LevenshteinDistance(Math.max(1, Math.min(4, typed.length() / 3)));
        ToDoubleFunction<String> cost =
                name -> distance.apply(typed, name.toLowerCase(Locale.ROOT).replace('-', '_'));
        return known.stream()
                .filter(name -> cost.applyAsDouble(name) >= 0)
                .min(Comparator.comparingDouble(cost))
                .or(() -> known.stream()
                        .filter(name -> typed.length() > 3
                                && (name.contains(typed) || (name.length() > 3 && typed.contains(name))))
                        .findFirst());
    }

    /**
     * Returns the end of a message about a misspelt name. It suggests the most similar known name, or else lists the
     * known names.
     */
    public static String suggestion(String given, Collection<String> known) {
        return nearest(given, known)
                .map(name -> "did you mean '" + name + "'?")
                .orElseGet(
                        () -> "choose from " + known.stream().limit(MAX_LISTED).collect(Collectors.joining(", "))
                                + (known.size() > MAX_LISTED ? " and others" : ""));
    }
}
