package org.wavedrive.config;

import java.util.List;
import org.wavedrive.measurement.text.Spelling;

/** The drives that come with wavedrive, each with a scenario that checks its published figures. */
public final class Presets {
    /** The names of the drive presets. */
    public static final List<String> NAMES = List.of(
            "stepping-positioner",
            "two-stage-actuator",
            "high-torque-drive",
            "robot-joint",
            "emps",
            "linear-stage",
            "belt-axis",
            "stepper-screw",
            "vertical-servo",
            "cobot-joint");

    /** The names of the gear presets. */
    public static final List<String> GEARS =
            List.of("stepping-gear", "disc-60", "cam-160-error", "cam-160-interference");

    private Presets() {}

    /** Returns the text of a gear preset. */
    public static Source gear(String name) {
        return load(name, GEARS, ".toml");
    }

    /** Returns the text of a preset's drive file. */
    public static Source drive(String name) {
        return load(name, NAMES, ".toml");
    }

    /** Returns the text of a preset's scenario. */
    public static Source scenario(String name) {
        return load(name, NAMES, ".scenario.toml");
    }

    /** Returns a preset's one-line description, which is the first line of its file. */
    public static String summary(String name) {
        return (GEARS.contains(name) ? gear(name) : drive(name))
                .text()
                .lines()
                .findFirst()
                .orElseThrow()
                .replaceFirst("# ", "");
    }

    private static Source load(String name, List<String> names, String suffix) {
        if (!names.contains(name)) {
            throw new IllegalArgumentException("no preset '" + name + "'; " + Spelling.suggestion(name, names));
        }
        return Source.ofResource(Presets.class, "presets/" + name + suffix);
    }
}
