package org.wavedrive.bench;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.DriveFile;
import org.wavedrive.config.Presets;
import org.wavedrive.core.sim.Action;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Simulation;
import org.wavedrive.core.sim.Waveform;

/** The time of one closed-loop step: plant, sensors and controller. Each step simulates 50,000 ns. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(3)
public class StepBenchmark {
    /** A preset that runs at a steady velocity against its rated load, with room to do so for days. */
    public abstract static class Cruise {
        final Simulation simulation;

        Cruise(String preset, String travel, double load, double velocity) {
            try {
                simulation = new Simulation(DriveFile.read(
                        Presets.drive(preset), List.of("load.travel=['-" + travel + "', '" + travel + "']")));
            } catch (BadInputException broken) {
                throw new IllegalStateException(broken);
            }
            simulation.command(new Action.Order(Command.LOAD, Waveform.ramp(0, load, 0.1), 0));
            simulation.command(Command.VELOCITY, velocity);
            simulation.advance(0.5);
            simulation.command(Command.LOAD, load);
        }

        /** A drive that has faulted and stands still would be quick to step, and the figure would be false. */
        @TearDown
        public void checkThatItStillRuns() {
            if (!simulation.controller().isPowered() || simulation.plant().velocity(0) < 100) {
                throw new IllegalStateException(
                        "the drive stopped: " + simulation.controller().fault());
            }
        }
    }

    /** 25 steps a second against 300 N. */
    @State(Scope.Thread)
    public static class Positioner extends Cruise {
        public Positioner() {
            super("stepping-positioner", "1 km", -300, 25 * 16e-6);
        }
    }

    /** A PMSM with hysteresis, noise, heating and compensation, at 1.5 rad/s against 87 N m. */
    @State(Scope.Thread)
    public static class RobotJoint extends Cruise {
        public RobotJoint() {
            super("robot-joint", "1e6 rad", -87, 1.5);
        }
    }

    @Benchmark
    public void positioner(Positioner state) {
        state.simulation.step();
    }

    @Benchmark
    public void robotJoint(RobotJoint state) {
        state.simulation.step();
    }
}
