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

    /** Returns whether every expectation held. */
    public boolean passed() {
        return verdicts.stream().allMatch(Verdict::passed);
    }

    public List<Verdict> verdicts() {
        return verdicts;
    }

    /** Returns what happened, by time. */
    public List<Event> events() {
        return events;
    }

    /** Returns doubts about the drive or about the result, one sentence each. */
    public List<String> warnings() {
        return warnings;
    }

    /** Returns every signal's last value in SI units, by name. */
    public Map<String, Double> finalValues() {
        return finalValues;
    }
}
