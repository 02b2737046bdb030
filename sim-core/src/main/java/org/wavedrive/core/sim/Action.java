package org.wavedrive.core.sim;

import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Section;

/** Something that a scenario does to a simulation. Immutable. */
public sealed interface Action {
    /** Returns the action's name in messages. */
    String label();

    /**
     * Gives a command.
     *
     * @param command the command
     * @param value the command's value in SI units
     * @param pace the speed of a move in rad/s or m/s, or the step rate of a stepping gear in Hz. With 0 the drive uses
     *     {@code control.max_velocity}.
     */
    record Order(Command command, Waveform value, double pace) implements Action {
        @Override
        public String label() {
            return command.key();
        }
    }

    /** Changes one of the controller's {@link org.wavedrive.core.control.Settings}. */
    record Retune(Key<Double> key, double value) implements Action {
        @Override
        public String label() {
            return "set " + key;
        }
    }

    /** Injects a fault, which is described by a section of a {@link Defect#schema()}. */
    record Inject(Section defect) implements Action {
        @Override
        public String label() {
            return "fault " + defect.schema();
        }
    }
}
