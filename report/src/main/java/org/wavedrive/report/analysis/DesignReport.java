package org.wavedrive.report.analysis;

import static org.wavedrive.report.analysis.Units.DEG;
import static org.wavedrive.report.analysis.Units.MM;
import static org.wavedrive.report.analysis.Units.MPA;
import static org.wavedrive.report.analysis.Units.NEWTON;
import static org.wavedrive.report.analysis.Units.NM;
import static org.wavedrive.report.analysis.Units.PLAIN;
import static org.wavedrive.report.analysis.Units.RPM;
import static org.wavedrive.report.analysis.Units.UM;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.wavedrive.core.drive.Wave;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;
import org.wavedrive.gear.Design;
import org.wavedrive.gear.Duty;
import org.wavedrive.gear.Gear;
import org.wavedrive.gear.Geometry;
import org.wavedrive.gear.Mesh;
import org.wavedrive.gear.Sizing;
import org.wavedrive.gear.Strength;
import org.wavedrive.gear.Synthesis;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.tuning.gear.DesignAnalysis;

/** The report of a {@link DesignAnalysis}. */
public final class DesignReport {
    /** The table shows this many step options, with the fewest teeth first. The JSON has all of them. */
    private static final int MAX_STEP_OPTIONS = 8;

    private DesignReport() {}

    public static Report of(DesignAnalysis.Result result) {
        Report report = new Report(result.file().get(Gear.NAME), "design report");
        report.conclude(result.passed(), headline(result));
        result.gear().ifPresent(gear -> {
            report.warn(gear.warnings());
            checks(report, gear.checks());
        });
        result.stepOptions().ifPresent(options -> stepOptions(report, options));
        result.file().find(Gear.DUTY).ifPresent(duty -> duty(report, duty));
        result.gear().ifPresent(gear -> {
            proportions(report, gear);
            waveGenerator(report, gear);
            splines(report, gear);
            gear.design().sizing().ifPresent(sizing -> sizing(report, sizing));
            gear.design().strength().ifPresent(strength -> strength(report, strength));
            drawings(report, gear);
        });
        return report;
    }

    private static String headline(DesignAnalysis.Result result) {
        if (result.gear().isEmpty()) {
            return result.passed()
                    ? "Combinations of gear and screw that give this step: "
                            + result.stepOptions().orElseThrow().size() + "."
                    : "No gear with a usual ratio and a standard screw gives this step. Increase steps.tolerance.";
        }
        List<Design.Check> checks = result.gear().get().checks();
        return result.passed()
                ? "Passed: the design meets all " + checks.size() + " checks."
                : checks.stream()
                        .filter(check -> !check.passed())
                        .map(check -> check.name() + ": " + check.fix() + ".")
                        .collect(Collectors.joining(" ", "FAILED. ", ""));
    }

    private static void checks(Report report, List<Design.Check> checks) {
        report.table(List.of("Result", "Check", "Value", "Required minimum", "Difference"), checks, check -> {
            DoubleFunction<String> format = format(check);
            return List.of(
                    check.passed() ? "ok" : "FAIL",
                    check.name(),
                    format.apply(check.value()),
                    format.apply(check.limit()),
                    format.apply(check.margin()));
        });
        report.put(
                "checks",
                checks.stream()
                        .map(check -> Report.object(
                                "limit",
                                check.limit(),
                                "name",
                                check.name(),
                                "passed",
                                check.passed(),
                                "value",
                                check.value()))
                        .toList());
    }

    private static DoubleFunction<String> format(Design.Check check) {
        return switch (check.dimension()) {
            case LENGTH ->
                Math.max(check.value(), check.limit()) < MM.size() ? GearText::clearance : GearText::dimension;
            case FORCE -> force -> NEWTON.text(force, 4);
            default -> GearText::coefficient;
        };
    }

    private static void stepOptions(Report report, List<Synthesis.Option> options) {
        report.table(
                List.of(
                        "Gears for the step: teeth",
                        "Move sector",
                        "Screw lead",
                        "Step length",
                        "Output torque",
                        "Wave generator speed"),
                options.stream().limit(MAX_STEP_OPTIONS).toList(),
                option -> List.of(
                        option.flexTeeth() + "/" + option.rigidTeeth(),
                        DEG.text(option.moveAngle(), 5),
                        MM.text(option.lead(), 4),
                        UM.text(option.length(), 6),
                        NM.text(option.torque(), 3),
                        RPM.text(option.speed(), 4)));
        if (options.size() > MAX_STEP_OPTIONS) {
            report.note("The table of gears for the step shows the " + MAX_STEP_OPTIONS + " of " + options.size()
                    + " combinations with the fewest teeth.");
        }
        report.put(
                "step_options",
                options.stream()
                        .map(option -> Report.object(
                                "flex_teeth",
                                option.flexTeeth(),
                                "lead",
                                option.lead(),
                                "length",
                                option.length(),
                                "move_angle",
                                option.moveAngle(),
                                "rigid_teeth",
                                option.rigidTeeth(),
                                "speed",
                                option.speed(),
                                "torque",
                                option.torque()))
                        .toList());
    }

