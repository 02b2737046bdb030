package org.wavedrive.tuning.fit;

/**
 * Integrates {@code inertia a = input - offset - viscous v - sign(v) (coulomb + drop/(1 + (v/stribeck)^2))}. A body at rest
 * sticks until the input exceeds {@code coulomb + drop}. The friction law is that of the simulator's load.
 *
 * <p>The linear part is solved exactly. The instants of breakaway and of stopping are found within a step, so the motion is a
 * continuous function of the parameters, as a fit needs. One thread may use an instance.
 */
final class SlidingBody {
    /** A step has at most a stop, a breakaway and the motion after it. */
    private static final int MAX_EVENTS = 3;

    private final double mobility;
    private final double decayRate;
    private final double offset;
    private final double coulomb;
    private final double drop;
    private final double perStribeck;
    private final double breakaway;
    private final double filterTime;

    double position;
    double velocity;

    /** The filtered velocity minus the true one. */
    double filterError;

    SlidingBody(double[] parameters) {
        mobility = 1 / Term.INERTIA.in(parameters);
        decayRate = Term.VISCOUS.in(parameters) * mobility;
        offset = Term.OFFSET.in(parameters);
        coulomb = Term.COULOMB.in(parameters);
        drop = Term.STRIBECK_DROP.in(parameters);
        perStribeck = Math.exp(-Term.LOG_STRIBECK_VELOCITY.in(parameters));
        breakaway = Math.max(0, coulomb + drop);
        filterTime = Term.SPEED_FILTER.in(parameters);
    }

    /** Returns the velocity after the filter that the logged speed has passed. */
    double loggedVelocity() {
        return velocity + filterError;
    }

    /** Advances by a time in s, in which the input changes linearly from one value to another. */
    void advance(double time, double from, double to) {
        double before = velocity;
        move(time, from, to);
        if (filterTime > 0 && time > 0) {
            // Exact for a constant acceleration.
            double settled = (before - velocity) / time * filterTime;
            filterError -= (settled - filterError) * Math.expm1(-time / filterTime);
        }
    }

    private void move(double time, double from, double to) {
        double left = time;
        double push = from - offset;
        double end = to - offset;
        for (int event = 0; event < MAX_EVENTS && left > 0; event++) {
            double direction = Math.signum(velocity == 0 ? push : velocity);
            if (velocity == 0 && Math.abs(push) <= breakaway) {
                if (Math.abs(end) <= breakaway) {
                    return;
                }
                direction = Math.signum(end);
                left *= (end - direction * breakaway) / (end - push);
                push = direction * breakaway;
            }
            double moved = slide(left, direction, push, end);
            push += moved * (end - push);
            left *= 1 - moved;
        }
    }

    /** Slides in one direction until the time is over or the body stops, and returns the fraction of the time that has passed. */
    private double slide(double time, double direction, double from, double to) {
        // With z = -decayRate time, phiK is the sum of z^n/(n + K)! over all n.
        double z = -decayRate * time;
        double phi3 = Math.abs(z) < 0.1
                ? 1.0 / 6 + z * (1.0 / 24 + z * (1.0 / 120 + z * (1.0 / 720 + z * (1.0 / 5040))))
                : (Math.expm1(z) - z - z * z / 2) / (z * z * z);
        double phi2 = 0.5 + z * phi3;
        double phi1 = 1 + z * phi2;
        double start = mobility * (from - direction * dryFriction(velocity));
        double coasting = velocity + (z * velocity + time * start) * phi1;
        double change = mobility * (to - direction * dryFriction(direction * coasting > 0 ? coasting : 0)) - start;
        double next = coasting + time * change * phi2;
        if (direction * next > 0) {
            position += time * (velocity * phi1 + time * (start * phi2 + change * phi3));
            velocity = next;
            return 1;
        }
        double fraction = velocity == 0 ? 1 : velocity / (velocity - next);
        position += velocity * fraction * time / 2;
        velocity = 0;
        return fraction;
    }

    private double dryFriction(double speed) {
        double relative = speed * perStribeck;
        return drop == 0 ? coulomb : coulomb + drop / (1 + relative * relative);
    }
}
