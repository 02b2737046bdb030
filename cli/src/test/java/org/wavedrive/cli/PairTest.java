package org.wavedrive.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Two {@code serve} processes on one cable. */
class PairTest extends RigTestCase {
    /** A stall of the test machine must not trip a protection that is not under test. */
    private static final String PATIENT =
            " --set protection.watchdog=30s --set protection.following_error=0m --set protection.encoder_timeout=0s";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--serial-format binary",
                "--serial-format binary --lockstep",
                "--serial-format text --lockstep",
                "--serial-format binary --lockstep --link-corruption 0.01%"
            })
    void aControllerProcessMovesAPlantProcess(String options) throws IOException {
        Files.writeString(
                folder.resolve("s.toml"),
                "duration = '2 s'\nat = [{ time = '0.1 s', steps = 10 }]\nexpect = [{ signal = 'sensor.steps', at = '2 s', equals = 10 }]");
        rig.cable();
        String common = options + PATIENT;
        Rig.Running plant = rig.serve("stepping-positioner --role plant --serial ./a --out plant " + common);
        Cli controller = rig.serve(
                        "stepping-positioner s.toml --role controller --serial ./b --junit junit.xml --out controller "
                                + common)
                .finish();
        assertThat(controller.status()).as(controller.out()).isZero();
        assertThat(Rig.text(folder.resolve("junit.xml"))).contains("tests=\"1\" failures=\"0\"");
        assertThat(controller
                        .json()
                        .getAsJsonObject("links")
                        .getAsJsonObject("serial")
                        .getAsJsonObject("round_trip")
                        .get("count")
                        .getAsLong())
                .isPositive();
        assertMadeTenSteps(plant.stop());
        assertThat(Rig.text(folder.resolve("plant/recording.jsonl"))
                        .lines()
                        .filter(line -> line.contains("voltage="))
                        .reduce((a, b) -> b)
                        .orElseThrow())
                .contains("enable=0.0 voltage=0.0");
        assertReplays("controller");
        assertReplays("plant");
    }

    @ParameterizedTest
    @CsvSource({"'', false", "' --set motor.coulomb_friction=1.2mNm --set wave.no_load_torque=16mNm', true"})
    void aTwinRaisesItsAlarmForDoubledFrictionAndNotForAHealthyRig(String wear, boolean alarm) throws IOException {
        Files.writeString(
                folder.resolve("s.toml"),
                "duration = '100 s'\nat = [{ time = '0 s', velocity = { amplitude = '0.3 mm/s', frequency = '0.4 Hz' } }]");
        rig.cable();
        rig.serve("stepping-positioner s.toml --serial ./a" + wear);
        Cli twin = rig.serve("stepping-positioner --role twin --serial ./b --duration 3s")
                .finish();
        assertThat(twin.status()).as(twin.err()).isZero();
        assertThat(codes(twin).contains("alarm")).as(twin.err()).isEqualTo(alarm);
    }

    @Test
    void anInjectedDelayShowsInTheRoundTripAndALossInTheSequence() throws IOException {
        rig.cable();
        rig.serve("stepping-positioner --role plant --serial ./a --link-delay 10ms --link-loss 5%");
        Cli controller = rig.serve("stepping-positioner --role controller --serial ./b --duration 2s")
                .finish();
        assertThat(controller
                        .json()
                        .getAsJsonObject("links")
                        .getAsJsonObject("serial")
                        .getAsJsonObject("round_trip")
                        .get("p50")
                        .getAsDouble())
                .isGreaterThan(0.02);
        assertThat(count(controller, "serial", "missed")).isPositive();
    }
}
