package org.wavedrive.tuning.accuracy;

/**
 * One stop at a target, in rad or m.
 *
 * @param deviation actual less target position
 */
public record Visit(double target, boolean forward, double deviation) {}
