package org.wavedrive.core.sim;

import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Section;

/** Something that a scenario does to a simulation. Immutable. */
public sealed interface Action {
    /** Returns what it is called in messages. */
    String label();

    /**
     * Gives a command.
     *
     * @param pace the speed of a move in rad/s or m/s, or the rate of steps in Hz; 0 for the speed limit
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

    /** Injects a fault, given as a section of a {@link Defect#schema()}. */
    record Inject(Section defect) implements Action {
        @Override
        public String label() {
            return "fault " + defect.schema();
        }
    }
}
