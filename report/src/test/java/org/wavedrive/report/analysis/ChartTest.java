package org.wavedrive.report.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ChartTest {
    @Test
    void aLineIsBrokenAtAGapAndKeepsThePointsOnBothSides() {
        double[] time = {0, 1, 10, 11};
        double[] brokenTime = {0, 1, 1, 10, 11};
        double[] brokenValues = {0, 1, Double.NaN, 2, 3};
        assertThat(new Chart("t", "x")
                        .lineWithGaps(4, row -> time[row], row -> row, 5)
                        .json()
                        .toString())
                .isEqualTo(new Chart("t", "x")
                        .line("", 5, i -> brokenTime[i], i -> brokenValues[i])
                        .json()
                        .toString());
    }
}
