package org.wavedrive.core.sim;

/**
 * The reasons why an axis does not move although a torque or force acts on it. They are reported because a correctly
 * simulated standstill is easily mistaken for a fault in the simulator.
 */
enum Standstill {
    JAMMED("The output is jammed by an injected fault."),
    END_STOP("The load is against an end stop."),
    OPEN_WINDING("The winding is open, so the motor gives no torque."),
    ENCODER_FROZEN("The encoder is frozen by an injected fault, so the controller does not know the rotor's position."),
    CURRENT_LIMIT("The motor is at its current limit, and its torque is too low to overcome the load and friction."),
    VOLTAGE_LIMIT("The motor is stalled at full voltage, and its torque is too low to overcome the load and friction."),
    BRAKED("The brake holds the motor. An open-loop command does not release it; add release_brake = true."),
    SELF_LOCKED("The drive is self-locking, so the load cannot back-drive it."),
    DWELL("The stepping gear is in a dwell, where the load cannot turn the wave generator."),
    STUCK("Static friction holds the axis at rest, because the net torque or force on it is too low to move it.");

    private final String explanation;

    Standstill(String explanation) {
        this.explanation = explanation;
    }

    /** Returns the reason as a sentence. */
    String explanation() {
        return explanation;
    }
}
