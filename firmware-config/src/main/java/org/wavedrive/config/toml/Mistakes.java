package org.wavedrive.config.toml;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.Mistake;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.measurement.text.Complaint;

/** Gathers the mistakes in one input, so that they are reported together and in the order of their lines. */
public final class Mistakes {
    /** Further mistakes are counted but not shown. */
    private static final int MAX_SHOWN = 50;

    /** The mistakes, keyed by their plain text so that each appears only once. */
    private final Map<Mistake, Complaint> found = new LinkedHashMap<>();

    private int count;

    /** Records a mistake. The message gives the cause and the likely fix. */
    public void add(Place place, String message) {
        add(new Complaint(place.source(), place.line(), Phrase.of(message)));
    }

    /** Records the mistakes that were found in another file, such as a table or a gear file. */
    public void addAll(BadInputException more) {
        more.complaints().forEach(this::add);
    }

    private void add(Complaint complaint) {
        found.putIfAbsent(
                new Mistake(
                        complaint.source().plain(),
                        complaint.line(),
                        complaint.message().plain()),
                complaint);
        count++;
    }

    /** Returns the number of mistakes that have been added, including duplicates. */
    public int count() {
        return count;
    }

    /** Throws all recorded mistakes, sorted by file and line. Does nothing if there are none. */
    public void throwIfAny() throws BadInputException {
        if (found.isEmpty()) {
            return;
        }
        List<Complaint> all = found.entrySet().stream()
                .sorted(Map.Entry.comparingByKey(
                        Comparator.comparing(Mistake::source).thenComparingInt(Mistake::line)))
                .map(Map.Entry::getValue)
                .toList();
        List<Complaint> shown = new ArrayList<>(all.subList(0, Math.min(MAX_SHOWN, all.size())));
        if (all.size() > MAX_SHOWN) {
            shown.add(new Complaint(
                    all.get(MAX_SHOWN).source(), 0, Phrase.of("and ", all.size() - MAX_SHOWN, " more mistakes")));
        }
        throw new BadInputException(shown.toArray(Complaint[]::new));
    }
}
