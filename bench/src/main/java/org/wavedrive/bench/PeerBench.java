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

/** Times the positioner's step against hard-wired C, MuJoCo and an adaptive integrator. They take turns, so all see the same machine. */
public final class PeerBench {
    private static final int ROUNDS = 9;
    private static final int STEPS = 4_000_000;

    /** Trajectories are compared over one second, after the load has bounced through the backlash. */
    private static final int COMPARED = 20_000;

    private static final int SKIPPED = 2000;

    private PeerBench() {}

    public static void main(String[] args) throws IOException {
        Drive drive = Duty.positioner();
        double[] ours = positions(drive, 1);
        try (Scratch scratch = new Scratch()) {
            NativePeer c = new NativePeer(scratch, drive, "positioner", "-lm");
            NativePeer mujoco = new NativePeer(scratch, drive, "mujoco_chain", "-lmujoco");
            double apart = distance(
                    ours,
                    c.run("trace", Integer.toString(COMPARED)).stream()
                            .mapToDouble(row -> row[0])
                            .toArray());
            double drift = Math.abs(mujoco.run(Integer.toString(COMPARED)).get(0)[1] - ours[COMPARED - 1]);
            System.out.printf(
                    "Over 1 s the C stays within %.2g nm of our trajectory, and MuJoCo ends %.1f um from it.%n",
                    1e9 * apart, 1e6 * drift);
            if (!(apart < 1e-3 * drive.stepLength() && drift < drive.stepLength())) {
                throw new IllegalStateException("they do not simulate the same drive");
            }
            double tolerance = toleranceForOurAccuracy(drive, ours);

            Simulation simulation = Duty.start(drive);
            AdaptivePeer adaptive = new AdaptivePeer(drive, tolerance);
            Map<String, DoubleSupplier> contestants = new LinkedHashMap<>();
            contestants.put("wavedrive", () -> Duty.time(simulation, STEPS));
            contestants.put(
                    "C, -O3 -march=native",
                    () -> c.run("time", Integer.toString(STEPS)).get(0)[0]);
            contestants.put(
                    "MuJoCo", () -> mujoco.run(Integer.toString(STEPS / 40)).get(0)[0]);
            contestants.put(
                    "Commons Math",
                    () -> 1e9
                            / COMPARED
                            * Duty.seconds(() -> DoubleStream.generate(adaptive::step)
                                    .limit(COMPARED)
                                    .sum()));
            List<double[]> rounds = IntStream.rangeClosed(0, ROUNDS)
                    .mapToObj(round -> contestants.values().stream()
                            .mapToDouble(DoubleSupplier::getAsDouble)
                            .toArray())
                    .toList()
                    .subList(1, ROUNDS + 1);
            System.out.printf("%-24s%12s%16s   (medians of %d rounds)%n", "", "ns a step", "over ours", ROUNDS);
            List<String> names = List.copyOf(contestants.keySet());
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
            Duty.time(simulation, STEPS);
            long bytes = threads.getCurrentThreadAllocatedBytes() - before;
            System.out.printf("wavedrive allocates %d bytes in %d steps.%n", bytes, STEPS);
        }
    }

    private static double[] positions(Drive drive, int stepsPerSample) {
        Simulation simulation = Duty.start(drive.with(Drive.SIMULATION, Solver.STEP, drive.step() / stepsPerSample));
        return DoubleStream.generate(() -> {
                    simulation.advance(drive.step());
                    return simulation.plant().outputPosition();
                })
                .limit(COMPARED)
                .toArray();
    }

    private static double distance(double[] one, double[] other) {
        return IntStream.range(SKIPPED, COMPARED)
                .mapToDouble(i -> Math.abs(one[i] - other[i]))
                .max()
                .orElseThrow();
    }

    /** Returns the loosest tolerance that comes as near to our own solution at a 25th of the step as our usual step does. */
    private static double toleranceForOurAccuracy(Drive drive, double[] ours) {
        double[] truth = positions(drive, 25);
        for (double tolerance = 0.1; tolerance > 1e-9; tolerance /= Math.sqrt(10)) {
            double error = distance(
                    truth,
                    DoubleStream.generate(new AdaptivePeer(drive, tolerance)::step)
                            .limit(COMPARED)
                            .toArray());
            if (error <= distance(truth, ours)) {
                System.out.printf(
                        "Our error is %.2g nm, and that of Commons Math %.2g nm at a tolerance of %.1g rad.%n",
                        1e9 * distance(truth, ours), 1e9 * error, tolerance);
                return tolerance;
            }
        }
        throw new IllegalStateException("the adaptive integrator does not reach our accuracy");
    }
}
