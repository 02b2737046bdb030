package org.wavedrive.core.control;

/** A point of a trajectory at the output: the position in rad or m, and its first two derivatives. */
final class Setpoint {
    double position;
    double velocity;
    double acceleration;

    void set(double newPosition, double newVelocity, double newAcceleration) {
        position = newPosition;
        velocity = newVelocity;
        acceleration = newAcceleration;
    }

    void copy(Setpoint other) {
        set(other.position, other.velocity, other.acceleration);
    }

    /** Advances the state by a time at constant jerk. */
    void advance(double time, double jerk) {
        position += time * (velocity + time * (acceleration / 2 + time * jerk / 6));
        velocity += time * (acceleration + time * jerk / 2);
        acceleration += time * jerk;
    }
}
