package org.wavedrive.core.control;

import java.util.Arrays;

/**
 * A jerk-limited (S-curve) motion profile that can start from any state, so a move can get a new target at any time.
 *
 * <p>A move consists of a ramp to a cruising speed, a cruise and a ramp to rest. Each ramp has three pieces of constant
 * jerk. If the distance is too short to reach the speed limit, a fixed number of bisections finds the cruising speed.
 */
final class Profile {
    private static final int PIECES = 7;
    private static final int BISECTIONS = 60;

    private final double[] durations = new double[PIECES];
    private final double[] jerks = new double[PIECES];
    /** The state at the start of the present piece. */
    private final Setpoint origin = new Setpoint();

    private final Setpoint trial = new Setpoint();
    private double maxAcceleration;
    private double maxJerk;

    private int piece = PIECES;
    private double elapsed;
    private double endPosition;
    private double endVelocity;

    /** Sets the limits for the next plan. */
    void limit(double acceleration, double jerk) {
        maxAcceleration = acceleration;
        maxJerk = jerk;
    }

    /** Returns whether the plan has reached its position or its speed. */
    boolean isDone() {
        return piece == PIECES;
    }

    /** Returns where the fastest stop from a state ends. This overwrites the plan, so make a new plan afterwards. */
    double stopPosition(Setpoint from) {
        return from.position + distance(from, 0);
    }

    /** Plans a move that ends at rest at a target, without exceeding a speed. */
    void moveTo(Setpoint from, double target, double speed) {
        double gap = target - from.position;
        double direction = gap >= distance(from, 0) ? 1 : -1;
        double spare = direction * (gap - distance(from, direction * speed));
        if (spare >= 0) {
            durations[3] = spare / speed;
        } else {
            double low = 0;
            double high = speed;
            for (int i = 0; i < BISECTIONS; i++) {
                double middle = (low + high) / 2;
                if (direction * (gap - distance(from, direction * middle)) > 0) {
                    low = middle;
                } else {
                    high = middle;
                }
            }
            distance(from, direction * low);
        }
        start(from, target, 0);
    }

    /** Plans a ramp to a velocity, which is then held. */
    void runAt(Setpoint from, double velocity) {
        trial.set(0, from.velocity, from.acceleration);
        ramp(0, velocity);
        Arrays.fill(durations, 3, PIECES, 0);
        start(from, from.position + trial.position, velocity);
    }

    private void start(Setpoint from, double position, double velocity) {
        origin.copy(from);
        piece = 0;
        elapsed = 0;
        endPosition = position;
        endVelocity = velocity;
    }

    /**
     * Plans both ramps through a cruising speed with no cruise between them, and returns the distance that they cover.
     */
    private double distance(Setpoint from, double cruise) {
        trial.set(0, from.velocity, from.acceleration);
        ramp(0, cruise);
        durations[3] = 0;
        ramp(4, 0);
        return trial.position;
    }

    /**
     * Plans the fastest ramp from the trial state to a velocity at zero acceleration, and advances the trial state to
     * its end.
     */
    private void ramp(int first, double velocity) {
        double coasting = trial.velocity + trial.acceleration * Math.abs(trial.acceleration) / (2 * maxJerk);
        double direction = velocity >= coasting ? 1 : -1;
        double start = direction * trial.acceleration;
        double change = direction * (velocity - trial.velocity);
        double peak = Math.min(maxAcceleration, Math.sqrt(Math.max(0, maxJerk * change + start * start / 2)));
        durations[first] = Math.abs(peak - start) / maxJerk;
        durations[first + 2] = peak / maxJerk;
        double remaining = change - (start + peak) / 2 * durations[first] - peak / 2 * durations[first + 2];
        durations[first + 1] = peak == maxAcceleration ? Math.max(0, remaining / peak) : 0;
        jerks[first] = peak >= start ? direction * maxJerk : -direction * maxJerk;
        jerks[first + 2] = -direction * maxJerk;
        for (int i = first; i < first + 3; i++) {
            trial.advance(durations[i], jerks[i]);
        }
        trial.set(trial.position, velocity, 0);
    }

    /** Advances the profile by a time, and writes the new state to a setpoint. */
    void advance(double time, Setpoint into) {
        elapsed += time;
        while (piece < PIECES && elapsed >= durations[piece]) {
            elapsed -= durations[piece];
            origin.advance(durations[piece], jerks[piece]);
            if (++piece == 3) {
                origin.acceleration = 0; // Rounding must not build up over a long cruise.
            }
        }
        if (isDone()) {
            into.set(endPosition + endVelocity * elapsed, endVelocity, 0);
        } else {
            into.copy(origin);
            into.advance(elapsed, jerks[piece]);
        }
    }
}
