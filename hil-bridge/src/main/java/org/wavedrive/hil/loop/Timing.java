package org.wavedrive.hil.loop;

/**
 * How well the loop kept its deadlines. Lateness is the time from a tick's deadline to its start. It is not measured in
 * lockstep.
 *
 * @param ticks the number of ticks
 * @param overruns the number of ticks that started more than one period late
 * @param slipped the total time that was not caught up after long stalls, in s
 * @param lateness the distribution of the lateness
 */
public record Timing(long ticks, long overruns, double slipped, LatencyStatistics lateness) {}
