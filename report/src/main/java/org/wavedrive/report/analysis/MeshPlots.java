package org.wavedrive.report.analysis;

import static org.wavedrive.report.analysis.Units.UM;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathUtils;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;
import org.wavedrive.gear.Construction;
import org.wavedrive.gear.Gear;
import org.wavedrive.gear.mesh.Equilibrium;
import org.wavedrive.gear.mesh.Variant;
import org.wavedrive.measurement.unit.Display;

/** What the two sheets of the elastic mesh share. */
final class MeshPlots {
    private static final String ANGLE = "angle from the major axis, the way that the cam turns [deg]";

    private MeshPlots() {}

    /** Draws the loads and gaps around the wheel in one position. */
    static void around(Report report, Equilibrium state, String where) {
        DoubleUnaryOperator degrees = angle -> Math.toDegrees(MathUtils.normalizeAngle(angle, Math.PI / 2));
        List<Equilibrium.Tooth> teeth = state.teeth().stream()
                .sorted(Comparator.comparingDouble(tooth -> degrees.applyAsDouble(tooth.angle())))
                .toList();
        IntToDoubleFunction angle = i -> degrees.applyAsDouble(teeth.get(i).angle());
        int planes = teeth.get(0).workingLoads().size();
        report.figure(
                "The teeth's loads " + where + ": " + state.position()
                        + ". The working flank faces the way that the cam turns.",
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
                                "inner end alone",
                                teeth.size(),
                                angle,
                                i -> teeth.get(i).workingLoads().get(0))
                        .line(
                                "open end alone",
                                teeth.size(),
                                angle,
                                i -> teeth.get(i).workingLoads().get(planes - 1)));
        report.figure(
                "The minimum gap across the face, where the teeth overlap. They enter on the right of each zone.",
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
                    "The balls' loads.",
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

    /** Returns the unit in which a variant's value is shown. */
    static Display unit(Variant variant) {
        return variant.dimension() == Dimension.LENGTH
                ? Units.MM
                : variant.dimension() == Dimension.ANGLE
                        ? Units.DEG
                        : Display.fitting(variant.value(), variant.dimension(), Axis.ROTARY);
    }

    /** Tabulates some variants, a row for each key, and puts them into the JSON. */
    static void variants(
            Report report, String field, String title, List<Variant.Outcome> outcomes, DoubleFunction<String> result) {
        report.put(
                field,
                outcomes.stream()
                        .map(outcome -> Report.object(
                                "key",
                                outcome.variant().key(),
                                "value",
                                outcome.variant().value(),
                                "result",
                                outcome.result(),
                                "failure",
                                outcome.failure()))
                        .toList());
        if (!outcomes.isEmpty()) {
            report.table(
                    List.of(title, "Values", "Results"),
                    byKey(outcomes),
                    row -> List.of(
                            row.get(0).variant().key(),
                            row.stream()
                                            .map(outcome -> Words.number(
                                                    unit(row.get(0).variant())
                                                            .convert(outcome.variant()
                                                                    .value()),
                                                    3))
                                            .collect(Collectors.joining(", "))
                                    + " " + unit(row.get(0).variant()).symbol(),
                            row.stream()
                                    .map(outcome ->
                                            outcome.failure().isEmpty() ? result.apply(outcome.result()) : Units.NONE)
                                    .collect(Collectors.joining(", "))));
        }
        outcomes.stream()
                .filter(outcome -> !outcome.failure().isEmpty())
                .forEach(outcome -> report.note("With " + outcome.variant().key() + " at "
                        + unit(outcome.variant()).text(outcome.variant().value(), 4) + " there is no result: "
                        + outcome.failure() + "."));
    }

    static Collection<List<Variant.Outcome>> byKey(List<Variant.Outcome> outcomes) {
        return outcomes.stream()
                .collect(Collectors.groupingBy(
                        outcome -> outcome.variant().key(), LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    /** Lists on the page what the gear was taken to be, and says where each value came from. */
    static void construction(Report report, Section file, Section built) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("Key of [gear]", "Value", "From")));
        for (Key<?> key : Construction.KEYS) {
            built.find(key)
                    .filter(value -> built.has(Construction.CAM_DEFLECTION)
                            || !key.meaning().startsWith("With a cam"))
                    .map(value -> ((Number) value).doubleValue())
                    .ifPresent(value -> rows.add(List.of(
                            key.name(),
                            Display.text(value, key.dimension()),
                            file.get(Gear.GEAR).has(key)
                                    ? "the file"
                                    : "the default"
                                            + (key.defaultRule().isEmpty()
                                                    ? ""
                                                    : ": " + key.defaultRule().replace("`", "")))));
        }
        report.pageTable(rows);
        report.put("gear", built);
    }
}
