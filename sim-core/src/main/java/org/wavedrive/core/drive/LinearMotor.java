package org.wavedrive.core.drive;

import java.util.List;
import java.util.OptionalDouble;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Problems;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Schema;
import org.wavedrive.core.param.Section;

/**
 * The keys of a three-phase permanent-magnet linear motor. It is a PMSM that is laid out flat, with one electrical cycle
 * in each magnet period. Its position is in m, and the keys that it shares with {@link Motor} are forces in place of
 * torques.
 */
public final class LinearMotor {
    public static final Key<Double> FORCE_CONSTANT = Key.number(
                    "force_constant",
                    Dimension.FORCE_CONSTANT,
                    Range.POSITIVE,
                    "The force per ampere. A plain `N/A` is per ampere of peak phase current; datasheets usually give `N/Arms`.")
            .requiredUnless("back_emf_constant");
    public static final Key<Double> MAGNET_PERIOD = Key.number(
                    "magnet_period",
                    Dimension.LENGTH,
                    new Range(0.0001, 10),
                    "The distance from one north pole to the next. It is twice the pole pitch.")
            .required();
    public static final Key<Double> MASS = Key.amount("mass", Dimension.MASS, "The mass of the motor's moving part.");
    public static final Key<Double> RATED_FORCE = Key.number(
                    "rated_force", Dimension.FORCE, Range.POSITIVE, "The force that the motor can give continuously.")
            .orDerived("no rating");

    public static final Schema SCHEMA = Motor.COMMON
            .without(Motor.RATED_TORQUE)
            .extend(
                    "linear",
                    FORCE_CONSTANT,
                    MAGNET_PERIOD,
                    MASS,
                    RATED_FORCE,
                    Motor.BACK_EMF_CONSTANT,
                    Motor.RESISTANCE,
                    Motor.TERMINAL_RESISTANCE,
                    Motor.INDUCTANCE,
                    Motor.TERMINAL_INDUCTANCE,
                    Motor.D_INDUCTANCE,
                    Motor.COGGING);

    private LinearMotor() {}

    /** Reports the keys of other sections that contradict a linear motor. */
    static void check(Drive drive, Problems problems) {
        if (drive.motorAxis() != Axis.LINEAR) {
            return;
        }
        List<Key<?>> encoderKeys = List.of(Sensors.ENCODER_COUNTS, Sensors.ENCODER_NOISE, Sensors.ENCODER_DELAY);
        List<Key<?>> scaleKeys = List.of(Sensors.SCALE_RESOLUTION, Sensors.SCALE_NOISE, Sensors.SCALE_DELAY);
        for (int i = 0; i < encoderKeys.size(); i++) {
            Key<?> key = encoderKeys.get(i);
            problems.when(
                    () -> drive.get(Drive.SENSORS).has(key),
                    "sensors." + key,
                    "the encoder of a linear motor is its scale; give " + scaleKeys.get(i) + " instead");
        }
        problems.when(
                () -> Control.isDualLoop(drive.get(Drive.CONTROL)),
                "control.feedback",
                "the scale of a linear motor is the motor's own encoder, so there is no second loop; remove this key");
    }

    static final class Parameters extends PmsmParameters {
        Parameters(Section values) {
            super(values, FORCE_CONSTANT);
        }

        @Override
        public Axis axis() {
            return Axis.LINEAR;
        }

        @Override
        public double cycle() {
            return values.get(MAGNET_PERIOD);
        }

        @Override
        public long polePairs() {
            return 1;
        }

        @Override
        public double inertia() {
            return values.get(MASS);
        }

        @Override
        public OptionalDouble ratedTorque() {
            return rating(RATED_FORCE, 1);
        }
    }
}
