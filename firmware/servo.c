#include "servo.h"

#if WAVEDRIVE_MACHINE_POLE_PAIRS != 0
#error "This controller supports only DC motors. For a PMSM, add the Park transforms around the current loop."
#endif

#define MOTOR_RAD_PER_OUTPUT (1 / WAVEDRIVE_MACHINE_OUTPUT_PER_RADIAN)
#define MAX_SPEED (WAVEDRIVE_CONTROL_MAX_VELOCITY * MOTOR_RAD_PER_OUTPUT)
#define MAX_ACCELERATION (WAVEDRIVE_CONTROL_MAX_ACCELERATION * MOTOR_RAD_PER_OUTPUT)

/* The coefficients b0, b1, b2, a1 and a2 of each biquad filter on the current command. */
static const double coefficients[3][5] = {WAVEDRIVE_SAMPLE_NOTCH, WAVEDRIVE_SAMPLE_NOTCH2, WAVEDRIVE_SAMPLE_LOWPASS};

static double clamp(double value, double limit)
{
    return value > limit ? limit : value < -limit ? -limit : value;
}

static double sign(double value)
{
    return (value > 0) - (value < 0);
}

static double filter(biquad *state, const double *c, double x)
{
    double y = c[0] * x + c[1] * state->x1 + c[2] * state->x2 - c[3] * state->y1 - c[4] * state->y2;
    state->x2 = state->x1;
    state->x1 = x;
    state->y2 = state->y1;
    state->y1 = y;
    return y;
}

void servo_start(servo *state, double angle, double target)
{
    static const servo at_rest;
    unsigned i;
    *state = at_rest;
    state->target = target;
    state->reference = angle;
    for (i = 0; i < WAVEDRIVE_SAMPLE_SPEED_WINDOW; i++) {
        state->angles[i] = angle;
    }
}

/*
 * Advances the trapezoidal profile by one period of the position loop. The reference accelerates as long as it can
 * still stop at the target afterwards. Otherwise it decelerates at the rate that ends exactly on the target.
 */
static void advance_reference(servo *state)
{
    const double period = WAVEDRIVE_CONTROL_POSITION_PERIOD;
    double direction = sign(state->target - state->reference);
    double distance = direction * (state->target - state->reference);
    double speed = direction * state->reference_speed;
    double next_speed = clamp(speed + MAX_ACCELERATION * period, MAX_SPEED);
    if (speed > 0
        && next_speed * next_speed > 2 * MAX_ACCELERATION * (distance - (speed + next_speed) / 2 * period)) {
        next_speed = speed - speed * speed / (2 * distance) * period;
    }
    if (distance <= (speed + next_speed) / 2 * period || (speed > 0 && next_speed <= 0)) {
        state->reference = state->target;
        state->reference_speed = state->reference_acceleration = 0;
        return;
    }
    state->reference += direction * (speed + next_speed) / 2 * period;
    state->reference_acceleration = direction * (next_speed - speed) / period;
    state->reference_speed = direction * next_speed;
}

static void position_loop(servo *state, double angle)
{
    const double limit = WAVEDRIVE_PROTECTION_FOLLOWING_ERROR * MOTOR_RAD_PER_OUTPUT;
    double error;
    advance_reference(state);
    error = state->reference - angle;
    state->faulted |= limit > 0 && error != clamp(error, limit);
    state->speed_command
        = WAVEDRIVE_CONTROL_POSITION_KP * error + WAVEDRIVE_CONTROL_VELOCITY_FEEDFORWARD * state->reference_speed;
}

static void velocity_loop(servo *state, double angle)
{
    double error, unclamped;
    unsigned i;
    state->speed = (angle - state->angles[state->oldest]) / WAVEDRIVE_CONTROL_SPEED_WINDOW;
    state->angles[state->oldest] = angle;
    state->oldest = (state->oldest + 1) % WAVEDRIVE_SAMPLE_SPEED_WINDOW;
    error = state->speed_command - state->speed;
    unclamped = WAVEDRIVE_CONTROL_VELOCITY_KP * error + state->speed_integral
        + WAVEDRIVE_CONTROL_ACCELERATION_FEEDFORWARD * state->reference_acceleration
        + WAVEDRIVE_CONTROL_FRICTION_FEEDFORWARD * sign(state->reference_speed)
        + WAVEDRIVE_CONTROL_VISCOUS_FEEDFORWARD * state->reference_speed;
    for (i = 0; i < 3; i++) {
        unclamped = filter(&state->filters[i], coefficients[i], unclamped);
    }
    state->current_command = clamp(unclamped, WAVEDRIVE_CONTROL_CURRENT_LIMIT);
    /* Anti-windup: while the current or the voltage is limited, integrate only errors that reduce the command. */
    if (error * unclamped < 0 || (state->current_command == unclamped && !state->voltage_limited)) {
        state->speed_integral += WAVEDRIVE_SAMPLE_VELOCITY_KI * error;
    }
}

static double current_loop(servo *state, double current)
{
    double error = state->current_command - current, unclamped, voltage;
    state->current_integral += WAVEDRIVE_SAMPLE_CURRENT_KI * error;
    unclamped = WAVEDRIVE_CONTROL_CURRENT_KP * error + state->current_integral
        + WAVEDRIVE_CONTROL_EMF_FEEDFORWARD * state->speed;
    voltage = clamp(unclamped, WAVEDRIVE_MACHINE_SUPPLY);
    state->voltage_limited = voltage != unclamped;
    /* Anti-windup: remove from the integrator the voltage that the supply cannot deliver. */
    state->current_integral += voltage - unclamped;
    return voltage;
}

double servo_update(servo *state, double angle, double current)
{
    if (state->tick == 0) {
        position_loop(state, angle);
    }
    if (state->tick % WAVEDRIVE_SAMPLE_VELOCITY_DIVIDER == 0) {
        velocity_loop(state, angle);
    }
    state->tick = (state->tick + 1) % (WAVEDRIVE_SAMPLE_VELOCITY_DIVIDER * WAVEDRIVE_SAMPLE_POSITION_DIVIDER);
    return state->faulted ? 0 : current_loop(state, current);
}
