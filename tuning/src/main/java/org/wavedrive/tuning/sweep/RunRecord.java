package org.wavedrive.tuning.sweep;

import java.util.List;

/**
 * The outcome of one run, in SI units.
 *
 * @param run its number, from 0
 * @param actuals for each expectation, its statistic; NaN if there is none
 * @param margins for each expectation, the distance of that statistic from its nearest bound; it is negative if the expectation failed
 * @param finals the last values of the recorded signals
 * @param event the code of its first fault or refused command, or empty text
 * @param error why the drive or scenario is not valid with these values, or empty text
 */
public record RunRecord(
        int run, List<Double> actuals, List<Double> margins, List<Double> finals, String event, String error) {
    public boolean passed() {
        return error.isEmpty() && margins.stream().allMatch(slack -> slack >= 0);
    }
}
