package org.wavedrive.bench;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Solver;
import org.wavedrive.core.sim.Simulation;

/**
 * Times one simulation step of the positioner in wavedrive, in hard-coded C, in MuJoCo and with an adaptive integrator.
 * The implementations take turns, so that changes in the machine's load affect them all equally.
 */
public final class PeerBench {
    private static final int ROUNDS = 9;
    private static final int STEPS = 4_000_000;

    /** Trajectories are compared over one second. */
    private static final int COMPARED_STEPS = 20_000;

    /** The first steps are not compared, because the load is still bouncing through the backlash. */
    private static final int SKIPPED_STEPS = 2000;

    private PeerBench() {}

    public static void main(String[] args) throws IOException {
        Drive drive = Workload.positioner();
        double[] trajectory = positions(drive, 1);
        try (TempFolder temp = new TempFolder()) {
            NativePeer c = new NativePeer(temp, drive, "positioner", "-lm");
            NativePeer mujoco = new NativePeer(temp, drive, "mujoco_chain", "-lmujoco");
            double cDeviation = maxDeviation(
                    trajectory,
                    c.run("trace", Integer.toString(COMPARED_STEPS)).stream()
                            .mapToDouble(row -> row[0])
                            .toArray());
            double mujocoDeviation =
                    Math.abs(mujoco.run(Integer.toString(COMPARED_STEPS)).get(0)[1] - trajectory[COMPARED_STEPS - 1]);
            System.out.printf(
                    "Over 1 s the C program stays within %.2g nm of wavedrive's trajectory, and MuJoCo ends %.1f um from it.%n",
                    1e9 * cDeviation, 1e6 * mujocoDeviation);
            if (!(cDeviation < 1e-3 * drive.stepLength() && mujocoDeviation < drive.stepLength())) {
                throw new IllegalStateException("the trajectories differ too much for the timings to be comparable");
            }
            double tolerance = toleranceForSameAccuracy(drive, trajectory);

            Simulation simulation = Workload.start(drive);
            AdaptivePeer adaptive = new AdaptivePeer(drive, tolerance);
            Map<String, DoubleSupplier> implementations = new LinkedHashMap<>();
            implementations.put("wavedrive", () -> Workload.time(simulation, STEPS));
            implementations.put(
                    "C, -O3 -march=native",
                    () -> c.run("time", Integer.toString(STEPS)).get(0)[0]);
            implementations.put(
                    "MuJoCo", () -> mujoco.run(Integer.toString(STEPS / 40)).get(0)[0]);
            implementations.put(
                    "Commons Math",
                    () -> 1e9
                            / COMPARED_STEPS
                            * Workload.seconds(() -> DoubleStream.generate(adaptive::step)
                                    .limit(COMPARED_STEPS)
                                    .sum()));
            List<double[]> rounds = IntStream.rangeClosed(0, ROUNDS)
                    .mapToObj(round -> implementations.values().stream()
                            .mapToDouble(DoubleSupplier::getAsDouble)
                            .toArray())
                    .toList()
                    .subList(1, ROUNDS + 1);
            System.out.printf("%-24s%12s%16s   (medians of %d rounds)%n", "", "ns a step", "over ours", ROUNDS);
            List<String> names = List.copyOf(implementations.keySet());
            IntStream.range(0, names.size())
                    .forEach(i -> System.out.printf(
                            "%-24s%12.1f%16.2f%n",
                            names.get(i),
                            StatUtils.percentile(
                                    rounds.stream()
                                            .mapToDouble(round -> round[i])
                                            .toArray(),
                                    50),
                            StatUtils.percentile(
                                    rounds.stream()
                                            .mapToDouble(round -> round[i] / round[0])
                                            .toArray(),
                                    50)));

            ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
            long before = threads.getCurrentThreadAllocatedBytes();
            Workload.time(simulation, STEPS);
            long bytes = threads.getCurrentThreadAllocatedBytes() - before;
            System.out.printf("wavedrive allocates %d bytes in %d steps.%n", bytes, STEPS);
        }
    }

    private static double[] positions(Drive drive, int stepsPerSample) {
        Simulation simulation =
                Workload.start(drive.with(Drive.SIMULATION, Solver.STEP, drive.step() / stepsPerSample));
        return DoubleStream.generate(() -> {
                    simulation.advance(drive.step());
                    return simulation.plant().outputPosition();
                })
                .limit(COMPARED_STEPS)
                .toArray();
    }

    private static double maxDeviation(double[] first, double[] second) {
        return IntStream.range(SKIPPED_STEPS, COMPARED_STEPS)
                .mapToDouble(i -> Math.abs(first[i] - second[i]))
                .max()
                .orElseThrow();
    }

    /**
     * Returns the largest tolerance at which the adaptive integrator is as accurate as wavedrive at its normal step.
     * The reference solution is wavedrive's at 1/25 of that step.
     */
    private static double toleranceForSameAccuracy(Drive drive, double[] trajectory) {
        double[] reference = positions(drive, 25);
        for (double tolerance = 0.1; tolerance > 1e-9; tolerance /= Math.sqrt(10)) {
            double error = maxDeviation(
                    reference,
                    DoubleStream.generate(new AdaptivePeer(drive, tolerance)::step)
                            .limit(COMPARED_STEPS)
                            .toArray());
            if (error <= maxDeviation(reference, trajectory)) {
                System.out.printf(
                        "wavedrive's error is %.2g nm. The error of Commons Math is %.2g nm at a tolerance of %.1g rad.%n",
                        1e9 * maxDeviation(reference, trajectory), 1e9 * error, tolerance);
                return tolerance;
            }
        }
        throw new IllegalStateException("the adaptive integrator does not reach wavedrive's accuracy at any tolerance");
    }
}
