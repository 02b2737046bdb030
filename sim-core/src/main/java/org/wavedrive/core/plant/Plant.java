package org.wavedrive.core.plant;

import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Load;

/**
 * The true physics of a drive: amplifier, motor, chain and load. It starts at rest with its springs unloaded, its backlash
 * centred and its winding open. Each input holds until another replaces it.
 *
 * <p>One thread owns a plant. No method allocates, locks or does I/O. Positions and efforts are in rad and N m where a
 * part turns, and in m and N where it slides. Stages count from 0, and body {@code i} is the input of stage {@code i}.
 */
public final class Plant {
    /** Friction that nothing can overcome. */
    private static final double JAM = 1e30;

    private final Drive drive;
    private final double step;
    private final Mechanism mechanism;
    private final Chain chain;
    private final Body rotor;
    private final Body load;
    private final double loadFriction;
    private final double bias;
    private final double nominalSupply;
    final MotorModel motor;

    private double sourceTorque;
    private double imposedEndSpeed;
    private double loadEffort;
    private double addedFriction;
    private boolean jammed;

    public Plant(Drive drive) {
        this.drive = drive;
        step = drive.step();
        mechanism = new Mechanism(drive);
        chain = mechanism.chain;
        rotor = mechanism.bodies[0];
        load = mechanism.bodies[mechanism.stages.length];
        loadFriction = load.coulomb;
        bias = drive.get(Drive.LOAD).get(Load.BIAS);
        loadEffort = bias;
        motor = MotorModel.of(drive);
        nominalSupply = motor.supply;
    }

    /** Advances by one time step. */
    public void step() {
        motor.begin(rotor);
        double torque = motor.torque + sourceTorque;
        if (rotor == load) {
            rotor.push(torque + loadEffort, motor.drag);
        } else {
            rotor.push(torque, motor.drag);
            load.push(loadEffort, 0);
        }
        double startSpeed = rotor.velocity;
        chain.step();
        if (chain.first.isImposed()) {
            imposeSpeed(imposedEndSpeed, imposedEndSpeed);
        }
        motor.commit(rotor, startSpeed);
    }

    /** Before the first step, moves the load alone to a position, with whatever is rigidly joined to it. */
    public void placeLoad(double position) {
        mechanism.placeLoad(position);
        chain.forget();
    }

    /** Disables the amplifier, which opens the winding. */
    public void disable() {
        select(MotorModel.Source.OPEN, 0);
    }

    /** Asks the amplifier for a voltage in V. A PMSM gets it on its q axis, as with ideal commutation. */
    public void applyVoltage(double voltage) {
        select(MotorModel.Source.VOLTAGE, voltage);
    }

    /** Asks for a voltage vector in the stator's frame, in V. A DC motor takes the first part alone. */
    public void applyStatorVoltage(double alpha, double beta) {
        select(MotorModel.Source.STATOR_VOLTAGE, alpha);
        motor.commandBeta = beta;
    }

    /** Asks the amplifier for a current in A, which it gives within a step as far as its supply allows. */
    public void applyCurrent(double current) {
        select(MotorModel.Source.CURRENT, current);
    }

    /** Opens the winding, and turns the rotor with an ideal source of torque in N m. */
    public void applyTorque(double torque) {
        disable();
        sourceTorque = torque;
    }

    /** Opens the winding, and turns the rotor as a dynamometer does: from one speed to another, in rad/s, in a step. */
    public void imposeSpeed(double start, double end) {
        motor.source = MotorModel.Source.OPEN;
        sourceTorque = 0;
        imposedEndSpeed = end;
        chain.forget();
        chain.first.setVelocity(start);
        chain.first.impose((start + end) / 2 * step);
    }

    private void select(MotorModel.Source source, double command) {
        motor.source = source;
        motor.command = command;
        sourceTorque = 0;
        chain.first.release();
    }

    /** Sets the outside effort on the output, beyond the load's own bias. Positive pushes forward. */
    public void setLoad(double effort) {
        loadEffort = effort + bias;
    }

