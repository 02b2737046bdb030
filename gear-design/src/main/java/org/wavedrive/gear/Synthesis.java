package org.wavedrive.gear;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Schema;
import org.wavedrive.core.param.Section;

/**
 * Finds combinations of a stepping gear and a standard screw that give a required step length. One step turns the screw
 * by a whole number of tooth pitches.
 */
public final class Synthesis {
    public static final Key<Double> LENGTH = Key.number(
                    "length", Dimension.LENGTH, new Range(1e-8, 0.01), "The length of one step.")
            .required();
    public static final Key<Double> RATE = Key.number(
                    "rate", Dimension.FREQUENCY, Range.POSITIVE, "The number of steps per second.")
            .required();
    public static final Key<Double> FORCE = Key.number(
                    "force", Dimension.FORCE, Range.NOT_NEGATIVE, "The axial force on the nut.")
            .required();
    public static final Key<Double> TOLERANCE = Gear.factor(
                    "tolerance",
                    1e-9,
                    0.05,
                    "The permitted deviation of the nominal step from `length`, as a fraction of `length`.")
            .orElse(1e-4);
    public static final Key<Double> SCREW_EFFICIENCY = Gear.factor(
                    "screw_efficiency",
                    0.01,
                    1,
                    "The efficiency of the screw, which is assumed to be the same for every lead.")
            .orElse(0.4);
    public static final Schema SCHEMA = Schema.of("steps", LENGTH, RATE, FORCE, TOLERANCE, SCREW_EFFICIENCY);

    /** The usual leads of trapezoidal and ball screws, in mm. */
    private static final double[] LEADS = {0.5, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20};

    private static final int MAX_TOOTH_DIFFERENCE = 8;

    /**
     * One combination of gear and screw that gives the step, with the circular spline fixed.
     *
     * @param length the step length that results, in m
     * @param torque the output torque of the gear, in N m
     * @param speed the speed of the wave generator, in rad/s
     */
    public record Option(
            long flexTeeth,
            long rigidTeeth,
            double moveAngle,
            double lead,
            double length,
            double torque,
            double speed) {}

    private Synthesis() {}

    /**
     * Returns the combinations that meet {@code [steps]} with a ratio in the usual range, with the fewest teeth first.
     */
    public static List<Option> options(Section steps) {
        double wanted = steps.get(LENGTH);
        List<Option> options = new ArrayList<>();
        for (double lead : DoubleStream.of(LEADS).map(mm -> mm / 1000).toArray()) {
            for (int difference = 4; difference <= MAX_TOOTH_DIFFERENCE; difference += 2) {
                for (int pitches = 1; 2 * pitches < difference; pitches++) {
                    long teeth = Math.round(pitches * lead / wanted);
                    double length = pitches * lead / teeth;
                    if (Design.USUAL_RATIOS.contains((double) teeth / difference)
                            && Math.abs(length / wanted - 1) <= steps.get(TOLERANCE)) {
                        options.add(new Option(
                                teeth,
                                teeth + difference,
                                2 * Math.PI * pitches / difference,
                                lead,
                                length,
                                steps.get(FORCE) * lead / (2 * Math.PI * steps.get(SCREW_EFFICIENCY)),
                                Math.PI * steps.get(RATE)));
                    }
                }
            }
        }
        return options.stream()
                .sorted(Comparator.comparingLong(Option::rigidTeeth))
                .toList();
    }
}
