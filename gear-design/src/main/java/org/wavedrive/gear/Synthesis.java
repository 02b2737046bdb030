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

/** Finds stepping gears and standard screws for a wanted step. A step turns the screw by a whole number of teeth. */
public final class Synthesis {
    public static final Key<Double> LENGTH = Key.number(
                    "length", Dimension.LENGTH, new Range(1e-8, 0.01), "Of one step.")
            .required();
    public static final Key<Double> RATE = Key.number("rate", Dimension.FREQUENCY, Range.POSITIVE, "Steps a second.")
            .required();
    public static final Key<Double> FORCE = Key.number("force", Dimension.FORCE, Range.NOT_NEGATIVE, "On the nut.")
            .required();
    public static final Key<Double> TOLERANCE = Gear.factor(
                    "tolerance", 1e-9, 0.05, "How far the nominal step may be off, as a share.")
            .orElse(1e-4);
    public static final Key<Double> SCREW_EFFICIENCY =
            Gear.factor("screw_efficiency", 0.01, 1, "Assumed for every lead.").orElse(0.4);
    public static final Schema SCHEMA = Schema.of("steps", LENGTH, RATE, FORCE, TOLERANCE, SCREW_EFFICIENCY);

    /** The usual leads of trapezoidal and ball screws, in mm. */
    private static final double[] LEADS = {0.5, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20};

    private static final int WIDEST_DIFFERENCE = 8;

    /**
     * One way to make the step, with the circular spline fixed.
     *
     * @param torque at the gear's output, in N m
     * @param speed of the wave generator, in rad/s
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

    /** Returns the options for {@code [steps]} with a usual ratio, fewest teeth first. */
    public static List<Option> options(Section steps) {
        double wanted = steps.get(LENGTH);
        List<Option> options = new ArrayList<>();
        for (double lead : DoubleStream.of(LEADS).map(mm -> mm / 1000).toArray()) {
            for (int difference = 4; difference <= WIDEST_DIFFERENCE; difference += 2) {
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
