/*
 * The equations of the stepping positioner, hard-coded in C. The model has a DC motor, four bodies with stick-slip
 * friction, three springs with backlash, load-dependent losses, the stepping law with its kinematic error tables, and the
 * three control loops. It has no sensors, protection or commands, and supports no other arrangement of stages. The
 * parameters are in drive.h, which the benchmark generates.
 *
 *   positioner trace STEPS    prints the output position and the motor current after each step
 *   positioner time STEPS     prints the time per step in ns, and the final output position
 */
#define _POSIX_C_SOURCE 200809L
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "drive.h"

#define PI 3.14159265358979323846
enum { BODIES = 4, STAGES = 3, WAVE = 1, CELLS = 128, TABLES = FAMILIES + 1, MAX_ITERATIONS = 8 };

static double table[TABLES][CELLS][4], cells_per_radian[TABLES];
static double position[BODIES], velocity[BODIES], travel[BODIES], direction[BODIES], flank[STAGES] = {1, 1, 1};
static double wave_output, winding_current, current, weight, inductive_impedance, admittance;
static double pending_voltage, current_integral, current_command, saturation;
static double speed, last_angle, speed_integral, correction, reference_speed, reference_acceleration;
static int current_ticks, velocity_ticks;
static long position_ticks;

static double clamp(double value, double bound) { return value > bound ? bound : value < -bound ? -bound : value; }

static double sign(double value) { return (value > 0) - (value < 0); }

/* edge() is the first integral of the raised cosine, and ramp() is the second. */
static double edge(double x) {
    return fabs(x) >= ZONE ? x > 0 : (x + ZONE) / (2 * ZONE) + sin(PI * x / ZONE) / (2 * PI);
}

static double ramp(double x) {
    return fabs(x) >= ZONE ? fmax(x, 0) : (x + ZONE) * (x + ZONE) / (4 * ZONE) - ZONE * (1 + cos(PI * x / ZONE)) / (2 * PI * PI);
}

/*
 * Returns the exact value or derivative for a table. Table 0 is the stepping law. Each other table is one family of
 * harmonics with a common base order.
 */
static double exact(int table_index, double angle, int derivative) {
    double sum = 0;
    if (table_index == 0) {
        double x = angle - (PI - MOVE) / 2;
        return SLOPE[WAVE] * (derivative ? edge(x) - edge(x - MOVE) : ramp(x) - ramp(x - MOVE));
    }
    for (int i = 0; i < TERMS; i++) {
        double phase = TERM[i].order * angle + TERM[i].phase;
        sum += TERM[i].family != table_index - 1 ? 0 : TERM[i].amplitude * (derivative ? TERM[i].order * cos(phase) : sin(phase));
    }
    return sum;
}

static inline double look_up(double angle, double *slope) {
    double value = 0;
    *slope = 0;
    for (int i = 0; i < TABLES; i++) {
        double scaled = angle * cells_per_radian[i], whole = floor(scaled), t = scaled - whole;
        long cell = (long)whole;
        const double *c = table[i][cell & (CELLS - 1)];
        value += c[0] + t * (c[1] + t * (c[2] + t * c[3])) + (i == 0 ? (double)(cell >> 7) * SLOPE[WAVE] * MOVE : 0);
        *slope += (c[1] + t * (2 * c[2] + 3 * t * c[3])) * cells_per_radian[i];
    }
    return value;
}

static void initialise(void) {
    for (int i = 0; i < TABLES; i++) {
        double width = (i == 0 ? PI : 2 * PI / BASE_ORDER[i - 1]) / CELLS;
        cells_per_radian[i] = 1 / width;
        for (int cell = 0; cell < CELLS; cell++) {
            double start = exact(i, cell * width, 0), change = exact(i, (cell + 1) * width, 0) - start;
            double in = exact(i, cell * width, 1) * width, out = exact(i, (cell + 1) * width, 1) * width;
            memcpy(table[i][cell], (double[]){start, in, 3 * change - 2 * in - out, in + out - 2 * change}, sizeof table[i][cell]);
        }
    }
    double x = STEP * RESISTANCE / INDUCTANCE, unused;
    weight = 1 / (1 - exp(-x)) - 1 / x;
    inductive_impedance = INDUCTANCE / (STEP * weight);
    admittance = 1 / (RESISTANCE + inductive_impedance);
    position[2] = wave_output = look_up(0, &unused);
    position[3] = SLOPE[2] * position[2];
}

