package org.wavedrive.config;

import java.util.List;
import java.util.stream.Stream;
import org.wavedrive.core.Internal;

/**
 * The presets' files as the first release worded them. Their values are the same as today's. A sweep's journal is named after
 * the text of its inputs, so these texts are needed to find the journals that the release wrote for a preset. Never edit them.
 */
@Internal
public final class ReleasedPresets {
    private static final List<String> NAMES =
            List.of("stepping-positioner", "two-stage-actuator", "high-torque-drive", "robot-joint", "emps");

    private ReleasedPresets() {}

    /**
     * Returns whether a text is one of these presets' drives, unchanged. They stay in format 1, so that they keep their
     * results and their exports, and nobody can follow advice to edit them.
     */
    public static boolean includes(Source drive) {
        return NAMES.stream().anyMatch(name -> Presets.drive(name).text().equals(drive.text()));
    }

    /** Returns the release's text of a preset's drive or scenario. Any other text is returned as it is. */
    public static String textOf(Source source) {
        return NAMES.stream()
                .flatMap(name -> Stream.of(Presets.drive(name), Presets.scenario(name)))
                .filter(preset -> preset.text().equals(source.text()))
                .findFirst()
                .map(preset -> Source.ofResource(ReleasedPresets.class, "presets/808a7e5/" + preset.name()))
                .orElse(source)
                .text();
    }
}
