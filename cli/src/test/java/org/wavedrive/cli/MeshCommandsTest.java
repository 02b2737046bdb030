package org.wavedrive.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wavedrive.config.DriveFile;
import org.wavedrive.config.Presets;
import org.wavedrive.config.Source;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Wave;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.core.sim.Signals;
import org.wavedrive.core.sim.Simulation;

class MeshCommandsTest {
    @TempDir
    Path folder;

    /**
     * The drive turns slowly against the torque of the analysis for one output revolution, so it must show the same
     * error.
     */
    @Test
    void aResultPastedIntoADriveReproducesItsErrorStiffnessAndInterferenceTorque() throws Exception {
        Cli analysis = Cli.run(
                "mesh",
                "error",
                "cam-160-error",
                "--torque",
                "320 Nm",
                "--quick",
                "--json",
                "--out",
                folder,
                "--set",
                "gear.modes=32",
                "--set",
                "gear.stations=2");
        assertThat(analysis.status()).as(analysis.err()).isZero();
        String text = Presets.drive("high-torque-drive")
                        .text()
                        .replaceFirst("(?s)\\[\\[stage]].*", "[[stage]]\ntype = 'wave'\ndamping = '300 Nm*s/rad'\n")
                + Files.readString(folder.resolve("mesh-error.toml")) + "[load]\ninertia = '0.2 kg*m^2'\n";
        Drive drive = DriveFile.read(Source.of("drive", text), List.of());
        Simulation simulation = new Simulation(drive);
        Signal error = new Signals(drive).get("output.error");
        simulation.command(Command.LOAD, -320);
        simulation.command(Command.MOTOR_SPEED, 20);
        simulation.advance(1);
        DoubleSummaryStatistics range = DoubleStream.generate(() -> {
                    simulation.step();
                    return error.read(simulation);
                })
                .limit(simulation.stepsIn(2 * Math.PI * 100 / 20))
                .summaryStatistics();
        assertThat(range.getMax() - range.getMin())
                .isCloseTo(analysis.json().get("peak_to_peak").getAsDouble(), withinPercentage(15));
        JsonObject twist = analysis.json().getAsJsonObject("twist");
        assertThat(-range.getAverage())
                .isBetween(
                        twist.getAsJsonArray("twists").get(3).getAsDouble(),
                        twist.getAsJsonArray("twists").get(4).getAsDouble());
        assertThat(drive.links().get(0).values().get(Wave.INTERFERENCE_TORQUE))
                .isCloseTo(analysis.json().get("onset_torque").getAsDouble(), withinPercentage(0.5));
    }

    @Test
    void aDiscGearWithAnOnsetBelowItsRatedTorqueGetsAWarning() {
        Cli cli = Cli.run("mesh", "interference", "disc-60", "--quick", "--json", "--out", folder, "--set", "errors=");
        assertThat(cli.json().get("onset_torque").getAsDouble()).isStrictlyBetween(0.0, 25.0);
        assertThat(cli.err()).contains("below the rated torque");
        assertThat(folder.resolve("mesh-interference.html"))
                .content()
                .contains("The tooth loads at the onset torque", "force [N]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "mesh interference cam-160-interference --set gear.cam_deflection=0.6mm|1|jam with no load",
                "mesh error cam-160-error --torque 5kNm --set gear.modes=16|1|cam angle",
                "mesh error cam-160-error --torque 0Nm|2|--torque: at 0 Nm the output can be anywhere",
                "mesh error cam-160-error --set gear.shell_length=20mm|2|longer than face_width",
                "mesh error cam-160-error --set gear.bearing_diameter=160mm|2|either this key or flex_shift",
                "mesh error cam-160-interference --set gear.bearing_diameter=16mm|2|does not fit the tooth count",
                "mesh error stepping-gear|2|no clutch sectors",
                "design cam-160-error|2|use mesh error"
            })
    void aGearThatCannotBeSolvedIsExplainedAndNoFileIsWritten(String command, int status, String message) {
        Cli cli = Cli.run((Object[]) (command + " --out " + folder).split(" "));
        assertThat(cli.err()).contains(message);
        assertThat(cli.status()).isEqualTo(status);
        assertThat(folder).isEmptyDirectory();
    }
}
