package org.wavedrive.hil.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Tests the pacer on a simulated clock. Each reading of the clock takes 1 us, and each sleep ends 80 us late. */
class PacerTest {
    private static final long MILLI = 1_000_000;

    private long now = Long.MAX_VALUE - 5 * MILLI;
    private long slept;
    private final Pacer pacer = new Pacer(1e-3, () -> now += 1000, nanos -> {
        now += nanos + 80_000;
        slept += nanos;
    });

    @Test
    void deadlinesAreAbsoluteAndMostOfTheWaitIsSleep() {
        pacer.start();
        long start = now;
        for (int tick = 1; tick <= 1000; tick++) {
            assertThat(pacer.await()).isBetween(0L, 1000L);
            assertThat(now - start - tick * MILLI).isBetween(0L, 1000L);
            now += 30_000;
        }
        assertThat(slept).isGreaterThan(750 * MILLI);
        assertThat(pacer.overruns).isZero();
    }

    @Test
    void afterAShortStallTheMissedTicksRunBackToBack() {
        pacer.start();
        long start = now;
        now += 10 * MILLI + 500_000;
        IntStream.range(0, 11).forEach(tick -> pacer.await());
        assertThat(now - start).isCloseTo(11 * MILLI, within(1000L));
        assertThat(pacer.overruns).isEqualTo(9);
        assertThat(pacer.slipped).isZero();
        assertThat(LatencyStatistics.of(pacer.lateness).histogram())
                .containsEntry(0.01, 5L)
                .containsEntry(0.005, 3L);
    }

    @Test
    void aLongStallIsNotCaughtUp() {
        pacer.start();
        now += 5000 * MILLI;
        pacer.await();
        assertThat(pacer.await()).isBetween(0L, 1000L);
        assertThat(pacer.overruns).isOne();
        assertThat(pacer.slipped).isCloseTo(4999 * MILLI, within(2000L));
    }
}
