package org.wavedrive.measurement.text;

import org.wavedrive.core.text.Phrase;

/**
 * One problem with a user's input. Options in it are still symbolic, so each program can show them under its own names.
 *
 * @param source the file or the option that has the problem
 * @param line the line in that file, from 1, or 0 if there is none
 * @param message the cause and the likely fix
 */
public record Complaint(Phrase source, int line, Phrase message) {}
