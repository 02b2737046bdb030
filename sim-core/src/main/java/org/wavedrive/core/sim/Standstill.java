package org.wavedrive.core.sim;

/** Why an axis does not move although something pushes it. A stuck gear is right, but it looks like a bug. */
enum Standstill {
    JAMMED("The output is jammed by an injected fault."),
    END_STOP("The load is against an end stop."),
    OPEN_WINDING("The winding is open, so the motor gives no torque."),
    ENCODER_FROZEN("The encoder is frozen by an injected fault, so the controller does not know where the rotor is."),
    CURRENT_LIMIT("The motor is at its current limit, and that torque is too little for the load and friction."),
    VOLTAGE_LIMIT("The motor is stalled at full voltage: its torque is too little for the load and friction."),
    SELF_LOCKED("The drive is self-locked: the load cannot turn it backward."),
    DWELL("The stepping gear is in a dwell, where the load cannot turn the wave generator."),
    STUCK("The axis is stuck: what pushes it is less than its static friction.");

    private final String explanation;

    Standstill(String explanation) {
        this.explanation = explanation;
    }

    /** Returns the reason as a sentence. */
    String explanation() {
        return explanation;
    }
}
