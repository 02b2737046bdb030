package org.wavedrive.report.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.sizing.Figure;
import org.wavedrive.core.sizing.Sizing;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.report.AxisUnits;

/** The table of utilisation and its verdicts, for the terminal and for the page. */
final class SizingText {
    private static final String PREMISE = "if this scenario repeats without a pause";
    private static final int DIGITS = 3;
    private static final Display HOURS = new Display("h", 3600, 0);
    /** Beyond this life in s, the lubricant and the seals decide, and the formula says nothing. */
    private static final double MAX_LIFE = 1e6 * 3600;

    /** Far beyond the failure of the insulation, a temperature in K means nothing. */
    private static final double MAX_TEMPERATURE = 1273.15;

    /** A utilisation beyond this is left out of the table. */
    private static final double MAX_SHARE = 100;

    private final Sizing sizing;
    private final Drive drive;

    /** One line of the table. Only a part's first row names the part. */
    private record Row(String part, String label, String value, String rating, String used, Figure figure) {}

    SizingText(Sizing sizing, Drive drive) {
        this.sizing = sizing;
        this.drive = drive;
    }

    List<String> lines() {
        List<Row> rows = rows();
        int width = rows.stream().mapToInt(row -> row.part().length()).max().orElse(0);
        String format = "  %-" + width + "s  %-21s %14s %11s %7s  %s";
        List<String> lines = new ArrayList<>(List.of("  Sizing, " + PREMISE + ":"));
        lines.add(String.format(Locale.ROOT, format, "", "", "Duty", "Rating", "Used", "")
                .stripTrailing());
        for (Row row : rows) {
            lines.add(String.format(
                            Locale.ROOT,
                            format,
                            row.part(),
                            row.label(),
                            row.value(),
                            row.rating(),
                            row.used(),
                            mark(row))
                    .stripTrailing());
        }
        judgedParts().forEach(part -> lines.add("  " + part.verdict()));
        lines.add("");
        return lines;
    }

    /** Returns what the page's template shows. */
    Map<String, Object> page() {
        return Map.of(
                "premise",
                PREMISE,
                "conclusions",
                judgedParts().stream()
                        .map(part -> Map.of("style", style(part.fit()), "text", part.verdict()))
                        .toList(),
                "rows",
                rows().stream()
                        .map(row -> Map.of(
                                "part", row.part(),
                                "label", row.label(),
                                "value", row.value(),
                                "rating", row.rating(),
                                "used", row.used(),
                                "mark", mark(row),
                                "style", row.figure().status() == Figure.Status.BEYOND ? "bad" : "good"))
                        .toList(),
                "effort",
                AxisUnits.effort(drive.motorAxis()),
                "chart",
                new DutyDrawing(sizing.chart(), drive).svg());
    }

    private List<Sizing.Part> judgedParts() {
        return sizing.parts().stream().filter(part -> !part.verdict().isEmpty()).toList();
    }

    private static String style(Sizing.Fit fit) {
        return switch (fit) {
            case FITS -> "passed";
            case DOES_NOT_FIT -> "warning";
            case UNKNOWN -> "plain";
        };
    }

    private static String mark(Row row) {
        return switch (row.figure().status()) {
            case WITHIN -> "ok";
            case BEYOND -> row.figure().utilisation().orElse(0) > 1 ? "OVER" : "AT LIMIT";
            case NOT_JUDGED -> "";
        };
    }

    private List<Row> rows() {
        List<Row> rows = new ArrayList<>();
        for (Sizing.Part part : sizing.parts()) {
            String name = part.name();
            for (Figure figure : part.figures()) {
                DoubleFunction<String> text = format(figure);
                boolean isShare = figure.kind() == Figure.Kind.ENVELOPE;
                rows.add(new Row(
                        name,
                        label(figure.kind()),
                        isShare ? "" : text.apply(figure.value()),
                        isShare || figure.rating().isEmpty()
                                ? ""
                                : text.apply(figure.rating().getAsDouble()),
                        figure.utilisation().stream()
                                .filter(share -> share < MAX_SHARE)
                                .mapToObj(share -> Math.round(100 * share) + " %")
                                .findFirst()
                                .orElse(""),
                        figure));
                name = "";
            }
        }
        return rows;
    }

