package org.wavedrive.core.plant;

/**
 * An inertia with friction: the rotor, the load, or what lies between two stages. Units are rad and N m, or m and N.
 *
 * <p>Over one step of length h the trapezoidal rule makes the mean effort that the body needs linear in its travel:
 * {@code effort = m (2 travel/h - 2 v)/h + viscous travel/h + friction - push}, which is {@code offset + gain travel}.
 */
final class Body {
    final double inertia;
    /** Steps per second. */
    final double rate;

    private final double twiceRate;
    private final double momentumGain;
    private final double passiveGain;
    private final double stribeckDrop;
    private final double stribeckScale;

    double position;
    double velocity;
    /** The unknown of a step: how far the body moves in it. */
    double travel;
    /** Friction while sliding. */
    double coulomb;
    /** +1 if it moves with the first body of its shaft; -1 where a kinematic error turns a dwell's slope over. */
    double sense = 1;

    double gain;
    private double momentum;
    private double push;
    private double friction;

    /** The friction of a body: {@code coulomb + (breakaway - coulomb)/(1 + (v/stribeck)^2) + viscous |v|}. */
    record Friction(double coulomb, double breakaway, double stribeck, double viscous) {
        static Friction of(double coulomb, double viscous) {
            return new Friction(coulomb, coulomb, 1, viscous);
        }
    }

    /** The minimum gain keeps the equations solvable for a body with no inertia that touches nothing. */
    Body(double inertia, Friction friction, double step, double leastGain) {
        this.inertia = inertia;
        this.rate = 1 / step;
        this.twiceRate = 2 * rate;
        this.coulomb = friction.coulomb();
        this.stribeckDrop = friction.breakaway() - friction.coulomb();
        this.stribeckScale = 1 / friction.stribeck();
        this.momentumGain = 2 * inertia / step;
        this.passiveGain = (inertia > 0 ? momentumGain / step : leastGain) + friction.viscous() / step;
        this.gain = passiveGain;
    }

    /** Sets the outside effort for the coming step, as {@code effort - drag * travel}. */
    void push(double effort, double drag) {
        push = effort;
        gain = passiveGain + drag;
    }

    void begin() {
        momentum = momentumGain * velocity;
        friction = coulomb;
        if (stribeckDrop != 0) {
            double relative = velocity * stribeckScale;
            friction += stribeckDrop / (1 + relative * relative);
        }
    }

    /** Returns the effort needed at zero travel, while the shaft slides in the given direction. */
    double offset(double direction) {
        return direction * sense * friction - push - momentum;
    }

    /** Returns the same with or without the effort that it takes to stop within the step. */
    double resistance(double direction, boolean withInertia) {
        return withInertia ? offset(direction) : direction * sense * friction - push;
    }

    double meanVelocity() {
        return travel * rate;
    }

    /** Returns the velocity that a travel leaves it with, by the trapezoidal rule. */
    double endVelocity(double by) {
        return twiceRate * by - velocity;
    }

    /** Returns the outside effort with what the body's momentum is worth over a step. */
    double impulse() {
        return push + momentumGain * velocity;
    }

    /** Returns whether its friction does not depend on its speed. */
    boolean hasPlainFriction() {
        return stribeckDrop == 0;
    }

    boolean hasFriction() {
        return coulomb > 0 || stribeckDrop > 0;
    }
}
