package org.wavedrive.report.analysis;

import static org.wavedrive.report.analysis.Units.UM;

import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathUtils;
import org.wavedrive.gear.mesh.Equilibrium;

/** The plots that the two reports of the elastic mesh share. */
final class MeshPlots {
    private static final String ANGLE = "angle from the major axis, in the direction of cam rotation [deg]";

    private MeshPlots() {}

    /** Plots the tooth loads, tooth gaps and ball loads around the circumference in one position of the gear. */
    static void loadsAndGaps(Report report, Equilibrium state, String situation) {
        DoubleUnaryOperator degrees = angle -> Math.toDegrees(MathUtils.normalizeAngle(angle, Math.PI / 2));
        List<Equilibrium.Tooth> teeth = state.teeth().stream()
                .sorted(Comparator.comparingDouble(tooth -> degrees.applyAsDouble(tooth.angle())))
                .toList();
        IntToDoubleFunction angle = i -> degrees.applyAsDouble(teeth.get(i).angle());
        int planes = teeth.get(0).workingLoads().size();
        report.figure(
                "The tooth loads " + situation + " (" + state.position()
                        + "). The working flank faces the direction of cam rotation. Back flank loads are drawn negative.",
                new Chart(ANGLE, "force [N]")
                        .line(
                                "working flank",
                                teeth.size(),
                                angle,
                                i -> teeth.get(i).workingLoad())
                        .line(
                                "back flank",
                                teeth.size(),
                                angle,
                                i -> -teeth.get(i).backLoad())
                        .line(
                                "working, inner end",
                                teeth.size(),
                                angle,
                                i -> teeth.get(i).workingLoads().get(0))
                        .line(
                                "working, open end",
                                teeth.size(),
                                angle,
                                i -> teeth.get(i).workingLoads().get(planes - 1)));
        report.figure(
                "The minimum flank gap across the face width, where the teeth overlap. The teeth enter the mesh on the right of each zone.",
                new Chart(ANGLE, "gap [um]")
                        .level(0)
                        .line(
                                "working flank",
                                teeth.size(),
                                angle,
                                i -> UM.convert(teeth.get(i).workingGap()))
                        .line(
                                "back flank",
                                teeth.size(),
                                angle,
                                i -> UM.convert(teeth.get(i).backGap())));
        if (!state.balls().isEmpty()) {
            report.figure(
                    "The loads on the balls of the flexible bearing.",
                    new Chart(ANGLE, "force [N]")
                            .level(0)
                            .add(
                                    "",
                                    Chart.Style.STEMS,
                                    0,
                                    IntStream.range(0, state.balls().size()),
                                    i -> degrees.applyAsDouble(
                                            state.balls().get(i).angle()),
                                    i -> state.balls().get(i).load()));
        }
    }
}
