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
 * A gear file with one parameter changed: one point of a sweep or of a sensitivity analysis.
 *
 * @param key the name of the changed parameter
 * @param value its new value, in SI units
 */
public record Variant(String key, Dimension dimension, double value, Supplier<Section> file) {
    /** The name of the sweep over the reduction ratio, which changes several keys at once. */
    public static final String RATIO = "ratio";

    private static final double[] DEFLECTIONS = {5 / 6.0, 11 / 12.0, 1, 13 / 12.0, 7 / 6.0, 1.25};
    private static final double[] LENGTHS = {0.5, 0.625, 0.75, 1, 1.25};
    private static final double[] RIMS = {0.5, 0.75, 1, 1.5, 2.5, 4, 6};
    private static final double[] MODULES = {1, 0.625, 0.5, 0.375};

    /**
     * The increase of the space ratio for each step of 2 degrees in the pressure angle, as in the published sweep.
     * Without it, the root of the tooth space would close.
     */
    private static final double[] SPACE_RATIO_INCREMENTS = {0, 0.1, 0.3, 0.6, 0.95};

    /**
     * The values that the papers omit, each with the factor by which the sensitivity analysis reduces and increases it.
     */
    private static final List<Map.Entry<Key<Double>, Double>> ASSUMED = List.of(
            Map.entry(Construction.CAM_SUPPORT, 3.0),
            Map.entry(Construction.THINNING, 2.0),
            Map.entry(Construction.RIGID_SUPPORT, 3.0),
            Map.entry(Construction.BEARING_WIDTH, 1.3),
            Map.entry(Construction.HUB_DIAMETER, 1.5),
            Map.entry(Construction.RING_THICKNESS, 1.3),
            Map.entry(Construction.BALL_DIAMETER, 1.2));

    /**
     * The result for a variant. If there is none, the result is NaN and {@code failure} gives the reason; otherwise
     * {@code failure} is empty.
     */
    public record Outcome(Variant variant, double result, String failure) {
        public boolean failed() {
            return !failure.isEmpty();
        }
    }

    /** Returns a file in which every default is set explicitly, so that changing one value changes no other. */
    private static Section withExplicitDefaults(Section file) {
        return file.with(Gear.GEAR, Dimensions.of(file).gear().without(Construction.FLEX_SHIFT));
    }

    private static Stream<Variant> scaled(Section file, Key<Double> key, double... factors) {
        Section gear = file.get(Gear.GEAR);
        return DoubleStream.of(factors)
                .map(factor -> factor * gear.get(key))
                .mapToObj(value -> new Variant(
                        key.name(), key.dimension(), value, () -> file.with(Gear.GEAR, gear.with(key, value))));
    }

    /** Returns the assumed values of a gear. The last two belong to the flexible bearing, which only a cam has. */
    private static List<Map.Entry<Key<Double>, Double>> assumed(Section file) {
        return ASSUMED.subList(0, ASSUMED.size() - (file.get(Gear.GEAR).has(Construction.CAM_DEFLECTION) ? 0 : 2));
    }

    /** Returns the number of variants that {@link #sensitivity} gives for a file, without building its gear. */
    public static int sensitivityCount(Section file) {
        return 2 * assumed(file).size();
    }

    /**
     * Returns two variants for each assumed value: one below and one above the value that the structure was built with.
     */
    public static List<Variant> sensitivity(Section given, Structure built) {
        Section file = given.with(Gear.GEAR, built.values().without(Construction.FLEX_SHIFT));
        return assumed(file).stream()
                .flatMap(entry -> scaled(file, entry.getKey(), 1 / entry.getValue(), entry.getValue()))
                .toList();
    }

    /**
     * Returns the published sweeps, centred on a file's own values. The sweeps of pressure angle and ratio apply only
     * to a gear with a cam.
     */
    public static List<Variant> sweeps(Section given) {
        Section file = withExplicitDefaults(given);
        Section gear = file.get(Gear.GEAR).without(Construction.RIGID_SHIFT);
        boolean cam = gear.has(Construction.CAM_DEFLECTION);
        Stream<Variant> angles = IntStream.range(0, cam ? SPACE_RATIO_INCREMENTS.length : 0)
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
                                                    gear.get(Construction.SPACE_RATIO) + SPACE_RATIO_INCREMENTS[i])));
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
                                .mapToObj(factor -> withSmallerModule(file, gear, factor)))
                .flatMap(variants -> variants)
                .toList();
    }

    /**
     * Returns a variant with a smaller module on the same diameter. Its profile shift and its deflection, both in
     * modules, stay about the same.
     */
    private static Variant withSmallerModule(Section file, Section gear, double factor) {
        double module = factor * gear.get(Gear.MODULE);
        double root = gear.get(Construction.BEARING_DIAMETER) / 2 + gear.get(Gear.RIM_THICKNESS);
        long before = gear.get(Gear.FLEX_TEETH);
        long teeth = before + 2 * Math.round(root / module - root / gear.get(Gear.MODULE));
        long difference = gear.get(Gear.RIGID_TEETH) - before;
        return new Variant(
                RATIO,
                Dimension.NUMBER,
                (double) teeth / difference,
                () -> file.with(
                        Gear.GEAR,
                        gear.with(Gear.MODULE, module)
                                .with(Gear.FLEX_TEETH, teeth)
                                .with(Gear.RIGID_TEETH, teeth + difference)
                                .with(Construction.CAM_DEFLECTION, factor * gear.get(Construction.CAM_DEFLECTION))));
    }

    /**
     * Computes a result for each variant, on all cores. If a variant cannot be built, jams or does not converge, its
     * outcome holds the reason.
     */
    public static List<Outcome> evaluate(List<Variant> variants, ToDoubleFunction<Section> work) {
        return Parallel.map(variants.size(), index -> {
            Variant variant = variants.get(index);
            try {
                return new Outcome(variant, work.applyAsDouble(variant.file().get()), "");
            } catch (MeshException | IllegalArgumentException failure) {
                return new Outcome(variant, Double.NaN, String.valueOf(failure.getMessage()));
            }
        });
    }
}
