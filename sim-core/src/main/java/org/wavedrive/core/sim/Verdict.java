package org.wavedrive.core.sim;

/**
 * The result of checking one expectation.
 *
 * @param expectation the expectation that was checked
 * @param signal the signal that was read
 * @param actual the value of the statistic. For {@code EVERY_VALUE} it is the worst value: the one with the smallest
 *     margin to a bound, or the largest violation.
 * @param time the time of the worst value, or the end of the interval for the other statistics, in s
 */
public record Verdict(Expectation expectation, Signal signal, double actual, double time) {
    public boolean passed() {
        return actual >= expectation.min() && actual <= expectation.max();
    }
}
