package org.wavedrive.report.run;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.wavedrive.config.export.Image;
import org.wavedrive.config.toml.TomlText;
import org.wavedrive.config.toml.UnitContext;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Shaper;
import org.wavedrive.core.drive.StepperFigures;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;
import org.wavedrive.report.AxisUnits;
import org.wavedrive.report.Json;

/** What {@code check} prints about a drive, or about an exported image. */
public final class CheckReport {
    private CheckReport() {}

    /** Returns a valid drive's main figures, as lines for a terminal. */
    public static List<String> figures(Drive drive, ControllerConfig config) {
        Section control = config.get(Drive.CONTROL);
        Map<String, String> rows = new ConvertedValues(drive).rows();
        rows.putAll(DriveSummary.rows(drive));
        rows.put(
                "Velocity loop",
                control.find(Control.BANDWIDTH)
                        .map(hertz -> Words.number(hertz, 3) + " Hz crossover")
                        .orElse("none; a stepper runs open loop"));
        rows.put(
                "Move limits",
                AxisUnits.text(control.get(Control.MAX_VELOCITY), Dimension.VELOCITY, drive.axis(), 3) + " and "
                        + AxisUnits.text(
                                control.get(Control.MAX_ACCELERATION), Dimension.ACCELERATION, drive.axis(), 3));
        if (Shaper.isOn(control)) {
            rows.put(
                    "Input shaper",
                    control.get(Control.SHAPER).toUpperCase(Locale.ROOT) + " for "
                            + Words.number(control.get(Control.SHAPER_FREQUENCY), 3) + " Hz and "
                            + Words.number(100 * control.get(Control.SHAPER_DAMPING), 2) + " % damping; it adds "
                            + AxisUnits.text(Shaper.of(control).duration(), Dimension.TIME, drive.axis(), 3)
                            + " to a move");
        }
        return Stream.concat(
                        Stream.of(drive.get(Drive.NAME) + " is valid.", ""),
                        rows.entrySet().stream().map(row -> String.format("  %-27s%s", row.getKey(), row.getValue())))
                .toList();
    }

    /** Returns all of the controller's settings, as lines of TOML that a drive file can hold. */
    public static List<String> settings(ControllerConfig config) {
        return TomlText.lines(
                config.values(),
                List.of(Drive.CONTROL, Drive.PROTECTION, Drive.HOMING),
                UnitContext.of(config.axis(), config.motorAxis()));
    }

    public static JsonObject json(Drive drive, ControllerConfig config, List<String> warnings) {
        JsonObject json = DriveSummary.json(drive);
        json.add("converted", new ConvertedValues(drive).json());
        StepperFigures.of(drive).ifPresent(stepper -> json.add("stepper", StepperSummary.json(stepper)));
        json.add("controller", Json.of(config.values()));
        json.add("warnings", Json.of(warnings));
        return json;
    }

    /** Returns the content of an image of some size in bytes, as lines of TOML. */
    public static List<String> image(ControllerConfig config, int size) {
        List<String> lines = new ArrayList<>(List.of(
                "# " + config.get(Drive.NAME) + ": a valid image of version " + Image.VERSION + ", " + size + " bytes.",
                ""));
        lines.addAll(TomlText.lines(
                config.values(),
                List.of(ControllerConfig.MACHINE, Drive.CONTROL, Drive.PROTECTION, Drive.HOMING, Drive.COMPENSATION),
                UnitContext.of(config.axis(), config.motorAxis())));
        return lines;
    }

    public static JsonObject imageJson(ControllerConfig config) {
        return Json.object("name", config.get(Drive.NAME), "version", Image.VERSION, "controller", config.values());
    }
}
