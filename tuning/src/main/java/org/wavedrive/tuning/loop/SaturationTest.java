package org.wavedrive.tuning.loop;

import java.util.OptionalDouble;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.control.Probes;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.core.sim.Signals;
import org.wavedrive.core.sim.Simulation;

/** Margins hold for small signals. Once the supply voltage limits the current's slew rate, high gains can cause a limit cycle. */
final class SaturationTest {
    /** The pulse that saturates the amplifier, as a factor on the current limit. */
    private static final double SATURATING_PULSE = 1.4;

    /** No brake takes longer to release, in s. */
    private static final double MAX_RELEASE_TIME = 11;

    private SaturationTest() {}

    /** Returns whether a drive comes to rest after a pulse of current that saturates its amplifier. */
    static boolean recovers(Drive drive, ControllerConfig config) {
        Section control = config.get(Drive.CONTROL);
        Simulation simulation = new Simulation(drive, config, OptionalDouble.empty());
        Probes probes = new Probes(simulation.controller());
        double limit = control.get(Control.CURRENT_LIMIT);
        double pulse = pulseTime(control);
        prepare(drive, simulation);
        simulation.controller().excite(SATURATING_PULSE * limit);
        simulation.advance(pulse);
        simulation.controller().excite(0);
        simulation.advance(Math.max(1, 60 * pulse));
        Tally current = new Tally();
        for (long step = simulation.stepsIn(Math.max(0.2, 10 * pulse)); step >= 0; step--) {
            simulation.step();
            current.add(probes.currentCommand() / limit);
        }
        return current.deviation() < MoveTest.HUNTING_THRESHOLD;
    }

    /** Returns how long a pulse of current lasts, in s. */
    static double pulseTime(Section control) {
        return Math.min(0.05, 1 / control.get(Control.BANDWIDTH));
    }

    /** Enables a drive, waits for its brake, and turns off the faults that a pulse would trip. */
    static void prepare(Drive drive, Simulation simulation) {
        simulation.command(Command.ENABLE, 1);
        if (drive.brake().isPresent()) {
            Signal ready = new Signals(drive).get("drive.target_reached");
            while (ready.read(simulation) == 0 && simulation.time() < MAX_RELEASE_TIME) {
                simulation.step();
            }
        }
        simulation.controller().set(Protection.FOLLOWING_ERROR, 0);
        simulation.controller().set(Protection.OVERSPEED, 0);
    }
}
