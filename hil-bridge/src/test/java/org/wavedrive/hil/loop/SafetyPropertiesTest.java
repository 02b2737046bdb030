package org.wavedrive.hil.loop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Sends seeded random mixes of commands, controlwords and sensor faults from two links, and checks the drive against
 * the rules of {@link SafetyChecker}. {@code scripts/properties} runs many more sequences than the usual test does.
 */
class SafetyPropertiesTest {
    private static final long FIRST_SEED = Long.getLong("wavedrive.seed", 1);
    private static final long SEQUENCES = Long.getLong("wavedrive.sequences", 600);

    private static final Map<SafetyChecker.Rule, Queue<String>> BROKEN = new ConcurrentHashMap<>();
    private static final Map<SafetyChecker.Rule, Long> CHECKED = new ConcurrentHashMap<>();

    @BeforeAll
    static void runTheSequences() {
        LongStream.range(FIRST_SEED, FIRST_SEED + SEQUENCES)
                .parallel()
                .boxed()
                // Every third sequence also runs on a vertical axis with a brake.
                .flatMap(seed -> seed % 3 == 0
                        ? Stream.of(RandomSession.run(seed, false), RandomSession.run(seed, true))
                        : Stream.of(RandomSession.run(seed, false)))
                .forEach(checker -> {
                    checker.checked.forEach(rule -> CHECKED.merge(rule, 1L, Long::sum));
                    checker.broken.forEach(
                            (rule, how) -> BROKEN.computeIfAbsent(rule, none -> new ConcurrentLinkedQueue<>())
                                    .add(how));
                });
        System.out.println(SEQUENCES + " sequences. Those that put each rule to the test: " + new TreeMap<>(CHECKED));
    }

    @ParameterizedTest
    @EnumSource(SafetyChecker.Rule.class)
    void holds(SafetyChecker.Rule rule) {
        Queue<String> broken = BROKEN.getOrDefault(rule, new ArrayDeque<>());
        assertThat(broken.stream().limit(5).toList())
                .as("%s is broken in %d sequences", rule, broken.size())
                .isEmpty();
        assertThat(CHECKED.getOrDefault(rule, 0L)).as("sequences that test it").isGreaterThanOrEqualTo(SEQUENCES / 50);
    }
}
