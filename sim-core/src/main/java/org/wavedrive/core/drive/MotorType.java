package org.wavedrive.core.drive;

import java.util.function.Function;
import java.util.stream.Stream;
import org.wavedrive.core.Internal;
import org.wavedrive.core.param.Schema;
import org.wavedrive.core.param.Section;

/**
 * The motor types that {@code [motor]} accepts. To add a type, add a constant here: the compiler then asks for its
 * keys, its {@link MotorParameters} and its plant model.
 *
 * <p>Only the choice of the plant model depends on the type. All other code asks {@link MotorParameters} for a
 * property.
 */
@Internal
public enum MotorType {
    DC(Motor.DC, DcParameters::new),
    PMSM(Motor.PMSM, PmsmParameters::new),
    STEPPER(Stepper.SCHEMA, StepperParameters::new),
    LINEAR(LinearMotor.SCHEMA, LinearMotor.Parameters::new);

    @SuppressWarnings("ImmutableEnumChecker") // A schema is immutable.
    private final Schema schema;

    @SuppressWarnings("ImmutableEnumChecker") // A constructor reference has no state.
    private final Function<Section, MotorParameters> parameters;

    MotorType(Schema schema, Function<Section, MotorParameters> parameters) {
        if (!schema.keys().containsAll(Motor.COMMON.without(Motor.RATED_TORQUE).keys())) {
            throw new IllegalArgumentException(
                    "the schema '" + schema + "' lacks common keys; build it with Motor.COMMON.extend");
        }
        this.schema = schema;
        this.parameters = parameters;
    }

    /** Returns the type of a drive's motor. */
    public static MotorType of(Drive drive) {
        return of(drive.get(Drive.MOTOR).schema());
    }

    private static MotorType of(Schema schema) {
        return Stream.of(values())
                .filter(type -> type.schema.equals(schema))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("'" + schema + "' is not a motor type"));
    }

    static Schema[] schemas() {
        return Stream.of(values()).map(type -> type.schema).toArray(Schema[]::new);
    }

    static MotorParameters parametersOf(Section motor) {
        return of(motor.schema()).parameters.apply(motor);
    }
}
