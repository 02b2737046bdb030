package org.wavedrive.report.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.wavedrive.tuning.loop.Margins;

class BodePlotsTest {
    @Test
    void aChirpThatFindsNoPhaseCrossoverDoesNotClaimAnUnlimitedGainMargin() {
        Margins margins = new Margins(
                true, 1, Double.POSITIVE_INFINITY, 50, 80, 1.2, 50, Double.NaN, List.of(new Margins.Crossover(50, 1)));

        assertThat(BodePlots.row("Model", margins)).contains("unlimited");
        assertThat(BodePlots.chirpRow("Chirp", margins))
                .contains("not measured")
                .doesNotContain("unlimited");
    }
}
