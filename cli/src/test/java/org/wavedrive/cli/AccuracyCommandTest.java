package org.wavedrive.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The axis is a table of 40 kg with 20 N of friction, on a screw with 10 um of backlash and a lead that is 50 um/m too long. */
class AccuracyCommandTest {
    private static final String CYCLE = "--from -200mm --to 200mm --targets 5 --runs 2";

    @TempDir
    Path folder;

    private Path drive;

    @BeforeEach
    void writeTheDrive() throws IOException {
        drive = Files.writeString(
                folder.resolve("axis.toml"),
                Files.readString(Cli.ROOT.resolve("cli/src/test/resources/org/wavedrive/cli/limits/servo-screw.toml"))
                        .replace(
                                "lead = \"10 mm\"",
                                "lead = '10 mm'\nbacklash = '10 um'\nlead_error_slope = '50 um/m'"));
    }

    private Cli accuracy(String options) {
        return Cli.run(Stream.of(("accuracy --json --out OUT " + options).split(" "))
                .map(word -> word.equals("DRIVE") ? drive : word.replace("OUT", folder.toString()))
                .toArray());
    }

    private JsonObject figures(String options) {
        Cli cli = accuracy(options);
        assertThat(cli.status()).as(cli.err()).isZero();
        return cli.json();
    }

    private static double microns(JsonObject object, String field) {
        return 1e6 * object.get(field).getAsDouble();
    }

    private static JsonObject target(JsonObject figures, int index) {
        return figures.getAsJsonArray("targets").get(index).getAsJsonObject();
    }

    private List<double[]> linuxCncTable() throws IOException {
        Path file = folder.resolve("x.comp");
        assertThat(Cli.run("export", drive, "--format", "linuxcnc", "--out", file)
                        .status())
                .isZero();
        return Files.readAllLines(file).stream()
                .map(line -> Stream.of(line.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }

    /**
     * Friction winds up the screw by 0.2 um and the coupling by 0.08 um each way, so the reversal error is at least 10.56 um. The
     * motor's own friction may stop it a little short as well.
     */
    @Test
    void theDefaultFeedShowsTheLeadErrorAndTheBacklashAndTheCompensationRemovesBoth() throws IOException {
        JsonObject before = figures("DRIVE " + CYCLE);
        for (int end : new int[] {0, 4}) {
            JsonObject stop = target(before, end);
            assertThat((microns(stop, "mean_forward") + microns(stop, "mean_backward")) / 2)
                    .isCloseTo(end == 0 ? -10 : 10, within(0.05));
        }
        assertThat(microns(before, "backlash")).isBetween(10.56, 11.6).isCloseTo(microns(before, "B"), within(0.05));
        assertThat(before.get("acceleration").getAsDouble()).isLessThan(20.0 / 40);
        assertThat(before.get("warnings").toString()).doesNotContain("coast");

        Files.writeString(drive, Files.readString(drive) + Files.readString(folder.resolve("compensation.toml")));
        JsonObject after = figures("DRIVE --from -170mm --to 180mm --targets 4 --runs 2");
        assertThat(microns(after, "B")).isLessThan(0.5);
        assertThat(microns(after, "E")).isLessThan(0.5);
        assertThat(microns(after, "backlash")).isCloseTo(microns(before, "backlash"), within(0.5));

        // The export describes the screw itself, whatever this controller compensates: 300 mm is 15 um long.
        assertThat(linuxCncTable())
                .containsExactly(new double[] {-300, -300.02, -300.01}, new double[] {300, 300.01, 300.02});
    }

    @Test
    void aHardStopLetsTheTableCoastAndIsWarnedOf() {
        JsonObject figures = figures("DRIVE --feed 0.9m/s --acceleration 7m/s^2 " + CYCLE);
        assertThat(figures.get("feed").getAsDouble()).isEqualTo(0.9);
        assertThat(microns(figures, "mean_reversal")).isPositive();
        assertThat(figures.get("warnings").toString()).contains("Lower --acceleration to less than 500 mm/s^2");
    }

    @Test
    void aMeasuredAxisThatOvershootsGetsNoBacklashAndAWarning() throws IOException {
        Files.writeString(
                folder.resolve("t.csv"),
                "target [mm],direction,deviation [um]\n0,+,4\n0,+,4\n0,-,1\n0,-,1\n9,+,5\n9,+,5\n9,-,2\n9,-,2\n");
        JsonObject figures = figures("--data OUT/t.csv");
        assertThat(microns(figures, "backlash")).isZero();
        assertThat(figures.get("warnings").toString()).contains("stops beyond its targets");
    }

    /** The reversal is 10 um, and the last stop should read 6 um. One that is off by a step of the instrument is no fault. */
    @ParameterizedTest
    @CsvSource({"1006, 343.333, true", "7, 10.333, false"})
    void aMistypedStopIsNamedAndLeftOutOfTheCompensationOnly(int last, double reversal, boolean stray)
            throws IOException {
        Files.writeString(
                folder.resolve("t.csv"),
                "target [mm],direction,deviation [um]\n0,+,\n" + "0,+,-5\n0,-,5\n9,+,-4\n".repeat(3)
                        + "9,-,6\n9,-,6\n9,-," + last + "\n");
        JsonObject figures = figures("--data OUT/t.csv");
        assertThat(microns(figures, "B")).isCloseTo(reversal, within(1e-3));
        assertThat(microns(figures, "backlash")).isCloseTo(stray ? 10 : 10.167, within(1e-3));
        assertThat(figures.get("warnings").toString().contains("The stop in line 14 lies"))
                .isEqualTo(stray);
    }

    /** Forward, the means are 3.7, 5.2 and 6.7 um. Backward they are 1.8, 3.3 and 4.8 um. */
    @Test
    void aRenishawFileIsEvaluatedWithoutOptions() throws IOException {
        Files.copy(Cli.ROOT.resolve("measurement/src/test/resources/logs/laser.rtl"), folder.resolve("laser.rtl"));
        JsonObject figures = figures("--data OUT/laser.rtl");
        assertThat(Stream.of("B", "M", "E")
                        .mapToDouble(field -> microns(figures, field))
                        .toArray())
                .containsExactly(new double[] {1.9, 3.0, 4.9}, within(1e-9));
        assertThat(target(figures, 2).get("position").getAsDouble()).isEqualTo(0.1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "DRIVE --feed 2m/s|--feed: this must be above 0 and at most control.max_velocity",
                "DRIVE --feed 0mm/min|above 0",
                "DRIVE --feed 100rpm|must be a speed",
                "DRIVE --feed 1um/s|or raise --feed",
                "DRIVE --acceleration 50m/s^2|at most control.max_acceleration",
                "--data t.csv --feed 1mm/s|describe a simulated test"
            })
    void aMistakeNamesItsFix(String options, String message) {
        Cli cli = accuracy(options);
        assertThat(cli.err()).contains(message);
        assertThat(cli.status()).isEqualTo(2);
    }
}
