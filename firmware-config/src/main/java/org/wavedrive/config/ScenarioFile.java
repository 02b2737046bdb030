package org.wavedrive.config;

import java.nio.file.Path;
import java.util.List;
import org.wavedrive.config.scenario.ScenarioReader;
import org.wavedrive.config.scenario.Tables;
import org.wavedrive.core.Internal;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.core.sim.Signals;

/** Reads scenario files. Their units and signals depend on the drive. docs/files.md describes the format. */
public final class ScenarioFile {
    private ScenarioFile() {}

    /** Reads a scenario from a file. */
    public static Scenario read(Path file, Drive drive) throws BadInputException {
        return read(Source.read(file), drive, List.of());
    }

    /** Selects the overrides that apply to a scenario, such as {@code at.2.steps=10}. */
    public static List<String> ownOverrides(List<String> overrides) {
        return overrides.stream().filter(ScenarioReader::isScenarioOverride).toList();
    }

    /** Selects the overrides that apply to a drive: all that {@link #ownOverrides} does not select, and a value for {@code initial.position}, which both files may have. */
    public static List<String> driveOverrides(List<String> overrides) {
        return overrides.stream()
                .filter(override -> !ScenarioReader.isScenarioOverride(override)
                        || override.matches("(?s)initial\\.position\\s*=\\s*\\S.*"))
                .toList();
    }

    /**
     * Reads a scenario.
     *
     * @param overrides changes such as {@code duration=2 s}, applied in order before anything is checked
     * @throws BadInputException with every mistake that was found
     */
    public static Scenario read(Source source, Drive drive, List<String> overrides) throws BadInputException {
        return read(source, drive, overrides, new Signals(drive), Tables.in(source.folder()));
    }

    /** Reads a scenario with a different set of signals, or with tables that do not come from its folder. */
    @Internal
    public static Scenario read(Source source, Drive drive, List<String> overrides, Signals signals, Tables tables)
            throws BadInputException {
        return ScenarioReader.read(source, drive, overrides, signals, tables);
    }
}
