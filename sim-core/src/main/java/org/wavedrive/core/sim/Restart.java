package org.wavedrive.core.sim;

import org.wavedrive.core.Internal;

/**
 * A simulation in its power-up state, with its event reporter and its list of injected faults. Creating one allocates,
 * so another thread creates it and the simulation's thread only passes it to {@link ScenarioRunner#restart}.
 */
@Internal
public final class Restart {
    final Simulation simulation;
    final EventReporter reporter;
    final ActiveDefects defects;

    Restart(Simulation simulation, Event.Sink sink, int plannedFaults) {
        this.simulation = simulation;
        this.reporter = new EventReporter(simulation, sink);
        this.defects = new ActiveDefects(simulation, plannedFaults);
    }
}
