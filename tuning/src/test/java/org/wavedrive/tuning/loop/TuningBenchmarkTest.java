package org.wavedrive.tuning.loop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.tuning.Samples;
import org.wavedrive.tuning.loop.RandomAxis.Kind;

/** Tunes {@link RandomAxis random axes}, and judges each by a {@link ServiceRun}. {@code scripts/tuning-benchmark} runs 300 of them. */
class TuningBenchmarkTest {
    private static final int AXES = Integer.getInteger("wavedrive.axes", 3);
    private static final long FIRST_SEED = Long.getLong("wavedrive.seed", 8);

    private enum Outcome {
        TUNED,
        KEPT,
        REFUSED,
        /** The error grew, because the given gains broke the margins and had to fall. */
        LOWERED,
        /** The error grew, but it is below one count. On which of the two nearest counts an axis stops is chance. */
        WITHIN_A_COUNT,
        UNSTABLE,
        HUNTING,
        WORSE
    }

    private final Map<Kind, DescriptiveStatistics> factors = new EnumMap<>(Kind.class);
    private final Map<Kind, Map<Outcome, Integer>> counts = new EnumMap<>(Kind.class);

    @Test
    void noAxisEndsUnstableHuntingOrWorse() throws BadInputException {
        List<String> failures = new ArrayList<>();
        for (long seed = FIRST_SEED; seed < FIRST_SEED + AXES; seed++) {
            Outcome outcome = tune(seed);
            counts.computeIfAbsent(RandomAxis.kind(seed), kind -> new EnumMap<>(Outcome.class))
                    .merge(outcome, 1, Integer::sum);
            if (outcome.compareTo(Outcome.UNSTABLE) >= 0) {
                failures.add("seed " + seed + " is " + outcome + ":\n" + RandomAxis.text(seed));
            }
        }
        factors.forEach((kind, factor) -> System.out.printf(
                Locale.ROOT,
                "%s %s: the error falls by %.2f (minimum), %.1f (10 %%), %.1f (median), %.1f (90 %%), %.1f (maximum)%n",
                kind,
                counts.get(kind),
                factor.getMin(),
                factor.getPercentile(10),
                factor.getPercentile(50),
                factor.getPercentile(90),
                factor.getMax()));
        assertThat(failures).isEmpty();
        assertThat(counts.values().stream()
                        .mapToInt(count -> count.getOrDefault(Outcome.TUNED, 0))
                        .sum())
                .as("axes with new gains")
                .isGreaterThan(AXES / 2);
    }

    private Outcome tune(long seed) throws BadInputException {
        Drive drive = Samples.drive(RandomAxis.text(seed));
        Optional<TuneAnalysis.Result> result =
                TuneAnalysis.run(drive, new TuneAnalysis.Options()).filter(TuneAnalysis.Result::isProven);
        if (result.isEmpty()) {
            System.out.println(seed + " " + RandomAxis.kind(seed) + " " + Outcome.REFUSED);
            return Outcome.REFUSED;
        }
        ServiceRun before = new ServiceRun(drive, seed);
        ServiceRun after = new ServiceRun(result.get().drive(), seed);
        // The factor of an axis is that of its worse direction.
        double factor = Math.min(before.errors[0] / after.errors[0], before.errors[1] / after.errors[1]);
        factors.computeIfAbsent(RandomAxis.kind(seed), kind -> new DescriptiveStatistics())
                .addValue(factor);
        Outcome outcome = result.get().keepsGivenGains() ? Outcome.KEPT : Outcome.TUNED;
        if (after.unstable || after.hunts) {
            outcome = after.unstable ? Outcome.UNSTABLE : Outcome.HUNTING;
        } else if (factor < 1) {
            double count = drive.encoder().resolution() * drive.meanSlope();
            boolean unresolved = IntStream.of(0, 1).allMatch(i -> after.errors[i] <= Math.max(before.errors[i], count));
            boolean hadMargins = result.get().before().worst().keeps(Math.toRadians(45), 2);
            outcome = unresolved ? Outcome.WITHIN_A_COUNT : hadMargins ? Outcome.WORSE : Outcome.LOWERED;
        }
        System.out.printf(Locale.ROOT, "%d %s %s %.2f%n", seed, RandomAxis.kind(seed), outcome, factor);
        return outcome;
    }
}
