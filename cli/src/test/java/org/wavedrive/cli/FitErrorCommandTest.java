package org.wavedrive.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wavedrive.config.DriveFile;
import org.wavedrive.config.Presets;
import org.wavedrive.core.drive.Compensation;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Harmonic;
import org.wavedrive.core.param.Section;

/** Fits quantities other than a position, and above all the current that maps a motor's cogging. */
class FitErrorCommandTest {
    /** Its counter wraps four times in each turn. */
    private static final String TURNTABLE = """
            format = 2
            [motor]
            type = "pmsm"
            pole_pairs = 4
            resistance = "1 ohm"
            inductance = "2 mH"
            torque_constant = "0.2 Nm/A"
            inertia = "1 kg*cm^2"
            coulomb_friction = "10 mNm"
            cogging = [{ order = 12, amplitude = "20 mNm", phase = "40 deg" }, { order = 24, amplitude = "8 mNm", phase = "-100 deg" }]
            [amplifier]
            supply = "48 V"
            current_limit = "10 A"
            [load]
            inertia = "2 kg*cm^2"
            [sensors]
            encoder_counts = 1048576
            counter_bits = 18
            """;

    @TempDir
    Path folder;

    private Cli run(Object... words) {
        return Cli.run(
                Stream.concat(Stream.of(words), Stream.of("--out", folder)).toArray());
    }

    private Cli fit(Path log, String options) {
        return run(Stream.concat(Stream.of("fit-error", log), Stream.of(options.split(" ")))
                .toArray());
    }

    /** Writes one turn, from the cells that follow the angle in each row. */
    private Path log(int rows, String columns, DoubleFunction<Object> cells) throws IOException {
        return Files.write(
                folder.resolve("log.csv"),
                Stream.concat(
                                Stream.of("angle [rad]," + columns),
                                IntStream.range(0, rows)
                                        .mapToDouble(row -> 6.3 * row / rows)
                                        .mapToObj(angle -> angle + "," + cells.apply(angle)))
                        .toList());
    }

    /** Returns the peak-to-peak following error from 0.3 s to 0.5 s, in the first of two moves. */
    private double ripple(Path drive, String distance, String speed) throws IOException {
        Path scenario = Files.writeString(
                folder.resolve("scan.toml"),
                """
                duration = '4.4 s'
                at = [{ time = '0 s', move_to = 'D', speed = 'V' }, { time = '2.2 s', move_to = 'ZERO', speed = 'V' }]
                expect = [{ signal = 'control.error', from = '0.3 s', to = '0.5 s', statistic = 'peak_to_peak', min = 'ZERO' }]
                """.replace("D", distance).replace("V", speed).replace("ZERO", distance.replaceFirst("\\S+", "0")));
        Cli cli = run("run", drive, scenario, "--json");
        assertThat(cli.status()).as(cli.err()).isZero();
        return cli.json()
                .getAsJsonArray("expectations")
                .get(0)
                .getAsJsonObject()
                .get("actual")
                .getAsDouble();
    }

    /** Maps an axis from its own trace, pastes the map, and returns the entries that the drive then has. */
    private List<Section> mapAndCompensate(String text, String distance, String speed, String options)
            throws Exception {
        Path drive = Files.writeString(folder.resolve("axis.toml"), text);
        double before = ripple(drive, distance, speed);
        Cli fit = fit(folder.resolve("trace.csv"), "--measured motor.current --search 2 " + options);
        assertThat(fit.err()).isEmpty();
        Files.writeString(drive, text + "[compensation]\n" + Files.readString(folder.resolve("cogging.toml")));
        assertThat(ripple(drive, distance, speed)).isLessThan(before / 10);
        return DriveFile.read(drive).get(Drive.COMPENSATION).get(Compensation.COGGING);
    }

    private static void assertHarmonic(Section term, double order, double amplitude, double degrees) {
        assertThat(term.get(Harmonic.ORDER)).isEqualTo(order);
        assertThat(Harmonic.amplitude(term)).isCloseTo(amplitude, withinPercentage(3));
        assertThat(Math.toDegrees(term.get(Harmonic.PHASE))).isCloseTo(degrees, within(1.0));
    }

    @Test
    void theMapOfARotaryMotorWithAWrappingCounterRemovesItsRipple() throws Exception {
        List<Section> map = mapAndCompensate(
                TURNTABLE,
                "-300 deg",
                "150 deg/s",
                "--gain 0.2Nm/A --reference sensor.counts:" + 2 * Math.PI / 1048576 + "rad");
        assertHarmonic(map.get(0), 12, 0.020, 40);
        assertHarmonic(map.get(1), 24, 0.008, -100);
    }

