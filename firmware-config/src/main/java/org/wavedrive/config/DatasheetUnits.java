package org.wavedrive.config;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.wavedrive.config.toml.Node;
import org.wavedrive.config.toml.SectionReader;
import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.MotorParameters;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.MissingValueException;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.unit.Amplitude;
import org.wavedrive.measurement.unit.BadValueException;
import org.wavedrive.measurement.unit.Quantity;
import org.wavedrive.measurement.unit.Ratios;

/**
 * Reviews the values of a drive file whose meaning depends on more than their unit: on the key, or on the type of motor.
 * For example, {@code Arms} is sqrt 2 peak amperes in a phase, is meaningless in a DC motor, and needs no conversion in
 * a key that holds an rms value. A meaningless or ambiguous value is a mistake, and a doubtful one gets a remark.
 */
final class DatasheetUnits {
    private static final double SQRT2 = Math.sqrt(2);

    /** The torque constant of a three-phase motor per peak volt of back-EMF between its terminals. */
    private static final double TORQUE_PER_EMF = Math.sqrt(3) / 2;

    /** Below this, {@code 1:N} is as plausible for a speed increase as for a reduction. */
    private static final double DOUBTFUL_RATIO = 5;

    private static final Set<Dimension> MOTOR_CONSTANTS = Set.of(Dimension.TORQUE_CONSTANT, Dimension.FORCE_CONSTANT);

    private final MotorParameters motor;
    private final SectionReader reader;

    private DatasheetUnits(MotorParameters motor, SectionReader reader) {
        this.motor = motor;
        this.reader = reader;
    }

    /** Returns the values that were read from a drive file, corrected and with remarks, and records the mistakes. */
    static Section review(Node.Table root, Section drive, SectionReader reader) {
        try {
            return new DatasheetUnits(Motor.parameters(drive.get(Drive.MOTOR)), reader).section(root, drive);
        } catch (MissingValueException noMotor) {
            return drive;
        }
    }

    @SuppressWarnings("unchecked") // A key's kind determines the type of its value.
    private Section section(Node.Table table, Section given) {
        Section section = given;
        for (Map.Entry<String, Node> entry : table.entries().entrySet()) {
            Key<?> key = given.schema().key(entry.getKey()).orElse(null);
            Node node = entry.getValue();
            if (key == null) {
                continue;
            }
            try {
                if (key.kind() == Key.Kind.NUMBER
                        && SectionReader.withoutPerPhase(key, node) instanceof Node.Scalar scalar
                        && scalar.value() instanceof String text) {
                    section = number(section, (Key<Double>) key, text.strip());
                } else if (key.kind() == Key.Kind.SECTION && node instanceof Node.Table inner) {
                    section = section.with((Key<Section>) key, section(inner, (Section) given.get(key)));
                } else if (key.equals(Drive.STAGES)) {
                    section = section.with(Drive.STAGES, stages(node.asList(), given.get(Drive.STAGES)));
                }
            } catch (BadValueException bad) {
                reader.note(key.name(), node, bad);
                section = section.withUnreadable(key);
            } catch (MissingValueException reportedElsewhere) {
                // The value could not be read at all, and has its message.
            }
        }
        return section;
    }

    private List<Section> stages(List<Node> tables, List<Section> given) {
        List<Section> stages = new ArrayList<>();
        for (int i = 0; i < given.size(); i++) {
            stages.add(section((Node.Table) tables.get(i), given.get(i)));
        }
        return stages;
    }

