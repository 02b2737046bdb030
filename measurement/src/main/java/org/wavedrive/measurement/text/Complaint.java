package org.wavedrive.measurement.text;

import org.wavedrive.core.text.Phrase;

/**
 * One thing that is wrong with a user's input, before the options in it have been given their spelling.
 *
 * @param source the file or the option at fault
 * @param line the line in that file, from 1, or 0 if there is none
 * @param message the cause and the likely fix
 */
public record Complaint(Phrase source, int line, Phrase message) {}
