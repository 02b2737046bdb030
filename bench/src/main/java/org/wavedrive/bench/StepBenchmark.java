package org.wavedrive.bench;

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
import org.wavedrive.core.sim.Action;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Simulation;
import org.wavedrive.core.sim.Waveform;

/**
 * Measures the time of one closed-loop step of the plant, the sensors and the controller. Each step simulates 50 us.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(3)
public class StepBenchmark {
    /** A preset that runs at constant velocity against its rated load, with enough travel to run for days. */
    public abstract static class Cruise {
        final Simulation simulation;

        Cruise(String preset, String travel, double load, double velocity) {
            simulation = new Simulation(Workload.drive(preset, "load.travel=['-" + travel + "', '" + travel + "']"));
            simulation.command(new Action.Order(Command.LOAD, Waveform.ramp(0, load, 0.1), 0));
            simulation.command(Command.VELOCITY, velocity);
            simulation.advance(0.5);
            simulation.command(Command.LOAD, load);
        }

        @TearDown
        public void checkDriveStillRuns() {
            Workload.checkRunning(simulation);
        }
    }

    /** The stepping positioner at 25 steps per second against 300 N. */
    @State(Scope.Thread)
    public static class Positioner extends Cruise {
        public Positioner() {
            super("stepping-positioner", "1 km", Workload.LOAD, Workload.VELOCITY);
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
