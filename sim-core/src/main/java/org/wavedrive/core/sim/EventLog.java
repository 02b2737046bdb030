package org.wavedrive.core.sim;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.wavedrive.core.Internal;
import org.wavedrive.core.control.Controller;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.control.Fault;
import org.wavedrive.core.control.LimitWarnings;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.drive.Warnings;

/**
 * Collects the events of a run. It keeps only the first events of each kind, so that its memory use is bounded. Only
 * one thread at a time may use it.
 */
@Internal
public final class EventLog {
    private static final int MAX_EVENTS_PER_KIND = 200;

    private final List<Event> events = new ArrayList<>();
    private final Map<Event.Kind, Long> counts = new EnumMap<>(Event.Kind.class);

    public EventLog() {}

    public void add(Event event) {
        if (counts.merge(event.kind(), 1L, Long::sum) <= MAX_EVENTS_PER_KIND) {
            events.add(event);
        }
    }

    /** Builds the outcome of a simulation that has ended. */
    public Outcome outcome(Simulation simulation, Signals signals, ScenarioRunner runner) {
        List<String> warnings =
                new ArrayList<>(Warnings.about(simulation.plant().drive()));
        Controller controller = simulation.controller();
        ControllerConfig config = controller.config();
        // The limit matters in a run only if it tripped, and if the scenario has not set another.
        if (controller.fault() == Fault.FOLLOWING_ERROR
                && controller.settings().get(Protection.FOLLOWING_ERROR)
                        == config.get(Drive.PROTECTION).get(Protection.FOLLOWING_ERROR)) {
            LimitWarnings.aboutFormat(simulation.plant().drive(), config).ifPresent(warnings::add);
        }
        long unsolved = simulation.plant().unsolvedSteps();
        if (unsolved > 0) {
            warnings.add("In " + unsolved
                    + " steps the solver found no consistent state of friction and contact, and slowed the drive"
                    + " train instead. Shorten simulation.step, or specify the inertia of each stage.");
        }
        long dropped = counts.values().stream().mapToLong(Long::longValue).sum() - events.size();
        if (dropped > 0) {
            warnings.add(dropped + " events are left out, because only the first " + MAX_EVENTS_PER_KIND
                    + " of each kind are kept.");
        }
        Map<String, Double> finalValues = new LinkedHashMap<>();
        signals.all().forEach(signal -> finalValues.put(signal.name(), signal.read(simulation)));
        return new Outcome(runner.verdicts(), List.copyOf(events), warnings, finalValues);
    }
}
