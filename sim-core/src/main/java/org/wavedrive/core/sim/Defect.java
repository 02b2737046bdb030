package org.wavedrive.core.sim;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.wavedrive.core.drive.DcBus;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Link;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Schema;
import org.wavedrive.core.param.Section;

/** The faults that can be injected into a simulated drive, each with the keys that it accepts in a scenario. */
public enum Defect {
    JAM("Jams the output, so that it cannot move."),
    SUPPLY_SAG(
            "Changes the supply voltage to `voltage`, which may also be a surge. A bus capacitor bridges a sag.",
            Keys.VOLTAGE),
    OPEN_WINDING("Opens the winding's circuit, so that no current flows."),
    ENCODER_FROZEN("Freezes the count of the motor's encoder."),
    ENCODER_NOISE("Adds random noise with the RMS value `noise` to the motor's encoder.", Keys.NOISE),
    ENCODER_DROP("Makes the motor's encoder lose the fraction `share` of its counts.", Keys.SHARE),
    MISSED_PULSE("Makes the step counter miss as many of its next pulses as `pulses` says.", Keys.PULSES),
    STUCK_SWITCH(
            "Makes the limit switch on one `side`, or the home switch, stick either pressed or released.",
            Keys.SIDE,
            Keys.PRESSED),
    ADDED_PLAY("Increases the backlash of an elastic `stage` by the amount `play`.", Keys.STAGE, Keys.PLAY),
    ADDED_FRICTION("Increases the Coulomb friction at the output by the amount `friction`.", Keys.FRICTION),
    LINK_LOSS("Simulates a lost link: the last command is no longer repeated, so the watchdog expires."),
    CLEAR("Ends all injected faults."),
    OPEN_BRAKE_RESISTOR("Opens the circuit of the brake resistor, so that the chopper has no effect.");

    /** The keys that describe an injected fault. */
    public static final class Keys {
        public static final Key<Double> DURATION = Key.number(
                        "duration", Dimension.TIME, Range.POSITIVE, "How long the fault lasts.")
                .orDerived("until it is cleared");
        public static final Key<Double> VOLTAGE = Key.number(
                        "voltage", Dimension.VOLTAGE, Range.NOT_NEGATIVE, "The supply voltage during the fault.")
                .required();
        public static final Key<Double> NOISE = Key.number(
                        "noise",
                        Dimension.ANGLE,
                        Range.NOT_NEGATIVE,
                        "The RMS value of the added noise, as a motor angle.")
                .required();
        public static final Key<Double> SHARE = Key.number(
                        "share", Dimension.NUMBER, new Range(0, 1), "The fraction of the encoder counts that is lost.")
                .required();
        public static final Key<Long> PULSES = Key.integer(
                        "pulses", 1, 1_000_000, "The number of pulses that the step counter misses.")
                .orElse(1L);
        public static final Key<String> SIDE = Key.choice(
                        "side", List.of("low", "high", "home"), "The switch that sticks.")
                .required();
        public static final Key<Boolean> PRESSED = Key.flag("pressed", "Whether the stuck switch reads as pressed.")
                .orElse(true);
        public static final Key<String> STAGE = Key.text("stage", "The name of the stage whose backlash increases.")
                .required();
        public static final Key<Double> PLAY = Key.number(
                        "play",
                        Dimension.POSITION,
                        Range.NOT_NEGATIVE,
                        "The added backlash, measured at the stage's output.")
                .required();
        public static final Key<Double> FRICTION = Key.number(
                        "friction",
                        Dimension.EFFORT,
                        Range.NOT_NEGATIVE,
                        "The added Coulomb friction, as a torque or force at the output.")
                .required();

        private Keys() {}
    }

    private final String meaning;

    @SuppressWarnings("ImmutableEnumChecker") // Schema is immutable.
    private final Schema schema;

    Defect(String meaning, Key<?>... keys) {
        this.meaning = meaning;
        this.schema = Schema.of("defect", Keys.DURATION).extend(name().toLowerCase(Locale.ROOT), keys);
    }

    /** Returns the defect that a section of its {@link #schema()} describes. */
    static Defect of(Section section) {
        return Stream.of(values())
                .filter(defect -> section.is(defect.schema))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        section + " does not describe a fault; build the section from Defect.schema()"));
    }

    /** Returns the reason why a fault cannot be injected into a drive, or an empty result if it can be injected. */
    public static Optional<String> misfit(Section values, Drive drive) {
        Defect defect = of(values);
        if (defect == MISSED_PULSE && drive.steppingIndex().isEmpty()) {
            return Optional.of("the drive has no stepping gear, so it has no step counter that could miss a pulse");
        }
        if (values.find(Keys.SIDE).equals(Optional.of("home"))
                && !drive.get(Drive.SENSORS).has(Sensors.HOME_SWITCH)) {
            return Optional.of("the drive has no home switch; give sensors.home_switch");
        }
        if (defect == OPEN_BRAKE_RESISTOR && DcBus.chopperVoltage(drive).isEmpty()) {
            return Optional.of("the drive has no amplifier.brake_resistor that could fail");
        }
        if (defect != ADDED_PLAY) {
            return Optional.empty();
        }
        List<String> elastic = drive.links().stream()
                .filter(link -> !link.isRigid())
                .map(Link::name)
                .toList();
        return elastic.contains(values.get(Keys.STAGE))
                ? Optional.empty()
                : Optional.of("backlash can be added only to a stage with a stiffness; in this drive those stages are "
                        + elastic);
    }

    public Schema schema() {
        return schema;
    }

    public String meaning() {
        return meaning;
    }
}
