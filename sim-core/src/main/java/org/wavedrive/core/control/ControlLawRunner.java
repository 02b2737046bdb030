package org.wavedrive.core.control;

import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.Solver;
import org.wavedrive.core.math.Limits;

/**
 * Runs a user's {@link ControlLaw} inside a {@link Cascade}: it supplies the law's inputs, and passes its output on to
 * the current loop or the amplifier. Only the controller's thread may use it, and it allocates nothing.
 */
final class ControlLawRunner implements ControlLaw.Inputs, ControlLaw.Outputs {
    private enum Demand {
        CURRENT,
        ROTOR_VOLTAGE,
        STATOR_VOLTAGE
    }

    private final ControlLaw law;
    private final Controller controller;
    private final Cascade cascade;
    private final Feedback feedback;
    private final double currentPeriod;
    private final int samplesPerUpdate;
    private final double torqueConstant;

    private boolean resetPending;
    private int samplesToUpdate;
    private double maxCurrent;
    private Demand demand = Demand.CURRENT;
    /** The d or the alpha component of a voltage. */
    private double first;
    /** The q or the beta component of a voltage, or the current. */
    private double second;
    /** Whether the law has read the current reference since its reset, and so relies on the built-in outer loops. */
    private boolean usesCurrentReference;

    /** Whether the law is in control, and not the built-in loops. */
    boolean active;

    ControlLawRunner(ControlLaw law, Controller controller, Feedback feedback) {
        this.law = law;
        this.controller = controller;
        this.cascade = controller.cascade;
        this.feedback = feedback;
        currentPeriod = controller.config().get(Drive.CONTROL).get(Control.CURRENT_PERIOD);
        torqueConstant = controller.config().get(ControllerConfig.MACHINE).get(Motor.TORQUE_CONSTANT);
        if (cascade.stepper != null && !cascade.stepper.hasEncoder) {
            throw new IllegalArgumentException(
                    "a control law closes a loop, and this stepper has no encoder; give sensors.encoder_counts");
        }
        double period = law.period();
        if (period != 0 && !(period > 0 && Double.isFinite(period) && Solver.isMultiple(period, currentPeriod))) {
            throw new IllegalArgumentException("the control law's period (" + period
                    + " s) must be a whole multiple of control.current_period (" + currentPeriod + " s)");
        }
        samplesPerUpdate = period == 0 ? 1 : Solver.count(period, currentPeriod);
    }

    /** Gives control to the law when the drive is enabled, and back to the built-in loops when it leaves that state. */
    void setActive(boolean enabled) {
        if (enabled) {
            resetPending = true;
            samplesToUpdate = 0;
            usesCurrentReference = false;
            set(Demand.CURRENT, 0, 0);
        } else if (active && !usesCurrentReference) {
            // The velocity loop has had no effect on the axis, so its integrator holds no useful value.
            cascade.velocityLoop.restart(current());
        }
        active = enabled;
    }

    /** Runs one sample of the current period, after the measurements and the built-in outer loops. */
    void regulate() {
        maxCurrent = cascade.settings.get(Control.CURRENT_LIMIT);
        if (resetPending) {
            resetPending = false;
            law.reset();
        }
        if (samplesToUpdate == 0) {
            samplesToUpdate = samplesPerUpdate;
            law.update(this, this);
        }
        samplesToUpdate--;
        CurrentLoop loop = cascade.currentLoop;
        switch (demand) {
            case CURRENT -> loop.regulate(currentCommand() + cascade.testCurrent, motorSpeed(), feedback);
            case ROTOR_VOLTAGE -> loop.imposeRotorVoltage(first, second, motorSpeed(), feedback);
            case STATOR_VOLTAGE -> loop.imposeStatorVoltage(first, second, motorSpeed(), feedback);
        }
    }

    /** Returns the current in A that the law commands or follows, or 0 if it works with voltages only. */
    double currentCommand() {
        if (demand == Demand.CURRENT) {
            return Limits.clamp(second, maxCurrent);
        }
        return usesCurrentReference ? cascade.loopCommand() : 0;
    }

    /** Returns whether {@link #currentCommand()} is at the current limit. */
    boolean isCurrentLimited() {
        return Math.abs(currentCommand()) >= maxCurrent && currentCommand() != 0;
    }

    /** Returns the time in s since the trajectory generator's last sample. */
    private double referenceAge() {
        return cascade.referenceAge() - currentPeriod;
    }

    @Override
    public double time() {
        return (double) (cascade.samples - 1) * currentPeriod;
    }

    @Override
    public double period() {
        return samplesPerUpdate * currentPeriod;
    }

    @Override
    public Mode mode() {
        return controller.mode();
    }

    @Override
    public double referencePosition() {
        Setpoint reference = cascade.motion.reference;
        double age = referenceAge();
        return reference.position
                + cascade.positionEstimator.homeOffset
                + (reference.velocity + reference.acceleration * age / 2) * age;
    }

    @Override
    public double referenceVelocity() {
        return cascade.motion.reference.velocity + referenceAcceleration() * referenceAge();
    }

    @Override
    public double referenceAcceleration() {
        return cascade.motion.reference.acceleration;
    }

    @Override
    public double currentReference() {
        if (cascade.stepper != null) {
            throw new IllegalStateException("a stepper has no built-in position and velocity loops, so it has no"
                    + " current reference; follow referencePosition() or referenceVelocity() instead");
        }
        usesCurrentReference = true;
        return cascade.loopCommand();
    }

    @Override
    public double gravityCurrent() {
        return cascade.velocityLoop.weight;
    }

    @Override
    public double position() {
        return cascade.positionEstimator.measure(feedback) + cascade.positionEstimator.homeOffset;
    }

    @Override
    public double velocity() {
        return cascade.velocity();
    }

    @Override
    public double motorSpeed() {
        return cascade.speedEstimator.speed;
    }

    @Override
    public double current() {
        return cascade.currentLoop.currentQ;
    }

    @Override
    public double currentD() {
        return cascade.currentLoop.currentD;
    }

    @Override
    public double electricalAngle() {
        return cascade.currentLoop.electricalAngle(feedback);
    }

    @Override
    public Feedback sensors() {
        return feedback;
    }

    @Override
    public double maxCurrent() {
        return maxCurrent;
    }

    @Override
    public double maxVoltage() {
        return cascade.currentLoop.maxVoltage(feedback);
    }

    @Override
    public void setCurrent(double current) {
        set(Demand.CURRENT, 0, finite(current, "current"));
    }

    @Override
    public void setTorque(double torque) {
        set(Demand.CURRENT, 0, finite(torque, "torque") / torqueConstant);
    }

    @Override
    public void setVoltage(double voltage) {
        set(Demand.ROTOR_VOLTAGE, 0, finite(voltage, "voltage"));
    }

    @Override
    public void setRotorVoltage(double d, double q) {
        set(Demand.ROTOR_VOLTAGE, finite(d, "d-axis voltage"), finite(q, "q-axis voltage"));
    }

    @Override
    public void setStatorVoltage(double alpha, double beta) {
        set(Demand.STATOR_VOLTAGE, finite(alpha, "alpha voltage"), finite(beta, "beta voltage"));
    }

    private void set(Demand kind, double firstValue, double secondValue) {
        demand = kind;
        first = firstValue;
        second = secondValue;
    }

    private double finite(double value, String quantity) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("the control law set the " + quantity + " to " + value + " at "
                    + (float) time() + " s; its output must be a finite number");
        }
        return value;
    }
}
