package org.wavedrive.core.drive;

import org.wavedrive.core.Internal;

/** How the controller turns its current command into winding voltages, and so how many currents it measures. */
@Internal
public enum Commutation {
    /** The motor commutates itself. The controller measures one current and commands one voltage. */
    BRUSHED(false),

    /** Field-oriented control in the rotor frame, which takes its electrical angle from the encoder. */
    FIELD_ORIENTED(true),
    /** Open-loop stepping: a current vector of constant length turns with the commanded angle, and the rotor follows. */
    MICROSTEPPED(true);

    private final boolean hasPhases;

    Commutation(boolean hasPhases) {
        this.hasPhases = hasPhases;
    }

    /** Returns whether currents and voltages are vectors, with an alpha and a beta component in the stator frame. */
    public boolean hasPhases() {
        return hasPhases;
    }
}
