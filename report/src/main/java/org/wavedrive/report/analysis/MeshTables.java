package org.wavedrive.report.analysis;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Section;
import org.wavedrive.gear.Construction;
import org.wavedrive.gear.Gear;
import org.wavedrive.gear.mesh.Variant;

/** The tables that the two reports of the elastic mesh share. */
final class MeshTables {
    /** The keys that identify the gear, which the list of parameters starts with. */
    private static final List<Key<?>> BASIC_KEYS =
            List.of(Gear.FLEX_TEETH, Gear.RIGID_TEETH, Gear.MODULE, Gear.PRESSURE_ANGLE, Gear.RIM_THICKNESS);

    private MeshTables() {}

    /**
     * Adds the sensitivity analysis, with a row for each assumed value.
     *
     * @param gear the {@code [gear]} section with every value that was used
     * @param outcomes for each key, the outcome with the reduced value and then with the increased value
     * @param quantity the heading of the results
     */
    static void sensitivity(
            Report report,
            Section gear,
            List<Variant.Outcome> outcomes,
            String quantity,
            DoubleFunction<String> format) {
        addJsonAndFailures(report, "sensitivity", outcomes);
        if (outcomes.isEmpty()) {
            return;
        }
        report.table(
                List.of("Sensitivity to assumed values", "Used", "Lower", quantity, "Higher", quantity),
                byKey(outcomes),
                pair -> {
                    String key = pair.get(0).variant().key();
                    MeshParameter parameter = MeshParameter.of(key);
                    Key<?> used = Construction.KEYS.stream()
                            .filter(each -> each.name().equals(key))
                            .findFirst()
                            .orElseThrow();
                    return List.of(
                            parameter.label(),
                            parameter.rounded(number(gear, used)),
                            parameter.rounded(pair.get(0).variant().value()),
                            result(pair.get(0), format),
                            parameter.rounded(pair.get(1).variant().value()),
                            result(pair.get(1), format));
                });
    }

    /** Adds a table for each sweep. */
    static void sweeps(Report report, List<Variant.Outcome> outcomes, String quantity, DoubleFunction<String> format) {
        addJsonAndFailures(report, "sweeps", outcomes);
        for (List<Variant.Outcome> sweep : byKey(outcomes)) {
            MeshParameter parameter = MeshParameter.of(sweep.get(0).variant().key());
            report.table(
                    List.of(parameter.label(), quantity),
                    sweep,
                    outcome -> List.of(parameter.rounded(outcome.variant().value()), result(outcome, format)));
        }
    }

    private static String result(Variant.Outcome outcome, DoubleFunction<String> format) {
        return outcome.failed() ? Units.NONE : format.apply(outcome.result());
    }

    private static void addJsonAndFailures(Report report, String field, List<Variant.Outcome> outcomes) {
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
        for (Variant.Outcome outcome : outcomes) {
            if (outcome.failed()) {
                Variant variant = outcome.variant();
                report.note("There is no result with " + variant.key() + " = "
                        + MeshParameter.of(variant.key()).rounded(variant.value()) + ": " + outcome.failure() + ".");
            }
        }
    }

    /** Groups outcomes by the parameter that they change, and keeps their order. */
    static Collection<List<Variant.Outcome>> byKey(List<Variant.Outcome> outcomes) {
        return outcomes.stream()
                .collect(Collectors.groupingBy(
                        outcome -> outcome.variant().key(), LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    /** Lists the parameters of the model at the end of the page, and says where each value comes from. */
    static void parameters(Report report, Section file, Section gear) {
        boolean hasCam = gear.has(Construction.CAM_DEFLECTION);
        List<List<String>> rows = new ArrayList<>(
                List.of(List.of("Model parameter", "Key in [gear]", "Value", "Source (D is the flexspline bore)")));
        for (Key<?> key :
                Stream.concat(BASIC_KEYS.stream(), Construction.KEYS.stream()).toList()) {
            if (gear.find(key).isPresent() && (hasCam || !Construction.CAM_KEYS.contains(key))) {
                MeshParameter parameter = MeshParameter.of(key.name());
                String rule = key.defaultRule().isEmpty()
                        ? ""
                        : ": " + key.defaultRule().replace("`", "");
                rows.add(List.of(
                        parameter.label(),
                        key.name(),
                        parameter.exact(number(gear, key)),
                        file.get(Gear.GEAR).has(key) ? "Gear file" : "Default" + rule));
            }
        }
        report.pageTable(rows);
        report.put("gear", gear);
    }

    private static double number(Section gear, Key<?> key) {
        return ((Number) gear.get(key)).doubleValue();
    }
}
