package org.wavedrive.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.DriveFile;
import org.wavedrive.config.Source;
import org.wavedrive.measurement.log.Column;
import org.wavedrive.measurement.log.Log;
import org.wavedrive.measurement.log.LogOptions;

class GearCommandsTest {
    @TempDir
    Path folder;

    private Path drive() throws IOException {
        Files.copy(Cli.ROOT.resolve("examples/gear.toml"), folder.resolve("gear.toml"));
        return Files.copy(Cli.ROOT.resolve("examples/geared.toml"), folder.resolve("drive.toml"));
    }

    @Test
    void theReportHasTheReleasedFieldsAndEscapesTheName() throws IOException {
        Cli cli = Cli.run("design", "disc-60", "--json", "--out", folder, "--set", "name='<script>x</script>'");
        assertThat(cli.status()).isZero();
        assertThat(Stream.of(
                                "conditional_teeth",
                                "eccentricity",
                                "mesh_angle",
                                "contact_ratio",
                                "tip_clearance",
                                "disc_diameter",
                                "flex_bore")
                        .map(key -> cli.json().get(key).getAsDouble())
                        .toList())
                .zipSatisfy(
                        List.of(195.8944, 0.9158e-3, Math.toRadians(20), 1.0690, 0.0211e-3, 58.1683e-3, 59.4e-3),
                        (value, expected) -> assertThat(value).isCloseTo(expected, withinPercentage(0.24)));
        String page = Files.readString(folder.resolve("design.html"));
        assertThat(page).contains("&lt;script&gt;", "<svg").doesNotContain("<script>x");
        assertThat(page.replaceAll("(?s)<script.*?</script>", "")).doesNotContain("NaN");
    }

    /** The worked example has a disc diameter of 58.1683 mm, a bore of 59.4 mm and a tip clearance of 0.0211 mm. */
    @Test
    void dimensionsAreShownToAMicrometreAndCountsAreWhole() {
        assertThat(Cli.run("design", "disc-60", "--out", folder).out())
                .containsPattern("Disc diameter +58\\.168 mm")
                .containsPattern("Bore +59\\.400 mm")
                .containsPattern("Tip clearance +21\\.1 um")
                .containsPattern("(?m)Teeth on the flexspline +200$");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "gear.addendum_factor=1 | 1 | the teeth jam",
                "duty.torque=200 Nm | 1 | increase module",
                "duty.bearing_rating=1 kN | 1 | larger bearing",
                "gear.rigid_teeth=204 | 1 | 60 to 300",
                "gear.deflection_factor=0.7 | 2 | no working pressure angle",
                "gear.cutter_teeth=202 | 2 | does not fit",
                "gear.rigid_teeth=203 | 2 | teeth apart",
                "gear.move_angle=90 deg | 2 | rigid_teeth = 204",
                "duty.ratio=80 | 2 | a ratio of 100",
                "duty.endurance_limit=300 mm | 2 | stress",
                "duty.torque= | 2 | is missing",
                "gear.modul=1 mm | 2 | did you mean 'module'"
            })
    void aFailedCheckOrAnInvalidGearIsExplained(String override, int status, String message) {
        Cli cli = Cli.run("design", "disc-60", "--out", folder, "--set", override);
        assertThat(cli.out() + cli.err()).contains(message);
        assertThat(cli.status()).isEqualTo(status);
    }

    @Test
    void aFileWithOnlyStepsListsGearsAndScrews() throws IOException {
        Path file = Files.writeString(
                folder.resolve("s.toml"), "[steps]\nlength = '16 um'\nrate = '25 Hz'\nforce = '300 N'\n");
        assertThat(Cli.run("design", file, "--out", folder).out()).containsPattern("250/254 +90 deg +4 mm");
        assertThat(Cli.run("design", file, "--out", folder, "--set", "steps.length=0.1 um")
                        .status())
                .isEqualTo(1);
    }

    @Test
    void aDutyAndItsTolerancesShowInTheTraceOfTheDrive() throws Exception {
        Path scenario = Files.writeString(
                folder.resolve("s.toml"), "duration = '31 s'\n[[at]]\ntime = '0 s'\nvelocity = '12 rpm'\n");
        Cli run = Cli.run("run", drive(), scenario, "--out", folder, "--record", "motor.angle,output.position");
        assertThat(run.status()).as(run.err()).isZero();
        Log trace = Log.read(folder.resolve("trace.csv"), LogOptions.NONE);
        Column motor = trace.columns().get(1);
        Column output = trace.columns().get(2);
        int[] rows = IntStream.range(1000, trace.rows()).toArray();
        // The amplitude of the error at an order, with a Hann window over 600 revolutions of the motor.
        DoubleUnaryOperator amplitude = order -> {
            double sine = 0;
            double cosine = 0;
            for (int row : rows) {
                double error = (output.get(row) - motor.get(row) / 100)
                        * (1 - Math.cos(2 * Math.PI * (row - 1000) / rows.length));
                sine += error * Math.sin(order * motor.get(row));
                cosine += error * Math.cos(order * motor.get(row));
            }
            return 2 * Math.hypot(sine, cosine) / rows.length;
        };
        Map<Double, Double> predicted = Cli.run("errors", folder.resolve("gear.toml"), "--json", "--out", folder)
                .json()
                .getAsJsonArray("harmonics")
                .asList()
                .stream()
                .map(JsonElement::getAsJsonObject)
                .collect(Collectors.toMap(
                        term -> term.get("order").getAsDouble(),
                        term -> term.get("amplitude").getAsDouble()));
        assertThat(predicted).containsKeys(1.0, 1.01, 2.0, 2.02);
        predicted.forEach((order, expected) -> {
            if (order < 2.5) {
                assertThat(amplitude.applyAsDouble(order))
                        .as("order %s", order)
                        .isCloseTo(expected, withinPercentage(5));
            }
        });
        assertThat(amplitude.applyAsDouble(2.01)).isLessThan(predicted.get(2.0) / 20);
    }

    @Test
    void pastedKeysGiveTheSameDriveAndARecordingNeedsNoGearFile() throws IOException, BadInputException {
        Path drive = drive();
        String pasted = Files.readString(drive)
                .replaceFirst(
                        "gear = .*",
                        Cli.run("errors", folder.resolve("gear.toml"), "--toml").out());
        assertThat(DriveFile.read(Source.of("pasted", pasted), List.of())
                        .links()
                        .get(0)
                        .values())
                .isEqualTo(DriveFile.read(drive).links().get(0).values());
        assertThat(Cli.run(
                                "check",
                                Files.writeString(
                                        folder.resolve("twice.toml"),
                                        Files.readString(drive).replace("gear = ", "flex_teeth = 100\ngear = ")))
                        .err())
                .contains("also sets this key");

        Path scenario = Files.writeString(
                folder.resolve("s.toml"), "duration = '0.1 s'\n[[at]]\ntime = '0 s'\nvelocity = '12 rpm'\n");
        assertThat(Cli.run(
                                "serve",
                                drive,
                                scenario,
                                "--out",
                                folder.resolve("rig"),
                                "--set",
                                "wave.error.1.phase=1 rad")
                        .status())
                .isZero();
        Files.delete(folder.resolve("gear.toml"));
        assertThat(Cli.run("check", drive).err()).contains("there is no file").hasLineCount(1);
        assertThat(Cli.run("replay", folder.resolve("rig")).out()).contains("identical, bit for bit");
    }
}
