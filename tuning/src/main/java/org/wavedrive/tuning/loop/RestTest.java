package org.wavedrive.tuning.loop;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.control.Probes;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.sim.Simulation;
import org.wavedrive.core.text.Words;
import org.wavedrive.tuning.TestDrives;

/**
 * Knocks an axis out of its position window, with the drive's own load and at both ends of the range of load.
 *
 * <p>Inside the window the controller ignores a speed of one count per speed window. The position loop is then a spring with delay and
 * without damping, which the margins do not show. A heavy load swings slowly enough to stay below that speed, and so may never stop.
 */
final class RestTest {
    /** The knocks are pulses of current, from the weakest to the strongest of these fractions of the current limit. */
    private static final double WEAKEST = 0.1;

    private static final double STRONGEST = 0.6;
    private static final int KNOCKS = 3;

    /** It is chance whether friction catches a swing that dies down, so an axis that is prone to oscillate gets more knocks. */
    private static final int KNOCKS_IF_PRONE = 24;

    /** An oscillation is sustained if it keeps this fraction of its size from one watch to the next. */
    private static final double SUSTAINED = 0.9;

    /** An oscillation must pass through the whole window this often in the last watch. */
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
        Drive free = TestDrives.withoutTravelLimits(drive).with(Drive.PROTECTION, Protection.CONTINUOUS_CURRENT, 0.0);
        ControllerConfig config = ControllerConfig.of(free);
        return goal.loaded(free).stream()
                .filter(loaded -> new RestTest(loaded, config).oscillates())
                .findFirst()
                .map(loaded -> loaded.get(Drive.LOAD).get(TestDrives.inertiaKey(drive)));
    }

    private boolean oscillates() {
        SaturationTest.prepare(drive, simulation);
        int knocks = isProne() ? KNOCKS_IF_PRONE : KNOCKS;
        return IntStream.range(0, knocks)
                .mapToDouble(i -> (i % 2 == 0 ? 1 : -1) * WEAKEST * Math.pow(STRONGEST / WEAKEST, i / (knocks - 1.0)))
                .anyMatch(this::oscillatesAfter);
    }

    /** Returns whether the window is wide, and the load can swing across it at a speed that the controller ignores. */
    private boolean isProne() {
        double window = control.get(Control.POSITION_WINDOW);
        double stiffness = control.get(Control.VELOCITY_KP)
                * control.get(Control.POSITION_KP)
                * drive.motor().torqueConstant();
        double speed = window * Math.sqrt(stiffness / new Figures(drive).reflectedInertia());
        return window > 2 * narrowest(drive) && speed * control.get(Control.SPEED_WINDOW) < narrowest(drive);
    }

    /** Returns the narrowest position window that the motor's encoder allows, at the output. */
    private static double narrowest(Drive drive) {
        return (1.5 * drive.encoder().resolution() + 4 * drive.encoder().noise()) * drive.meanSlope();
    }

    /** Returns narrower position windows, which leave less of a swing undamped. The widest is first. */
    static DoubleStream narrowerWindows(Drive drive, double window) {
        return DoubleStream.of(window / 4, window / 16)
                .map(each -> Words.rounded(Math.max(each, narrowest(drive)), 3))
                .filter(each -> each < window / 2 && narrowest(drive) > 0)
                .distinct();
    }

    private boolean oscillatesAfter(double knock) {
        simulation.controller().excite(knock * control.get(Control.CURRENT_LIMIT));
        simulation.advance(SaturationTest.pulseTime(control));
        simulation.controller().excite(0);
        Swing later = swing();
        Swing earlier = later;
        for (int i = 1; i < WATCHES && !later.hasStopped(); i++) {
            earlier = later;
            later = swing();
        }
        return !later.hasStopped() && later.passes() >= MIN_PASSES && later.range() > SUSTAINED * earlier.range();
    }

    /**
     * The error during one watch.
     *
     * @param passes how often it passes through the whole window
     * @param hasStopped whether it stays inside the window during the second half
     */
    private record Swing(double range, int passes, boolean hasStopped) {}

    private Swing swing() {
        // Without friction, no axis stays within a count or two.
        double window = Math.max(control.get(Control.POSITION_WINDOW), 2 * narrowest(drive));
        Tally error = new Tally();
        int passes = 0;
        double side = 0;
        boolean hasStopped = true;
        long steps = simulation.stepsIn(watch);
        for (long step = 0; step < steps; step++) {
            simulation.step();
            error.add(probes.error());
            if (Math.abs(probes.error()) > window) {
                passes += side * probes.error() < 0 ? 1 : 0;
                side = probes.error();
                hasStopped = step < steps / 2;
            }
        }
        return new Swing(error.range(), passes, hasStopped);
    }
}
