package org.wavedrive.core.param;

/**
 * A mistake in a set of parameters, or a warning about it.
 *
 * @param path the location, such as {@code stage[1].stepping.move_angle}; list entries count from 0
 * @param message the cause and the likely fix
 */
public record Problem(String path, String message) {
    @Override
    public String toString() {
        return path.isEmpty() ? message : path + ": " + message;
    }
}
