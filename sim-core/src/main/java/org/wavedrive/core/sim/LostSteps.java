package org.wavedrive.core.sim;

import org.wavedrive.core.control.Probes;
import org.wavedrive.core.drive.StepperFigures;
import org.wavedrive.core.plant.Plant;

/**
 * Counts the full steps that a stepper has lost, from its true angle and the angle that the controller commands. The
 * controller cannot see this count. It belongs to the simulation's thread and allocates nothing.
 */
final class LostSteps {
    /** The rotor's equilibria are this many full steps apart. */
    private static final int STEPS_PER_SLIP = 4;
    /**
     * A slip counts once the rotor is this many full steps from its equilibrium. That is past the crest at two steps,
     * so a rotor that wavers on the crest is counted only once.
     */
    private static final double SLIP_LAG = 2.5;

    private final Plant plant;
    private final Probes probes;
    private final double stepsPerRadian;
    private final boolean hasEncoder;
    /** The distance from the rotor's present equilibrium to the commanded angle, in full steps. */
    private long offset;

    /** The net number of full steps lost since the start. It is positive if the rotor is below its commanded angle. */
    long count;

    LostSteps(Plant plant, Probes probes, StepperFigures stepper) {
        this.plant = plant;
        this.probes = probes;
        stepsPerRadian = 1 / stepper.fullStep();
        hasEncoder = stepper.hasEncoder();
    }

    /** Takes one sample, just after the controller's. */
    void update() {
        double lag = (probes.commandedAngle() - plant.position(0)) * stepsPerRadian;
        long nearest = STEPS_PER_SLIP * Math.round(lag / STEPS_PER_SLIP);
        if (probes.isMicrostepping() && Math.abs(lag - offset) > SLIP_LAG) {
            count += nearest - offset;
            offset = nearest;
        } else if (!probes.isMicrostepping() && hasEncoder) {
            // The controller now takes its angle from the encoder, which neither loses nor regains a step.
            offset = nearest;
        }
    }
}
