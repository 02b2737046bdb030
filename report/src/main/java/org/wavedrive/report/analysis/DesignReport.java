package org.wavedrive.report.analysis;

import static org.wavedrive.report.analysis.Units.DEG;
import static org.wavedrive.report.analysis.Units.MM;
import static org.wavedrive.report.analysis.Units.MPA;
import static org.wavedrive.report.analysis.Units.NEWTON;
import static org.wavedrive.report.analysis.Units.PLAIN;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.wavedrive.core.drive.Wave;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;
import org.wavedrive.gear.Design;
import org.wavedrive.gear.Duty;
import org.wavedrive.gear.Gear;
import org.wavedrive.gear.Geometry;
import org.wavedrive.gear.Synthesis;
import org.wavedrive.gear.Wheel;
import org.wavedrive.measurement.unit.Display;

/** The report of {@code design}. */
public final class DesignReport {
    /** The table shows those with the fewest teeth, and the JSON has all. */
    private static final int MOST_OPTIONS = 8;

    private DesignReport() {}

    /** Lists what the gear was sized and checked for, with the defaults that were used. */
    private static void duty(Report report, Section duty) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("Duty", "")));
        addRow(rows, "Rated output torque", duty.find(Duty.TORQUE), Units.NM);
        addRow(rows, "Ratio", duty.find(Duty.RATIO), PLAIN);
        addRow(rows, "Minimum torsional stiffness", duty.find(Duty.STIFFNESS), new Display("Nm/rad", 1, 0));
        addRow(rows, "Wave generator speed", duty.find(Duty.SPEED), Units.RPM);
        addRow(rows, "Bearing life", duty.find(Duty.LIFE), new Display("h", 3600, 0));
        addRow(rows, "Bearing's dynamic load rating", duty.find(Duty.BEARING_RATING), NEWTON);
        addRow(rows, "Bearing factor", duty.find(Duty.BEARING_FACTOR), PLAIN);
        addRow(rows, "Dynamic factor", duty.find(Duty.DYNAMIC_FACTOR), PLAIN);
        addRow(rows, "Peak over rated torque", duty.find(Duty.OVERLOAD_FACTOR), PLAIN);
        addRow(rows, "Shape factor", duty.find(Duty.SHAPE_FACTOR), PLAIN);
        addRow(rows, "Endurance limit of the flexspline", duty.find(Duty.ENDURANCE_LIMIT), MPA);
        addRow(rows, "Young's modulus of the flexspline", duty.find(Duty.MODULUS), new Display("GPa", 1e9, 0));
        addRow(rows, "Minimum fatigue margin", duty.find(Duty.SAFETY_FACTOR), PLAIN);
        report.table(rows);
    }

    private static void addRow(List<List<String>> rows, String label, Optional<Double> value, Display unit) {
        value.ifPresent(number -> rows.add(List.of(label, unit.text(number, 4))));
    }

    /** Works out a gear file. One that has nothing but {@code [steps]} gets only the list of options. */
    public static Report of(Section file) {
        Report report = new Report(file.get(Gear.NAME), "design report");
        if (file.has(Gear.STEPS) && !file.has(Gear.GEAR) && !file.has(Gear.DUTY)) {
            int count = options(report, file.get(Gear.STEPS));
            report.conclude(
                    count > 0,
                    count > 0
                            ? "Ways to make this step: " + count + "."
                            : "No usual gear and lead make this step; raise steps.tolerance.");
            return report;
        }
        Design design = Design.of(file);
        Geometry geometry = design.geometry();
        checks(report, design);
        file.find(Gear.DUTY).ifPresent(duty -> duty(report, duty));
        file.find(Gear.STEPS).ifPresent(steps -> options(report, steps));
        proportions(report, geometry);
        wheels(report, geometry);
        design.sizing()
                .ifPresent(sizing -> report.group("Minimum diameter")
                        .add("diameter_by_stiffness", "For stiffness", sizing.byStiffness(), MM)
                        .add("diameter_by_bending", "For bending", sizing.byBending(), MM)
                        .add("diameter_by_endurance", "For endurance", sizing.byEndurance(), MM)
                        .end());
        design.strength()
                .ifPresent(strength -> report.group("Strength")
                        .add("bending_stress", "Bending stress in the rim, amplitude", strength.bendingStress(), MPA)
                        .add("shear_stress", "Shear stress in the rim", strength.shearStress(), MPA)
                        .add("fatigue_margin", "Fatigue margin", strength.fatigueMargin(), PLAIN)
                        .add("bearing_load", "Load on a wave generator bearing", strength.bearingLoad(), NEWTON)
                        .add("bearing_rating", "Dynamic rating that it needs", strength.bearingRating(), NEWTON)
                        .end());
        boolean inside = geometry.deflection() > 0;
        report.figure(
                "The flexspline, with its deflection drawn " + Words.number(Drawings.exaggeration(geometry), 2)
                        + " times as large. It lies on the wave generator along the thick arcs.",
                Drawings.flexWheel(geometry));
        report.figure(
                "The teeth on the wave generator's axis, to scale. The flexspline is blue.",
                Drawings.teeth(geometry.mesh(), 0, inside));
        report.figure(
                "The teeth where the tips pass, " + DEG.text(geometry.mesh().crossing(), 3) + " from the axis.",
                Drawings.teeth(geometry.mesh(), geometry.mesh().crossing(), inside));
        geometry.clutchMesh()
                .ifPresent(mesh ->
                        report.figure("The teeth of a clutch sector, on the axis.", Drawings.teeth(mesh, 0, inside)));
        return report;
    }

    private static void checks(Report report, Design design) {
        List<Design.Check> checks = design.checks();
        List<List<String>> rows = new ArrayList<>(List.of(List.of("Result", "Check", "Value", "At least", "Margin")));
        for (Design.Check check : checks) {
            Display unit =
                    check.dimension() == Dimension.LENGTH ? MM : check.dimension() == Dimension.FORCE ? NEWTON : PLAIN;
            DoubleFunction<String> text =
                    value -> unit.text(Math.rint(unit.convert(value) * 1e5) / 1e5 * unit.size(), 4);
            rows.add(List.of(
                    check.passed() ? "ok" : "FAIL",
                    check.name(),
                    text.apply(check.value()),
                    text.apply(check.limit()),
                    text.apply(check.value() - check.limit())));
        }
        report.table(rows);
        report.put(
                "checks",
                checks.stream()
                        .map(check -> new TreeMap<>(Map.of(
                                "name",
                                check.name(),
                                "value",
                                check.value(),
                                "limit",
                                check.limit(),
                                "passed",
                                check.passed())))
                        .toList());
        String failures = checks.stream()
                .filter(check -> !check.passed())
                .map(check -> " " + check.name() + ": " + check.fix() + ".")
                .collect(Collectors.joining());
        report.conclude(
                failures.isEmpty(),
                failures.isEmpty() ? "Passed: all " + checks.size() + " checks hold." : "FAILED." + failures);
        report.warn(design.warnings());
    }

    private static int options(Report report, Section steps) {
        List<Synthesis.Option> options = Synthesis.options(steps);
        List<List<String>> rows = new ArrayList<>(
                List.of(List.of("Teeth", "Move sector", "Lead", "Step", "Output torque", "Wave generator")));
        options.stream()
                .limit(MOST_OPTIONS)
                .forEach(option -> rows.add(List.of(
                        option.flexTeeth() + "/" + option.rigidTeeth(),
                        DEG.text(option.moveAngle(), 5),
                        MM.text(option.lead(), 4),
                        Units.UM.text(option.length(), 6),
                        Units.NM.text(option.torque(), 3),
                        Units.RPM.text(option.speed(), 4))));
        report.table(rows);
        report.put(
                "step_options",
                options.stream()
                        .map(option -> new TreeMap<>(Map.of(
                                "flex_teeth",
                                option.flexTeeth(),
                                "rigid_teeth",
                                option.rigidTeeth(),
                                "move_angle",
                                option.moveAngle(),
                                "lead",
                                option.lead(),
                                "length",
                                option.length(),
                                "torque",
                                option.torque(),
                                "speed",
                                option.speed())))
                        .toList());
        return options.size();
    }

    private static void proportions(Report report, Geometry geometry) {
        Section gear = geometry.values();
        report.group(geometry.deflection() > 0 ? "Gear, internal deformation" : "Gear, external deformation")
                .add(
                        "flex_teeth",
                        "Teeth of the flexspline",
                        gear.get(Gear.FLEX_TEETH).doubleValue(),
                        PLAIN)
                .add(
                        "rigid_teeth",
                        "Teeth of the circular spline",
                        gear.get(Gear.RIGID_TEETH).doubleValue(),
                        PLAIN)
                .add(
                        "ratio",
                        "Ratio, with the " + (gear.get(Wave.FIXED).equals("rigid") ? "circular spline" : "flexspline")
                                + " fixed",
                        Gear.ratio(gear),
                        PLAIN)
                .add("module", "Module", gear.get(Gear.MODULE), MM)
                .add("wrap_angle", "Wrap angle, beta", gear.get(Gear.WRAP_ANGLE), DEG)
                .add("deflection_factor", "Deflection factor, gamma", gear.get(Gear.DEFLECTION_FACTOR), PLAIN)
                .add("shift_factor", "Shift factor, delta", gear.get(Gear.SHIFT_FACTOR), PLAIN)
                .add("pin_diameter", "Measuring pins", gear.get(Gear.PIN_DIAMETER), MM)
                .end();
        report.group("Wave generator and mesh")
                .add("eccentricity", "Eccentricity", geometry.eccentricity(), MM)
                .add(
                        "disc_diameter",
                        geometry.deflection() > 0 ? "Diameter of a disc" : "Bore of a ring",
                        geometry.discDiameter(),
                        MM)
                .add("deflection", "Radial deflection", geometry.deflection(), MM)
                .add("curvature_factor", "Curvature factor, k", geometry.ring().curvatureFactor(), PLAIN)
                .add(
                        "conditional_teeth",
                        "Teeth of the conditional wheel",
                        geometry.conditional().teeth(),
                        PLAIN)
                .add("mesh_angle", "Mesh angle", geometry.mesh().angle(), DEG)
                .add("contact_ratio", "Contact ratio", geometry.mesh().contactRatio(), PLAIN)
                .add(
                        "crossing_angle",
                        "Where the tip circles cross, psi",
                        geometry.mesh().crossing(),
                        DEG)
                .add("tip_clearance", "Tip clearance", geometry.mesh().tipClearance(), MM)
                .end();
    }

    private static void wheels(Report report, Geometry geometry) {
        Section gear = geometry.values();
        double pin = gear.get(Gear.PIN_DIAMETER);
        Wheel flex = geometry.flex(
                gear.get(Gear.FLEX_CUT).equals("deformed")
                        ? geometry.conditional().shift()
                        : geometry.undeformedShift());
        wheel(
                report.group("Flexspline, cut " + gear.get(Gear.FLEX_CUT))
                        .add("flex_shift", "Shift", geometry.conditional().shift(), PLAIN)
                        .add("undeformed_shift", "Shift for cutting it undeformed", geometry.undeformedShift(), PLAIN)
                        .add("rim_thickness", "Rim", gear.get(Gear.RIM_THICKNESS), MM)
                        .add("flex_bore", flex.side() > 0 ? "Bore" : "Outer diameter", geometry.flexBore(), MM),
                "flex",
                flex,
                pin);
        wheel(
                report.group("Circular spline")
                        .add(
                                "rigid_shift",
                                "Shift of the cutter",
                                geometry.rigid().toolShift(),
                                PLAIN),
                "rigid",
                geometry.rigid().wheel(),
                pin);
        geometry.clutch()
                .ifPresent(cut -> wheel(
                        report.group("Clutch sectors")
                                .add("move_angle", "Width of a move sector", gear.get(Gear.MOVE_ANGLE), DEG)
                                .add(
                                        "dwell_angle",
                                        "Width of a clutch sector",
                                        Math.PI - gear.get(Gear.MOVE_ANGLE),
                                        DEG)
                                .add(
                                        "clutch_mesh_angle",
                                        "Mesh angle",
                                        geometry.clutchMesh().orElseThrow().angle(),
                                        DEG)
                                .add(
                                        "clutch_contact_ratio",
                                        "Contact ratio",
                                        geometry.clutchMesh().orElseThrow().contactRatio(),
                                        PLAIN)
                                .add("clutch_shift", "Shift of the cutter", cut.toolShift(), PLAIN),
                        "clutch",
                        cut.wheel(),
                        pin));
    }

    private static void wheel(Report.Group group, String key, Wheel wheel, double pin) {
        group.add(key + "_tip_diameter", "Tip diameter", 2 * wheel.tipRadius(), MM)
                .add(key + "_root_diameter", "Root diameter", 2 * wheel.rootRadius(), MM)
                .add(
                        key + "_size_over_pins",
                        wheel.side() > 0 ? "Size over pins" : "Size between pins",
                        wheel.sizeOverPins(pin),
                        MM)
                .end();
    }
}
