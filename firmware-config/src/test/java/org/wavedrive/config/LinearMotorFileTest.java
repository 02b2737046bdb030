package org.wavedrive.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.config.export.CHeader;
import org.wavedrive.config.export.Image;
import org.wavedrive.config.toml.TomlText;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.sim.Run;

/** The files and exports of a linear motor, of cogging compensation and of input shaping. */
class LinearMotorFileTest {
    private static Drive stage(String... overrides) throws BadInputException {
        return TestDrives.preset("linear-stage", overrides);
    }

    /** 48 N/Arms is 48/sqrt 2 N per peak ampere, and gives 48/sqrt 3 V rms between two terminals at 1 m/s. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "force_constant=48 N/Arms",
                "force_constant=33.94 N/A",
                "back_emf_constant=27.71 Vrms/(m/s)",
                "back_emf_constant=39.19 Vpk*s/m"
            })
    void readsEachFormOfTheForceConstant(String value) throws BadInputException {
        Drive drive = stage("motor.force_constant=", "motor.back_emf_constant=", "motor." + value);
        assertThat(drive.motor().torqueConstant()).isCloseTo(48 / Math.sqrt(2), withinPercentage(0.02));
        assertThat(drive.motor().resistance()).isEqualTo(2.8);
        assertThat(drive.motor().ratedTorque()).hasValue(120);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            motor.back_emf_constant=39 V/(m/s)   | could be an rms or a peak value
            motor.coulomb_friction=1 Nm          | must be a force
            motor.max_speed=3000 rpm             | must be a speed
            motor.rated_torque=1 Nm              | is not a key in linear
            motor.magnet_period=                 | is missing; add it. The distance from one north pole
            motor.terminal_inductance=           | a linear motor needs an inductance
            sensors.encoder_counts=4096          | give scale_resolution instead
            sensors.encoder_delay=1 ms           | give scale_delay instead
            control.feedback=output              | there is no second loop
            control.velocity_kp=1 A*s/rad        | A*s/m
            protection.overspeed=100 rad/s       | must be a speed
            """)
    void explainsAMistake(String override, String message) {
        assertThatThrownBy(() -> stage(override)).hasMessageContaining(message);
    }

    @Test
    void onlyACouplingCanFollowALinearMotor() {
        String text = Presets.drive("linear-stage").text() + "[[stage]]\ntype = \"screw\"\nlead = \"5 mm\"\n";
        assertThatThrownBy(() -> DriveFile.read(Source.of("stage", text), List.of()))
                .hasMessageContaining("only a coupling can follow a linear motor");
    }

    @Test
    void aScenarioGivesForcesAndSpeeds() throws BadInputException {
        Drive drive = stage("motor.cogging=[]", "compensation.cogging=[]", "load.viscous_friction=0 N*s/m");
        Source scenario = Source.of("push", """
                duration = "0.1 s"
                [[at]]
                time = "0 s"
                torque = { type = "sine", amplitude = "0 N", frequency = "1 Hz", phase = "90 deg", offset = "56 N" }
                set = { protection.overspeed = "3 m/s" }
                fault = { type = "encoder_noise", noise = "10 nm" }
                [[expect]]
                signal = "motor.speed"
                at = "0.1 s"
                equals = "1 m/s"    # (56 N - 6 N)/5 kg for 0.1 s
                within = "5 mm/s"
                """);
        assertThat(new Run(drive, ScenarioFile.read(scenario, drive, List.of()))
                        .run()
                        .passed())
                .isTrue();
    }

    @Test
    void writtenFilesReadBack() throws BadInputException {
        assertThat(DriveFile.read(Source.of("copy", TomlText.of(stage())), List.of()))
                .isEqualTo(stage());
        assertThat(DriveEditor.withControl(Presets.drive("linear-stage"), Map.of(Control.VELOCITY_KP, 80.0)))
                .contains("velocity_kp = \"80 A*s/m\"");
    }

    @Test
    void theHeaderHasTheMagnetPeriodAndTheCoggingInLinearUnits() throws BadInputException {
        assertThat(CHeader.of(ControllerConfig.of(stage())))
                .contains(
                        "MACHINE_MAGNET_PERIOD (0.024)",
                        "COGGING_ORDER {2.0, 6.0}",
                        "COGGING_AMPLITUDE {4.8, 3.1}",
                        "COGGING_LEAD (2.0E-4)",
                        "SAMPLE_OUTPUT_PER_COUNT (1.0E-7)")
                .doesNotContain("Nm", "/rad", "rad/", "radian", "revolution");
    }

    @Test
    void theHeaderHasTheImpulsesOfTheShaper() throws BadInputException {
        Drive drive = TestDrives.preset("belt-axis", "control.shaper_frequency=20 Hz", "control.shaper_damping=0");
        assertThat(CHeader.of(ControllerConfig.of(drive)))
                .contains("SAMPLE_SHAPER_DELAYS {0.0, 50.0, 100.0}", "SAMPLE_SHAPER_AMPLITUDES {0.25, 0.5, 0.25}");
    }

    @Test
    void aDriveWithoutThesePartsExportsNothingForThem() throws BadInputException {
        assertThat(CHeader.of(ControllerConfig.of(TestDrives.preset("robot-joint", "control.shaper=none"))))
                .doesNotContain("SHAPER", "COGGING", "MAGNET");
    }

    @ParameterizedTest
    @ValueSource(strings = {"linear-stage", "belt-axis"})
    void anImageReadsBack(String preset) throws BadInputException {
        ControllerConfig config = ControllerConfig.of(TestDrives.preset(preset));
        assertThat(CHeader.of(Image.read(Image.of(config), "image"))).isEqualTo(CHeader.of(config));
    }
}