    private Section number(Section section, Key<Double> key, String text) throws BadValueException {
        double value = section.get(key);
        Amplitude amplitude = Amplitude.of(text);
        if (key.dimension() == Dimension.RATIO) {
            return Ratios.startsWithOne(text) && value > 1 && value < DOUBTFUL_RATIO
                    ? section.withRemark(key, doubtfulRatio(text, value))
                    : section;
        }
        if (key.dimension() == Dimension.VOLTAGE) {
            checkVoltage(key, text, value, amplitude);
            return section;
        }
        if (key.equals(Sensors.CURRENT_NOISE) && amplitude == Amplitude.PEAK) {
            throw new BadValueException("noise has no peak value; give its rms value");
        }
        if (key.equals(Sensors.CURRENT_NOISE) || (key.equals(Motor.RATED_CURRENT) && motor.isRatedCurrentRms())) {
            return withValue(section, key, amplitude == Amplitude.PEAK ? value / SQRT2 : unmarked(key, text));
        }
        if (!motor.hasPhases() && amplitude.isRms()) {
            throw new BadValueException("a DC motor has no sine waves, so an rms or AC unit does not apply; write \""
                    + Amplitude.unmarked(text) + "\", or set the motor's type to \"pmsm\" if it is brushless");
        }
        if (motor.hasPhases()
                && key.equals(Motor.BACK_EMF_CONSTANT)
                && !amplitude.isRms()
                && amplitude != Amplitude.PEAK) {
            throw new BadValueException(
                    "the voltage could be an rms or a peak value; write " + bothReadings(text, value));
        }
        boolean misplacedEmf = motor.hasPhases()
                && MOTOR_CONSTANTS.contains(key.dimension())
                && Quantity.unitOf(text).contains("V");
        return misplacedEmf ? emfAsTorqueConstant(section, key, text, amplitude) : section;
    }

    private static void checkVoltage(Key<Double> key, String text, double value, Amplitude amplitude)
            throws BadValueException {
        if (amplitude.isRms() && !key.equals(Amplifier.SUPPLY)) {
            throw new BadValueException("this is a DC voltage, and only amplifier.supply can be an AC voltage; write \""
                    + Amplitude.unmarked(text) + "\", or \"" + Words.number(value, 4)
                    + " V\" for the bus voltage that this AC voltage gives");
        }
    }

    /**
     * A DC motor's two constants are equal in SI units, so {@code torque_constant} accepts the units of either. With
     * phases they differ. Files with a plain volt were always read as if they did not, and keep that meaning.
     */
    private Section emfAsTorqueConstant(Section section, Key<Double> key, String text, Amplitude amplitude)
            throws BadValueException {
        if (amplitude != Amplitude.UNMARKED) {
            throw new BadValueException("this is a back-EMF constant, which differs from the "
                    + key.name().replace('_', ' ') + " in a motor with phases; name the key back_emf_constant");
        }
        double value = section.get(key);
        return section.withRemark(
                key,
                "motor." + key + " = \"" + text + "\" is read as " + constant(value)
                        + ", which is right only for a DC motor. If it is the line-to-line back-EMF constant, replace it with back_emf_constant = "
                        + bothReadings(text, value) + ". Most servo datasheets give the rms value.");
    }

    private String bothReadings(String text, double emfConstant) {
        String plain = Amplitude.unmarked(text).replace("Vs", "V*s");
        return "\"" + plain.replaceFirst("V(olts?)?", "Vrms") + "\", which gives "
                + constant(TORQUE_PER_EMF * SQRT2 * emfConstant) + ", or \""
                + plain.replaceFirst("V(olts?)?", "Vpk") + "\", which gives "
                + constant(TORQUE_PER_EMF * emfConstant);
    }

    private String constant(double value) {
        return Words.number(value, 3) + (motor.axis() == Axis.ROTARY ? " Nm/A" : " N/A");
    }

    private static String doubtfulRatio(String text, double value) {
        return "The ratio \"" + text + "\" is read as a reduction, with the output slower than the input. Write \""
                + Words.number(value, 6) + ":1\" to confirm that, or " + Words.number(1 / value, 6)
                + " if the output is faster.";
    }

    private static double unmarked(Key<Double> key, String text) throws BadValueException {
        return Quantity.parse(Amplitude.unmarked(text), key.dimension(), Axis.ROTARY);
    }

    private static Section withValue(Section section, Key<Double> key, double value) throws BadValueException {
        Optional<String> complaint = key.complaint(value, key.dimension().unit(Axis.ROTARY));
        if (complaint.isPresent()) {
            throw new BadValueException("this " + complaint.get());
        }
        return section.with(key, value);
    }
}
