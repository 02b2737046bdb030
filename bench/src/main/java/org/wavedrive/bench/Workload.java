package org.wavedrive.bench;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.DriveFile;
import org.wavedrive.config.Presets;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Simulation;

/**
 * The workload of all benchmarked implementations: the stepping positioner starts against 300 N, and then makes 25
 * steps per second. This class also has the shared timing functions.
 */
final class Workload {
    static final double LOAD = -300;
    static final double VELOCITY = 25 * 16e-6;

    private Workload() {}

    /** Reads a preset drive with the given overrides. */
    static Drive drive(String preset, String... overrides) {
        try {
            return DriveFile.read(Presets.drive(preset), List.of(overrides));
        } catch (BadInputException invalid) {
            throw new IllegalStateException(invalid);
        }
    }

    /** Returns the positioner with so much travel that it needs days to reach its limit switches and end stops. */
    static Drive positioner() {
        return drive("stepping-positioner", "load.travel=['-1 km', '1 km']");
    }

    static Simulation start(Drive drive) {
        Simulation simulation = new Simulation(drive);
        simulation.command(Command.LOAD, LOAD);
        simulation.command(Command.VELOCITY, VELOCITY);
        return simulation;
    }

    /** Runs a number of steps, and returns the mean time per step in ns. */
    static double time(Simulation simulation, int steps) {
        long start = System.nanoTime();
        for (int i = 0; i < steps; i++) {
            simulation.step();
        }
        long end = System.nanoTime();
        checkRunning(simulation);
        return (double) (end - start) / steps;
    }

    /** Throws if the drive has stopped. A stopped drive is faster to simulate, so its timing would be misleading. */
    static void checkRunning(Simulation simulation) {
        if (!simulation.controller().isPowered() || simulation.plant().velocity(0) < 100) {
            throw new IllegalStateException(
                    "the drive stopped during the benchmark, so the timing is invalid; its fault is "
                            + simulation.controller().fault());
        }
    }

    /** Repeats a measurement and returns the median, which ignores the outliers that a shared machine causes. */
    static double median(int count, DoubleSupplier measurement) {
        return StatUtils.percentile(
                DoubleStream.generate(measurement).limit(count).toArray(), 50);
    }

    /** Runs a task, and returns its duration in s. */
    static double seconds(Callable<?> work) {
        long start = System.nanoTime();
        try {
            Objects.requireNonNull(work.call());
        } catch (Exception failure) {
            throw new IllegalStateException(failure);
        }
        return (System.nanoTime() - start) / 1e9;
    }
}
