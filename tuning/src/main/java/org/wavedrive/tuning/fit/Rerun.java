package org.wavedrive.tuning.fit;

import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.control.Fault;
import org.wavedrive.core.control.Probes;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.sim.Action;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Simulation;
import org.wavedrive.core.sim.Waveform;
import org.wavedrive.tuning.Rigs;

/**
 * A log repeated in the simulator: the drive's own controller follows the log's {@code reference}. It starts at rest,
 * at the first measured position.
 *
 * @param effort the controller's command, as an effort where the log has it
 * @param fault what stopped the drive, if anything did
 */
public record Rerun(Comparison position, Comparison effort, Fault fault) {
    /** Simulates a log with a fitted model in a drive. */
    static Rerun of(Readings log, Mounting mounting, RigidModel model) {
        double[] position = log.get("position");
        double[] reference = log.get("reference");
        double slope = mounting.slope();
        double toOutput = mounting.drive().meanSlope() / slope;
        Waveform stream = Waveform.table(
                IntStream.range(0, log.size())
                        .mapToDouble(row -> row * log.interval())
                        .toArray(),
                DoubleStream.of(reference)
                        .map(value -> (value - position[0]) * toOutput)
                        .toArray());

        // The firmware stays as it was logged, whatever the load turns out to be.
        Drive drive = Rigs.endless(mounting.with(model, doubt -> {}));
        Simulation simulation =
                new Simulation(drive, ControllerConfig.of(Rigs.endless(mounting.drive())), OptionalDouble.empty());
        Probes probes = new Probes(simulation.controller());
        double perAmpere = drive.motor().torqueConstant() / slope;
        double[] positions = new double[log.size()];
        double[] efforts = new double[log.size()];
        simulation.command(new Action.Order(Command.FOLLOW, stream, 0));
        for (int row = 0; row < log.size(); row++) {
            while (simulation.steps() < simulation.stepsIn(row * log.interval())) {
                simulation.step();
            }
            positions[row] = position[0]
                    + (mounting.atMotor()
                            ? simulation.plant().position(0)
                            : simulation.plant().outputPosition());
            if (simulation.steps() < simulation.stepsIn((row + 1) * log.interval())) {
                simulation.step();
            }
            efforts[row] = perAmpere * probes.currentCommand();
        }
        int[] rows = log.inner(0).toArray();
        return new Rerun(
                new Comparison(position, positions, rows),
                new Comparison(log.get("effort"), efforts, rows),
                simulation.controller().fault());
    }

    /** Refines a model so that the simulated controller asks for the effort that the real one did. */
    static RigidModel refine(Readings log, Mounting mounting, RigidModel start) {
        return RigidModel.of(Comparison.refine(
                start.inFittingOrder(),
                values -> of(log, mounting, RigidModel.exactly(values)).effort()));
    }
}
