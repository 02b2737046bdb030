package org.wavedrive.dashboard.scope;

/**
 * A column of samples.
 *
 * @param name its signal
 * @param unit its SI unit, or empty text
 */
public record Channel(String name, String unit) {}
