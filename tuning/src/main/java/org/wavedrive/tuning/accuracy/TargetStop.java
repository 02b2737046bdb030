package org.wavedrive.tuning.accuracy;

/**
 * One stop at a target, in rad or m.
 *
 * @param deviation the actual position minus the target
 */
record TargetStop(double target, boolean forward, double deviation) {}
