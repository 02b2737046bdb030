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

/** The keys that every {@code [[stage]]} has. Stiffness, damping and backlash are at the stage's output. */
public final class Stage {
    /** The most stages in one drive. */
    public static final int LIMIT = 64;

    public static final Key<String> NAME = Key.text("name", "Names the stage in signals and in `--set`.")
            .orDerived("its type; `spur2` for a second `spur`");
    public static final Key<Double> INPUT_INERTIA = Key.amount(
                    "input_inertia", Dimension.INERTIA, "Of the parts that move with the input.")
            .onInput();
    public static final Key<Double> OUTPUT_INERTIA =
            Key.amount("output_inertia", Dimension.INERTIA, "Of the parts that move with the output.");
    public static final Key<List<Double>> STIFFNESS = Key.numbers(
                    "stiffness", Dimension.STIFFNESS, Range.POSITIVE, 3, "One value, or up to three for rising load.")
            .orDerived("rigid");
    public static final Key<List<Double>> STIFFNESS_BREAKS = Key.numbers(
            "stiffness_breaks", Dimension.EFFORT, Range.POSITIVE, 2, "The loads at which each next stiffness starts.");
    public static final Key<Double> DAMPING =
            Key.amount("damping", Dimension.DAMPING, "In parallel with the stiffness.");
    public static final Key<Double> BACKLASH = Key.amount("backlash", Dimension.POSITION, "The total backlash.");
    public static final Key<Double> HYSTERESIS =
            Key.amount("hysteresis", Dimension.POSITION, "The width of the load-twist loop at zero load.");
    public static final Key<Double> EFFICIENCY = Key.number(
                    "efficiency", Dimension.NUMBER, new Range(0.01, 1), "When the input drives.")
            .orElse(1.0);
    public static final Key<Double> BACK_EFFICIENCY = Key.number(
                    "back_efficiency",
                    Dimension.NUMBER,
                    new Range(-100, 1),
                    "When the load drives. At or below 0 the stage self-locks.")
            .orDerived("2 - 1/`efficiency`");
    public static final Key<Double> NO_LOAD_TORQUE = Key.amount(
                    "no_load_torque", Dimension.EFFORT, "Coulomb friction at the input.")
            .onInput();
    public static final Key<List<Section>> ERROR = Key.sections(
            "error", Harmonic.LIMIT, "Kinematic error, by order of the input's turn.", Harmonic.OF_POSITION);

    /** A stage of ratio 1, which has only the common keys. It may join turning or sliding parts. */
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

    /** Returns the names of a chain's stages: the given one, or else the type with a number to tell it apart. */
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
