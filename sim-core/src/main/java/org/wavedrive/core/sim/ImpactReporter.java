package org.wavedrive.core.sim;

import org.wavedrive.core.drive.Control;
import org.wavedrive.core.plant.Plant;

/** Reports when the load hits an end stop. It belongs to the simulation's thread and allocates nothing. */
final class ImpactReporter {
    /** A contact below this fraction of the speed limit is not an impact. */
    private static final double GENTLE_FRACTION = 0.02;
    /** Contacts are one impact and its bounces, unless they are more than this time apart, in s. */
    private static final double PAUSE = 0.5;

    private final Simulation simulation;
    private final Plant plant;
    private final double gentleSpeed;
    private double lastContact = Double.NEGATIVE_INFINITY;

    ImpactReporter(Simulation simulation) {
        this.simulation = simulation;
        plant = simulation.plant();
        gentleSpeed = GENTLE_FRACTION * simulation.controller().settings().get(Control.MAX_VELOCITY);
    }

    void observe(EventReporter reporter) {
        double effort = plant.endStopEffort();
        if (effort == 0) {
            return;
        }
        if (simulation.time() - lastContact > PAUSE && Math.signum(effort) * plant.outputVelocity() > gentleSpeed) {
            reporter.note(Notice.END_STOP_IMPACT, "");
        }
        lastContact = simulation.time();
    }
}