    @Test
    void theMapOfALinearMotorRemovesItsRipple() throws Exception {
        List<Section> map = mapAndCompensate(
                withoutCompensation(), "60 mm", "30 mm/s", "--reference sensor.angle --drive linear-stage");
        assertHarmonic(map.get(0), 2, 5, 30);
        assertHarmonic(map.get(1), 6, 3, -70);
    }

    private static String withoutCompensation() throws Exception {
        return Presets.drive("linear-stage").text().replaceFirst("(?s)\\[compensation].*", "");
    }

    @Test
    void aScanThatIsTooFastForTheLoopsIsWarnedOf() throws Exception {
        ripple(Files.writeString(folder.resolve("axis.toml"), withoutCompensation()), "200 mm", "300 mm/s");
        assertThat(fit(
                                folder.resolve("trace.csv"),
                                "--reference sensor.angle --measured motor.current --drive linear-stage")
                        .err())
                .contains("repeat the test more slowly");
    }

    /** Writes 600 rows of a torque with the orders 12 and 60, against the angle behind a gear. */
    private Path cogging(double rowsPerTurn, double ratio) throws IOException {
        return Files.write(
                folder.resolve("log.csv"),
                Stream.concat(
                                Stream.of("angle [rad],torque [Nm]"),
                                IntStream.range(0, 600)
                                        .mapToDouble(row -> 2 * Math.PI * row / rowsPerTurn)
                                        .mapToObj(angle -> angle / ratio + ","
                                                + (0.02 * Math.sin(12 * angle) + 0.004 * Math.sin(60 * angle))))
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({"53.3, 6.7, 1", "97.3, 37.3, 1", "50, 10, 2"})
    void anAliasIsNamedAndAFractionalOrderIsNotCogging(double rowsPerTurn, String alias, int written)
            throws IOException {
        Cli cli = fit(cogging(rowsPerTurn, 1), "--json --reference angle --measured torque");
        assertThat(cli.json().get("highest_order").getAsDouble()).isCloseTo(rowsPerTurn / 2, within(1e-6));
        assertThat(cli.json().get("warnings").toString())
                .containsPattern("Order " + alias + "\\d* may be an alias of order 60,")
                .contains("shows no order above");
        assertThat(Files.readString(folder.resolve("cogging.toml")).split("order = ", -1))
                .hasSize(1 + written);
    }

    @Test
    void theRatioTurnsAnOutputsAngleIntoTheMotors() throws IOException {
        Path log = cogging(400, 5);
        String options = "--reference angle --measured torque --drive robot-joint";
        assertThat(fit(log, options).out()).contains("taken as the motor's own angle", "give --ratio 100");
        assertThat(fit(log, options + " --ratio 5").err()).doesNotContain("alias");
        assertThat(folder.resolve("cogging.toml")).content().contains("order = 12.0,", "order = 60.0,");
    }

    @ParameterizedTest
    @CsvSource({
        "A, --measured, 0.2, A",
        "mA, --measured, 0.0002, A",
        "rpm, --measured, 0.020943951, rad/s",
        "degC, --measured, 0.2, K",
        "LSB, --measured, 0.2, LSB",
        "um, --deviation, 2e-7, m"
    })
    void anyQuantityIsFitted(String unit, String option, double amplitude, String si) throws IOException {
        Cli cli = fit(
                log(unit.equals("A") ? 5000 : 500, "y [" + unit + "]", angle -> 0.2 * Math.sin(72 * angle)),
                "--json --reference angle " + option + " y");
        assertThat(cli.json().getAsJsonArray("harmonics")).as(cli.err()).hasSize(1);
        JsonObject term = cli.json().getAsJsonArray("harmonics").get(0).getAsJsonObject();
        assertThat(term.get("order").getAsDouble()).isEqualTo(72);
        assertThat(term.get("amplitude").getAsDouble()).isCloseTo(amplitude, withinPercentage(1e-4));
        assertThat(cli.json().get("unit").getAsString()).isEqualTo(si);
        assertThat(folder.resolve("cogging.toml")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--measured i --toml|convert a motor's current with --gain or --drive",
                "--deviation e --ratio 100|does not apply to a deviation",
                "--measured i --ratio 0|must not be 0",
                "--measured i --lead 5mm|the reference is an angle",
                "--measured i --gain 2Nm/V|is in A",
                "--measured e --gain 2Nm/A|is a position",
                "--measured e|name it with --deviation",
                "--measured n|follows the reference",
                "--measured e --deviation e|either --measured or --deviation"
            })
    void aMistakeNamesItsFix(String options, String message) throws IOException {
        Path log = log(
                100, "i [A],e [deg],n [LSB]", angle -> Math.sin(9 * angle) + "," + Math.cos(9 * angle) + "," + angle);
        Cli cli = fit(log, "--reference angle " + options);
        assertThat(cli.err()).contains(message);
        assertThat(cli.status()).isEqualTo(2);
    }
}
