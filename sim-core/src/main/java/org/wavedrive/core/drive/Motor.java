package org.wavedrive.core.drive;

import java.util.List;
import org.wavedrive.core.Internal;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Schema;
import org.wavedrive.core.param.Section;

/** The keys of {@code [motor]}. A PMSM's values are per phase, and its currents and voltages are peak values. */
public final class Motor {
    public static final Key<Double> RESISTANCE = Key.number(
                    "resistance",
                    Dimension.RESISTANCE,
                    Range.POSITIVE,
                    "The winding resistance at 25 °C. For a PMSM, give the value per phase.")
            .requiredUnless("terminal_resistance");
    public static final Key<Double> TERMINAL_RESISTANCE = Key.number(
            "terminal_resistance",
            Dimension.RESISTANCE,
            Range.POSITIVE,
            "The resistance between two terminals at 25 °C. With three phases it is twice `resistance`.");
    public static final Key<Double> TERMINAL_INDUCTANCE = Key.number(
            "terminal_inductance",
            Dimension.INDUCTANCE,
            Range.NOT_NEGATIVE,
            "The inductance between two terminals. With three phases it is twice `inductance`.");
    public static final Key<Double> INDUCTANCE = Key.amount(
                    "inductance",
                    Dimension.INDUCTANCE,
                    "The winding inductance. For a PMSM, give the q-axis value per phase.")
            .replaceableBy("terminal_inductance");
    public static final Key<Double> TORQUE_CONSTANT = Key.number(
                    "torque_constant",
                    Dimension.TORQUE_CONSTANT,
                    Range.POSITIVE,
                    "The torque per ampere. For a PMSM, give the value per ampere of peak phase current.")
            .requiredUnless("back_emf_constant", "speed_constant");
    public static final Key<Double> BACK_EMF_CONSTANT = Key.number(
            "back_emf_constant",
            Dimension.BACK_EMF_CONSTANT,
            Range.POSITIVE,
            "The voltage between two terminals per unit of speed. With three phases, the unit must say `Vrms` or `Vpk`, as in `Vrms/krpm`.");
    public static final Key<Double> SPEED_CONSTANT = Key.number(
            "speed_constant",
            Dimension.SPEED_CONSTANT,
            Range.POSITIVE,
            "The speed per volt (Kv), in `rpm/V`. With three phases, the volt is the peak value between two terminals.");
    public static final Key<Double> INERTIA =
            Key.amount("inertia", Dimension.MOMENT_OF_INERTIA, "The rotor's moment of inertia.");
    public static final Key<Double> COULOMB_FRICTION =
            Key.amount("coulomb_friction", Dimension.TORQUE, "The friction torque of the brushes and bearings.");
    public static final Key<Double> NO_LOAD_CURRENT = Key.amount(
            "no_load_current",
            Dimension.CURRENT,
            "The no-load current from the datasheet. It is an alternative to `coulomb_friction`.");
    public static final Key<Double> VISCOUS_FRICTION =
            Key.amount("viscous_friction", Dimension.DAMPING, "The viscous friction torque per unit of speed.");
    public static final Key<Double> THERMAL_RESISTANCE = Key.amount(
            "thermal_resistance",
            Dimension.THERMAL_RESISTANCE,
            "The thermal resistance from the winding to ambient, or to the housing if there is a `housing_thermal_resistance`. With 0 the winding does not heat up.");
    public static final Key<Double> THERMAL_TIME_CONSTANT = Key.number(
            "thermal_time_constant",
            Dimension.TIME,
            Range.POSITIVE,
            "The thermal time constant of the winding: its heat capacity times `thermal_resistance`.");
    public static final Key<Double> HOUSING_THERMAL_RESISTANCE = Key.number(
                    "housing_thermal_resistance",
                    Dimension.THERMAL_RESISTANCE,
                    Range.POSITIVE,
                    "The thermal resistance from the housing to ambient. It makes the housing a second thermal node.")
            .orDerived("one thermal node");
    public static final Key<Double> HOUSING_THERMAL_TIME_CONSTANT = Key.number(
            "housing_thermal_time_constant",
            Dimension.TIME,
            Range.POSITIVE,
            "The housing's heat capacity times `housing_thermal_resistance`. Datasheets call it the thermal time constant of the motor.");
    public static final Key<Double> AMBIENT_TEMPERATURE = Key.number(
                    "ambient_temperature",
                    Dimension.TEMPERATURE,
                    new Range(173.15, 523.15),
                    "The ambient temperature, which is also the initial temperature of the winding.")
            .orElse(298.15);
    public static final Key<Long> POLE_PAIRS = Key.integer(
                    "pole_pairs", 1, 200, "The number of pole pairs, which is half the number of magnet poles.")
            .requiredUnless("poles");
    public static final Key<Long> POLES =
            Key.integer("poles", 2, 400, "The number of magnet poles, which is twice `pole_pairs`.");
    public static final Key<Double> D_INDUCTANCE = Key.number(
                    "d_inductance", Dimension.INDUCTANCE, Range.POSITIVE, "The d-axis inductance per phase.")
            .orDerived("`inductance`");
    public static final Key<List<Section>> COGGING = Key.sections(
            "cogging",
            Harmonic.LIMIT,
            "The harmonics of the cogging torque, in cycles per revolution of the shaft.",
            Harmonic.OF_TORQUE);

