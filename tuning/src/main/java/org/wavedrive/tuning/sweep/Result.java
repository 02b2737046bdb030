package org.wavedrive.tuning.sweep;

import java.util.List;

/**
 * How one run came out, in SI units.
 *
 * @param run its number, from 0
 * @param actuals for each expectation, its statistic; NaN if there is none
 * @param slacks for each expectation, how far inside its nearest bound that lies; below 0 it failed
 * @param finals the last values of the recorded signals
 * @param event the code of its first fault or refused command, or empty text
 * @param error why the drive or scenario is not valid with these values, or empty text
 */
public record Result(
        int run, List<Double> actuals, List<Double> slacks, List<Double> finals, String event, String error) {
    public boolean passed() {
        return error.isEmpty() && slacks.stream().allMatch(slack -> slack >= 0);
    }
}
