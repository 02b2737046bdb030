package org.wavedrive.gear;

/**
 * A part whose errors reach the output: the circular spline, the flexspline, or a disc of the wave generator. The names
 * are written to JSON.
 */
public enum Part {
    RIGID,
    FLEX,
    DISC
}