/* Runs the position loop. The reference is a jerk-limited ramp to the cruising speed, in motor angles. */
static void update_position_loop(void) {
    const double rise = ACCELERATION / JERK, end = CRUISE / ACCELERATION + rise;
    double t = (double)++position_ticks * STEP * CURRENTS_PER_VELOCITY * VELOCITIES_PER_POSITION;
    double reference = CRUISE * (t - end / 2);
    reference_speed = CRUISE;
    reference_acceleration = 0;
    if (t < end) {
        double a = fmax(0, t - rise), b = fmax(0, t - end + rise);
        reference = JERK / 6 * (t * t * t - a * a * a - b * b * b);
        reference_speed = JERK / 2 * (t * t - a * a - b * b);
        reference_acceleration = JERK * (t - a - b);
    }
    correction = POSITION_KP * (reference - position[0]);
}

static double control(void) {
    const double period = STEP * CURRENTS_PER_VELOCITY;
    if (current_ticks == 0) {
        speed = (position[0] - last_angle) * (1 / period);
        last_angle = position[0];
        if (velocity_ticks == 0) {
            update_position_loop();
        }
        double error = correction + reference_speed + reference_acceleration * (velocity_ticks - 0.5) * period - speed;
        if (error * saturation <= 0) {
            speed_integral += VELOCITY_KI * period * error;
        }
        current_command = clamp(VELOCITY_KP * error + speed_integral + ACCELERATION_GAIN * reference_acceleration + FRICTION_GAIN, CURRENT_LIMIT);
        velocity_ticks = velocity_ticks + 1 == VELOCITIES_PER_POSITION ? 0 : velocity_ticks + 1;
    }
    current_ticks = current_ticks + 1 == CURRENTS_PER_VELOCITY ? 0 : current_ticks + 1;
    double error = current_command - current, applied = pending_voltage;
    current_integral += CURRENT_KI * STEP * error;
    double unclamped = CURRENT_KP * error + current_integral + TORQUE_CONSTANT * speed;
    pending_voltage = clamp(unclamped, SUPPLY);
    current_integral += CURRENT_KI * STEP / (CURRENT_KP + CURRENT_KI * STEP) * (pending_voltage - unclamped);
    saturation = unclamped > SUPPLY ? 1 : unclamped < -SUPPLY ? -1 : 0;
    return applied;
}

/* Returns the torque or force at which body i starts to move in a direction, given the load in the next stage. */
static inline double breakaway_effort(int i, double sense, double slope, double effort, double push) {
    return sense * FRICTION[i] - push + (i == STAGES ? 0 : slope * effort * (sense * slope * effort > 0 ? 1 / EFFICIENCY[i] : BACK_EFFICIENCY[i]));
}

