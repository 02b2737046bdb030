package org.wavedrive.tuning;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.DriveFile;
import org.wavedrive.config.Presets;
import org.wavedrive.config.Source;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.measurement.log.Log;
import org.wavedrive.measurement.log.LogOptions;
import org.wavedrive.measurement.text.BadFileException;

/** Drives and logs to test on. */
public final class Samples {
    /** Two inertias with a resonance at 356 Hz and an antiresonance at 252 Hz, and no friction. */
    public static final String TWO_MASSES = """
            [motor]
            resistance = "1 ohm"
            inductance = "1 mH"
            torque_constant = "0.1 Nm/A"
            inertia = "1e-4 kg*m^2"
            [amplifier]
            supply = "48 V"
            current_limit = "10 A"
            [[stage]]
            type = "coupling"
            stiffness = "250 Nm/rad"
            damping = "0.005 Nm*s/rad"
            [load]
            inertia = "1e-4 kg*m^2"
            """;

    private Samples() {}

    /** Reads a preset by its name, or else a drive file's text. */
    public static Drive drive(String presetOrText, String... overrides) throws BadInputException {
        return DriveFile.read(
                Presets.NAMES.contains(presetOrText) ? Presets.drive(presetOrText) : Source.of("drive", presetOrText),
                List.of(overrides));
    }

    public static Log log(String header, Stream<double[]> rows) {
        try {
            return Log.read(
                    "log",
                    rows.map(row -> DoubleStream.of(row)
                                    .mapToObj(Double::toString)
                                    .collect(Collectors.joining(",")))
                            .collect(Collectors.joining("\n", header + "\n", "\n")),
                    LogOptions.NONE);
        } catch (BadFileException bad) {
            throw new AssertionError(bad);
        }
    }

    /** Reads a file of the outside data, or skips the test. */
    public static Log outside(String name) {
        Path data = Path.of(System.getProperty("wavedrive.data"));
        assumeTrue(Files.isDirectory(data), "the outside data is not here: " + data);
        Path file = data.resolve(name);
        try {
            return Log.read(file, LogOptions.NONE);
        } catch (BadFileException bad) {
            throw new AssertionError(bad);
        }
    }
}
