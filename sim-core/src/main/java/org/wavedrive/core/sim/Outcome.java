package org.wavedrive.core.sim;

import java.util.Collections;
import java.util.List;
import java.util.Map;

/** The result of a {@link Run}. Immutable. */
public final class Outcome {
    private final List<Verdict> verdicts;
    private final List<Event> events;
    private final List<String> warnings;
    private final Map<String, Double> finalValues;

    Outcome(List<Verdict> verdicts, List<Event> events, List<String> warnings, Map<String, Double> finalValues) {
        this.verdicts = verdicts;
        this.events = events;
        this.warnings = List.copyOf(warnings);
        this.finalValues = Collections.unmodifiableMap(finalValues);
    }

    /** Returns whether every expectation was met. */
    public boolean passed() {
        return verdicts.stream().allMatch(Verdict::passed);
    }

    /** Returns one verdict for each expectation, in the scenario's order. */
    public List<Verdict> verdicts() {
        return verdicts;
    }

    /** Returns the events in chronological order. */
    public List<Event> events() {
        return events;
    }

    /** Returns the warnings about the drive's parameters or the accuracy of the result. */
    public List<String> warnings() {
        return warnings;
    }

    /** Returns every signal's last value in SI units, by name. */
    public Map<String, Double> finalValues() {
        return finalValues;
    }
}