    /** Lists the duty for which the gear was sized and checked, including the defaults that were used. */
    private static void duty(Report report, Section duty) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("Duty", "")));
        addRow(rows, "Rated output torque", duty.find(Duty.TORQUE), NM);
        addRow(rows, "Ratio", duty.find(Duty.RATIO), PLAIN);
        addRow(rows, "Minimum torsional stiffness", duty.find(Duty.STIFFNESS), new Display("Nm/rad", 1, 0));
        addRow(rows, "Wave generator speed", duty.find(Duty.SPEED), RPM);
        addRow(rows, "Bearing life", duty.find(Duty.LIFE), new Display("h", 3600, 0));
        addRow(rows, "Dynamic load rating of the chosen bearing", duty.find(Duty.BEARING_RATING), NEWTON);
        addRow(rows, "Bearing load factor", duty.find(Duty.BEARING_FACTOR), PLAIN);
        addRow(rows, "Dynamic load factor", duty.find(Duty.DYNAMIC_FACTOR), PLAIN);
        addRow(rows, "Peak torque / rated torque", duty.find(Duty.OVERLOAD_FACTOR), PLAIN);
        addRow(rows, "Shape factor", duty.find(Duty.SHAPE_FACTOR), PLAIN);
        addRow(rows, "Endurance limit of the flexspline", duty.find(Duty.ENDURANCE_LIMIT), MPA);
        addRow(rows, "Young's modulus of the flexspline", duty.find(Duty.MODULUS), new Display("GPa", 1e9, 0));
        addRow(rows, "Minimum fatigue margin (safety factor)", duty.find(Duty.SAFETY_FACTOR), PLAIN);
        report.table(rows);
    }

    private static void addRow(List<List<String>> rows, String label, Optional<Double> value, Display unit) {
        value.ifPresent(number -> rows.add(List.of(label, unit.text(number, 4))));
    }

    private static void proportions(Report report, DesignAnalysis.DesignedGear gear) {
        Section values = gear.design().geometry().values();
        String fixed = values.get(Wave.FIXED).equals("rigid") ? "circular spline" : "flexspline";
        new GearTable(
                        report,
                        gear.flexspline().external() ? "Gear, internal deformation" : "Gear, external deformation")
                .count("flex_teeth", "Teeth on the flexspline", values.get(Gear.FLEX_TEETH))
                .count("rigid_teeth", "Teeth on the circular spline", values.get(Gear.RIGID_TEETH))
                .value("ratio", "Ratio, with the " + fixed + " fixed", gear.ratio(), PLAIN, 5)
                .value("module", "Module", values.get(Gear.MODULE), MM, 5)
                .value("wrap_angle", "Wrap angle, beta", values.get(Gear.WRAP_ANGLE), DEG, 4)
                .coefficient("deflection_factor", "Deflection factor, gamma", values.get(Gear.DEFLECTION_FACTOR))
                .coefficient("shift_factor", "Shift factor, delta", values.get(Gear.SHIFT_FACTOR))
                .dimension("pin_diameter", "Diameter of the measuring pins", values.get(Gear.PIN_DIAMETER))
                .end();
    }

    private static void waveGenerator(Report report, DesignAnalysis.DesignedGear gear) {
        Geometry geometry = gear.design().geometry();
        Mesh mesh = geometry.mesh();
        new GearTable(report, "Wave generator and mesh")
                .dimension("eccentricity", "Eccentricity", geometry.eccentricity())
                .dimension(
                        "disc_diameter",
                        gear.flexspline().external() ? "Disc diameter" : "Ring bore",
                        geometry.discDiameter())
                .dimension("deflection", "Radial deflection of the flexspline", geometry.deflection())
                .coefficient(
                        "curvature_factor",
                        "Curvature factor, k",
                        geometry.ring().curvatureFactor())
                .value(
                        "conditional_teeth",
                        "Teeth on the equivalent (conditional) wheel",
                        geometry.conditional().teeth(),
                        PLAIN,
                        5)
                .value("mesh_angle", "Working pressure angle", mesh.angle(), DEG, 4)
                .coefficient("contact_ratio", "Contact ratio", mesh.contactRatio())
                .value("crossing_angle", "Angle at which the tip circles cross, psi", mesh.crossing(), DEG, 4)
                .text("tip_clearance", "Tip clearance", mesh.tipClearance(), GearText::clearance)
                .end();
    }

    private static void splines(Report report, DesignAnalysis.DesignedGear gear) {
        Geometry geometry = gear.design().geometry();
        Section values = geometry.values();
        new GearTable(report, "Flexspline, cut " + values.get(Gear.FLEX_CUT))
                .coefficient(
                        "flex_shift",
                        "Profile shift coefficient, if cut deformed",
                        geometry.conditional().shift())
                .coefficient(
                        "undeformed_shift", "Profile shift coefficient, if cut undeformed", geometry.undeformedShift())
                .dimension("rim_thickness", "Rim thickness", values.get(Gear.RIM_THICKNESS))
                .dimension("flex_bore", gear.flexspline().external() ? "Bore" : "Outer diameter", geometry.flexBore())
                .teeth("flex", gear.flexspline())
                .end();
        new GearTable(report, "Circular spline")
                .coefficient(
                        "rigid_shift",
                        "Shift coefficient of the cutter",
                        geometry.rigid().toolShift())
                .teeth("rigid", gear.circularSpline())
                .end();
        gear.clutch()
                .ifPresent(clutch -> new GearTable(report, "Clutch sectors")
                        .value("move_angle", "Width of a move sector", values.get(Gear.MOVE_ANGLE), DEG, 5)
                        .value("dwell_angle", "Width of a clutch sector", clutch.angle(), DEG, 5)
                        .value(
                                "clutch_mesh_angle",
                                "Working pressure angle",
                                clutch.mesh().angle(),
                                DEG,
                                4)
                        .coefficient(
                                "clutch_contact_ratio",
                                "Contact ratio",
                                clutch.mesh().contactRatio())
                        .coefficient("clutch_shift", "Shift coefficient of the cutter", clutch.toolShift())
                        .teeth("clutch", clutch.teeth())
                        .end());
    }

    private static void sizing(Report report, Sizing sizing) {
        new GearTable(report, "Minimum pitch diameter")
                .text(
                        "diameter_by_stiffness",
                        "For torsional stiffness",
                        sizing.byStiffness(),
                        diameter -> diameter == 0 ? "no requirement" : MM.text(diameter, 4))
                .value("diameter_by_bending", "For bending strength", sizing.byBending(), MM, 4)
                .value("diameter_by_endurance", "For endurance", sizing.byEndurance(), MM, 4)
                .end();
    }

    private static void strength(Report report, Strength strength) {
        new GearTable(report, "Strength")
                .value("bending_stress", "Bending stress amplitude in the rim", strength.bendingStress(), MPA, 3)
                .value("shear_stress", "Shear stress in the rim", strength.shearStress(), MPA, 3)
                .value("fatigue_margin", "Fatigue margin (safety factor)", strength.fatigueMargin(), PLAIN, 3)
                .value("bearing_load", "Load on a wave generator bearing", strength.bearingLoad(), NEWTON, 3)
                .value(
                        "bearing_rating",
                        "Required dynamic load rating of the bearing",
                        strength.bearingRating(),
                        NEWTON,
                        3)
                .end();
    }

    private static void drawings(Report report, DesignAnalysis.DesignedGear gear) {
        Geometry geometry = gear.design().geometry();
        Mesh mesh = geometry.mesh();
        boolean flexInside = gear.flexspline().external();
        report.figure(
                "The flexspline, with its deflection magnified " + Words.number(Drawings.magnification(geometry), 2)
                        + " times. It touches the wave generator along the thick arcs.",
                Drawings.flexspline(geometry));
        report.figure(
                "The teeth on the major axis, to scale. The flexspline is blue, and the circular spline is grey.",
                Drawings.teeth(mesh, 0, flexInside));
        report.figure(
                "The teeth where their tips pass each other, " + DEG.text(mesh.crossing(), 3) + " from the major axis.",
                Drawings.teeth(mesh, mesh.crossing(), flexInside));
        gear.clutch()
                .ifPresent(clutch -> report.figure(
                        "The teeth of a clutch sector, on the major axis.",
                        Drawings.teeth(clutch.mesh(), 0, flexInside)));
    }
}
