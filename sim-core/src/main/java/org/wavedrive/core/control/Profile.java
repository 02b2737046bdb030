package org.wavedrive.core.control;

import java.util.Arrays;

/**
 * Jerk-limited motion from any state, so a move can be given a new target at any time.
 *
 * <p>A move is a ramp to a cruising speed, a cruise and a ramp to rest; each ramp is three pieces of constant jerk. If
 * the distance is too short for the speed limit, the cruising speed is found by a fixed number of bisections.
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

    /** Returns where the quickest stop from a state ends. This overwrites the plan, so make a new one after it. */
    double stopPosition(Setpoint from) {
        return from.position + distance(from, 0);
    }

    /** Plans a move that ends at rest on a target, at no more than a speed. */
    void moveTo(Setpoint from, double target, double speed) {
        double gap = target - from.position;
        double way = gap >= distance(from, 0) ? 1 : -1;
        double spare = way * (gap - distance(from, way * speed));
        if (spare >= 0) {
            durations[3] = spare / speed;
        } else {
            double low = 0;
            double high = speed;
            for (int i = 0; i < BISECTIONS; i++) {
                double middle = (low + high) / 2;
                if (way * (gap - distance(from, way * middle)) > 0) {
                    low = middle;
                } else {
                    high = middle;
                }
            }
            distance(from, way * low);
        }
        start(from, target, 0);
    }

    /** Plans a change to a speed, which is then kept. */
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

    /** Lays out both ramps through a cruising speed, with no cruise, and returns the distance that they cover. */
    private double distance(Setpoint from, double cruise) {
        trial.set(0, from.velocity, from.acceleration);
        ramp(0, cruise);
        durations[3] = 0;
        ramp(4, 0);
        return trial.position;
    }

    /** Lays out the quickest way from the trial state to a speed at zero acceleration, and moves that state along it. */
    private void ramp(int first, double velocity) {
        double coasting = trial.velocity + trial.acceleration * Math.abs(trial.acceleration) / (2 * maxJerk);
        double way = velocity >= coasting ? 1 : -1;
        double start = way * trial.acceleration;
        double change = way * (velocity - trial.velocity);
        double peak = Math.min(maxAcceleration, Math.sqrt(Math.max(0, maxJerk * change + start * start / 2)));
        durations[first] = Math.abs(peak - start) / maxJerk;
        durations[first + 2] = peak / maxJerk;
        double left = change - (start + peak) / 2 * durations[first] - peak / 2 * durations[first + 2];
        durations[first + 1] = peak == maxAcceleration ? Math.max(0, left / peak) : 0;
        jerks[first] = peak >= start ? way * maxJerk : -way * maxJerk;
        jerks[first + 2] = -way * maxJerk;
        for (int i = first; i < first + 3; i++) {
            trial.advance(durations[i], jerks[i]);
        }
        trial.set(trial.position, velocity, 0);
    }

    /** Moves on by a time, and writes the state reached. */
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