    /** A drive with a linear motor has no gears, so the motor's axis serves for all parts. */
    private String label(Figure.Kind kind) {
        boolean linear = drive.motorAxis() == Axis.LINEAR;
        String effort = AxisUnits.effort(drive.motorAxis());
        return switch (kind) {
            case RMS_TORQUE -> "RMS " + effort;
            case RMS_CURRENT -> "RMS current";
            case PEAK_TORQUE -> "Peak " + effort;
            case PEAK_SPEED -> "Peak speed";
            case ENVELOPE ->
                drive.motor().isMicrostepped() ? "Pull-out curve" : (linear ? "Force" : "Torque") + "-speed envelope";
            case INERTIA_RATIO -> linear ? "Mass ratio" : "Inertia ratio";
            case PEAK_TEMPERATURE -> "Peak temperature";
            case SETTLED_TEMPERATURE -> "Settled temperature";
            case REGENERATED_ENERGY -> "Regenerated energy";
            case BRAKE_RESISTOR_POWER -> "Brake resistor power";
            case PEAK_BUS_VOLTAGE -> "Peak voltage";
            case AVERAGE_TORQUE -> "Average torque";
            case AVERAGE_SPEED -> "Average input speed";
            case LIFE -> "Life";
        };
    }

    /** Returns how to print a figure's value and its rating, which share one unit. */
    private DoubleFunction<String> format(Figure figure) {
        Axis axis = drive.motorAxis();
        double size = figure.rating().orElse(figure.value());
        return switch (figure.kind()) {
            case RMS_TORQUE, PEAK_TORQUE, AVERAGE_TORQUE -> in(Display.fitting(size, Dimension.EFFORT, axis), DIGITS);
            case RMS_CURRENT ->
                in(
                        drive.motor().hasPhases()
                                ? new Display("Arms", Math.sqrt(2), 0)
                                : Display.fitting(size, Dimension.CURRENT, axis),
                        DIGITS);
            case PEAK_SPEED, AVERAGE_SPEED -> in(speedUnit(size, axis), DIGITS + 1);
            case ENVELOPE, INERTIA_RATIO -> value -> Words.number(value, DIGITS);
            case PEAK_TEMPERATURE, SETTLED_TEMPERATURE -> SizingText::temperature;
            case REGENERATED_ENERGY -> in(Display.fitting(size, Dimension.ENERGY, axis), DIGITS);
            case BRAKE_RESISTOR_POWER -> in(Display.fitting(size, Dimension.POWER, axis), DIGITS);
            case PEAK_BUS_VOLTAGE -> in(Display.fitting(size, Dimension.VOLTAGE, axis), DIGITS + 1);
            case LIFE -> value -> value > MAX_LIFE ? "over " + HOURS.text(MAX_LIFE, 1) : HOURS.text(value, DIGITS);
        };
    }

    private static String temperature(double kelvin) {
        Display unit = Display.fitting(kelvin, Dimension.TEMPERATURE, Axis.ROTARY);
        if (Double.isInfinite(kelvin)) {
            return "runs away";
        }
        return kelvin > MAX_TEMPERATURE ? "over " + unit.text(MAX_TEMPERATURE, DIGITS) : unit.text(kelvin, DIGITS);
    }

    private static DoubleFunction<String> in(Display unit, int digits) {
        return value -> unit.text(value, digits);
    }

    /** Returns the unit for speeds up to a magnitude in SI units, which for a rotary part is always rpm. */
    static Display speedUnit(double size, Axis axis) {
        return axis == Axis.ROTARY ? AxisUnits.RPM : Display.fitting(size, Dimension.VELOCITY, axis);
    }
}
