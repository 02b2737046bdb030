package org.wavedrive.core.drive;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Schema;
import org.wavedrive.core.param.Section;

/** The keys that every {@code [[stage]]} has. Stiffness, damping and backlash refer to the stage's output. */
public final class Stage {
    /** The maximum number of stages in one drive. */
    public static final int LIMIT = 64;

    public static final Key<String> NAME = Key.text("name", "The name of the stage in signal names and in overrides.")
            .orDerived("the type, numbered if it repeats: `spur`, `spur2`");
    public static final Key<Double> INPUT_INERTIA = Key.amount(
                    "input_inertia", Dimension.INERTIA, "The inertia or mass of the parts that move with the input.")
            .onInput();
    public static final Key<Double> OUTPUT_INERTIA = Key.amount(
            "output_inertia", Dimension.INERTIA, "The inertia or mass of the parts that move with the output.");
    public static final Key<List<Double>> STIFFNESS = Key.numbers(
                    "stiffness",
                    Dimension.STIFFNESS,
                    Range.POSITIVE,
                    3,
                    "The stiffness at the output: one value, or up to three for increasing load (K1 to K3 in a catalogue).")
            .orDerived("rigid, or [assumed](datasheets.md#backlash-without-a-stiffness) if there is `backlash`");
    public static final Key<List<Double>> STIFFNESS_BREAKS = Key.numbers(
            "stiffness_breaks",
            Dimension.EFFORT,
            Range.POSITIVE,
            2,
            "The torques or forces at which the second and the third stiffness start.");
    public static final Key<Double> DAMPING =
            Key.amount("damping", Dimension.DAMPING, "The viscous damping in parallel with the stiffness.");
    public static final Key<Double> BACKLASH =
            Key.amount("backlash", Dimension.POSITION, "The total backlash, measured at the output.");
    public static final Key<Double> HYSTERESIS = Key.amount(
            "hysteresis",
            Dimension.POSITION,
            "The hysteresis loss: the width of the load-deflection loop at zero load.");
    public static final Key<Double> EFFICIENCY = Key.number(
                    "efficiency",
                    Dimension.NUMBER,
                    new Range(0.01, 1),
                    "The efficiency while the input drives the output.")
            .orElse(1.0);
    public static final Key<Double> BACK_EFFICIENCY = Key.number(
                    "back_efficiency",
                    Dimension.NUMBER,
                    new Range(-100, 1),
                    "The efficiency while the load back-drives the stage. At 0 or below, the stage is self-locking.")
            .orDerived("2 - 1/`efficiency`");
    public static final Key<Double> NO_LOAD_TORQUE = Key.amount(
                    "no_load_torque", Dimension.EFFORT, "The no-load running torque: Coulomb friction at the input.")
            .onInput();
    public static final Key<List<Section>> ERROR = Key.sections(
            "error",
            Harmonic.LIMIT,
            "The harmonics of the kinematic (transmission) error, in cycles per revolution of the input.",
            Harmonic.OF_POSITION);

    /** The schema of a coupling: a stage of ratio 1 with only the common keys. It may join rotary or linear parts. */
    public static final Schema COUPLING = Schema.of(
            "coupling",
            NAME,
            INPUT_INERTIA,
            OUTPUT_INERTIA,
            STIFFNESS,
            STIFFNESS_BREAKS,
            DAMPING,
            BACKLASH,
            HYSTERESIS,
            EFFICIENCY,
            BACK_EFFICIENCY,
            NO_LOAD_TORQUE,
            ERROR);

    private Stage() {}

    /**
     * Returns the names of the stages of a chain. An unnamed stage gets the name of its type, numbered if necessary.
     */
    public static List<String> names(List<Optional<String>> given, List<String> types) {
        Set<String> taken = given.stream().flatMap(Optional::stream).collect(Collectors.toCollection(HashSet::new));
        List<String> names = new ArrayList<>();
        for (int i = 0; i < types.size(); i++) {
            String name = given.get(i).orElse(types.get(i));
            for (int number = 2; given.get(i).isEmpty() && !taken.add(name); number++) {
                name = types.get(i) + number;
            }
            names.add(name);
        }
        return names;
    }
}
