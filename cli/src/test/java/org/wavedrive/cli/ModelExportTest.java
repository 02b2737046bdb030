package org.wavedrive.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wavedrive.config.DriveFile;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.report.analysis.ModelFiles;
import org.wavedrive.tuning.loop.LinearModel;
import org.wavedrive.tuning.loop.Linearisation;
import org.wavedrive.tuning.loop.Margins;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;

/** The exported state-space model, as another program reads it. */
class ModelExportTest {
    private static final Path FILES = Cli.ROOT.resolve("cli/src/test/resources/org/wavedrive/cli");

    /** A preset or a file, and its overrides. */
    private static final List<String> DRIVES = List.of(
            "emps",
            "stepping-positioner",
            "two-stage-actuator",
            "high-torque-drive",
            "robot-joint",
            "cobot-joint",
            "belt-axis",
            "linear-stage",
            "vertical-servo",
            "octave/belt.toml",
            "octave/geared-dc.toml",
            "octave/worm-hoist.toml",
            "limits/servo-screw.toml",
            "limits/vertical.toml",
            "limits/servo-screw.toml;coupling.output_inertia=;screw.input_inertia=",
            "octave/belt.toml;belt.damping=",
            "cobot-joint;wave.damping=",
            "limits/servo-screw.toml;screw.damping=;coupling.damping=",
            "high-torque-drive;control.bandwidth=400 Hz",
            "stepping-positioner;control.bandwidth=250 Hz;control.position_period=2 ms",
            "emps;control.velocity_kp=3 A*s/rad",
            "limits/servo-screw.toml;control.bandwidth=90 Hz;control.notch_frequency=350 Hz;control.lowpass_frequency=900 Hz",
            "limits/servo-screw.toml;simulation.step=10 us;sensors.encoder_delay=130 us;sensors.current_delay=20 us;"
                    + "sensors.scale_resolution=0.1 um;sensors.scale_delay=310 us");

    /** Stands for an infinite gain margin, in dB. */
    private static final double UNLIMITED = 999;

    @TempDir
    Path folder;

    @Test
    void octavesControlPackageFindsTheSameMargins() throws Exception {
        Path octave = Cli.program("octave-cli");
        Map<String, Margins> expected = new HashMap<>();
        for (int i = 0; i < DRIVES.size(); i++) {
            List<String> parts = List.of(DRIVES.get(i).split(";", -1));
            String name = parts.get(0);
            Drive drive = DriveFile.read(
                    Inputs.drive(name.contains("/") ? FILES.resolve(name).toString() : name),
                    parts.subList(1, parts.size()));
            Linearisation linear = Linearisation.of(drive, OptionalDouble.empty());
            Files.write(
                    folder.resolve(i + ".mat"),
                    new ModelFiles(LinearModel.of(drive, linear).orElseThrow()).mat());
            expected.put(i + ".mat current_loop 0", linear.current());
            for (int point = 0; point < linear.points().size(); point++) {
                expected.put(
                        i + ".mat velocity_loop " + point,
                        linear.points().get(point).velocity());
                expected.put(
                        i + ".mat position_loop " + point,
                        linear.points().get(point).position());
            }
        }

        Cli found = Cli.execute(new ProcessBuilder(
                        octave.toString(),
                        "--norc",
                        "--no-history",
                        FILES.resolve("octave/margins.m").toString())
                .directory(folder.toFile()));
        assumeTrue(
                !found.err().contains("control is not installed") || System.getenv("CI") != null,
                "Octave's control package is not installed; scripts/test installs it");

        Map<String, String> lines = found.out()
                .lines()
                .map(line -> line.split(": ", -1))
                .collect(Collectors.toMap(parts -> parts[0], parts -> parts[1]));
        assertThat(lines).as(found.err()).containsKeys(expected.keySet().toArray(String[]::new));
        assertThat(expected).allSatisfy((loop, margins) -> {
            double[] figures = Stream.of(Objects.requireNonNull(lines.get(loop)).split(" ", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            assertThat(Math.min(UNLIMITED, 20 * Math.log10(margins.gain())))
                    .as("gain margin of %s", loop)
                    .isCloseTo(figures[0], within(0.1));
            assertThat(Math.toDegrees(margins.phase()))
                    .as("phase margin of %s", loop)
                    .isCloseTo(figures[1], within(0.5));
            // Without friction, a current loop leaves the speed free. That is a pole at 1, up to rounding.
            assertThat(margins.stable()).as("stability of %s", loop).isEqualTo(figures[2] < 1 + 1e-9);
        });
        assertThat(expected.values()).anyMatch(margins -> !margins.stable());
    }

    @Test
    void bodeWritesBothFilesWithTheSameContent() throws IOException {
        String name = "Achse \"größer\" 軸";
        Cli.run("bode", "emps", "--set", "name='" + name + "'", "--out", folder);

        JsonObject json = JsonParser.parseString(Files.readString(folder.resolve("model.json")))
                .getAsJsonObject();
        JsonObject loop = json.getAsJsonArray("velocity_loop").get(0).getAsJsonObject();
        assertThat(json.get("format_version").getAsInt()).isEqualTo(1);
        assertThat(loop.get("sample_time").getAsDouble()).isEqualTo(1e-3);
        assertThat(loop.getAsJsonArray("state_units")).hasSameSizeAs(loop.getAsJsonArray("A"));
        try (MatFile mat = Mat5.readFromFile(folder.resolve("model.mat").toFile())) {
            assertThat(mat.getChar("name").getString()).isEqualTo(name);
            assertThat(mat.getStruct("velocity_loop").getMatrix("A").getDouble(0, 1))
                    .isNotZero()
                    .isEqualTo(loop.getAsJsonArray("A")
                            .get(0)
                            .getAsJsonArray()
                            .get(1)
                            .getAsDouble());
        }
    }
}
