package org.wavedrive.tuning.loop;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.control.Probes;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.sim.Simulation;
import org.wavedrive.tuning.TestDrives;

/**
 * Knocks an axis out of its position window, with the drive's own load and at both ends of the range of load.
 *
 * <p>Inside the window the controller ignores a speed of one count per speed window. The position loop is then a spring with delay and
 * without damping, which the margins do not show. A heavy load swings slowly enough to stay below that speed, and so may never stop.
 */
final class RestTest {
    /** The knocks are pulses of current, as fractions of the current limit. Which one starts an oscillation differs between axes. */
    private static final List<Double> KNOCKS = List.of(0.1, -0.3, 0.6);

    /** An oscillation is sustained if it keeps this fraction of its size from one watch to the next. */
    private static final double SUSTAINED = 0.9;

    /** An oscillation must pass through the whole window this often in each watch. */
    private static final int MIN_PASSES = 4;

    /** An oscillation must last for this many watches. */
    private static final int WATCHES = 4;

    private final Drive drive;
    private final Simulation simulation;
    private final Probes probes;
    private final Section control;
    private final double watch;

    private RestTest(Drive drive, ControllerConfig config) {
        this.drive = drive;
        simulation = new Simulation(drive, config, OptionalDouble.empty());
        probes = new Probes(simulation.controller());
        control = config.get(Drive.CONTROL);
        watch = MovePlan.restFor(config);
    }

    /** Returns the first load with which the axis keeps oscillating, in kg or kg m^2. The controller stays configured for the drive's own. */
    static Optional<Double> restlessLoad(Drive drive, Goal goal) {
        ControllerConfig config = ControllerConfig.of(drive);
        return goal.loaded(drive).stream()
                .filter(loaded -> new RestTest(loaded, config).oscillates())
                .findFirst()
                .map(loaded -> loaded.get(Drive.LOAD).get(TestDrives.inertiaKey(drive)));
    }

    private boolean oscillates() {
        SaturationTest.prepare(drive, simulation);
        return KNOCKS.stream().anyMatch(this::oscillatesAfter);
    }

    private boolean oscillatesAfter(double knock) {
        simulation.controller().excite(knock * control.get(Control.CURRENT_LIMIT));
        simulation.advance(SaturationTest.pulseTime(control));
        simulation.controller().excite(0);
        double earlier = 0;
        double later = 0;
        for (int i = 0; i < WATCHES; i++) {
            earlier = later;
            later = swing();
            if (later == 0) {
                return false;
            }
        }
        return later > SUSTAINED * earlier;
    }

    /** Returns the error's range during one watch, or 0 if it does not swing to and fro through the window. */
    private double swing() {
        double window = control.get(Control.POSITION_WINDOW);
        Tally error = new Tally();
        int passes = 0;
        double side = 0;
        for (long step = simulation.stepsIn(watch); step > 0; step--) {
            simulation.step();
            error.add(probes.error());
            if (Math.abs(probes.error()) > window) {
                passes += side * probes.error() < 0 ? 1 : 0;
                side = probes.error();
            }
        }
        return passes < MIN_PASSES ? 0 : error.range();
    }
}
