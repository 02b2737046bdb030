package org.wavedrive.tuning.loop;

import java.util.OptionalDouble;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.control.Probes;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Simulation;
import org.wavedrive.tuning.TestDrives;

/**
 * Stops a drive with a coarse encoder at many targets. Each count kicks the motor, and with little friction the kicks can keep it
 * swinging across a few counts. That happens only at some targets, so a few moves do not show it.
 */
final class HuntingTest {
    /** Near its onset, hunting occurs at so few targets that a test would miss it. New gains must pass at this factor. */
    static final double RESERVE = 1.35;

    /** An encoder is coarse if one count is a larger angle than this, in rad. */
    private static final double COARSE = 2 * Math.PI / 1024;

    private static final int STOPS = 24;

    /** Multiples of the golden ratio spread the targets evenly between two counts. */
    private static final double SPREAD = 0.618034;

    /** The axis is watched for this time at the end of each rest, in s. */
    private static final double WATCH = 0.25;

    private HuntingTest() {}

    /** Returns whether the error keeps swinging across more than one edge of the encoder at any target, with the gains times a factor. */
    static boolean hunts(Drive drive, double factor) {
        if (drive.encoder().resolution() <= COARSE || drive.steppingIndex().isPresent()) {
            return false;
        }
        Section gains = ControllerConfig.of(drive).get(Drive.CONTROL);
        Drive free = TestDrives.withoutTravelLimits(Drive.of(drive.values()
                .with(
                        Drive.CONTROL,
                        gains.with(Control.VELOCITY_KP, factor * gains.get(Control.VELOCITY_KP))
                                .with(Control.VELOCITY_KI, factor * factor * gains.get(Control.VELOCITY_KI))
                                .with(Control.POSITION_KP, factor * gains.get(Control.POSITION_KP)))));
        ControllerConfig config = ControllerConfig.of(free);
        Section control = config.get(Drive.CONTROL);
        Simulation simulation = new Simulation(free, config, OptionalDouble.empty());
        Probes probes = new Probes(simulation.controller());
        double count = drive.encoder().resolution() * drive.meanSlope();
        for (int stop = 1; stop <= STOPS; stop++) {
            double counts = Math.rint(0.004 * stop * control.get(Control.MAX_VELOCITY) / count) + stop * SPREAD;
            simulation.command(Command.MOVE_BY, (stop % 4 < 2 ? count : -count) * counts);
            simulation.advance(WATCH);
            while (probes.referenceVelocity() != 0 && simulation.time() < 10.0 * stop) {
                simulation.step();
            }
            simulation.advance(Math.min(1, MovePlan.restFor(config)));
            Tally error = new Tally();
            for (long step = simulation.stepsIn(WATCH); step > 0; step--) {
                simulation.step();
                error.add(probes.error());
            }
            if (error.range() > Math.max(1.5 * count, control.get(Control.POSITION_WINDOW))) {
                return true;
            }
        }
        return false;
    }
}
