package org.wavedrive.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Harmonic;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.sim.Simulation;

/** Measures the percentiles of a tick's compute time, and how the cost grows with stages, harmonics and duration. */
public final class ScalingBench {
    private static final int STEPS = 1_000_000;
    private static final int ROUNDS = 7;
    private static final int TICKS = 1_000_000;

    private ScalingBench() {}

    public static void main(String[] args) {
        Drive drive = Workload.positioner();
        Simulation simulation = Workload.start(drive);
        Workload.time(simulation, 10 * STEPS);
        Histogram ticks = new Histogram(3);
        for (int tick = 0; tick < TICKS; tick++) {
            long start = System.nanoTime();
            simulation.advance(0.001);
            ticks.recordValue(System.nanoTime() - start);
        }
        System.out.printf(
                "A tick of 1 ms takes: p50 %.1f us, p99 %.1f us, p99.9 %.1f us, max %.0f us, over %d ticks.%n",
                ticks.getValueAtPercentile(50) / 1e3,
                ticks.getValueAtPercentile(99) / 1e3,
                ticks.getValueAtPercentile(99.9) / 1e3,
                ticks.getMaxValue() / 1e3,
                TICKS);
        System.out.printf(
                "10 times the duration: %.1f times the cost.%n",
                Workload.median(
                        ROUNDS,
                        () -> 10
                                * Workload.time(Workload.start(drive), 2 * STEPS)
                                / Workload.time(Workload.start(drive), STEPS / 5)));
        compare(
                "10 times the harmonics, 60 instead of 6, with no common base",
                withHarmonics(drive, 60),
                withHarmonics(drive, 6));
        compare("10 times the stages, 30 instead of 3", withCouplings(drive, 27), drive);
    }

    private static void compare(String label, Drive larger, Drive smaller) {
        Simulation large = Workload.start(larger);
        Simulation small = Workload.start(smaller);
        System.out.printf(
                "%s: %.1f times the cost.%n",
                label, Workload.median(ROUNDS, () -> Workload.time(large, STEPS) / Workload.time(small, STEPS)));
    }

    /**
     * Returns the drive with harmonics whose orders have no common base. Each needs its own table, which is the worst
     * case.
     */
    private static Drive withHarmonics(Drive drive, int count) {
        List<Section> stages = new ArrayList<>(drive.get(Drive.STAGES));
        stages.set(
                1,
                stages.get(1)
                        .with(
                                Stage.ERROR,
                                IntStream.range(0, count)
                                        .mapToObj(i -> Harmonic.of(Math.sqrt(2 + 30.0 * i / count) + 1e-3, 1e-5, i))
                                        .toList()));
        return Drive.of(drive.values().with(Drive.STAGES, stages));
    }

    private static Drive withCouplings(Drive drive, int count) {
        Section coupling = Stage.COUPLING
                .empty()
                .with(Stage.STIFFNESS, List.of(1e9))
                .with(Stage.DAMPING, 2000.0)
                .with(Stage.INPUT_INERTIA, 0.05);
        return Drive.of(drive.values()
                .with(
                        Drive.STAGES,
                        Stream.concat(drive.get(Drive.STAGES).stream(), Collections.nCopies(count, coupling).stream())
                                .toList()));
    }
}
