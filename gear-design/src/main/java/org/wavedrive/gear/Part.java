package org.wavedrive.gear;

/** A part whose errors reach the output. */
public enum Part {
    RIGID,
    FLEX,
    DISC
}
