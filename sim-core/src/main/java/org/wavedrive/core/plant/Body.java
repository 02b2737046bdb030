package org.wavedrive.core.plant;

/**
 * An inertia with friction: the rotor, the load, or the parts between two stages. Units are rad and N m, or m and N.
 *
 * <p>Over one step of length h, the trapezoidal rule makes the mean effort that the body needs linear in its travel:
 * {@code effort = m (2 travel/h - 2 v)/h + viscous travel/h + friction - push}. The solver writes this as {@code offset
 * + gain travel}.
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
    /** The distance that the body moves in this step. It is the unknown that the solver finds. */
    double travel;
    /** The Coulomb (sliding) friction. */
    double coulomb;
    /**
     * +1 if the body moves in the same direction as the first body of its shaft. It is -1 where a kinematic error makes
     * the slope in a dwell negative.
     */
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

    /** The minimum gain keeps the equations solvable for a body that has no inertia and is not in contact. */
    Body(double inertia, Friction friction, double step, double minGain) {
        this.inertia = inertia;
        this.rate = 1 / step;
        this.twiceRate = 2 * rate;
        this.coulomb = friction.coulomb();
        this.stribeckDrop = friction.breakaway() - friction.coulomb();
        this.stribeckScale = 1 / friction.stribeck();
        this.momentumGain = 2 * inertia / step;
        this.passiveGain = (inertia > 0 ? momentumGain / step : minGain) + friction.viscous() / step;
        this.gain = passiveGain;
    }

    /** Sets the external effort for the next step, as {@code effort - drag * travel}. */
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

    /** Returns {@link #offset}, with or without the inertial effort that stops the body within the step. */
    double resistance(double direction, boolean withInertia) {
        return withInertia ? offset(direction) : direction * sense * friction - push;
    }

    double meanVelocity() {
        return travel * rate;
    }

    /** Returns the velocity at the end of a step with the given travel, by the trapezoidal rule. */
    double endVelocity(double distance) {
        return twiceRate * distance - velocity;
    }

    /** Returns the external effort plus the effort that is equivalent to the body's momentum over one step. */
    double impulse() {
        return push + momentumGain * velocity;
    }

    /** Returns whether the dry friction is independent of speed, that is, has no Stribeck effect. */
    boolean hasConstantFriction() {
        return stribeckDrop == 0;
    }

    boolean hasFriction() {
        return coulomb > 0 || stribeckDrop > 0;
    }
}
