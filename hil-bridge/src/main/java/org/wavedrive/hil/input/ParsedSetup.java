package org.wavedrive.hil.input;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.wavedrive.config.ScenarioFile;
import org.wavedrive.config.Source;
import org.wavedrive.core.text.Words;
import org.wavedrive.hil.setup.Setup;

/**
 * A setup together with all the text that is needed to parse it again, without any file. The engine takes only the
 * {@link #setup}. A recording and the description on an MQTT broker take the text.
 *
 * @param setup the parsed objects
 * @param text what the user gave
 * @param driveOverrides the overrides that produce the drive from its text alone; they include the values of any gear
 *     file that it names
 * @param tables the text of each table that the scenario names, by file name
 */
public record ParsedSetup(Setup setup, SetupText text, List<String> driveOverrides, Map<String, String> tables) {
    /** Returns {@link #driveOverrides}, followed by the overrides of the scenario. */
    public List<String> allOverrides() {
        return Stream.concat(driveOverrides.stream(), ScenarioFile.ownOverrides(text.overrides()).stream())
                .toList();
    }

    /** Returns the role and the scenario's name, for the title of a report. */
    public String title() {
        Source scenario = text.scenario();
        return "served as " + Words.of(setup.role()) + (scenario == null ? "" : ", " + scenario.name());
    }
}
