/*
 * A position controller for a DC motor, configured by wavedrive_config.h: a trapezoidal move, and the position, velocity
 * and current loops of docs/controller.md. It is a start, and has none of that controller's protection but its limit on
 * the following error. All angles are the motor's, in rad.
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

/* Starts at rest at an angle, heading for a target. */
void servo_start(servo *state, double angle, double target);

/* Runs one sample of the current loop, and returns the voltage. After a fault that is 0. */
double servo_update(servo *state, double angle, double current);

#endif
