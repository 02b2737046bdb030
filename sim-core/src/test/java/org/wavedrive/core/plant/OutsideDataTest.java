package org.wavedrive.core.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.wavedrive.core.Drives.advance;
import static org.wavedrive.core.Drives.coupling;
import static org.wavedrive.core.Drives.drive;
import static org.wavedrive.core.Drives.elastic;
import static org.wavedrive.core.Drives.inertia;
import static org.wavedrive.core.Drives.motor;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Run;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.core.sim.Waveform;

/** Compares the plant with third-party results from the folder of outside data; see docs/validation.md. */
class OutsideDataTest {
    private static List<String[]> rows(String name) throws IOException {
        Path data = Path.of(System.getProperty("wavedrive.data"));
        assumeTrue(Files.isDirectory(data), "the outside data is not here: " + data);
        Path file = data.resolve(name);
        return Files.readAllLines(file).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
    }

    /** Runs a scenario, and checks signals against columns at every row whose time falls on a step. */
    private static void assertMatches(String name, Drive drive, Scenario scenario, Map<String, Integer> columns)
            throws IOException {
        List<String[]> rows = rows(name);
        columns.forEach((signalName, column) -> {
            Run run = new Run(drive, scenario);
            Signal signal = run.signals().get(signalName);
            List<Double> ours = new ArrayList<>();
            run.run(simulation -> ours.add(signal.read(simulation)));
            double[] theirs = rows.stream()
                    .mapToDouble(row -> Double.parseDouble(row[column]))
                    .toArray();
            double worst = 0;
            int compared = 0;
            for (int i = 0; i < theirs.length; i++) {
                double step = Double.parseDouble(rows.get(i)[0]) / drive.step();
                if (Math.abs(step - Math.rint(step)) < 1e-6) {
                    worst = Math.max(worst, Math.abs(ours.get((int) Math.rint(step)) - theirs[i]));
                    compared++;
                }
            }
            double fraction = worst
                    / (Arrays.stream(theirs).max().orElseThrow()
                            - Arrays.stream(theirs).min().orElseThrow());
            System.out.println("Against " + name + " column " + (column + 1) + ", share of range: " + fraction);
            assertThat(compared).isGreaterThan(2000);
            assertThat(fraction).as(signalName).isLessThan(1e-5);
        });
    }

    @Test
    void theModelicaMotorStartMatches() throws IOException {
        Drive drive =
                drive(motor(0.05, 1.5e-3, 0.63662, 0.15), inertia(0.15)).with(Drive.AMPLIFIER, Amplifier.SUPPLY, 100.0);
        Scenario scenario = Scenario.lasting(2)
                .at(0, Command.VOLTAGE, 0)
                .at(0.2, Command.VOLTAGE, Waveform.ramp(0, 100, 0.8))
                .at(1.5, Command.LOAD, -63.66);
        assertMatches(
                "modelica/DCPM_Start.csv",
                drive,
                scenario,
                Map.of("motor.current", 1, "output.position", 2, "output.velocity", 3));
    }

    @ParameterizedTest
    @CsvSource({"0.25, 1", "0, 3"})
    void theModelicaBacklashMatches(double playOverPi, int column) throws IOException {
        Drive drive =
                drive(motor(), inertia(5), elastic(coupling(), 20_000, 50).with(Stage.BACKLASH, playOverPi * Math.PI));
        Scenario scenario = Scenario.lasting(1).startingAt(Math.PI / 2).at(0, Command.MOTOR_SPEED, 0);
        assertMatches(
                "modelica/Backlash.csv",
                drive,
                scenario,
                Map.of("output.position", column, "output.velocity", column + 1));
    }

    /**
     * Datasheets round to three digits, so two inputs and the figure itself can each be off by 0.5 %. They define the
     * mechanical time constant as {@code R J/k^2}, which is the area above the speed's step response.
     */
    @Test
    void theCatalogueMotorsGiveTheirListedFigures() throws IOException {
        for (String[] row : rows("catalogue/dc-motors.csv")) {
            double[] cells = Stream.of(row)
                    .mapToDouble(cell -> cell.matches("[\\d.]+") ? Double.parseDouble(cell) : Double.NaN)
                    .toArray();
            Drive drive = drive(
                    motor(cells[2], cells[3] * 1e-3, cells[4] * 1e-3, cells[6] * 1e-7)
                            .with(Motor.NO_LOAD_CURRENT, cells[8] * 1e-3),
                    inertia(0));
            Plant free = new Plant(drive);
            free.applyVoltage(cells[1]);
            advance(free, 0.2);
            Plant stalled = new Plant(drive);
            stalled.setJammed(true);
            stalled.applyVoltage(cells[1]);
            advance(stalled, 0.01);
            double[] ours = {
                free.velocity(0) * 30 / Math.PI,
                free.current() * 1e3,
                (stalled.motorTorque() - cells[8] * cells[4] * 1e-6) * 1e3,
                stalled.current(),
                (0.2 - free.position(0) / free.velocity(0)) * 1e3
            };
            System.out.println(row[0] + ": " + Arrays.toString(ours) + " against "
                    + Arrays.toString(Arrays.copyOfRange(cells, 7, 12)));
            double bySpeedConstant = cells[5] * (cells[1] - cells[2] * cells[8] * 1e-3);
            assertThat(ours[0]).as(row[0]).isCloseTo(bySpeedConstant, withinPercentage(1.5));
            // One row contradicts itself: its own speed constant gives 3 % more than its no-load speed.
            boolean contradictory = Math.abs(bySpeedConstant / cells[7] - 1) > 0.015;
            assertThat(contradictory).isEqualTo(row[0].endsWith("339150"));
            if (contradictory) {
                assertThat(ours[0])
                        .isCloseTo(bySpeedConstant, withinPercentage(0.3))
                        .isCloseTo(cells[7], withinPercentage(3.3));
            }
            for (int i = contradictory ? 1 : 0; i < ours.length; i++) {
                if (!Double.isNaN(cells[7 + i])) {
                    assertThat(ours[i])
                            .as("%s, column %d", row[0], 8 + i)
                            .isCloseTo(cells[7 + i], withinPercentage(0.9));
                }
            }
        }
    }
}
