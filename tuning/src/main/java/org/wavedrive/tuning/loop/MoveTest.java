package org.wavedrive.tuning.loop;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.OptionalDouble;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.wavedrive.core.Internal;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.control.Fault;
import org.wavedrive.core.control.Probes;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.sim.Action;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.core.sim.Signals;
import org.wavedrive.core.sim.Simulation;

/**
 * A test on the nonlinear model: a move, a rest, and a step of disturbance torque. The step acts at the motor because a
 * self-locking screw or a dwell would hide a step of the load. Errors are at the output, in rad or m.
 */
@Internal
public final class MoveTest {
    /** The disturbance step, as a fraction of the current limit. */
    private static final double DISTURBANCE = 0.3;

    /** The pulse that saturates the amplifier, as a factor on the current limit. */
    private static final double SATURATING_PULSE = 1.4;

    private static final int POINTS = 4000;

    /** No brake takes longer to release, in s. */
    private static final double MAX_RELEASE_TIME = 11;

    /** The RMS current at rest, about its mean, above which a drive hunts; as a share of the current limit. */
    private static final double HUNTING_THRESHOLD = 0.1;

    private final double interval;
    private final double[] errors = new double[3 * POINTS / 2];
    private final double[] deviations = new double[errors.length];
    private final SummaryStatistics moving = new SummaryStatistics();
    private final SummaryStatistics resting = new SummaryStatistics();
    private final SummaryStatistics disturbed = new SummaryStatistics();
    private final boolean settled;
    private final Fault fault;

    /** Runs a move, such as a {@link TrialMove}, and then the step for half as long. */
    MoveTest(Drive drive, Scenario move) {
        ControllerConfig config = ControllerConfig.of(drive);
        double limit = config.get(Drive.CONTROL).get(Control.CURRENT_LIMIT);
        Simulation simulation = new Simulation(drive, config, OptionalDouble.empty());
        Probes probes = new Probes(simulation.controller());
        Signal deviation = new Signals(drive).get("output.deviation");
        move.cues().forEach(cue -> simulation.command((Action.Order) cue.action()));
        long stride = Math.max(1, simulation.stepsIn(move.duration()) / POINTS + 1);
        interval = simulation.timeOf(stride);
        double lastError = 0;
        for (int point = 0; point < errors.length; point++) {
            simulation.controller().excite(point < POINTS ? 0 : -DISTURBANCE * limit);
            for (long step = 0; step < stride; step++) {
                simulation.step();
                (point < POINTS ? moving : disturbed).addValue(Math.abs(probes.error()));
                errors[point] = Math.abs(probes.error()) > Math.abs(errors[point]) ? probes.error() : errors[point];
            }
            deviations[point] = deviation.read(simulation);
            if (point >= 0.95 * POINTS && point < POINTS) {
                resting.addValue(probes.currentCommand() / limit);
                lastError = Math.abs(errors[point]);
            }
        }
        fault = simulation.controller().fault();
        settled = fault == Fault.NONE
                && resting.getStandardDeviation() < HUNTING_THRESHOLD
                && recovers(drive, config)
                && lastError
                        <= Math.max(config.get(Drive.CONTROL).get(Control.POSITION_WINDOW), 0.05 * moving.getMax());
    }

    /** Margins hold for small signals. Once the supply voltage limits the current's slew rate, high gains can cause a limit cycle. */
    private static boolean recovers(Drive drive, ControllerConfig config) {
        Section control = config.get(Drive.CONTROL);
        Simulation simulation = new Simulation(drive, config, OptionalDouble.empty());
        Probes probes = new Probes(simulation.controller());
        double limit = control.get(Control.CURRENT_LIMIT);
        double pulse = Math.min(0.05, 1 / control.get(Control.BANDWIDTH));
        simulation.command(Command.ENABLE, 1);
        if (drive.brake().isPresent()) {
            Signal ready = new Signals(drive).get("drive.target_reached");
            while (ready.read(simulation) == 0 && simulation.time() < MAX_RELEASE_TIME) {
                simulation.step();
            }
        }
        simulation.controller().set(Protection.FOLLOWING_ERROR, 0);
        simulation.controller().set(Protection.OVERSPEED, 0);
        simulation.controller().excite(SATURATING_PULSE * limit);
        simulation.advance(pulse);
        simulation.controller().excite(0);
        simulation.advance(Math.max(1, 60 * pulse));
        SummaryStatistics current = new SummaryStatistics();
        for (long step = simulation.stepsIn(Math.max(0.2, 10 * pulse)); step >= 0; step--) {
            simulation.step();
            current.addValue(probes.currentCommand() / limit);
        }
        return current.getStandardDeviation() < HUNTING_THRESHOLD;
    }

    /** Returns whether the drive came to rest: on its target without a fault, and after a pulse that saturates the amplifier. */
    public boolean isSettled() {
        return settled;
    }

    public Fault fault() {
        return fault;
    }

    /** Returns the RMS following error over the move and the rest after it. */
    public double rmsError() {
        return moving.getQuadraticMean();
    }

    /** Returns the largest following error in that time. */
    public double peakError() {
        return moving.getMax();
    }

    /** Returns the largest error after the step of 30 % of the current limit. */
    public double disturbanceError() {
        return disturbed.getMax();
    }

    /** Returns the current command's RMS about its mean at rest, as a share of the limit. */
    public double currentNoise() {
        return resting.getStandardDeviation();
    }

    /** Returns the load's oscillation, peak to peak, at the end of the rest. A motor that is held stiffly does not damp it. */
    public double ringing() {
        DoubleSummaryStatistics range =
                Arrays.stream(deviations, (int) (0.95 * POINTS), POINTS).summaryStatistics();
        return range.getMax() - range.getMin();
    }

    /** Returns the time between two points of {@link #errors()}, in s. */
    public double interval() {
        return interval;
    }

    /** Returns the largest following error in each interval. */
    public double[] errors() {
        return errors.clone();
    }
}
