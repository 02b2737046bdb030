package org.wavedrive.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wavedrive.config.DriveFile;
import org.wavedrive.core.sim.Action;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Simulation;
import org.wavedrive.core.sim.Waveform;

/** Fits loops, pastes the keys into a stage, and loads that stage in the plant with its motor locked. */
class FitStiffnessCommandTest {
    private static final String ROTARY =
            "type = 'coupling'\ndamping = '0.05 Nm*s/rad'\n%s\n[load]\ninertia = '1 g*cm^2'\n";
    private static final String LINEAR =
            "type = 'screw'\nlead = '5 mm'\ndamping = '500 N*s/m'\n%s\n[load]\nmass = '1 g'\n";
    private static final int ROWS = 500;

    @TempDir
    Path folder;

    private record Row(double twist, double torque) {}

    /** Returns a cycle and a quarter of a sinusoidal load, in SI units. */
    private List<Row> simulate(String stage, String keys, double amplitude) throws Exception {
        Path drive = Files.writeString(folder.resolve("rig.toml"), """
                [motor]
                resistance = '1 ohm'
                torque_constant = '0.1 Nm/A'
                inertia = '1 kg*cm^2'
                [amplifier]
                supply = '24 V'
                [[stage]]
                """ + stage.formatted(keys));
        Simulation simulation = new Simulation(DriveFile.read(drive));
        simulation.command(Command.MOTOR_SPEED, 0);
        simulation.command(new Action.Order(Command.LOAD, Waveform.sine(amplitude, 0.5, 0, 0), 0));
        List<Row> rows = new ArrayList<>();
        for (int row = 0; row < ROWS; row++) {
            rows.add(new Row(simulation.plant().outputPosition(), amplitude * Math.sin(Math.PI * simulation.time())));
            simulation.advance(2.5 / ROWS);
        }
        return rows;
    }

    private Cli fit(String header, Stream<Row> rows, String... options) throws IOException {
        Path log = Files.write(
                folder.resolve("loop.csv"),
                Stream.concat(Stream.of(header), rows.map(row -> row.twist() + "," + row.torque()))
                        .toList());
        return Cli.run(Stream.concat(
                        Stream.of("fit-stiffness", log, "--angle", "x", "--torque", "y", "--json", "--out", folder),
                        Stream.of(options))
                .toArray());
    }

    private String keys() throws IOException {
        return Files.readString(folder.resolve("stiffness.toml"));
    }

    private static double number(JsonObject json, String field) {
        return json.get(field).getAsDouble();
    }

    /** Returns the largest difference of the twist after the first loading, relative to the twist's amplitude. */
    private static double difference(List<Row> one, List<Row> other) {
        return IntStream.range(ROWS / 5, ROWS)
                        .mapToDouble(row ->
                                Math.abs(one.get(row).twist() - other.get(row).twist()))
                        .max()
                        .orElseThrow()
                / one.get(ROWS / 5).twist();
    }

    /** The loop is the ellipse {@code twist = torque/(12.5 Nm/deg) - 0.2 deg cos(phase)}. The load is 0 in rows 200 and 400. */
    @Test
    void aStageWithTheKeysOfAnEllipticalLoopHasItsSlopeAndItsWidth() throws Exception {
        Cli cli = fit(
                "x [deg],y [Nm]",
                IntStream.range(0, 5000)
                        .mapToDouble(row -> 0.004 * row)
                        .mapToObj(phase -> new Row(2 * Math.sin(phase) - 0.2 * Math.cos(phase), 25 * Math.sin(phase))));
        assertThat(Math.toRadians(number(cli.json(), "stiffness"))).isCloseTo(12.5, within(0.005));
        assertThat(Math.toDegrees(number(cli.json(), "hysteresis"))).isCloseTo(0.4, within(0.0005));
        assertThat(number(cli.json(), "backlash")).isZero();
        assertThat(cli.json().get("warnings").toString()).contains("ellipse");

        List<Row> loop = simulate(ROTARY, keys(), 25);
        assertThat(Math.toDegrees(loop.get(200).twist() - loop.get(400).twist()))
                .isCloseTo(0.4, within(0.001));
        assertThat((loop.get(450).torque() - loop.get(400).torque())
                        / Math.toDegrees(loop.get(450).twist() - loop.get(400).twist()))
                .isCloseTo(12.5, within(0.02));
    }

    /** The catalogue values of a Harmonic Drive CSG-25-100, at its rated torque. */
    @Test
    void theKeysOfAProgressiveGearReproduceItsLoop() throws Exception {
        List<Row> loop = simulate(ROTARY, """
                stiffness = ['3.1e4 Nm/rad', '5.0e4 Nm/rad', '5.7e4 Nm/rad']
                stiffness_breaks = ['14 Nm', '48 Nm']
                hysteresis = '1 arcmin'""", 87);
        JsonObject json = fit("x [rad],y [Nm]", loop.stream()).json();
        assertThat(number(json, "stiffness")).isCloseTo(3.1e4, withinPercentage(1));
        assertThat(number(json, "stiffness_2")).isCloseTo(5.0e4, withinPercentage(1));
        assertThat(number(json, "stiffness_3")).isCloseTo(5.7e4, withinPercentage(1));
        assertThat(60 * Math.toDegrees(number(json, "hysteresis"))).isCloseTo(1, withinPercentage(1));
        assertThat(number(json, "backlash")).isZero();
        assertThat(difference(loop, simulate(ROTARY, keys(), 87))).isLessThan(0.002);
    }

    /** A load cell gives 1 V for 500 N. */
    @Test
    void theKeysOfAScrewWithBacklashAndHysteresisReproduceItsLoop() throws Exception {
        List<Row> loop = simulate(LINEAR, "stiffness = '100 N/um'\nbacklash = '12 um'\nhysteresis = '3 um'", 2000);
        Stream<Row> volts = loop.stream().map(row -> new Row(row.twist(), row.torque() / 500));
        JsonObject json = fit("x [m],y [V]", volts, "--gain", "500 N/V").json();
        assertThat(number(json, "stiffness")).isCloseTo(100e6, withinPercentage(1));
        assertThat(number(json, "backlash")).isCloseTo(12e-6, withinPercentage(1));
        assertThat(number(json, "hysteresis")).isCloseTo(3e-6, withinPercentage(1));
        assertThat(difference(loop, simulate(LINEAR, keys(), 2000))).isLessThan(0.002);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x [mm],y [Nm]|must be a force",
                "x [deg],y [V]|--gain \"1 Nm/V\"",
                "x,y [Nm]|has no unit",
                "x [mm],y [N]|not a force-displacement loop"
            })
    void aMistakeNamesItsFix(String header, String message) throws IOException {
        Cli cli = fit(header, IntStream.range(0, 20).mapToObj(row -> new Row(row, row)));
        assertThat(cli.json()
                        .getAsJsonArray("errors")
                        .get(0)
                        .getAsJsonObject()
                        .get("message")
                        .getAsString())
                .contains(message);
        assertThat(cli.status()).isEqualTo(2);
    }
}
