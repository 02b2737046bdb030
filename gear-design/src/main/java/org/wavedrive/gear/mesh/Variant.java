package org.wavedrive.gear.mesh;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Section;
import org.wavedrive.gear.Construction;
import org.wavedrive.gear.Gear;
import org.wavedrive.gear.Tolerances;

/**
 * A gear file with one thing changed, as a point of a sweep.
 *
 * @param key what is changed
 * @param value what it is changed to, in SI units
 */
public record Variant(String key, Dimension dimension, double value, Supplier<Section> file) {
    private static final double[] DEFLECTIONS = {5 / 6.0, 11 / 12.0, 1, 13 / 12.0, 7 / 6.0, 1.25};
    private static final double[] LENGTHS = {0.5, 0.625, 0.75, 1, 1.25};
    private static final double[] RIMS = {0.5, 0.75, 1, 1.5, 2.5, 4, 6};
    private static final double[] MODULES = {1, 0.625, 0.5, 0.375};

    /** A steeper flank would close the root of the space, so the published sweep widens it by these for each 2 degrees. */
    private static final double[] WIDER_SPACES = {0, 0.1, 0.3, 0.6, 0.95};

    /** The values that the papers omit, each with the factor by which it is doubted either way. */
    private static final List<Map.Entry<Key<Double>, Double>> ASSUMED = List.of(
            Map.entry(Construction.CAM_SUPPORT, 3.0),
            Map.entry(Construction.THINNING, 2.0),
            Map.entry(Construction.RIGID_SUPPORT, 3.0),
            Map.entry(Construction.BEARING_WIDTH, 1.3),
            Map.entry(Construction.HUB_DIAMETER, 1.5),
            Map.entry(Construction.RING_THICKNESS, 1.3),
            Map.entry(Construction.BALL_DIAMETER, 1.2));

    /** What a variant came to: a value, or why it has none. */
    public record Outcome(Variant variant, double result, String failure) {}

    /** Returns a file with every default spelt out, so that changing one value moves no other. */
    private static Section spelledOut(Section file) {
        return file.with(Gear.GEAR, Dimensions.of(file).gear().without(Construction.FLEX_SHIFT));
    }

    private static Stream<Variant> scaled(Section file, Key<Double> key, double... factors) {
        Section gear = file.get(Gear.GEAR);
        return DoubleStream.of(factors)
                .map(factor -> factor * gear.get(key))
                .mapToObj(value -> new Variant(
                        key.name(), key.dimension(), value, () -> file.with(Gear.GEAR, gear.with(key, value))));
    }

    /** The last two are the flexible bearing's, which only a cam has. */
    private static List<Map.Entry<Key<Double>, Double>> assumed(Section file) {
        return ASSUMED.subList(0, ASSUMED.size() - (file.get(Gear.GEAR).has(Construction.CAM_DEFLECTION) ? 0 : 2));
    }

    /** Returns how many {@link #doubts} a file has, without building its gear. */
    static int countDoubts(Section file) {
        return 2 * assumed(file).size();
    }

    /** Returns each assumed value lowered and raised, from what the file's own structure was built with. */
    static List<Variant> doubts(Section given, Structure built) {
        Section file = given.with(Gear.GEAR, built.values().without(Construction.FLEX_SHIFT));
        return assumed(file).stream()
                .flatMap(entry -> scaled(file, entry.getKey(), 1 / entry.getValue(), entry.getValue()))
                .toList();
    }

    /** Returns the published sweeps, about a file's own values. Those of the teeth's shape need a cam. */
    static List<Variant> sweeps(Section given) {
        Section file = spelledOut(given);
        Section gear = file.get(Gear.GEAR).without(Construction.RIGID_SHIFT);
        boolean cam = gear.has(Construction.CAM_DEFLECTION);
        Stream<Variant> angles = IntStream.range(0, cam ? WIDER_SPACES.length : 0)
                .mapToObj(i -> {
                    double angle = gear.get(Gear.PRESSURE_ANGLE) + Math.toRadians(2 * i);
                    return new Variant(
                            Gear.PRESSURE_ANGLE.name(),
                            Dimension.ANGLE,
                            angle,
                            () -> file.with(
                                    Gear.GEAR,
                                    gear.with(Gear.PRESSURE_ANGLE, angle)
                                            .with(
                                                    Construction.SPACE_RATIO,
                                                    gear.get(Construction.SPACE_RATIO) + WIDER_SPACES[i])));
                });
        Stream<Variant> grades = LongStream.of(0, 5, 6, 7, 8, 9)
                .mapToObj(grade -> new Variant(
                        Tolerances.GRADE.name(),
                        Dimension.NUMBER,
                        (double) grade,
                        () -> file.with(Gear.ERRORS, file.get(Gear.ERRORS).with(Tolerances.GRADE, grade))));
        return Stream.of(
                        cam
                                ? scaled(file.with(Gear.GEAR, gear), Construction.CAM_DEFLECTION, DEFLECTIONS)
                                : scaled(file, Gear.DEFLECTION_FACTOR, DEFLECTIONS),
                        scaled(file, Construction.SHELL_LENGTH, LENGTHS),
                        angles,
                        scaled(file, Construction.RIGID_RIM, RIMS),
                        grades,
                        DoubleStream.of(MODULES)
                                .limit(cam ? MODULES.length : 0)
                                .mapToObj(factor -> finer(file, gear, factor)))
                .flatMap(variants -> variants)
                .toList();
    }

    /** Smaller teeth on the same diameter, with about the same shift and the same deflection in modules. */
    private static Variant finer(Section file, Section gear, double factor) {
        double module = factor * gear.get(Gear.MODULE);
        double root = gear.get(Construction.BEARING_DIAMETER) / 2 + gear.get(Gear.RIM_THICKNESS);
        long before = gear.get(Gear.FLEX_TEETH);
        long teeth = before + 2 * Math.round(root / module - root / gear.get(Gear.MODULE));
        long difference = gear.get(Gear.RIGID_TEETH) - before;
        return new Variant(
                "ratio",
                Dimension.NUMBER,
                (double) teeth / difference,
                () -> file.with(
                        Gear.GEAR,
                        gear.with(Gear.MODULE, module)
                                .with(Gear.FLEX_TEETH, teeth)
                                .with(Gear.RIGID_TEETH, teeth + difference)
                                .with(Construction.CAM_DEFLECTION, factor * gear.get(Construction.CAM_DEFLECTION))));
    }

    /** Works something out for each variant, on all cores. One that cannot be built, jams or does not converge gets the reason. */
    static List<Outcome> evaluate(List<Variant> variants, ToDoubleFunction<Section> work) {
        return Work.inOrder(variants.size(), index -> {
            Variant variant = variants.get(index);
            try {
                return new Outcome(variant, work.applyAsDouble(variant.file().get()), "");
            } catch (MeshException | IllegalArgumentException failure) {
                return new Outcome(variant, Double.NaN, String.valueOf(failure.getMessage()));
            }
        });
    }
}
