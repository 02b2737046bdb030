package org.wavedrive.core.drive;

import java.util.function.Function;
import java.util.stream.Stream;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Schema;
import org.wavedrive.core.param.Section;

/**
 * The stage types that {@code [[stage]]} accepts. To add a type, add a constant here: the compiler then asks for its
 * keys, its kind of motion and its {@link StageLaw}. No other code depends on the type of a stage.
 */
enum StageType {
    COUPLING(Stage.COUPLING, Conversion.NONE, CouplingLaw::new),
    SPUR(Spur.SCHEMA, Conversion.ROTARY_TO_ROTARY, Spur.Law::new),
    WAVE(Wave.SCHEMA, Conversion.ROTARY_TO_ROTARY, Wave.Law::new),
    SCREW(Screw.SCHEMA, Conversion.ROTARY_TO_LINEAR, Screw.Law::new),
    GEARBOX(Gearbox.SCHEMA, Conversion.ROTARY_TO_ROTARY, Gearbox.Law::new),
    PLANETARY(Gearbox.PLANETARY, Conversion.ROTARY_TO_ROTARY, Gearbox.Law::new),
    CYCLOIDAL(Gearbox.CYCLOIDAL, Conversion.ROTARY_TO_ROTARY, Gearbox.Law::new),
    WORM(Gearbox.WORM, Conversion.ROTARY_TO_ROTARY, Gearbox.WormLaw::new),
    BELT(Belt.SCHEMA, Conversion.ROTARY_TO_LINEAR, Belt::belt),
    RACK(Belt.RACK, Conversion.ROTARY_TO_LINEAR, Belt::rack);

    /** The kinds of motion at a stage's input and output. */
    private enum Conversion {
        /** The input may be rotary or linear, and the output is the same. */
        NONE,
        ROTARY_TO_ROTARY,
        ROTARY_TO_LINEAR
    }

    @SuppressWarnings("ImmutableEnumChecker") // A schema is immutable.
    private final Schema schema;

    private final Conversion conversion;

    @SuppressWarnings("ImmutableEnumChecker") // A constructor reference has no state.
    private final Function<Section, StageLaw> law;

    StageType(Schema schema, Conversion conversion, Function<Section, StageLaw> law) {
        if (!schema.keys().containsAll(Stage.COUPLING.keys())) {
            throw new IllegalArgumentException(
                    "the schema '" + schema + "' lacks common keys; build it with Stage.COUPLING.extend");
        }
        this.schema = schema;
        this.conversion = conversion;
        this.law = law;
    }

    static StageType of(Schema schema) {
        return Stream.of(values())
                .filter(type -> type.schema.equals(schema))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("'" + schema + "' is not a stage type"));
    }

    static Schema[] schemas() {
        return Stream.of(values()).map(type -> type.schema).toArray(Schema[]::new);
    }

    static StageLaw lawOf(Section stage) {
        return of(stage.schema()).law.apply(stage);
    }

    boolean accepts(Axis input) {
        return switch (conversion) {
            case NONE -> true;
            case ROTARY_TO_ROTARY, ROTARY_TO_LINEAR -> input == Axis.ROTARY;
        };
    }

    Axis outputAxis(Axis input) {
        return switch (conversion) {
            case NONE -> input;
            case ROTARY_TO_ROTARY -> Axis.ROTARY;
            case ROTARY_TO_LINEAR -> Axis.LINEAR;
        };
    }
}
