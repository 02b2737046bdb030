package org.wavedrive.config;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Gathers the mistakes in one input, so that they are reported together and in the order of their lines. */
final class Mistakes {
    /** Past this many, the rest are only counted. */
    private static final int MOST_SHOWN = 50;

    private final List<Mistake> found = new ArrayList<>();

    void add(Place place, String message) {
        found.add(new Mistake(place.source(), place.line(), message));
    }

    void addAll(BadInputException more) {
        found.addAll(more.mistakes());
    }

    int count() {
        return found.size();
    }

    void throwIfAny() throws BadInputException {
        if (found.isEmpty()) {
            return;
        }
        List<Mistake> all = found.stream()
                .distinct()
                .sorted(Comparator.comparing(Mistake::source).thenComparingInt(Mistake::line))
                .toList();
        List<Mistake> shown = new ArrayList<>(all.subList(0, Math.min(MOST_SHOWN, all.size())));
        if (all.size() > MOST_SHOWN) {
            shown.add(new Mistake(
                    all.get(MOST_SHOWN).source(), 0, "and " + (all.size() - MOST_SHOWN) + " more mistakes"));
        }
        throw new BadInputException(shown);
    }
}
