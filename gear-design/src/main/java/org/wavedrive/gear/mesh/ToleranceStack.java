package org.wavedrive.gear.mesh;

import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The offset of the cam from the centre of the circular spline when every run-out and fit has the tolerance of one ISO
 * 286 grade. The list of contributions is the published one. Their diameters and their distributions are assumed.
 */
public final class ToleranceStack {
    /** The fraction of gears whose offset exceeds {@link #offset}. */
    public static final double RISK = 0.0027;

    private static final int SAMPLES = 100_000;

    /**
     * The tolerances of grades 5 to 12, in tolerance units. Below grade 5, each grade is 0.7 times the next coarser
     * one.
     */
    private static final double[] UNITS = {7, 10, 16, 25, 40, 64, 100, 160};

    /** How a tolerance moves the cam. */
    public enum Kind {
        /**
         * A radial run-out moves the cam by half its value. It is Rayleigh-distributed, and exceeds its tolerance with
         * the probability {@link #RISK}.
         */
        RUN_OUT,
        /**
         * A fit moves the cam by half its clearance, because the parts rest on one side. Hole and shaft are each
         * normally distributed over their tolerance.
         */
        FIT,
        /** An axial run-out, which tilts the shaft over its overhang. */
        SQUARENESS
    }

    /** One contribution to the stack. Its diameter is a multiple of the flexspline's bore. */
    public record Item(String name, Kind kind, double diameter) {}

    public static final List<Item> ITEMS = List.of(
            new Item("Motor shaft", Kind.RUN_OUT, 0.15),
            new Item("Motor flange", Kind.RUN_OUT, 0.8),
            new Item("Cam", Kind.RUN_OUT, 0.75),
            new Item("Flexible bearing", Kind.RUN_OUT, 1),
            new Item("Flexspline rim", Kind.RUN_OUT, 1),
            new Item("Circular spline rim", Kind.RUN_OUT, 1),
            new Item("Housing bore", Kind.RUN_OUT, 1.25),
            new Item("Fit of the motor flange", Kind.FIT, 0.8),
            new Item("Fit of the circular spline", Kind.FIT, 1.25),
            new Item("Faces of flange and housing", Kind.SQUARENESS, 0.8));

    /** The distance of the cam from the flange, as a multiple of the bore. */
    private static final double OVERHANG = 0.3;

    private final int grade;
    private final double bore;

    /** Creates the stack for a tolerance grade from 0 (perfect parts) to 12, and the flexspline's bore in m. */
    public ToleranceStack(int grade, double bore) {
        this.grade = grade;
        this.bore = bore;
    }

    public int grade() {
        return grade;
    }

    /** Returns an item's tolerance in m. The tolerance unit is {@code 0.45 cbrt(D) + 0.001 D} um, with D in mm. */
    public double tolerance(Item item) {
        double millimetres = 1e3 * item.diameter() * bore;
        double units = grade == 0 ? 0 : grade < 5 ? UNITS[0] * Math.pow(0.7, 5 - grade) : UNITS[grade - 5];
        return units * (0.45 * Math.cbrt(millimetres) + 0.001 * millimetres) * 1e-6;
    }

    /**
     * Returns the offset in m that is exceeded with the probability {@link #RISK}, from a seeded Monte Carlo
     * simulation.
     */
    double offset(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] tolerances = ITEMS.stream().mapToDouble(this::tolerance).toArray();
        double[] offsets = new double[SAMPLES];
        for (int sample = 0; sample < SAMPLES; sample++) {
            double x = 0;
            double y = 0;
            for (int i = 0; i < tolerances.length; i++) {
                double size = tolerances[i] * draw(ITEMS.get(i), random);
                double angle = 2 * Math.PI * random.nextDouble();
                x += size * Math.cos(angle);
                y += size * Math.sin(angle);
            }
            offsets[sample] = Math.sqrt(x * x + y * y);
        }
        return StatUtils.percentile(offsets, 100 * (1 - RISK));
    }

    private static double draw(Item item, SplittableRandom random) {
        if (item.kind() == Kind.FIT) {
            return Math.max(0, 0.5 + random.nextGaussian() * Math.sqrt(2) / 12);
        }
        double runOut = Math.sqrt(Math.log(1 - random.nextDouble()) / Math.log(RISK));
        return runOut * (item.kind() == Kind.RUN_OUT ? 0.5 : OVERHANG / item.diameter());
    }
}
