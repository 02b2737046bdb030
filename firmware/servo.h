/*
 * A position controller for a DC motor, configured by wavedrive_config.h. It has a trapezoidal profile and the
 * position, velocity and current loops of docs/controller.md. It is a starting point for your own firmware: its only
 * protection function is the following error limit. All angles are motor angles in rad.
 */
#ifndef SERVO_H
#define SERVO_H

#include "wavedrive_config.h"

typedef struct {
    double x1, x2, y1, y2;
} biquad;

typedef struct {
    double target;
    double reference, reference_speed, reference_acceleration;
    double angles[WAVEDRIVE_SAMPLE_SPEED_WINDOW];
    unsigned oldest, tick;
    double speed, speed_command, current_command;
    double speed_integral, current_integral;
    biquad filters[3];
    int voltage_limited, faulted;
} servo;

/* Resets the controller to standstill at `angle`, and starts a move to `target`. */
void servo_start(servo *state, double angle, double target);

/*
 * Runs one period of the current loop, and the outer loops when they are due. `current` is the measured current in A.
 * Returns the motor voltage in V, which is 0 after a fault.
 */
double servo_update(servo *state, double angle, double current);

#endif
