package org.wavedrive.report.analysis;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wavedrive.config.toml.TomlText;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.report.AxisUnits;
import org.wavedrive.tuning.stiffness.StiffnessAnalysis;
import org.wavedrive.tuning.stiffness.StiffnessAnalysis.Point;
import org.wavedrive.tuning.stiffness.StiffnessModel;

/** The report of {@code fit-stiffness}. */
public final class StiffnessReport {
    private static final Display ARCMIN = new Display("arcmin", Math.PI / 180 / 60, 0);

    private final StiffnessAnalysis.Result result;
    private final StiffnessModel model;
    private final Axis axis;
    private final Display twistUnit;
    private final Display torqueUnit;

    private StiffnessReport(StiffnessAnalysis.Result result) {
        this.result = result;
        model = result.model();
        axis = result.axis();
        double swing =
                result.details().peakTorque() / model.stiffness() + (model.backlash() > 0 ? model.backlash() : 0);
        twistUnit = axis == Axis.LINEAR
                ? Units.fitting(DoubleStream.of(swing), Dimension.POSITION, axis)
                : swing < Units.DEG.size() ? ARCMIN : Units.DEG;
        torqueUnit = Units.fitting(DoubleStream.of(result.details().peakTorque()), Dimension.EFFORT, axis);
    }

    /** Returns the keys of a stage, as lines of TOML. */
    public static List<String> toml(StiffnessAnalysis.Result result) {
        return TomlText.given(result.model().applyTo(Stage.COUPLING.empty()), result.axis());
    }

    /** Returns the same as the text of a file, with a comment that says where it belongs. */
    public static String tomlFile(StiffnessAnalysis.Result result) {
        return "# Paste this into the stage at whose output the loop was measured, in place of the same keys.\n"
                + String.join("\n", toml(result)) + "\n";
    }

    /** Shows the fitted spring, and its loop over the measured one. */
    public static Report of(StiffnessAnalysis.Result result) {
        return new StiffnessReport(result).report();
    }

    private Report report() {
        StiffnessAnalysis.Details details = result.details();
        Report report = new Report(details.log().name(), "stiffness, backlash and hysteresis");
        Report.Group spring = report.group("Stage");
        for (int i = 0; i < model.stiffnesses().size(); i++) {
            double stiffness = model.stiffnesses().get(i);
            spring.add(i == 0 ? "stiffness" : "stiffness_" + (i + 1), segment(i), stiffness, stiffness(stiffness));
        }
        report.put("stiffness_breaks", model.breaks());
        spring.add("backlash", "Backlash", model.backlash(), twist(model.backlash()))
                .add("hysteresis", "Hysteresis", model.hysteresis(), twist(model.hysteresis()))
                .end();
        String effort = AxisUnits.effort(axis);
        report.group("Fit")
                .add(
                        "reversals",
                        "Reversals of the " + effort,
                        details.reversals(),
                        Integer.toString(details.reversals()))
                .add("peak_torque", "Peak " + effort, details.peakTorque(), torque(details.peakTorque()))
                .add("torque_offset", "Offset of the " + effort, details.torqueOffset(), torque(details.torqueOffset()))
                .add("error", "RMS error of the stage's loop", result.error(), Units.PERCENT.text(result.error(), 2))
                .end();
        report.measured("dropped", details.log().name(), details.log().dropped());
        details.log().notes().forEach(report::note);
        report.note(
                "Backlash is a step in the loop at zero load. Hysteresis is the distance between loading and unloading, which remains under load.");
        details.warnings().forEach(report::warn);

        Chart loop = new Chart(
                Chart.title(effort, torqueUnit),
                Chart.title(axis == Axis.LINEAR ? "displacement" : "twist", twistUnit));
        add(loop, "measured", Chart.Style.DOTS, 5, details.measured());
        add(loop, "stage", Chart.Style.LINE, 0, details.simulated());
        report.figure("The measured loop in grey, and the loop of a stage with the fitted keys.", loop);
        report.conclude(
                true,
                "The stiffness is " + stiffness(model.stiffness())
                        + (model.breaks().isEmpty() ? "" : " at low load")
                        + ", the backlash is "
                        + (Double.isNaN(model.backlash()) ? "not known" : twist(model.backlash()))
                        + ", and the hysteresis is " + twist(model.hysteresis()) + ".");
        return report;
    }

    private void add(Chart chart, String label, Chart.Style style, int colour, List<Point> points) {
        chart.add(
                label,
                style,
                colour,
                IntStream.range(0, points.size()),
                i -> torqueUnit.convert(points.get(i).torque()),
                i -> twistUnit.convert(points.get(i).twist()));
    }

    private String segment(int index) {
        List<Double> breaks = model.breaks();
        if (breaks.isEmpty()) {
            return "Stiffness";
        }
        return "Stiffness K" + (index + 1)
                + (index == 0 ? ", up to " + torque(breaks.get(0)) : ", from " + torque(breaks.get(index - 1)));
    }

    /** A torsional stiffness is also shown per unit of the plot's twist. */
    private String stiffness(double value) {
        String usual = AxisUnits.text(value, Dimension.STIFFNESS, axis, 4);
        return axis == Axis.LINEAR
                ? usual
                : new Display("Nm/" + twistUnit.symbol(), 1 / twistUnit.size(), 0).text(value, 4) + " (" + usual + ")";
    }

    private String twist(double value) {
        return Units.text(value, twistUnit, 3);
    }

    private String torque(double value) {
        return Units.text(value, torqueUnit, 3);
    }
}
