package org.wavedrive.report.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EnvelopeTest {
    @Test
    void aSpikeOfOneValueInMillionsKeepsItsHeightAndItsPlace() {
        Envelope envelope = new Envelope(64);
        for (int i = 0; i < 3_000_000; i++) {
            envelope.add(i == 1_234_567 ? 9 : i == 1_234_568 ? -7 : Math.sin(i));
        }
        List<Double> points = DoubleStream.of(envelope.points()).boxed().toList();
        assertThat(points).hasSizeBetween(64, 128).containsSubsequence(9.0, -7.0);
        assertThat(points.indexOf(9.0) * envelope.spacing()).isCloseTo(1_234_567, within(2 * envelope.spacing()));
    }

    @Test
    void aRisingSeriesKeepsRising() {
        Envelope envelope = new Envelope(8);
        IntStream.range(0, 1000).forEach(envelope::add);
        assertThat(envelope.points()).isSorted().startsWith(0).endsWith(999);
    }
}
