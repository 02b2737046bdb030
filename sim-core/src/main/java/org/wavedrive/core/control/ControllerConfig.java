package org.wavedrive.core.control;

import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import org.wavedrive.core.drive.Compensation;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.DcBus;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.Harmonic;
import org.wavedrive.core.drive.Homing;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.drive.Shaper;
import org.wavedrive.core.drive.StepperFigures;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.InvalidParametersException;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Problem;
import org.wavedrive.core.param.Problems;
import org.wavedrive.core.param.Schema;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;

/**
 * The complete configuration of a controller, with every default resolved. This is the data that is exported to
 * firmware. Immutable.
 */
public final class ControllerConfig {
    public static final Key<String> AXIS = Key.choice(
                    "axis", Words.all(Axis.values()), "Whether the output is rotary or linear.")
            .required();
    public static final Key<Section> MACHINE = Key.section(
                    "machine", "The data of the motor, the transmission and the sensors.", Machine.SCHEMA)
            .required();

    /** In this schema, the orders in {@code compensation.error} always refer to revolutions of the motor. */
    public static final Schema SCHEMA = Schema.of(
            "configuration",
            Drive.NAME,
            AXIS,
            MACHINE,
            Drive.CONTROL,
            Drive.PROTECTION,
            Drive.HOMING,
            Drive.COMPENSATION);

    /** The keys that a stored configuration has only if the drive uses the part that they belong to. */
    private static final List<Key<?>> OPTIONAL = List.of(
            Homing.MAX_DISTANCE,
            Compensation.STAGE,
            Protection.OVERVOLTAGE,
            Control.FIELD_WEAKENING,
            Control.BANDWIDTH,
            Compensation.COGGING_LEAD,
            Control.SHAPER,
            Control.SHAPER_FREQUENCY,
            Control.SHAPER_DAMPING,
            Control.GRAVITY_FEEDFORWARD);

    private final Section values;

    private ControllerConfig(Section values) {
        this.values = values;
    }

    /**
     * Takes the values that a drive gives, and derives the rest from its model by the rules in docs/controller.md.
     *
     * @throws InvalidParametersException if a derived value is outside the range of its key
     */
    public static ControllerConfig of(Drive drive) {
        try {
            return derive(drive);
        } catch (IllegalArgumentException outOfRange) {
            throw new InvalidParametersException(List.of(new Problem(
                    Drive.CONTROL.name(),
                    "the controller's settings cannot be derived from this drive, because " + outOfRange.getMessage()
                            + "; look for a value that is far too large or too small, or has the wrong unit")));
        }
    }

    private static ControllerConfig derive(Drive drive) {
        Section given = Control.withPeriods(drive.get(Drive.CONTROL), drive.step());
        return StepperFigures.of(drive)
                .map(figures -> new StepperDefaults(drive, figures))
                .map(stepper -> new ControllerConfig(stepper.complete(derive(drive, stepper.control(given)).values)))
                .orElseGet(() -> derive(drive, given));
    }

    private static ControllerConfig derive(Drive drive, Section given) {
        Section control = DefaultGains.fill(drive, given);
        DefaultLimits limits = new DefaultLimits(drive, control);
        return new ControllerConfig(SCHEMA.empty()
                .with(Drive.NAME, drive.get(Drive.NAME))
                .with(AXIS, Words.of(drive.axis()))
                .with(
                        MACHINE,
                        HoldingData.machine(drive, MachineData.withChopper(drive, MachineData.of(drive, control))))
                .with(Drive.CONTROL, Shaper.withDefaults(drive, HoldingData.control(drive, limits.control())))
                .with(Drive.PROTECTION, DcBus.withOvervoltage(drive, limits.protection()))
                .with(Drive.HOMING, DefaultHoming.of(drive, limits.control()))
                .with(Drive.COMPENSATION, CoggingFeedforward.withLead(compensation(drive), drive, control)));
    }

    /**
     * Restores a configuration that was stored from {@link #values()}. A protection check that did not exist in the
     * storing release stays off.
     *
     * @throws org.wavedrive.core.param.InvalidParametersException if a value is missing
     */
    public static ControllerConfig restore(Section stored) {
        Section values = stored.with(
                Drive.PROTECTION,
                stored.get(Drive.PROTECTION)
                        .withDefault(Protection.ENCODER_JUMP, 0.0)
                        .withDefault(Protection.SCALE_JUMP, 0.0));
        Problems problems = new Problems();
        problems.requireKeys(values, "");
        for (Key<Section> part : List.of(Drive.CONTROL, Drive.PROTECTION, Drive.HOMING, Drive.COMPENSATION)) {
            Section section = values.get(part);
            section.schema().keys().stream()
                    .filter(key -> section.find(key).isEmpty() && !OPTIONAL.contains(key))
                    .forEach(key -> problems.add(part.name(), "'" + key + "' is missing"));
        }
        problems.throwIfAny();
        return new ControllerConfig(values);
    }

    private static Section compensation(Drive drive) {
        Section given = drive.get(Drive.COMPENSATION);
        double turns = drive.meanSlope(given.find(Compensation.STAGE)
                .map(name -> drive.indexOf(name).orElseThrow())
                .orElse(0));
        OptionalInt gear = drive.steppingIndex();
        return given.without(Compensation.STAGE)
                .withDefault(Compensation.BACKLASH, gear.isPresent() ? new Figures(drive).backlash(gear.getAsInt()) : 0)
                .with(
                        Compensation.ERROR,
                        given.get(Compensation.ERROR).stream()
                                .map(term -> term.with(Harmonic.ORDER, term.get(Harmonic.ORDER) * turns))
                                .toList());
    }

    public Section values() {
        return values;
    }

    /** Returns one part, such as {@code get(Drive.CONTROL)}. */
    public <T> T get(Key<T> key) {
        return values.get(key);
    }

    public Axis axis() {
        return Axis.valueOf(get(AXIS).toUpperCase(Locale.ROOT));
    }

    /** Returns whether the motor is rotary or linear. */
    public Axis motorAxis() {
        return Machine.motorAxis(get(MACHINE));
    }
}
