package org.wavedrive.core.control;

import org.wavedrive.core.drive.Control;
import org.wavedrive.core.math.Limits;

/**
 * Generates the reference from a stream of positions. A stream within the speed limit passes through unchanged, and its
 * velocity and acceleration are found by finite differences. After a jump, the reference catches up within the velocity
 * and acceleration limits.
 */
final class StreamFollower {
    /** To allow for timing jitter, a stream counts as jumping only above this multiple of the speed limit. */
    static final double JUMP_FACTOR = 1.25;

    private final double period;
    private double maxVelocity;
    private double maxAcceleration;
    private double quickStopDeceleration;
    private double interpolation;

    private double newest;
    private double aim;
    private double aimStep;
    private boolean locked;

    StreamFollower(double period) {
        this.period = period;
    }

    void configure(Settings settings) {
        maxVelocity = settings.get(Control.MAX_VELOCITY);
        maxAcceleration = settings.get(Control.MAX_ACCELERATION);
        quickStopDeceleration = settings.get(Control.QUICK_STOP_DECELERATION);
        interpolation = Math.min(1, period / settings.get(Control.FOLLOW_PERIOD));
    }

    /** Starts a stream from the present reference. */
    void start(Setpoint reference) {
        aim = reference.position;
        newest = aim;
        locked = reference.velocity == 0;
    }

    void offer(double position) {
        if (position != newest) {
            newest = position;
            aimStep = Math.abs(position - aim) * interpolation;
        }
    }

    void shift(double distance) {
        aim += distance;
    }

    boolean isLocked() {
        return locked;
    }

    void advance(Setpoint reference) {
        double before = aim;
        aim = Math.abs(newest - aim) <= aimStep ? newest : aim + Math.copySign(aimStep, newest - aim);
        double streamVelocity = (aim - before) / period;
        boolean jumped = Math.abs(streamVelocity) > JUMP_FACTOR * maxVelocity;
        locked &= !jumped;
        if (locked) {
            reference.set(
                    aim,
                    streamVelocity,
                    Limits.clamp((streamVelocity - reference.velocity) / period, quickStopDeceleration));
        } else {
            catchUp(reference, jumped ? 0 : streamVelocity);
        }
    }

    /** Closes the gap along a braking parabola, relative to the stream. */
    private void catchUp(Setpoint reference, double streamVelocity) {
        double gap = aim - reference.position - streamVelocity * period;
        double maxVelocityChange = maxAcceleration * period;
        double braking = Math.sqrt(maxVelocityChange * maxVelocityChange / 4 + 1.8 * maxAcceleration * Math.abs(gap))
                - maxVelocityChange / 2;
        double wanted = Limits.clamp(streamVelocity + Limits.clamp(gap / period, braking), maxVelocity);
        double change = Limits.clamp(wanted - reference.velocity, maxVelocityChange);
        double velocity = reference.velocity + change;
        reference.set(reference.position + velocity * period, velocity, change / period);
        if (Math.abs(aim - reference.position) <= maxVelocityChange * period
                && Math.abs(velocity - streamVelocity) <= maxVelocityChange) {
            reference.position = aim;
            locked = true;
        }
    }
}
