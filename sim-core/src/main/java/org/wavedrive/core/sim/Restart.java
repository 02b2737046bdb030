package org.wavedrive.core.sim;

import org.wavedrive.core.Internal;

/**
 * A simulation as it is at power-up, with all that watches it. Making one allocates, so another thread does that, and
 * the simulation's thread only hands it to {@link Playback#restart}.
 */
@Internal
public final class Restart {
    final Simulation simulation;
    final Journal journal;
    final ActiveDefects defects;

    Restart(Simulation simulation, Event.Sink sink, int plannedFaults) {
        this.simulation = simulation;
        this.journal = new Journal(simulation, sink);
        this.defects = new ActiveDefects(simulation, plannedFaults);
    }
}
