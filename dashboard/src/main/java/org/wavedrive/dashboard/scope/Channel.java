package org.wavedrive.dashboard.scope;

/**
 * One recorded signal: a column of {@link Samples}.
 *
 * @param name the name of the signal
 * @param unit the SI unit, or an empty string if the signal has none
 */
public record Channel(String name, String unit) {}
