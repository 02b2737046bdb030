package org.wavedrive.tuning.loop;

import java.util.List;
import java.util.OptionalDouble;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.Modes;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Simulation;
import org.wavedrive.tuning.TestDrives;

/**
 * Runs a drive with a self-locking stage up and down at steady speeds, under its own weight, and gives the load a push. Even where
 * small motions die down, the stage's friction can keep up a large one in which the load bounces from flank to flank.
 */
final class ChatterTest {
    /** The speeds, as fractions of the speed limit. */
    private static final List<Double> SPEEDS = List.of(0.06, 0.15, 0.4, -0.06, -0.15, -0.4);

    /** The push changes the load's speed by this fraction, if the spring does not hold it back. */
    private static final double PUSH = 1;

    /** The load chatters if its RMS speed ripple stays above this fraction of the speed, and falls by less than a fifth per window. */
    private static final double MAX_RIPPLE = 0.15;

    /** The ripple is measured over this many periods of the load's resonance. */
    private static final double PERIODS = 20;

    private ChatterTest() {}

    /** Returns whether the load keeps vibrating at any of the speeds. */
    static boolean chatters(Drive drive) {
        List<Double> modes = Modes.motorHeld(drive);
        if (modes.isEmpty()
                || drive.steppingIndex().isPresent()
                || new Figures(drive).selfLockingStages().isEmpty()) {
            return false;
        }
        Drive free = TestDrives.withoutTravelLimits(drive).with(Drive.PROTECTION, Protection.CONTINUOUS_CURRENT, 0.0);
        ControllerConfig config = ControllerConfig.of(free);
        return SPEEDS.stream().anyMatch(share -> chatters(free, config, share, 1 / modes.get(0)));
    }

    private static boolean chatters(Drive drive, ControllerConfig config, double share, double period) {
        Section control = config.get(Drive.CONTROL);
        double speed = share * control.get(Control.MAX_VELOCITY);
        double acceleration = control.get(Control.MAX_ACCELERATION);
        double window = Math.min(2, Math.max(0.2, PERIODS * period));
        Simulation simulation = new Simulation(drive, config, OptionalDouble.empty());
        simulation.command(Command.VELOCITY, speed);
        simulation.advance(Math.abs(speed) / acceleration + 2 * acceleration / control.get(Control.MAX_JERK));
        double pulse = Math.max(drive.step(), period / 4);
        simulation.command(
                Command.LOAD, PUSH * speed * drive.inertia(drive.links().size()) / pulse);
        simulation.advance(pulse);
        simulation.command(Command.LOAD, 0);
        simulation.advance(window);
        double earlier = ripple(simulation, window);
        double later = ripple(simulation, window);
        return later > MAX_RIPPLE * Math.abs(speed) && later > 0.8 * earlier;
    }

    private static double ripple(Simulation simulation, double time) {
        Tally speed = new Tally();
        for (long step = simulation.stepsIn(time); step > 0; step--) {
            simulation.step();
            speed.add(simulation.plant().outputVelocity());
        }
        return speed.deviation();
    }
}
