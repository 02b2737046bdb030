package org.wavedrive.tuning.accuracy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.control.Fault;
import org.wavedrive.core.control.Reply;
import org.wavedrive.core.control.Settings;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.sim.Action;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.core.sim.Signals;
import org.wavedrive.core.sim.Simulation;
import org.wavedrive.core.sim.Waveform;
import org.wavedrive.measurement.unit.Display;

/**
 * The standard's linear test cycle on a simulated axis: up through all targets and down again, turning beyond the ends. At
 * each target the load's true position is read, as a laser would.
 *
 * @param from the first target, in rad or m
 * @param to the last
 * @param effort a constant outside load; positive pushes forward
 */
public record Cycle(double from, double to, int targets, int runs, double effort) {
    /** Without a given range, one pass takes at most this long at the speed limit, in s. */
    private static final double LONGEST_PASS = 30;

    /** The axis rests this long before it is read, in s. */
    private static final double DWELL = 0.3;

    private static final double LOOK = 0.01;
    private static final long MOST_STEPS = 4_000_000_000L;

    /** Returns the middle 80 % of a drive's travel, or else one turn or 100 mm, but no more than it passes in 30 s. */
    public static Range usualRange(Drive drive) {
        Range switches = Load.switches(drive.get(Drive.LOAD));
        List<Double> soft = drive.get(Drive.PROTECTION).get(Protection.SOFT_LIMITS);
        double low = Math.max(switches.min(), soft.isEmpty() ? Double.NEGATIVE_INFINITY : soft.get(0));
        double high = Math.min(switches.max(), soft.isEmpty() ? Double.POSITIVE_INFINITY : soft.get(1));
        boolean bounded = Double.isFinite(high - low);
        double span = Math.min(
                bounded ? 0.8 * (high - low) : drive.axis() == Axis.LINEAR ? 0.1 : 2 * Math.PI,
                LONGEST_PASS * ControllerConfig.of(drive).get(Drive.CONTROL).get(Control.MAX_VELOCITY));
        double start = bounded ? (low + high - span) / 2 : 0;
        return new Range(start, start + span);
    }

    /** As the standard asks, the inner targets are unevenly spaced, so that no periodic error is met always in one phase. */
    private double[] positions(Drive drive) {
        double pitch = (to - from) / (targets - 1);
        double golden = (Math.sqrt(5) - 1) / 2;
        double grain = drive.stepLength() > 0 ? drive.stepLength() : Math.pow(10, Math.floor(Math.log10(pitch)) - 3);
        return IntStream.range(0, targets)
                .mapToDouble(i -> from + pitch * (i == 0 || i == targets - 1 ? i : i + 0.4 * ((i * golden) % 1 - 0.5)))
                .map(position -> position == from || position == to
                        ? drive.stepLength() > 0 ? grain * Math.rint(position / grain) : position
                        : grain * Math.rint(position / grain))
                .distinct()
                .toArray();
    }

    /** Returns the number of stops. */
    public int stops() {
        return 2 * runs * (targets + 1);
    }

    /**
     * Runs the cycle.
     *
     * @param source what messages call the drive
     * @param progress is told of each stop
     * @throws BadInputException if the drive refuses a target, faults, or does not settle
     */
    public List<Visit> run(Drive drive, String source, Runnable progress) throws BadInputException {
        Simulation simulation = new Simulation(drive);
        double speed = simulation.controller().settings().get(Control.MAX_VELOCITY);
        if (2 * runs * (to - from) / speed / drive.step() > MOST_STEPS) {
            throw new BadInputException(
                    source, "this cycle would take over 4 billion steps; shorten it with --from, --to or --runs");
        }
        double[] positions = positions(drive);
        double overrun = Math.max(0.02 * (to - from), 4 * new Figures(drive).backlash(0) + 2 * drive.stepLength());
        simulation.command(Command.ENABLE, 1);
        simulation.command(new Action.Order(Command.LOAD, Waveform.ramp(0, effort, DWELL), 0));
        simulation.advance(DWELL);
        Signal arrived = new Signals(drive).get("drive.target_reached");
        List<Visit> visits = new ArrayList<>();
        for (int pass = 0; pass < 2 * runs; pass++) {
            boolean forward = pass % 2 == 0;
            stop(simulation, arrived, forward ? from - overrun : to + overrun, source);
            progress.run();
            for (int i = 0; i < positions.length; i++) {
                double target = positions[forward ? i : positions.length - 1 - i];
                stop(simulation, arrived, target, source);
                visits.add(new Visit(target, forward, simulation.plant().outputPosition() - target));
                progress.run();
            }
        }
        return visits;
    }

    private static void stop(Simulation simulation, Signal arrived, double target, String source)
            throws BadInputException {
        Settings limits = simulation.controller().settings();
        double way = Math.abs(target - simulation.plant().outputPosition());
        double patience = simulation.time()
                + 20
                + 3
                        * (way / limits.get(Control.MAX_VELOCITY)
                                + 2 * Math.sqrt(way / limits.get(Control.MAX_ACCELERATION)));
        Reply reply = simulation.command(Command.MOVE_TO, target);
        do {
            simulation.advance(LOOK);
        } while (reply.isAccepted()
                && arrived.read(simulation) == 0
                && simulation.controller().fault() == Fault.NONE
                && simulation.time() < patience);
        Fault fault = simulation.controller().fault();
        if (!reply.isAccepted() || fault != Fault.NONE || arrived.read(simulation) == 0) {
            throw new BadInputException(
                    source,
                    "the move to "
                            + Display.text(
                                    target,
                                    Dimension.POSITION,
                                    simulation.plant().drive().axis())
                            + (!reply.isAccepted()
                                    ? " was refused: " + reply.reason()
                                            + "; the cycle turns a little beyond --from and --to"
                                    : fault != Fault.NONE
                                            ? " ended in a fault. " + fault.cause() + " " + fault.advice()
                                            : " did not settle within control.position_window"));
        }
        simulation.advance(DWELL);
    }
}
