package org.wavedrive.tuning.frf;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.wavedrive.config.BadInputException;
import org.wavedrive.tuning.fit.Estimate;

/** Fits random axes from imperfect logs. The property {@code wavedrive.responses} sets their number, and prints the figures. */
class RandomAxesTest {
    private static final int COUNT = Integer.getInteger("wavedrive.responses", 4);

    private final List<Case> fitted = new ArrayList<>();

    private record Case(int seed, TestRig rig, ResonanceFit fit) {}

    private record Figure(
            String name, ToDoubleFunction<TestRig> truth, Function<ResonanceFit, Estimate> found, double limit) {}

    private static double between(Random random, double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }

    private static TestRig rig(int seed) {
        TestRig rig = new TestRig(seed * 0x9E3779B97F4A7C15L);
        Random random = rig.random;
        rig.loadInertia = rig.motorInertia * between(random, 0.3, 10);
        rig.stiffness = 1;
        rig.stiffness = Math.pow(between(random, 40, 350) / rig.resonance(), 2);
        rig.damping = between(random, 0.01, 0.1) * rig.stiffness / (Math.PI * rig.resonance());
        rig.viscousFriction = between(random, 0.1, 3) * rig.loadInertia;
        rig.resolution = 2 * Math.PI / between(random, 1e4, 1e6);
        rig.currentNoise = between(random, 0.005, 0.1);
        rig.disturbance = between(random, 0.0005, 0.01);
        rig.lateRows = random.nextInt(8);
        rig.excitation = random.nextBoolean() ? rig.chirp(2, 2, 750) : rig.noise(2, 700);
        if (random.nextBoolean()) {
            rig.crossover = between(random, 10, 50) * rig.motorInertia / (rig.motorInertia + rig.loadInertia);
            rig.speed = 100;
            rig.coulombFriction = 0.02;
        }
        return rig;
    }

    @Test
    void theTruthLiesWithinTheStatedUncertainty() throws BadInputException {
        for (int seed = 1; seed <= COUNT; seed++) {
            TestRig rig = rig(seed);
            MeasuredBodeAnalysis.Options options =
                    new MeasuredBodeAnalysis.Options("current", seed % 4 == 0 ? "load" : "angle");
            MeasuredBodeAnalysis.Result result =
                    MeasuredBodeAnalysis.run(rig.log(), rig.crossover > 0 ? options.excitation("test") : options);
            if (result.fit().isPresent()) {
                fitted.add(new Case(seed, rig, result.fit().get()));
                assertThat(result.fit().get().isAtMotor()).as("seed %d", seed).isEqualTo(seed % 4 != 0);
            } else {
                print(
                        "Seed %d is refused: %s",
                        seed, result.obstacle().orElseThrow().plain());
            }
        }
        print("%d of %d logs are fitted.", fitted.size(), COUNT);
        List.of(
                        new Figure("resonance", TestRig::resonance, ResonanceFit::resonance, 0.05),
                        new Figure("antiresonance", TestRig::antiresonance, ResonanceFit::antiresonance, 0.05),
                        new Figure(
                                "inertia",
                                rig -> (rig.motorInertia + rig.loadInertia) / TestRig.TORQUE_CONSTANT,
                                ResonanceFit::inertia,
                                0.1),
                        new Figure("damping", RandomAxesTest::dampingRatio, ResonanceFit::damping, 1))
                .forEach(this::check);
        assertThat(fitted.size()).isGreaterThanOrEqualTo(COUNT * 3 / 4);
    }

    @Test
    void aPoorLogIsRefusedOrWarnedOfOrRight() throws BadInputException {
        int refused = 0;
        int warned = 0;
        double worst = 0;
        for (int seed = 1; seed <= COUNT; seed++) {
            TestRig rig = rig(-seed);
            spoil(rig, seed);
            // Half of the closed loops are analysed as if they were open.
            MeasuredBodeAnalysis.Options options = new MeasuredBodeAnalysis.Options("current", "angle");
            MeasuredBodeAnalysis.Result result = MeasuredBodeAnalysis.run(
                    rig.log(), rig.random.nextBoolean() ? options.excitation("test") : options);
            if (result.fit().isEmpty()) {
                refused++;
                continue;
            }
            ResonanceFit fit = result.fit().get();
            double error = Math.max(
                    Math.abs(fit.resonance().value() / rig.resonance() - 1),
                    Math.abs(fit.antiresonance().orZero() / rig.antiresonance() - 1));
            // Backlash and friction really change the response, so the most that can be asked for is a warning that
            // names them.
            String cause = rig.backlash > 0 ? "backlash" : "friction";
            if ((rig.backlash > 0 || rig.coulombFriction > 0.02)
                    && result.warnings().stream().anyMatch(text -> text.plain().contains(cause))) {
                warned++;
            } else {
                worst = Math.max(worst, error);
            }
        }
        print(
                "Of %d poor logs, %d are refused and %d are warned of. The others' worst frequency is off by %.2f %%.",
                COUNT, refused, warned, 100 * worst);
        assertThat(worst).isLessThan(0.05);
    }

    private static void spoil(TestRig rig, int seed) {
        Random random = rig.random;
        switch (seed % 6) {
            case 0 -> rig.excitation = rig.chirp(2, 2, rig.resonance() * between(random, 0.3, 1.5));
            case 1 -> rig.excitation = rig.chirp(2, rig.antiresonance() * between(random, 0.4, 1.5), 1900);
            case 2 -> rig.disturbance = between(random, 0.02, 0.5);
            case 3 -> rig.resolution = 2 * Math.PI / between(random, 100, 4000);
            case 4 -> rig.backlash = between(random, 0.03, 3) * 0.2 / rig.stiffness;
            default -> rig.coulombFriction = between(random, 0.025, 0.2);
        }
    }

    /** The load's viscous friction adds to the spring's damping, in proportion to the load's share of the mode's energy. */
    private static double dampingRatio(TestRig rig) {
        double share = rig.motorInertia / (rig.motorInertia + rig.loadInertia);
        return rig.dampingRatio() + share * rig.viscousFriction / rig.loadInertia / (4 * Math.PI * rig.resonance());
    }

    private void check(Figure figure) {
        DoubleStream.Builder errors = DoubleStream.builder();
        int covered = 0;
        for (Case each : fitted) {
            Estimate estimate = figure.found().apply(each.fit());
            double truth = figure.truth().applyAsDouble(each.rig());
            if (estimate.isKnown()) {
                double error = Math.abs(estimate.value() - truth);
                errors.add(error / truth);
                covered += error <= 2 * estimate.deviation() ? 1 : 0;
            }
        }
        double[] sorted = errors.build().sorted().toArray();
        print(
                "%s: median error %.2f %%, maximum %.2f %%, %d of %d within two standard deviations",
                figure.name(),
                100 * sorted[sorted.length / 2],
                100 * sorted[sorted.length - 1],
                covered,
                sorted.length);
        assertThat(sorted[sorted.length - 1]).as(figure.name()).isLessThan(figure.limit());
        assertThat(covered).as(figure.name()).isGreaterThanOrEqualTo(sorted.length * 9 / 10);
    }

    private static void print(String format, Object... values) {
        if (System.getProperty("wavedrive.responses") != null) {
            System.out.println(String.format(Locale.ROOT, format, values));
        }
    }
}