    /** Sets the supply voltage in V. */
    public void setSupply(double voltage) {
        motor.supply = voltage;
    }

    /** Breaks or restores the winding's circuit. */
    public void setWindingBroken(boolean broken) {
        motor.broken = broken;
    }

    /** Blocks or frees the output. */
    public void setJammed(boolean blocked) {
        jammed = blocked;
        setAddedFriction(addedFriction);
    }

    /** Sets how much Coulomb friction the output has beyond its own. */
    public void setAddedFriction(double effort) {
        addedFriction = effort;
        load.coulomb = loadFriction + (jammed ? JAM : effort);
        chain.reviewFriction();
    }

    /** Sets how much backlash an elastic stage has beyond its own. A rigid stage stays as it is. */
    public void setAddedPlay(int stage, double backlash) {
        Spring spring = mechanism.stages[stage].spring;
        if (spring != null) {
            spring.setAddedBacklash(backlash);
            chain.forget();
        }
    }

    /** Undoes every change to the supply, the winding, the friction and the backlash. */
    public void clearDefects() {
        setSupply(nominalSupply);
        setWindingBroken(false);
        jammed = false;
        setAddedFriction(0);
        for (int stage = 0; stage < mechanism.stages.length; stage++) {
            setAddedPlay(stage, 0);
        }
    }

    public Drive drive() {
        return drive;
    }

    /** Returns the position of a body: 0 is the rotor, and {@code i + 1} the output of stage {@code i}. */
    public double position(int body) {
        return mechanism.bodies[body].position;
    }

    /** Returns the velocity of a body, which is exactly 0 while it is stuck. */
    public double velocity(int body) {
        return mechanism.bodies[body].velocity;
    }

    public double outputPosition() {
        return load.position;
    }

    public double outputVelocity() {
        return load.velocity;
    }

    /** Returns how far a stage's output lags its law, backlash included. */
    public double twist(int stage) {
        return mechanism.stages[stage].twist();
    }

    /** Returns the effort that a stage puts on its output. In a rigid stage it is the mean over the last step. */
    public double effort(int stage) {
        return mechanism.stages[stage].presentEffort();
    }

    /** Returns whether a stage's teeth have ever skipped. */
    public boolean hasSkipped(int stage) {
        return mechanism.stages[stage].hasSkipped();
    }

    /** Returns the effort with which the load presses on an end stop: positive at the high one. */
    public double endStopEffort() {
        return chain.endStopEffort();
    }

    public double load() {
        return loadEffort;
    }

    /** Returns the voltage at the terminals over the last step, in V. An open winding shows its back-EMF. */
    public double voltage() {
        return motor.voltage;
    }

    /** Returns the current in A; for a PMSM, that on the q axis. */
    public double current() {
        return motor.current();
    }

    /** Returns a PMSM's current on the d axis, in A. */
    public double fieldCurrent() {
        return motor.fieldCurrent();
    }

    /** Returns the torque on the rotor from the winding, the ideal source or the dynamometer, before friction, in N m. */
    public double motorTorque() {
        return motor.presentTorque() + (isSpeedImposed() ? chain.first.reaction() : sourceTorque);
    }

    /** Returns the electrical power that the motor takes, in W. */
    public double electricalPower() {
        return motor.power();
    }

    /** Returns the winding's temperature in K. */
    public double temperature() {
        return motor.heating.temperature;
    }

    /** Returns whether the amplifier is holding its current limit. */
    public boolean isCurrentLimited() {
        return motor.limiting;
    }

    public boolean isSpeedImposed() {
        return chain.first.isImposed();
    }

    public boolean isWindingBroken() {
        return motor.broken;
    }

    public boolean isJammed() {
        return jammed;
    }

    /** Returns the number of steps in which the solver found no consistent state of friction and contact. */
    public long unsolvedSteps() {
        return chain.unsolvedSteps();
    }
}
