package org.wavedrive.core.sim;

import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.plant.Plant;

/** Reports when the brake releases, engages and slips. It belongs to the simulation's thread and allocates nothing. */
final class BrakeReporter {
    /** The brake counts as slipping above this fraction of the motor's ideal no-load speed. */
    private static final double SLIP_FRACTION = 0.01;

    private final Plant plant;
    private final SimulatedMaster master;
    private final double slipSpeed;
    private boolean engaged = true;
    private boolean slipped;
    private long timeouts;

    BrakeReporter(Simulation simulation) {
        plant = simulation.plant();
        master = simulation.master();
        slipSpeed = SLIP_FRACTION * new Figures(plant.drive()).idealMotorSpeed();
    }

    /** Reports the new events. Slipping is reported once for each engagement. */
    void observe(EventReporter reporter) {
        if (master.releaseTimeouts() != timeouts) {
            timeouts = master.releaseTimeouts();
            reporter.note(Notice.BRAKE_WATCHDOG, "");
        }
        if (plant.isBrakeEngaged() != engaged) {
            engaged = !engaged;
            slipped = false;
            reporter.note(engaged ? Notice.BRAKE_ENGAGED : Notice.BRAKE_RELEASED, "");
        }
        if (engaged && !slipped && Math.abs(plant.velocity(0)) > slipSpeed) {
            slipped = true;
            reporter.note(Notice.BRAKE_SLIPS, "");
        }
    }
}
