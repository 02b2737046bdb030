package org.wavedrive.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands on the servo axis of docs/datasheets.md. */
class DatasheetCommandsTest {
    private static final String PAGE = "docs/datasheets.md";

    @TempDir
    Path folder;

    private Path drive;

    @BeforeEach
    void writeTheDrive() throws IOException {
        drive = Files.writeString(
                folder.resolve("servo.toml"), DocsTest.blocks(PAGE, "toml").get(0));
    }

    @Test
    void checkPrintsWhatThePageShows() throws IOException {
        Cli check = Cli.run("check", drive);
        assertThat(check.err()).isEmpty();
        assertThat(check.out().lines())
                .containsAll(DocsTest.blocks(PAGE, "text").get(0).lines().toList());
    }

    @Test
    void theJsonHasTheConvertedValuesAndMovesStayUnderTheMaximumSpeed() {
        JsonObject json =
                JsonParser.parseString(Cli.run("check", drive, "--json").out()).getAsJsonObject();
        JsonObject converted = json.getAsJsonObject("converted");
        assertThat(converted.get("torque_constant").getAsDouble()).isCloseTo(0.3465, withinPercentage(0.01));
        assertThat(converted.get("resistance").getAsDouble()).isEqualTo(1.55);
        assertThat(converted.get("supply").getAsDouble()).isCloseTo(311.13, withinPercentage(0.01));
        assertThat(converted.get("encoder_counts").getAsLong()).isEqualTo(131072);
        double speed = json.getAsJsonObject("controller")
                .getAsJsonObject("control")
                .get("max_velocity")
                .getAsDouble();
        assertThat(speed / 0.01 * 60).isLessThan(5000);
    }

    @Test
    void checkReportsAnAssumedStiffness() {
        Cli check = Cli.run("check", drive, "--set", "screw.stiffness=", "--set", "screw.backlash=10 um");
        // 7.8 Arms * 0.49 Nm/Arms * 2 pi/10 mm = 2401 N deflect the screw by 20 um.
        assertThat(check.out()).containsPattern("Assumed stiffness +120 N/um for screw");
    }

    @Test
    void identifyReplacesTheDatasheetValuesThatItFits() throws IOException {
        Path motor = Files.writeString(folder.resolve("dc.toml"), """
                format = 2
                [motor]
                terminal_resistance = "2 ohm"
                terminal_inductance = "0.2 mH"
                speed_constant = "400 rpm/V"
                inertia = "20 gcm2"
                [amplifier]
                supply = "24 VDC"
                """);
        Path scenario = Files.writeString(folder.resolve("s.toml"), """
                duration = "0.5 s"
                [[at]]
                time = "0 s"
                voltage = { type = "chirp", amplitude = "6 V", from = "2 Hz", to = "50 Hz", duration = "0.5 s" }
                """);
        Cli.run("run", motor, scenario, "--set", "motor.terminal_resistance=3 ohm", "--out", folder);
        Cli.run(
                "identify",
                folder.resolve("trace.csv"),
                "--position=motor.angle",
                "--voltage=motor.voltage",
                "--current=motor.current",
                "--drive=" + motor,
                "--out=" + folder);
        Path identified = folder.resolve("identified.toml");
        JsonObject json = JsonParser.parseString(
                        Cli.run("check", identified, "--json").out())
                .getAsJsonObject();
        assertThat(identified).content().doesNotContain("terminal_resistance", "speed_constant");
        assertThat(json.getAsJsonObject("converted").get("resistance").getAsDouble())
                .isCloseTo(3, withinPercentage(2));
    }

    @Test
    void aSweepWarnsOfAKeyThatIsNotUsed() throws IOException {
        Path scenario = Files.writeString(folder.resolve("s.toml"), "duration = '1 ms'");
        Cli sweep = Cli.run(
                "sweep",
                drive,
                scenario,
                "--vary",
                "motor.back_emf_constant=29, 30 Vrms/krpm",
                "--out",
                folder.resolve("out"));
        assertThat(sweep.err()).contains("motor.back_emf_constant has no effect, because motor.torque_constant");
    }
}
