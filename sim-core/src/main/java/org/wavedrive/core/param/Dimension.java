package org.wavedrive.core.param;

/** The physical dimension of a value, with its SI unit. Some dimensions have a different unit for each {@link Axis}. */
public enum Dimension {
    NUMBER("a plain number", ""),
    TIME("a time", "s"),
    FREQUENCY("a frequency", "Hz"),
    RATE("a rate", "1/s"),
    ANGLE("an angle", "rad"),
    ANGULAR_SPEED("an angular speed", "rad/s"),
    LENGTH("a length", "m"),
    MASS("a mass", "kg"),
    MOMENT_OF_INERTIA("a moment of inertia", "kg*m^2"),
    TORQUE("a torque", "Nm"),
    FORCE("a force", "N"),
    STRESS("a stress", "Pa"),
    LINEAR_STIFFNESS("a linear stiffness", "N/m"),
    POWER("a power", "W"),
    VOLTAGE("a voltage", "V"),
    CURRENT("a current", "A"),
    RESISTANCE("a resistance", "ohm"),
    INDUCTANCE("an inductance", "H"),
    TORQUE_CONSTANT("a torque constant", "Nm/A"),
    TEMPERATURE("a temperature", "K"),
    THERMAL_RESISTANCE("a thermal resistance", "K/W"),
    VOLTAGE_PER_CURRENT("a voltage per current", "V/A"),
    VOLTAGE_PER_CHARGE("a voltage per current and time", "V/(A*s)"),
    VOLTAGE_PER_SPEED("a voltage per angular speed", "V*s/rad"),
    CURRENT_PER_ANGLE("a current per angle", "A/rad"),
    CURRENT_PER_SPEED("a current per angular speed", "A*s/rad"),
    CURRENT_PER_ACCELERATION("a current per angular acceleration", "A*s^2/rad"),
    POSITION("an angle", "rad", "a length", "m"),
    VELOCITY("an angular speed", "rad/s", "a speed", "m/s"),
    ACCELERATION("an angular acceleration", "rad/s^2", "an acceleration", "m/s^2"),
    JERK("an angular jerk", "rad/s^3", "a jerk", "m/s^3"),
    EFFORT("a torque", "Nm", "a force", "N"),
    INERTIA("a moment of inertia", "kg*m^2", "a mass", "kg"),
    STIFFNESS("a torsional stiffness", "Nm/rad", "a linear stiffness", "N/m"),
    DAMPING("a torsional damping", "Nm*s/rad", "a linear damping", "N*s/m"),

    LINEAR_SPEED("a speed", "m/s"),
    FORCE_CONSTANT("a force constant", "N/A"),
    VOLTAGE_PER_LINEAR_SPEED("a voltage per speed", "V*s/m"),
    CURRENT_PER_LENGTH("a current per length", "A/m"),
    CURRENT_PER_LINEAR_SPEED("a current per speed", "A*s/m"),
    CURRENT_PER_LINEAR_ACCELERATION("a current per acceleration", "A*s^2/m"),
    /** The voltage is a peak value, and the unit says so, because a plain volt is ambiguous for a motor with phases. */
    BACK_EMF_CONSTANT("a back-EMF constant", "Vpk*s/rad", "a back-EMF constant", "Vpk*s/m"),
    SPEED_CONSTANT("a speed constant", "rad/(V*s)"),
    /** A gear ratio: the input speed over the output speed. */
    RATIO("a ratio", ""),
    CAPACITANCE("a capacitance", "F"),
    ENERGY("an energy", "J"),
    /** The dimension of the command or signal that the value refers to, as for the end value of a ramp. */
    SUBJECT("a value", "");

    private final String rotaryNoun;
    private final String rotaryUnit;
    private final String linearNoun;
    private final String linearUnit;

    Dimension(String noun, String unit) {
        this(noun, unit, noun, unit);
    }

    Dimension(String rotaryNoun, String rotaryUnit, String linearNoun, String linearUnit) {
        this.rotaryNoun = rotaryNoun;
        this.rotaryUnit = rotaryUnit;
        this.linearNoun = linearNoun;
        this.linearUnit = linearUnit;
    }

    /** Returns the SI unit, which is empty for a plain number. */
    public String unit(Axis axis) {
        return axis == Axis.ROTARY ? rotaryUnit : linearUnit;
    }

    /** Returns the name with its article, such as "a torque", for messages. */
    public String noun(Axis axis) {
        return axis == Axis.ROTARY ? rotaryNoun : linearNoun;
    }

    /**
     * Returns the dimension that this one stands for in a drive with the given kind of motor. Keys, commands and signals
     * at the motor are declared as rotary. Nothing turns in a drive with a linear motor, so there each of them takes its
     * linear counterpart: an angle is a length, and a torque is a force.
     */
    public Dimension forMotor(Axis motor) {
        if (motor == Axis.ROTARY) {
            return this;
        }
        return switch (this) {
            case ANGLE -> LENGTH;
            case ANGULAR_SPEED -> LINEAR_SPEED;
            case MOMENT_OF_INERTIA -> MASS;
            case TORQUE -> FORCE;
            case TORQUE_CONSTANT -> FORCE_CONSTANT;
            case VOLTAGE_PER_SPEED -> VOLTAGE_PER_LINEAR_SPEED;
            case CURRENT_PER_ANGLE -> CURRENT_PER_LENGTH;
            case CURRENT_PER_SPEED -> CURRENT_PER_LINEAR_SPEED;
            case CURRENT_PER_ACCELERATION -> CURRENT_PER_LINEAR_ACCELERATION;
            default -> this;
        };
    }
}