static void step(void) {
    double drive = control() + inductive_impedance * winding_current;
    double push[BODIES] = {TORQUE_CONSTANT * admittance * drive, 0, 0, LOAD};
    double slope[BODIES] = {SLOPE[0], 0, SLOPE[2], 0}, tangent, momentum[BODIES];
    double missing = look_up(position[1] + travel[1], &tangent) - wave_output;
    slope[WAVE] = tangent + (missing - tangent * travel[1]) * travel[1] / (travel[1] * travel[1] + 9e-10);

    double spring[STAGES], spring_gain[STAGES], effort[BODIES] = {0};
    for (int i = 0; i < STAGES; i++) {
        double relative = (i == WAVE ? wave_output : SLOPE[i] * position[i]) - position[i + 1], deflection = relative - clamp(relative, BACKLASH[i] / 2);
        spring[i] = STIFFNESS[i] * deflection;
        spring_gain[i] = BACKLASH[i] > 0 && deflection == 0 ? 0 : STIFFNESS[i] / 2 + DAMPING[i] / STEP;
    }
    for (int i = 0; i < BODIES; i++) {
        momentum[i] = 2 * INERTIA[i] / STEP * velocity[i];
    }

    for (int iteration = 0, converged = 0; iteration < MAX_ITERATIONS && !converged; iteration++) {
        double offset[BODIES], gain[BODIES], compliance[BODIES], carried[STAGES], carried_gain[STAGES];
#pragma GCC unroll 4
        for (int i = STAGES; i >= 0; i--) {
            offset[i] = direction[i] * FRICTION[i] - push[i] - momentum[i];
            gain[i] = 2 * INERTIA[i] / (STEP * STEP) + (i == 0 ? TORQUE_CONSTANT * TORQUE_CONSTANT / STEP * admittance : 0);
            if (i < STAGES) {
                int stuck = direction[i + 1] == 0;
                carried[i] = stuck ? spring[i] : (spring[i] * gain[i + 1] + spring_gain[i] * offset[i + 1]) * compliance[i + 1];
                carried_gain[i] = spring_gain[i] * slope[i] * (stuck ? 1 : gain[i + 1] * compliance[i + 1]);
                double lever = slope[i] * (direction[i] * flank[i] > 0 ? 1 / EFFICIENCY[i] : BACK_EFFICIENCY[i]);
                offset[i] += lever * carried[i];
                gain[i] += lever * carried_gain[i];
            }
            compliance[i] = 1 / (gain[i] + (i == 0 ? 0 : spring_gain[i - 1]));
        }
        converged = 1;
#pragma GCC unroll 4
        for (int i = 0; i < BODIES; i++) {
            double before = i == 0 ? 0 : spring[i - 1] + spring_gain[i - 1] * slope[i - 1] * travel[i - 1], applied = i == 0 ? 0 : effort[i - 1];
            travel[i] = direction[i] == 0 ? 0 : (before - offset[i]) * compliance[i];
            effort[i] = i == STAGES ? 0 : carried[i] + carried_gain[i] * travel[i];
            if (direction[i] == 0) {
                double pushed = push[i] + momentum[i];
                direction[i] = (applied > breakaway_effort(i, 1, slope[i], effort[i], pushed)) - (applied < breakaway_effort(i, -1, slope[i], effort[i], pushed));
                converged &= direction[i] == 0;
            } else if (travel[i] * direction[i] < 0) {
                direction[i] = converged = 0;
            }
            if (i < STAGES && EFFICIENCY[i] < 1 && flank[i] * slope[i] * effort[i] < 0) {
                flank[i] = -flank[i];
                converged &= direction[i] == 0;
            }
        }
    }

    double start_speed = velocity[0];
#pragma GCC unroll 4
    for (int i = 0; i < BODIES; i++) {
        double start = velocity[i], end = 2 / STEP * travel[i] - start;
        if (start * end <= 0) {
            /*
             * The body stopped within this step. It reverses only to the extent that the applied torque or force
             * exceeds the friction in the new direction.
             */
            if (start * end < 0 && start * travel[i] >= 0) {
                double excess = sign(end) * ((i == 0 ? 0 : effort[i - 1]) - breakaway_effort(i, sign(end), slope[i], effort[i], push[i]));
                end *= excess <= 0 ? 0 : fmin(1, excess * STEP / (INERTIA[i] * fabs(end - start)));
            }
            direction[i] = sign(end);
        }
        position[i] += travel[i];
        velocity[i] = end;
    }
    wave_output += slope[WAVE] * travel[1];
    winding_current += ((drive - TORQUE_CONSTANT / STEP * travel[0]) * admittance - winding_current) * (1 / weight);
    current = winding_current - (weight - 0.5) * TORQUE_CONSTANT / RESISTANCE * (velocity[0] - start_speed);
}

int main(int argc, char **argv) {
    if (argc != 3) {
        fputs("usage: positioner trace|time STEPS\n", stderr);
        return 2;
    }
    long steps = atol(argv[2]);
    int tracing = strcmp(argv[1], "trace") == 0;
    struct timespec start, end;
    initialise();
    clock_gettime(CLOCK_MONOTONIC, &start);
    for (long i = 0; i < steps; i++) {
        step();
        if (tracing) {
            printf("%.17g %.17g\n", position[3], current);
        }
    }
    clock_gettime(CLOCK_MONOTONIC, &end);
    if (!tracing) {
        printf("%g %.17g\n", (1e9 * (double)(end.tv_sec - start.tv_sec) + (double)(end.tv_nsec - start.tv_nsec)) / (double)steps, position[3]);
    }
    return 0;
}
