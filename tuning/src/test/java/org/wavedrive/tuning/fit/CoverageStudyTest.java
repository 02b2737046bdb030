package org.wavedrive.tuning.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.wavedrive.config.BadInputException;

/**
 * Checks that the standard deviations mean what they say, on random experiments. {@code scripts/identification-study} runs the full
 * count, and prints the table of docs/identification.md.
 */
class CoverageStudyTest {
    private static final int FULL_COUNT = 200;
    private static final int CASES = Integer.getInteger("wavedrive.cases", 5);
    private static final long FIRST_SEED = Long.getLong("wavedrive.seed", 1);

    enum Study {
        TORQUE(0),
        VOLTAGE(1_000_000),
        STRIBECK(2_000_000);

        final long seedOffset;

        Study(long seedOffset) {
            this.seedOffset = seedOffset;
        }
    }

    /** An estimate's error in standard deviations, and its standard deviation as a fraction of a scale. */
    private record Outcome(double score, double deviation) {}

    private final Map<String, List<Outcome>> outcomes = new LinkedHashMap<>();

    /** A value that was not found counts as a miss. */
    private void add(String name, Estimate estimate, double truth, double scale) {
        double score = Math.abs(estimate.value() - truth) / estimate.deviation();
        outcomes.computeIfAbsent(name, any -> new ArrayList<>())
                .add(new Outcome(estimate.isKnown() ? score : Double.POSITIVE_INFINITY, estimate.deviation() / scale));
    }

    private void add(RandomExperiment experiment, IdentifyAnalysis.Result result) {
        Bench axis = experiment.axis;
        double timeConstant = axis.inertia / axis.viscous;
        result.voltageModel().ifPresent(model -> {
            add("kS", model.kS(), axis.coulomb, axis.coulomb);
            add("kV", model.kV(), axis.viscous, axis.viscous);
            add("kA", model.kA(), axis.inertia, axis.inertia);
            add("kG, relative to kS", model.kG(), axis.offset, axis.coulomb);
            add("gain", model.gain(), 1 / axis.viscous, 1 / axis.viscous);
            add("time constant", model.timeConstant(), timeConstant, timeConstant);
            add("delay, relative to a row", model.delay(), experiment.delay, experiment.interval);
        });
        result.mechanics().ifPresent(model -> {
            add("inertia", model.inertia(), axis.inertia, axis.inertia);
            add("viscous friction", model.viscous(), axis.viscous, axis.viscous);
            add("Coulomb friction", model.coulomb(), axis.coulomb, axis.coulomb);
            add("offset, relative to Coulomb", model.offset(), axis.offset, axis.coulomb);
            add("delay, relative to a row", model.delay(), experiment.delay, experiment.interval);
            if (axis.drop > 0 && model.staticFriction().isKnown()) {
                add(
                        "static friction, where found",
                        model.staticFriction(),
                        axis.coulomb + axis.drop,
                        axis.coulomb + axis.drop);
                add("Stribeck velocity, where found", model.stribeckVelocity(), axis.stribeck, axis.stribeck);
            }
        });
    }

    @ParameterizedTest
    @EnumSource
    void theTruthLiesWithinTwoStandardDeviations(Study study) throws BadInputException {
        for (long seed = FIRST_SEED; seed < FIRST_SEED + CASES; seed++) {
            RandomExperiment experiment =
                    new RandomExperiment(seed + study.seedOffset, study == Study.VOLTAGE, study == Study.STRIBECK);
            add(experiment, experiment.identify());
        }
        outcomes.forEach((name, all) -> System.out.printf(
                Locale.ROOT,
                "%-9s %-31s %3d of %3d within two deviations; median error %.2f deviations; median deviation %.2g %%%n",
                study,
                name,
                covered(all),
                all.size(),
                medianScore(all),
                100
                        * StatUtils.percentile(
                                all.stream().mapToDouble(Outcome::deviation).toArray(), 50)));
        outcomes.forEach((name, all) -> {
            // A few cases can only show a gross failure: a count that a coverage of 90 % gives once in a hundred times.
            int needed = CASES >= FULL_COUNT
                    ? (int) Math.ceil(0.9 * all.size())
                    : new BinomialDistribution(all.size(), 0.9).inverseCumulativeProbability(0.01);
            assertThat(covered(all)).as(name).isGreaterThanOrEqualTo(needed);
        });
        // The median of a normal error's magnitude is 0.67 deviations. Inflated deviations would lower it.
        if (CASES >= FULL_COUNT) {
            outcomes.forEach(
                    (name, all) -> assertThat(medianScore(all)).as(name).isGreaterThan(0.4));
        } else {
            assertThat(medianScore(
                            outcomes.values().stream().flatMap(List::stream).toList()))
                    .isGreaterThan(0.25);
        }
    }

    private static long covered(List<Outcome> all) {
        return all.stream().filter(outcome -> outcome.score() <= 2).count();
    }

    private static double medianScore(List<Outcome> all) {
        return StatUtils.percentile(all.stream().mapToDouble(Outcome::score).toArray(), 50);
    }
}
