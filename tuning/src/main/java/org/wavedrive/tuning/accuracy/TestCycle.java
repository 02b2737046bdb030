package org.wavedrive.tuning.accuracy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.control.Fault;
import org.wavedrive.core.control.Reply;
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
import org.wavedrive.core.text.Phrase;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.tuning.AnalysisOption;
import org.wavedrive.tuning.Checks;
import org.wavedrive.tuning.ProgressListener;

/**
 * The linear test cycle of ISO 230-2 on a simulated axis: forward through all targets and back, reversing beyond the ends. At
 * each target the load's true position is read, as a laser would.
 *
 * @param from the first target, in rad or m
 * @param to the last target
 * @param effort a constant external force or torque; positive pushes forward
 */
record TestCycle(double from, double to, int targets, int runs, double effort) {
    /** Without a given range, one pass takes at most this long at the speed limit, in s. */
    private static final double MAX_PASS_TIME = 30;

    /** The axis rests this long before it is read, in s. */
    private static final double DWELL = 0.3;

    private static final double POLL_INTERVAL = 0.01;
    private static final long MAX_STEPS = 4_000_000_000L;

    /** Returns the middle 80 % of a drive's travel, or else one turn or 100 mm, but no more than it can travel in 30 s. */
    public static Range defaultRange(Drive drive) {
        Range switches = Load.switches(drive.get(Drive.LOAD));
        List<Double> soft = drive.get(Drive.PROTECTION).get(Protection.SOFT_LIMITS);
        double low = Math.max(switches.min(), soft.isEmpty() ? Double.NEGATIVE_INFINITY : soft.get(0));
        double high = Math.min(switches.max(), soft.isEmpty() ? Double.POSITIVE_INFINITY : soft.get(1));
        boolean bounded = Double.isFinite(high - low);
        double span = Math.min(
                bounded ? 0.8 * (high - low) : drive.axis() == Axis.LINEAR ? 0.1 : 2 * Math.PI,
                MAX_PASS_TIME * ControllerConfig.of(drive).get(Drive.CONTROL).get(Control.MAX_VELOCITY));
        double start = bounded ? (low + high - span) / 2 : 0;
        return new Range(start, start + span);
    }

    /** Returns the mean distance between two targets. */
    double pitch() {
        return (to - from) / (targets - 1);
    }

    /** As the standard asks, the inner targets are unevenly spaced, so that no periodic error is always sampled at the same phase. */
    private double[] positions(Drive drive) {
        double pitch = pitch();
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

    /**
     * Runs the cycle.
     *
     * @param source the drive's name, for messages
     *
     * @throws BadInputException if the drive refuses a target, faults, or does not settle
     */
    public List<TargetStop> run(Drive drive, Feed feed, String source, ProgressListener progress)
            throws BadInputException {
        Simulation simulation = new Simulation(drive);
        if (2 * runs * targets * moveTime(pitch(), feed) / drive.step() > MAX_STEPS) {
            throw new BadInputException(
                    source,
                    Phrase.of(
                            "this cycle would take over 4 billion simulation steps; shorten it with ",
                            AnalysisOption.FROM,
                            ", ",
                            AnalysisOption.TO,
                            " or ",
                            AnalysisOption.RUNS,
                            ", or raise ",
                            AnalysisOption.FEED,
                            " or ",
                            AnalysisOption.ACCELERATION));
        }
        double[] positions = positions(drive);
        double overrun = Math.max(0.02 * (to - from), 4 * new Figures(drive).backlash(0) + 2 * drive.stepLength());
        Reply limited = simulation.controller().set(Control.MAX_ACCELERATION, feed.acceleration());
        Checks.require(limited.isAccepted(), AnalysisOption.ACCELERATION, limited.reason());
        simulation.command(Command.ENABLE, 1);
        simulation.command(new Action.Order(Command.LOAD, Waveform.ramp(0, effort, DWELL), 0));
        simulation.advance(DWELL);
        Signal arrived = new Signals(drive).get("drive.target_reached");
        List<TargetStop> stops = new ArrayList<>();
        int moves = 2 * runs * (positions.length + 1);
        int done = 0;
        for (int pass = 0; pass < 2 * runs; pass++) {
            boolean forward = pass % 2 == 0;
            moveTo(simulation, arrived, forward ? from - overrun : to + overrun, feed, source);
            progress.reached(++done, moves);
            for (int i = 0; i < positions.length; i++) {
                double target = positions[forward ? i : positions.length - 1 - i];
                moveTo(simulation, arrived, target, feed, source);
                stops.add(new TargetStop(target, forward, simulation.plant().outputPosition() - target));
                progress.reached(++done, moves);
            }
        }
        return stops;
    }

    /** Returns an upper bound of the time of a move, in s, without its jerk limit. */
    private static double moveTime(double distance, Feed feed) {
        return distance / feed.speed() + 2 * Math.sqrt(distance / feed.acceleration());
    }

    private static void moveTo(Simulation simulation, Signal arrived, double target, Feed feed, String source)
            throws BadInputException {
        double distance = Math.abs(target - simulation.plant().outputPosition());
        double deadline = simulation.time() + 20 + 3 * moveTime(distance, feed);
        Reply reply =
                simulation.command(new Action.Order(Command.MOVE_TO, new Waveform.Constant(target), feed.speed()));
        do {
            simulation.advance(POLL_INTERVAL);
        } while (reply.isAccepted()
                && arrived.read(simulation) == 0
                && simulation.controller().fault() == Fault.NONE
                && simulation.time() < deadline);
        Fault fault = simulation.controller().fault();
        Phrase drive = Phrase.of(source);
        String move = "the move to "
                + Display.text(
                        target, Dimension.POSITION, simulation.plant().drive().axis());
        Checks.require(
                reply.isAccepted(),
                drive,
                move,
                " was refused: ",
                reply.reason(),
                "; the cycle reverses a little beyond ",
                AnalysisOption.FROM,
                " and ",
                AnalysisOption.TO);
        Checks.require(fault == Fault.NONE, drive, move, " ended in a fault. ", fault.cause(), " ", fault.advice());
        Checks.require(arrived.read(simulation) != 0, drive, move, " did not settle within control.position_window");
        simulation.advance(DWELL);
    }
}
