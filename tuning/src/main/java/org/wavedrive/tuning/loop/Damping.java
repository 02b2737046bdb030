package org.wavedrive.tuning.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Link;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;

/** The damping of a drive's springs, which catalogues do not print, as a fraction of critical damping. */
final class Damping {
    /** The ratio that the analyses assume of any spring. Every real spring has some damping. */
    static final double MINIMUM = 0.005;

    /** An assumed ratio that is plausible for a belt, a coupling or a gear with its bearings. */
    static final double TYPICAL = 0.03;

    private Damping() {}

    /** Returns the damping at which the parts after a stage ring with a damping ratio while its input is held. */
    private static double forRatio(Drive drive, int stage, double ratio) {
        double inertia = IntStream.rangeClosed(stage + 1, drive.links().size())
                .mapToDouble(body -> drive.inertia(body) * Math.pow(drive.slope(body) / drive.slope(stage + 1), 2))
                .sum();
        double stiffness = drive.links().get(stage).values().get(Stage.STIFFNESS).stream()
                .findFirst()
                .orElse(0.0);
        return Words.rounded(2 * ratio * Math.sqrt(stiffness * inertia), 2);
    }

    /** Returns a stage's damping, or the damping for the minimum ratio if that is higher. */
    static double assumed(Drive drive, int stage) {
        return Math.max(drive.links().get(stage).values().get(Stage.DAMPING), forRatio(drive, stage, MINIMUM));
    }

    /** Returns the stages that have a stiffness, but neither damping nor hysteresis. */
    static List<Integer> missing(Drive drive) {
        return below(drive, MINIMUM).stream()
                .filter(stage -> {
                    Section values = drive.links().get(stage).values();
                    return values.get(Stage.DAMPING) == 0 && values.get(Stage.HYSTERESIS) == 0;
                })
                .toList();
    }

    /** Returns the stages whose damping is below a ratio. */
    static List<Integer> below(Drive drive, double ratio) {
        return IntStream.range(0, drive.links().size())
                .filter(stage -> drive.links().get(stage).values().get(Stage.DAMPING) < forRatio(drive, stage, ratio))
                .boxed()
                .toList();
    }

    /** Returns a drive in which some stages have a damping ratio. */
    static Drive with(Drive drive, List<Integer> stages, double ratio) {
        List<Section> sections = new ArrayList<>(drive.get(Drive.STAGES));
        stages.forEach(stage ->
                sections.set(stage, sections.get(stage).with(Stage.DAMPING, forRatio(drive, stage, ratio))));
        return stages.isEmpty() ? drive : Drive.of(drive.values().with(Drive.STAGES, sections));
    }

    /** Returns the keys that give some stages a damping ratio, such as {@code belt.damping = "30 N*s/m"}. */
    static String keys(Drive drive, List<Integer> stages, double ratio) {
        return stages.stream()
                .map(stage -> {
                    Link link = drive.links().get(stage);
                    return link.name() + "." + Stage.DAMPING + " = \"" + Words.number(forRatio(drive, stage, ratio), 2)
                            + " " + Dimension.DAMPING.unit(link.output()) + "\"";
                })
                .collect(Collectors.joining(" and "));
    }

    /** Returns a warning if a stage has no damping. */
    static Optional<String> warning(Drive drive) {
        List<Integer> stages = missing(drive);
        return stages.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "A stage has a stiffness but no damping, so only friction stops its ringing in a run. The margins assume "
                                + Words.number(100 * MINIMUM, 2) + " % of critical damping. Real parts have more: "
                                + keys(drive, stages, TYPICAL) + " would give " + Words.number(100 * TYPICAL, 2)
                                + " %.");
    }
}
