package org.wavedrive.config;

import java.util.List;

/** The drives that come with wavedrive, each with a scenario that checks its published figures. */
public final class Presets {
    /** Their names. */
    public static final List<String> NAMES =
            List.of("stepping-positioner", "two-stage-actuator", "high-torque-drive", "robot-joint");

    private Presets() {}

    /** Returns the text of a preset's drive file. */
    public static Source drive(String name) {
        return load(name, ".toml");
    }

    /** Returns the text of a preset's scenario. */
    public static Source scenario(String name) {
        return load(name, ".scenario.toml");
    }

    /** Returns what a preset is, in one line: the first of its file. */
    public static String summary(String name) {
        return drive(name).text().lines().findFirst().orElseThrow().replaceFirst("# ", "");
    }

    private static Source load(String name, String suffix) {
        if (!NAMES.contains(name)) {
            throw new IllegalArgumentException("no preset '" + name + "'; " + Spelling.mend(name, NAMES));
        }
        return Source.ofResource(Presets.class, "presets/" + name + suffix);
    }
}
