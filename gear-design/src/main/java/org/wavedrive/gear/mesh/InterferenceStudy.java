package org.wavedrive.gear.mesh;

import java.util.List;
import java.util.stream.Stream;
import org.wavedrive.core.param.Section;
import org.wavedrive.gear.Gear;

/**
 * At what torque a gear's tips start to collide, and what that depends on. Immutable.
 *
 * @param gear {@code [gear]} with every value that was used
 * @param offset of the cam, in m
 * @param onset the gear at that torque
 */
public record InterferenceStudy(
        Section file,
        Section gear,
        double offset,
        Equilibrium onset,
        List<Variant.Outcome> sweeps,
        List<Variant.Outcome> doubts) {
    /** Returns how often {@link #of} will report progress. */
    public static int pieces(Section file, boolean quick) {
        return quick ? 0 : Variant.sweeps(file).size() + Variant.countDoubts(file);
    }

    /**
     * Studies a {@link Gear#FILE}. A quick study has no sweeps and no doubts.
     *
     * @throws MeshException if the gear as it is jams, or a solve does not converge
     */
    public static InterferenceStudy of(Section file, boolean quick, Runnable progress) {
        Dimensions gear = Dimensions.of(file);
        Flaws flaws = Flaws.atWorst(file.get(Gear.ERRORS), gear.bore());
        Structure structure = new Structure(gear);
        Equilibrium onset = Onset.of(structure, flaws);
        List<Variant> sweeps = quick ? List.of() : Variant.sweeps(file);
        List<Variant.Outcome> all = Variant.evaluate(
                quick
                        ? List.of()
                        : Stream.concat(sweeps.stream(), Variant.doubts(file, structure).stream())
                                .toList(),
                variant -> {
                    try {
                        boolean same = variant.get(Gear.ERRORS).equals(file.get(Gear.ERRORS));
                        return Onset.of(
                                        new Structure(Dimensions.of(variant)),
                                        same ? flaws : Flaws.atWorst(variant.get(Gear.ERRORS), gear.bore()))
                                .torque();
                    } finally {
                        progress.run();
                    }
                });
        return new InterferenceStudy(
                file,
                structure.values(),
                flaws.fixedOffset().abs() + flaws.turningOffset().abs(),
                onset,
                all.subList(0, sweeps.size()),
                all.subList(sweeps.size(), all.size()));
    }
}
