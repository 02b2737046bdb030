package org.wavedrive.tuning.fit;

import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.wavedrive.core.Internal;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.control.Fault;
import org.wavedrive.core.control.Probes;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.sim.Action;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Simulation;
import org.wavedrive.core.sim.Waveform;
import org.wavedrive.tuning.TestDrives;

/**
 * A log repeated in the simulator: the drive's own controller follows the logged reference. It starts at rest,
 * at the first measured position.
 *
 * @param effort the controller's current command, as a force or torque at the place where the log was taken
 * @param fault what stopped the drive, if anything did
 */
@Internal
public record ClosedLoopReplay(Comparison position, Comparison effort, Fault fault) {
    /** Simulates a log with a fitted model in a drive. */
    static ClosedLoopReplay of(LogColumns log, LoggedDrive loggedDrive, RigidModel model) {
        double[] position = log.get(ColumnRole.POSITION);
        double[] reference = log.get(ColumnRole.REFERENCE);
        double slope = loggedDrive.slope();
        double toOutput = loggedDrive.drive().meanSlope() / slope;
        double[] stamps = log.get(ColumnRole.TIME);
        double[] time = DoubleStream.of(stamps).map(stamp -> stamp - stamps[0]).toArray();
        Waveform stream = Waveform.table(
                time,
                DoubleStream.of(reference)
                        .map(value -> (value - position[0]) * toOutput)
                        .toArray());

        // The controller keeps the configuration that it had when the log was taken, whatever the fitted load is.
        Drive drive = TestDrives.withoutTravelLimits(loggedDrive.with(model, doubt -> {}));
        Simulation simulation = new Simulation(
                drive,
                ControllerConfig.of(TestDrives.withoutTravelLimits(loggedDrive.drive())),
                OptionalDouble.empty());
        Probes probes = new Probes(simulation.controller());
        double perAmpere = drive.motor().torqueConstant() / slope;
        double[] positions = new double[log.size()];
        double[] efforts = new double[log.size()];
        simulation.command(new Action.Order(Command.FOLLOW, stream, 0));
        for (int row = 0; row < log.size(); row++) {
            while (simulation.steps() < simulation.stepsIn(time[row])) {
                simulation.step();
            }
            positions[row] = position[0]
                    + (loggedDrive.atMotor()
                            ? simulation.plant().position(0)
                            : simulation.plant().outputPosition());
            if (simulation.steps() < simulation.stepsIn(time[row] + log.interval())) {
                simulation.step();
            }
            efforts[row] = perAmpere * probes.currentCommand();
        }
        int[] rows = log.inner(0).toArray();
        return new ClosedLoopReplay(
                new Comparison(position, positions, rows),
                new Comparison(log.get(ColumnRole.EFFORT), efforts, rows),
                simulation.controller().fault());
    }

    /** Refines a model so that the simulated controller commands the same force or torque as the real one did. */
    static RigidModel refine(LogColumns log, LoggedDrive loggedDrive, RigidModel start) {
        return start.with(Comparison.refine(
                start.inFittingOrder(),
                values -> of(
                                log,
                                loggedDrive,
                                start.with(RigidModel.exactly(values).inFittingOrder()))
                        .effort()));
    }
}
