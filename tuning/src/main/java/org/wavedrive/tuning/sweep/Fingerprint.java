package org.wavedrive.tuning.sweep;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.wavedrive.config.ReleasedPresets;
import org.wavedrive.config.Source;

/**
 * The name of a sweep's journals, which changes with any input that could change a result. Immutable.
 *
 * <p>The first release made it from two texts that have since been reworded: the presets' files, and the error message of a
 * grid point that is not valid. Its journals hold those messages, so their names can still be checked.
 */
final class Fingerprint {
    /** Stands among the inputs for a run that is not valid. */
    record InvalidRun(int run) {}

    private final Source drive;
    private final Source scenario;
    private final List<Object> inputs;

    /** Takes the two files, and all other inputs in a fixed order. */
    Fingerprint(Source drive, Source scenario, List<Object> inputs) {
        this.drive = drive;
        this.scenario = scenario;
        this.inputs = List.copyOf(inputs);
    }

    /** Returns the name under which this release stores the sweep. */
    String name() {
        return hash(drive.text(), scenario.text(), run -> "invalid");
    }

    /** Returns whether the first release's name depends on error messages. */
    boolean hasInvalidRuns() {
        return inputs.stream().anyMatch(InvalidRun.class::isInstance);
    }

    /** Returns whether a name is the one that the first release gave this sweep, given the errors stored under that name. */
    boolean wasNamed(String name, Map<Integer, String> storedErrors) {
        // The file may also have had today's text when the journal was written, so both texts are tried.
        return Stream.of(drive.text(), ReleasedPresets.textOf(drive))
                .flatMap(driveText -> Stream.of(scenario.text(), ReleasedPresets.textOf(scenario))
                        .map(scenarioText -> hash(driveText, scenarioText, run -> storedErrors.getOrDefault(run, ""))))
                .anyMatch(name::equals);
    }

    private String hash(String driveText, String scenarioText, IntFunction<String> errorOfRun) {
        List<Object> all = Stream.concat(
                        Stream.of(driveText, scenarioText),
                        inputs.stream()
                                .map(input -> input instanceof InvalidRun invalid
                                        ? List.of(errorOfRun.apply(invalid.run()))
                                        : input))
                .toList();
        return UUID.nameUUIDFromBytes(all.toString().getBytes(StandardCharsets.UTF_8))
                .toString()
                .replace("-", "")
                .substring(0, 12);
    }
}
