package org.wavedrive.core.sim;

/**
 * How an expectation came out.
 *
 * @param expectation the claim
 * @param signal the signal that it is about
 * @param actual the statistic; for every value, the one that is nearest to failing or fails by most
 * @param time when that value was seen, in s
 */
public record Verdict(Expectation expectation, Signal signal, double actual, double time) {
    public boolean passed() {
        return actual >= expectation.min() && actual <= expectation.max();
    }
}
