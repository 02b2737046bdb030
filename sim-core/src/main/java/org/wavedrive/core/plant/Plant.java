package org.wavedrive.core.plant;

import org.jspecify.annotations.Nullable;
import org.wavedrive.core.drive.DcBus;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Load;

/**
 * The physics of a drive: amplifier, motor, chain and load. The plant starts at rest with its amplifier disabled. Its springs
 * are unloaded and its backlash is centred, unless the drive has a brake or an initial position: then they already carry
 * the weight. Each input stays in effect until another replaces it.
 *
 * <p>One thread owns a plant. No method allocates, locks or does I/O. An effort is a torque or a force. Positions and
 * efforts are in rad and N m for a rotary part, and in m and N for a linear one. Stages count from 0, and body
 * {@code i} is the input of stage {@code i}.
 */
public final class Plant {
    /** A friction that no torque or force can overcome. */
    private static final double JAM = 1e30;

    private final Drive drive;
    private final double step;
    private final Mechanism mechanism;
    private final Chain chain;
    private final Body rotor;
    private final Body load;
    private final double loadFriction;
    private final double bias;
    private final double gravityTorque;
    private final double rotorFriction;
    private final @Nullable HoldingBrake brake;
    private final double nominalSupply;
    private final @Nullable Bus bus;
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
        bias = Load.constantEffort(drive);
        loadEffort = bias;
        gravityTorque = drive.get(Drive.LOAD).get(Load.GRAVITY_TORQUE);
        rotorFriction = rotor.coulomb;
        brake = drive.brake().map(values -> new HoldingBrake(values, step)).orElse(null);
        RestingPose.place(drive, mechanism);
        if (brake != null) {
            updateFriction();
        }
        motor = MotorModel.of(drive);
        nominalSupply = motor.supply;
        bus = DcBus.hasCapacitor(drive) ? new Bus(drive) : null;
    }

    /** Advances by one time step. */
    public void step() {
        motor.begin(rotor);
        double torque = motor.torque + sourceTorque;
        // An arm's weight is taken in the middle of the step, which keeps a pendulum's energy from drifting.
        double effort = loadAt(load.position + load.velocity * step / 2);
        if (rotor == load) {
            rotor.push(torque + effort, motor.drag);
        } else {
            rotor.push(torque, motor.drag);
            load.push(effort, 0);
        }
        double startSpeed = rotor.velocity;
        chain.step();
        if (chain.first.isImposed()) {
            imposeSpeed(imposedEndSpeed, imposedEndSpeed);
        }
        motor.commit(rotor, startSpeed);
        if (bus != null) {
            bus.advance(motor.meanPower);
            motor.supply = bus.voltage;
        }
        if (brake != null && brake.step()) {
            updateFriction();
        }
    }

    private double loadAt(double position) {
        return gravityTorque == 0 ? loadEffort : loadEffort - gravityTorque * Math.cos(position);
    }

    /** Moves the load and all bodies that are rigidly joined to it to a position. Call it before the first step. */
    public void placeLoad(double position) {
        mechanism.placeLoad(position);
        chain.invalidate();
    }

    /** Disables the amplifier. Its diodes still conduct while the back-EMF exceeds the bus voltage. */
    public void disable() {
        select(MotorModel.Source.DISABLED, 0);
    }

    /** Commands a voltage in V. For a PMSM it acts on the q axis, as with ideal commutation. */
    public void applyVoltage(double voltage) {
        select(MotorModel.Source.VOLTAGE, voltage);
    }

    /** Commands a voltage vector in the stator frame, in V. A DC motor uses only the alpha component. */
    public void applyStatorVoltage(double alpha, double beta) {
        select(MotorModel.Source.STATOR_VOLTAGE, alpha);
        motor.commandBeta = beta;
    }

    /** Commands a current in A. The amplifier reaches it within one step, if its supply voltage allows. */
    public void applyCurrent(double current) {
        select(MotorModel.Source.CURRENT, current);
    }

    /** Opens the winding, and drives the rotor with an ideal torque source in N m. */
    public void applyTorque(double torque) {
        select(MotorModel.Source.OPEN, 0);
        sourceTorque = torque;
    }

    /**
     * Opens the winding, and drives the rotor like a dynamometer: from the start speed to the end speed, in rad/s,
     * within one step.
     */
    public void imposeSpeed(double start, double end) {
        motor.source = MotorModel.Source.OPEN;
        sourceTorque = 0;
        imposedEndSpeed = end;
        chain.invalidate();
        chain.first.setVelocity(start);
        chain.first.impose((start + end) / 2 * step);
    }

    private void select(MotorModel.Source source, double command) {
        motor.source = source;
        motor.command = command;
        sourceTorque = 0;
        chain.first.release();
    }

    /**
     * Sets the external torque or force on the output, in addition to {@code load.bias}. A positive value pushes in the
     * positive direction.
     */
    public void setLoad(double effort) {
        loadEffort = effort + bias;
    }

    /** Sets the supply voltage in V. A bus capacitor keeps its charge when the supply falls. */
    public void setSupply(double voltage) {
        if (bus != null) {
            bus.setSupply(voltage);
        }
        motor.supply = bus == null ? voltage : bus.voltage;
    }

    /** Breaks or restores the circuit of the brake resistor, if there is one. */
    public void setBrakeResistorBroken(boolean broken) {
        if (bus != null) {
            bus.resistorBroken = broken;
        }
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

    /** Sets a Coulomb friction on the output, in addition to the load's own friction. */
    public void setAddedFriction(double effort) {
        addedFriction = effort;
        updateFriction();
    }

    private void updateFriction() {
        rotor.coulomb = rotorFriction;
        load.coulomb = loadFriction + (jammed ? JAM : addedFriction);
        if (brake != null) {
            rotor.coulomb += brake.friction();
        }
        chain.updateFrictionState();
    }

    /** Switches the brake's coil on, which releases the brake, or off. It has no effect without a brake. */
    public void setBrakePowered(boolean powered) {
        if (brake != null) {
            brake.powered = powered;
        }
    }

    /** Returns whether the drive has a brake whose coil is switched on. */
    public boolean isBrakePowered() {
        return brake != null && brake.powered;
    }

    /** Returns whether the drive has a brake that is engaged. */
    public boolean isBrakeEngaged() {
        return brake != null && brake.engaged;
    }

    /** Sets a backlash in an elastic stage, in addition to the stage's own backlash. A rigid stage is not affected. */
    public void setAddedBacklash(int stage, double backlash) {
        Spring spring = mechanism.stages[stage].spring;
        if (spring != null) {
            spring.setAddedBacklash(backlash);
            chain.invalidate();
        }
    }

    /** Does the same as {@link #setAddedBacklash}. */
    public void setAddedPlay(int stage, double backlash) {
        setAddedBacklash(stage, backlash);
    }

    /** Undoes every change to the supply, the brake resistor, the winding, the friction and the backlash. */
    public void clearDefects() {
        setSupply(nominalSupply);
        setWindingBroken(false);
        setBrakeResistorBroken(false);
        jammed = false;
        setAddedFriction(0);
        for (int stage = 0; stage < mechanism.stages.length; stage++) {
            setAddedBacklash(stage, 0);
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

    /**
     * Returns the twist of a stage: the position that its law gives minus its actual output position, including
     * backlash.
     */
    public double twist(int stage) {
        return mechanism.stages[stage].twist();
    }

    /**
     * Returns the torque or force that a stage applies to its output. For a rigid stage it is the mean over the last
     * step.
     */
    public double effort(int stage) {
        return mechanism.stages[stage].presentEffort();
    }

    /** Returns the mean of {@link #effort} over the last step. */
    public double meanEffort(int stage) {
        return mechanism.stages[stage].effort;
    }

    /** Returns whether a stage's teeth have ever skipped. */
    public boolean hasSkipped(int stage) {
        return mechanism.stages[stage].hasSkipped();
    }

    /** Returns the torque or force with which the load presses on an end stop. It is positive at the high end stop. */
    public double endStopEffort() {
        return chain.endStopEffort();
    }

    /** Returns the external torque or force on the output, including {@code load.bias} and an arm's weight. */
    public double load() {
        return loadAt(load.position);
    }

    /** Returns the voltage at the terminals over the last step, in V. An open winding shows its back-EMF. */
    public double voltage() {
        return motor.voltage;
    }

    /** Returns the winding current in A. For a PMSM it is the q-axis current. */
    public double current() {
        return motor.current();
    }

    /** Returns a PMSM's current on the d axis, in A. */
    public double fieldCurrent() {
        return motor.fieldCurrent();
    }

    /**
     * Returns the torque on the rotor from the winding, the ideal torque source or the dynamometer, before friction, in
     * N m.
     */
    public double motorTorque() {
        return motor.presentTorque() + (isSpeedImposed() ? chain.first.reaction() : sourceTorque);
    }

    /** Returns the electrical input power of the motor in W. */
    public double electricalPower() {
        return motor.power();
    }

    /** Returns the voltage of the DC bus in V. Without a bus capacitance, it is the supply voltage. */
    public double busVoltage() {
        return motor.supply;
    }

    /** Returns the mean power in the brake resistor over the last step, in W. */
    public double chopperPower() {
        return bus == null ? 0 : bus.chopperPower;
    }

    /** Returns the energy that the brake resistor has dissipated since the start, in J. */
    public double chopperEnergy() {
        return bus == null ? 0 : bus.chopperEnergy;
    }

    /** Returns the winding's temperature in K. */
    public double temperature() {
        return motor.heating.temperature;
    }

    /** Returns the housing's temperature in K. Without a second thermal node, it is the ambient temperature. */
    public double housingTemperature() {
        return motor.heating.sinkTemperature();
    }

    /** Returns whether the amplifier is limiting its current. */
    public boolean isCurrentLimited() {
        return motor.limiting;
    }

    public boolean isSpeedImposed() {
        return chain.first.isImposed();
    }

    /** Returns whether the dynamometer or the ideal torque source drives the rotor, in place of the winding. */
    public boolean hasIdealSource() {
        return sourceTorque != 0 || isSpeedImposed();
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
