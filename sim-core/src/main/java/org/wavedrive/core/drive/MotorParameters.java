package org.wavedrive.core.drive;

import java.util.List;
import java.util.OptionalDouble;
import org.wavedrive.core.Internal;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Problems;
import org.wavedrive.core.param.Section;

/**
 * The physical parameters of a motor in SI units, whichever keys its type reads them from.
 *
 * <p>Four of them are the motor's linear model, {@code L di/dt = u - R i - ke w} with the torque {@code kt i}. The
 * default gains, the datasheet figures and the frequency responses use this model for every type. For a motor with
 * phases it describes the q axis, with per-phase and peak values.
 *
 * <p>The units are given for a rotary motor. For a linear motor, read m for rad, N for N m and kg for kg m^2.
 *
 * <p>Each method reads its keys when it is called, so that validation can work on an incomplete section. Any thread may
 * call them. They allocate, so code in the step copies the values at construction.
 */
@Internal
public abstract class MotorParameters {
    final Section values;

    MotorParameters(Section values) {
        this.values = values;
    }

    /** Returns how the controller commutates this motor. */
    public abstract Commutation commutation();

    /** Returns the winding resistance R at 25 °C, in ohm. */
    public abstract double resistance();

    /** Returns the winding inductance L in H. */
    public abstract double inductance();

    /** Returns the torque constant kt in N m/A. */
    public abstract double torqueConstant();

    /** Returns the back-EMF constant ke in V s/rad. */
    public abstract double emfConstant();

    /** Returns the d-axis inductance in H. For a motor without phases it equals {@link #inductance()}. */
    public abstract double dAxisInductance();

    /** Returns the number of electrical cycles per {@link #cycle()}, or 0 for a motor without phases. */
    public abstract long polePairs();

    /** Returns the maximum winding voltage as a fraction of the supply voltage. */
    public abstract double modulation();

    /** Returns the rotor inertia in kg m^2. */
    public abstract double inertia();

    /** Reports the mistakes that only this type of motor can have. */
    abstract void check(Problems problems);

    /** Returns a sentence for each combination of this motor's keys that is valid but probably unintended. */
    List<String> warnings() {
        return List.of();
    }

    /** Returns whether the motor turns or slides. */
    public Axis axis() {
        return Axis.ROTARY;
    }

    /** Returns the travel after which the motor repeats itself: a revolution in rad, or the magnet period in m. */
    public double cycle() {
        return 2 * Math.PI;
    }

    /** Returns the electrical angle per unit of travel, in rad per rad or per m. It is 0 for a motor without phases. */
    public final double electricalRatio() {
        return (double) polePairs() * (2 * Math.PI / cycle());
    }

    /** Returns whether currents and voltages have an alpha and a beta component. */
    public final boolean hasPhases() {
        return commutation().hasPhases();
    }

    /** Returns whether the controller steps this motor open loop, with no velocity or position loop. */
    public final boolean isMicrostepped() {
        return commutation() == Commutation.MICROSTEPPED;
    }

    /** Returns the Coulomb friction in N m, whether it was given as a torque or as a no-load current. */
    public final double coulombFriction() {
        return values.get(Motor.COULOMB_FRICTION) + values.get(Motor.NO_LOAD_CURRENT) * torqueConstant();
    }

    /** Returns the viscous friction in N m s/rad. */
    public final double viscousFriction() {
        return values.get(Motor.VISCOUS_FRICTION);
    }

    /** Returns the continuous torque rating in N m, if one was given. */
    public OptionalDouble ratedTorque() {
        return rating(Motor.RATED_TORQUE, 1);
    }

    /** Returns the continuous current rating in A, as a peak value, if one was given. */
    public final OptionalDouble ratedCurrent() {
        return rating(Motor.RATED_CURRENT, isRatedCurrentRms() ? Math.sqrt(2) : 1);
    }

    /** Returns whether {@link Motor#RATED_CURRENT} holds an rms value, as it does on a stepper's datasheet. */
    public boolean isRatedCurrentRms() {
        return false;
    }

    /** Returns the maximum permissible speed in rad/s, if one was given. */
    public OptionalDouble maxSpeed() {
        return rating(Motor.MAX_SPEED, 1);
    }

    /** Returns the maximum permissible winding temperature in K, if one was given. */
    public final OptionalDouble maxTemperature() {
        return rating(Motor.MAX_TEMPERATURE, 1);
    }

    final OptionalDouble rating(Key<Double> key, double factor) {
        return values.find(key).stream().mapToDouble(value -> value * factor).findFirst();
    }
}