    public static final Key<Double> RATED_TORQUE = Key.number(
                    "rated_torque",
                    Dimension.TORQUE,
                    Range.POSITIVE,
                    "The torque that the motor can give continuously.")
            .orDerived("no rating");
    public static final Key<Double> RATED_CURRENT = Key.number(
                    "rated_current",
                    Dimension.CURRENT,
                    Range.POSITIVE,
                    "The current that the motor can carry continuously. A plain `A` is the peak phase current of a PMSM, and the rms phase current of a stepper.")
            .orDerived("no rating");
    public static final Key<Double> MAX_SPEED = Key.number(
                    "max_speed", Dimension.VELOCITY, Range.POSITIVE, "The maximum permissible speed of the motor.")
            .orDerived("no rating");
    public static final Key<Double> MAX_TEMPERATURE = Key.number(
                    "max_temperature",
                    Dimension.TEMPERATURE,
                    new Range(273.15, 773.15),
                    "The maximum permissible temperature of the winding.")
            .orDerived("no rating");

    /** The friction, thermal and rating keys, which every motor type must have. */
    static final Schema COMMON = Schema.of(
            "motor",
            COULOMB_FRICTION,
            NO_LOAD_CURRENT,
            VISCOUS_FRICTION,
            THERMAL_RESISTANCE,
            THERMAL_TIME_CONSTANT,
            HOUSING_THERMAL_RESISTANCE,
            HOUSING_THERMAL_TIME_CONSTANT,
            AMBIENT_TEMPERATURE,
            RATED_TORQUE,
            RATED_CURRENT,
            MAX_SPEED,
            MAX_TEMPERATURE);

    /** The keys of a brushed DC motor with permanent magnets. */
    public static final Schema DC = COMMON.extend(
            "dc",
            RESISTANCE,
            TERMINAL_RESISTANCE,
            INDUCTANCE,
            TERMINAL_INDUCTANCE,
            TORQUE_CONSTANT,
            BACK_EMF_CONSTANT,
            SPEED_CONSTANT,
            INERTIA);

    /** The keys of a three-phase permanent-magnet synchronous motor, connected in star. */
    public static final Schema PMSM =
            DC.extend("pmsm", POLE_PAIRS, POLES, D_INDUCTANCE, COGGING).alsoNamed("bldc");

    private Motor() {}

    /** Returns the physical parameters of a motor's section, which need not be complete. */
    @Internal
    public static MotorParameters parameters(Section motor) {
        return MotorType.parametersOf(motor);
    }

    /** Returns the resistance per phase in ohm, whichever key gave it. */
    public static double resistance(Section motor) {
        return parameters(motor).resistance();
    }

    /** Returns the inductance per phase in H, whichever key gave it. */
    public static double inductance(Section motor) {
        return parameters(motor).inductance();
    }

    /** Returns the torque constant in N m per peak ampere, whichever key gave it. */
    public static double torqueConstant(Section motor) {
        return parameters(motor).torqueConstant();
    }

    /** Returns the Coulomb friction in N m, whether it was given as a torque or as a no-load current. */
    public static double friction(Section motor) {
        return MotorType.parametersOf(motor).coulombFriction();
    }

    /**
     * Returns the back-EMF constant in V s/rad. For a DC motor it equals the torque constant k. For a PMSM it is
     * {@code k/1.5}, because three phases carry the power {@code 1.5 u i}.
     */
    public static double emfConstant(Section motor) {
        return MotorType.parametersOf(motor).emfConstant();
    }

    /**
     * Returns the maximum winding voltage as a fraction of the supply voltage: 1 for a DC motor, and {@code 1/sqrt(3)}
     * for a PMSM with space-vector modulation.
     */
    public static double modulation(Section motor) {
        return MotorType.parametersOf(motor).modulation();
    }

    /** Returns a PMSM's d-axis inductance in H. */
    public static double dInductance(Section motor) {
        return MotorType.parametersOf(motor).dAxisInductance();
    }

    /** Returns whether a motor is rotary or linear. This depends only on its type. */
    public static Axis axis(Section motor) {
        return MotorType.parametersOf(motor).axis();
    }
}
