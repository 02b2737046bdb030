package org.wavedrive.hil.loop;

/**
 * How well the loop kept time. Lateness is from a tick's deadline to its start; in lockstep there is none.
 *
 * @param ticks the number made
 * @param overruns how many started more than a period late
 * @param slipped the time that was given up after long stalls, in s
 * @param lateness its distribution
 */
public record Timing(long ticks, long overruns, double slipped, Spread lateness) {}
