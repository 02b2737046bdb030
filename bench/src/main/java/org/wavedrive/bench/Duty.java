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

/** What every contestant does: the positioner starts against 300 N, and then makes 25 steps a second. */
final class Duty {
    static final double LOAD = -300;
    static final double VELOCITY = 25 * 16e-6;

    private Duty() {}

    /** Returns a preset with room to run for days. */
    static Drive drive(String preset, String... overrides) {
        try {
            return DriveFile.read(Presets.drive(preset), List.of(overrides));
        } catch (BadInputException broken) {
            throw new IllegalStateException(broken);
        }
    }

    /** Its end stops and switches are there, but days away. */
    static Drive positioner() {
        return drive("stepping-positioner", "load.travel=['-1 km', '1 km']");
    }

    static Simulation start(Drive drive) {
        Simulation simulation = new Simulation(drive);
        simulation.command(Command.LOAD, LOAD);
        simulation.command(Command.VELOCITY, VELOCITY);
        return simulation;
    }

    /** Returns the time of a step in ns. */
    static double time(Simulation simulation, int steps) {
        long start = System.nanoTime();
        for (int i = 0; i < steps; i++) {
            simulation.step();
        }
        long end = System.nanoTime();
        checkRunning(simulation);
        return (double) (end - start) / steps;
    }

    /** A drive that has faulted and stands still would be quick to step, and its figure would be false. */
    static void checkRunning(Simulation simulation) {
        if (!simulation.controller().isPowered() || simulation.plant().velocity(0) < 100) {
            throw new IllegalStateException(
                    "the drive stopped: " + simulation.controller().fault());
        }
    }

    /** Returns the median of some measurements, since a shared machine spoils a few. */
    static double median(int count, DoubleSupplier measurement) {
        return StatUtils.percentile(
                DoubleStream.generate(measurement).limit(count).toArray(), 50);
    }

    /** Returns the seconds that some work takes. */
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
