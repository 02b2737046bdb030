package org.wavedrive.config;

/**
 * One mistake in a user's input.
 *
 * @param source the file or the option that contains the mistake
 * @param line the line in that file, from 1; 0 if there is none
 * @param message the cause and the likely fix
 */
public record Mistake(String source, int line, String message) {
    @Override
    public String toString() {
        return source + (line > 0 ? ":" + line : "") + ": " + message;
    }
}
