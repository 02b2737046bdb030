package org.wavedrive.core.sim;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Link;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Schema;
import org.wavedrive.core.param.Section;

/** The faults that can be injected into a simulated drive, each with the keys that it takes in a scenario. */
public enum Defect {
    JAM("Blocks the output."),
    SUPPLY_SAG("Sets the supply to `voltage`.", Keys.VOLTAGE),
    OPEN_WINDING("Breaks the winding's circuit."),
    ENCODER_FROZEN("Stops the encoder's count."),
    ENCODER_NOISE("Adds `noise` to the encoder.", Keys.NOISE),
    ENCODER_DROP("Loses a `share` of the encoder's counts.", Keys.SHARE),
    MISSED_PULSE("Makes the step counter miss its next `pulses`.", Keys.PULSES),
    STUCK_SWITCH("Holds the limit switch on one `side` pressed or released.", Keys.SIDE, Keys.PRESSED),
    ADDED_PLAY("Adds the backlash `play` to an elastic `stage`.", Keys.STAGE, Keys.PLAY),
    ADDED_FRICTION("Adds Coulomb `friction` to the output.", Keys.FRICTION),
    LINK_LOSS("Stops the repeats of the last command, so the watchdog runs out."),
    CLEAR("Ends all injected faults.");

    /** The keys that defects take. */
    public static final class Keys {
        public static final Key<Double> DURATION = Key.number(
                        "duration", Dimension.TIME, Range.POSITIVE, "How long it lasts.")
                .orDerived("until it is cleared");
        public static final Key<Double> VOLTAGE = Key.number(
                        "voltage", Dimension.VOLTAGE, Range.POSITIVE, "The sagging supply.")
                .required();
        public static final Key<Double> NOISE = Key.number(
                        "noise", Dimension.ANGLE, Range.NOT_NEGATIVE, "RMS, at the motor.")
                .required();
        public static final Key<Double> SHARE = Key.number("share", Dimension.NUMBER, new Range(0, 1), "Of the counts.")
                .required();
        public static final Key<Long> PULSES =
                Key.integer("pulses", 1, 1_000_000, "How many.").orElse(1L);
        public static final Key<String> SIDE =
                Key.choice("side", List.of("low", "high"), "Which switch.").required();
        public static final Key<Boolean> PRESSED =
                Key.flag("pressed", "What it reads.").orElse(true);
        public static final Key<String> STAGE =
                Key.text("stage", "The stage's name.").required();
        public static final Key<Double> PLAY = Key.number(
                        "play", Dimension.POSITION, Range.NOT_NEGATIVE, "At the stage's output.")
                .required();
        public static final Key<Double> FRICTION = Key.number(
                        "friction", Dimension.EFFORT, Range.NOT_NEGATIVE, "At the output.")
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
                .orElseThrow(() -> new IllegalArgumentException(section + " is not a defect"));
    }

    /** Returns why a defect cannot be injected into a drive, if it cannot. */
    public static Optional<String> misfit(Section values, Drive drive) {
        Defect defect = of(values);
        if (defect == MISSED_PULSE && drive.steppingIndex().isEmpty()) {
            return Optional.of("the drive has no stepping gear, and so no step counter");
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
                : Optional.of("backlash can be added to a stage with a stiffness; this drive's are " + elastic);
    }

    public Schema schema() {
        return schema;
    }

    public String meaning() {
        return meaning;
    }
}
