package org.wavedrive.core.sim;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.wavedrive.core.Internal;
import org.wavedrive.core.drive.Warnings;

/** Keeps the first events of each kind, so that memory does not grow with a run's length. For one thread at a time. */
@Internal
public final class EventLog {
    private static final int MOST_OF_A_KIND = 200;

    private final List<Event> events = new ArrayList<>();
    private final Map<Event.Kind, Long> counts = new EnumMap<>(Event.Kind.class);

    public EventLog() {}

    public void add(Event event) {
        if (counts.merge(event.kind(), 1L, Long::sum) <= MOST_OF_A_KIND) {
            events.add(event);
        }
    }

    /** Puts together what a simulation that has ended came to. */
    public Outcome outcome(Simulation simulation, Signals signals, Playback playback) {
        List<String> warnings =
                new ArrayList<>(Warnings.about(simulation.plant().drive()));
        long unsolved = simulation.plant().unsolvedSteps();
        if (unsolved > 0) {
            warnings.add(
                    "In " + unsolved
                            + " steps no consistent state of friction and contact was found, and the chain was slowed instead. Shorten simulation.step, or give each stage its inertia.");
        }
        long dropped = counts.values().stream().mapToLong(Long::longValue).sum() - events.size();
        if (dropped > 0) {
            warnings.add(dropped + " events are left out: " + MOST_OF_A_KIND + " of each kind are kept.");
        }
        Map<String, Double> finalValues = new LinkedHashMap<>();
        signals.all().forEach(signal -> finalValues.put(signal.name(), signal.read(simulation)));
        return new Outcome(playback.verdicts(), List.copyOf(events), warnings, finalValues);
    }
}
