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
            simulation = new Simulation(Duty.drive(preset, "load.travel=['-" + travel + "', '" + travel + "']"));
            simulation.command(new Action.Order(Command.LOAD, Waveform.ramp(0, load, 0.1), 0));
            simulation.command(Command.VELOCITY, velocity);
            simulation.advance(0.5);
            simulation.command(Command.LOAD, load);
        }

        @TearDown
        public void checkThatItStillRuns() {
            Duty.checkRunning(simulation);
        }
    }

    /** 25 steps a second against 300 N. */
    @State(Scope.Thread)
    public static class Positioner extends Cruise {
        public Positioner() {
            super("stepping-positioner", "1 km", Duty.LOAD, Duty.VELOCITY);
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
