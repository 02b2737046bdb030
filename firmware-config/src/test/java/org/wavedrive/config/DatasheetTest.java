package org.wavedrive.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wavedrive.config.toml.TomlText;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.drive.Warnings;

/** Drive files that are typed as datasheets print them. */
class DatasheetTest {
    private static final double RPM = Math.PI / 30;

    private static final String SERVO = """
            format = 2
            name = "Servo"
            [motor]
            type = "bldc"
            poles = 10
            terminal_resistance = "3.1 ohm"
            terminal_inductance = "13.4 mH"
            torque_constant = "0.49 Nm/Arms"
            back_emf_constant = "29.6 Vrms/krpm"
            inertia = "0.277e-4 kg*m^2"
            rated_torque = "1.27 Nm"
            rated_current = "2.6 Arms"
            max_speed = "5000 r/min"
            [amplifier]
            supply = "220 VAC"
            current_limit = "7.8 Arms"
            [sensors]
            encoder_counts = "17 bit"
            """;

    private static final String DC = """
            format = 2
            [motor]
            type = "dc"
            terminal_resistance = "2 ohm"
            terminal_inductance = "0.2 mH"
            speed_constant = "400 rpm/V"
            inertia = "10 gcm2"
            [amplifier]
            supply = "24 VDC"
            """;

    private static Drive read(String text, String... overrides) throws BadInputException {
        return DriveFile.read(Source.of("d.toml", text), List.of(overrides));
    }

    private static String stage(String keys) {
        return DC + "[[stage]]\nname = 's'\n" + keys.replace(";", "\n");
    }

    @Test
    void aStepperMayBeTypedPerPhaseAndWithAFractionOfAStep() throws BadInputException {
        String stepper = """
                [motor]
                type = "stepper"
                step_angle = "1.8 deg"
                holding_torque = "1.26 Nm"
                rated_current = "2.8 A/phase"
                resistance = "0.9 ohm per phase"
                inductance = "2.5 mH/Phase"
                inertia = "300 gcm2"
                [amplifier]
                supply = "DC 24 V"
                microsteps = "1/8"
                """;
        assertThat(read(stepper)).isEqualTo(read(stepper.replaceAll("(?i)(/| per )phase|1/|DC ", "")));
        assertThat(read(stepper).get(Drive.AMPLIFIER).get(Amplifier.MICROSTEPS)).isEqualTo(8);
        assertThatThrownBy(() -> read(SERVO, "motor.terminal_resistance=3 ohm/phase"))
                .hasMessageContaining("phase");
    }

    @Test
    void harmonicIsAnotherNameForAStrainWaveGear() throws BadInputException {
        assertThat(read(stage("type = 'harmonic';ratio = 100"))).isEqualTo(read(stage("type = 'wave';ratio = 100")));
    }

    @Test
    void aServoIsConvertedToPhaseAndPeakValues() throws BadInputException {
        Drive drive = read(SERVO);
        assertThat(drive.motor().resistance()).isEqualTo(1.55);
        assertThat(drive.motor().inductance()).isEqualTo(6.7e-3);
        assertThat(drive.motor().polePairs()).isEqualTo(5);
        assertThat(drive.motor().torqueConstant()).isCloseTo(0.3465, withinPercentage(0.01));
        assertThat(drive.motor().ratedCurrent().orElseThrow()).isCloseTo(3.677, withinPercentage(0.01));
        assertThat(drive.get(Drive.AMPLIFIER).get(Amplifier.SUPPLY)).isCloseTo(311.13, withinPercentage(0.01));
        assertThat(drive.get(Drive.SENSORS).get(Sensors.ENCODER_COUNTS)).isEqualTo(131072);
        assertThat(Warnings.about(drive)).isEmpty();
    }

    /** At the no-load speed, the rms voltage between two terminals equals that of the mains. */
    @Test
    void theBackEmfConstantGivesTheNoLoadSpeed() throws BadInputException {
        Drive drive = read(SERVO, "motor.torque_constant=");
        assertThat(new Figures(drive).idealMotorSpeed()).isCloseTo(220 / 29.6 * 1000 * RPM, withinPercentage(1e-9));
    }

    @Test
    void theSpeedConstantGivesTheNoLoadSpeed() throws BadInputException {
        assertThat(new Figures(read(DC)).idealMotorSpeed()).isCloseTo(24 * 400 * RPM, withinPercentage(1e-9));
        Drive outrunner = read(DC, "motor.type=bldc", "motor.poles=14");
        assertThat(new Figures(outrunner).idealMotorSpeed()).isCloseTo(24 * 400 * RPM, withinPercentage(1e-9));
        assertThat(outrunner.motor().torqueConstant()).isCloseTo(8.27 / 400, withinPercentage(0.01));
    }

    @Test
    void theControllerIsTheSameAsForValuesConvertedByHand() throws BadInputException {
        Drive byHand = read(
                SERVO,
                "motor.terminal_resistance=",
                "motor.resistance=1.55 ohm",
                "motor.terminal_inductance=",
                "motor.inductance=6.7 mH",
                "motor.poles=",
                "motor.pole_pairs=5",
                "motor.back_emf_constant=");
        assertThat(ControllerConfig.of(read(SERVO)).values())
                .isEqualTo(ControllerConfig.of(byHand).values());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "motor.back_emf_constant=29.6 Vpk/krpm | gives 0.346 Nm/A, but motor.back_emf_constant gives 0.245 Nm/A",
                "motor.speed_constant=34 rpm/V | rms value taken for a peak value",
                "motor.resistance=3.1 ohm | motor.terminal_resistance gives 1.55 ohm. The first is used",
                "motor.inductance=13.4 mH | twice the value per phase",
                "motor.pole_pairs=10 | gives 20 poles, but motor.poles is 10"
            })
    void twoKeysThatDisagreeGetAWarning(String override, String warning) throws BadInputException {
        assertThat(Warnings.about(read(SERVO, override))).anyMatch(text -> text.contains(warning));
    }

    @Test
    void aTorqueConstantInVoltsReadsAsBeforeWithAWarningUntilItIsChanged() throws BadInputException {
        Drive drive = read(SERVO, "motor.back_emf_constant=", "motor.torque_constant=29.6 V/krpm");
        assertThat(drive.motor().torqueConstant()).isCloseTo(29.6 / (1000 * RPM), withinPercentage(1e-9));
        assertThat(Warnings.about(drive.with(Drive.MOTOR, Motor.INERTIA, 1e-4)))
                .anyMatch(text -> text.contains("\"29.6 Vrms/krpm\", which gives 0.346 Nm/A"));
        assertThat(Warnings.about(drive.with(Drive.MOTOR, Motor.TORQUE_CONSTANT, 0.346)))
                .isEmpty();
        assertThat(Warnings.about(read(DC, "motor.torque_constant=2.5 V/krpm"))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "motor.back_emf_constant=29.6 V/krpm | 0.346 Nm/A, or \"29.6 Vpk/krpm\", which gives 0.245 Nm/A",
                "motor.torque_constant=29.6 Vrms/krpm | name the key back_emf_constant",
                "motor.poles=7 | must be even",
                "motor.terminal_resistance= | add it, or 'terminal_resistance'",
                "motor.type=dc | a DC motor has no sine waves",
                "motor.kv=270 | did you mean 'speed_constant'?",
                "motor.peak_torque=3.8 Nm | amplifier.current_limit",
                "motor.rated_speed=3000 rpm | leave it out",
                "protection.overvoltage=280 VAC | \"280 V\", or \"396 V\"",
                "sensors.current_noise=5 mApk | give its rms value",
                "sensors.encoder_counts=2500 ppr | \"2500 lines\" for 10000 counts"
            })
    void anAmbiguousOrMeaninglessValueIsRefused(String override, String message) {
        assertThatThrownBy(() -> read(SERVO, override)).hasMessageContaining(message);
    }

    @Test
    void aKeyThatHoldsAnRmsValueIsNotConverted() throws BadInputException {
        Drive drive = read(SERVO, "sensors.current_noise=5 mArms", "sensors.counter_bits=20 bit");
        assertThat(drive.get(Drive.SENSORS).get(Sensors.CURRENT_NOISE)).isEqualTo(5e-3);
        assertThat(drive.get(Drive.SENSORS).get(Sensors.COUNTER_BITS)).isEqualTo(20);
    }

    @ParameterizedTest
    @CsvSource({"2 A", "2 Arms", "2.828427 Apk"})
    void aSteppersRatedCurrentIsRmsUnlessItIsMarkedAsPeak(String current) throws BadInputException {
        Drive drive = read("""
                [motor]
                type = "stepper"
                step_angle = "1.8°"
                holding_torque = "4.5 kg·cm"
                resistance = "1.4 ohm"
                inductance = "3 mH"
                inertia = "68 gcm2"
                [amplifier]
                supply = "24 V"
                """, "motor.rated_current=" + current);
        assertThat(drive.motor().ratedCurrent().orElseThrow()).isCloseTo(2.828427, withinPercentage(1e-4));
    }

    @Test
    void theScenarioOfADcMotorRefusesRmsUnits() throws BadInputException {
        Source scenario = Source.of("s.toml", "duration = '1 s'\n[[at]]\ntime = '0 s'\ncurrent = '1 Arms'");
        ScenarioFile.read(scenario, read(SERVO), List.of());
        assertThatThrownBy(() -> ScenarioFile.read(scenario, read(DC), List.of()))
                .hasMessageContaining("write \"1 A\"");
    }

    /** The travel is in rad or m. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "type = 'gearbox'; ratio = 0.5 | 12.566371",
                "type = 'planetary'; ratio = '100:1' | 0.06283185",
                "type = 'ｗｏｒｍ'; ratio = '1：100' | 0.06283185",
                "type = 'cycloidal'; ratio = '1/100' | 0.06283185",
                "type = 'wave'; ratio = 100 | 0.06283185",
                "type = 'wave'; ratio = 101; fixed = 'flex'; flex_teeth = 200; rigid_teeth = 202 | 0.06220976",
                "type = 'belt'; teeth = 20; pitch = '2 mm' | 0.04",
                "type = 'belt'; teeth = 20; pitch = '2 mm'; pitch_diameter = '12.73 mm' | 0.04",
                "type = 'rack'; pitch_diameter = '40 mm' | 0.12566371",
                "type = 'rack'; teeth = 20; module = '2 mm' | 0.12566371"
            })
    void aStageGivesItsTravelPerMotorTurn(String keys, double travel) throws BadInputException {
        assertThat(2 * Math.PI * read(stage(keys)).meanSlope()).isCloseTo(travel, withinPercentage(1e-4));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "type = 'gearbox'; backlash = '1 deg' | 'ratio' is missing",
                "type = 'wave' | add it, or 'ratio'",
                "type = 'wave'; ratio = 100; flex_teeth = 200 | or only the ratio",
                "type = 'wave'; ratio = 80; flex_teeth = 200; rigid_teeth = 202 | give a ratio of 100",
                "type = 'belt'; teeth = 20 | add pitch",
                "type = 'rack'; teeth = 20 | add module",
                "type = 'rack'; teeth = 20; module = '2 mm'; pitch = '6 mm' | remove one of them",
                "type = 'belt'; teeth = 20; pitch = '2 mm'; pitch_diameter = '12.22 mm' | pitch diameter of 12.73 mm"
            })
    void anIncompleteOrContradictoryStageIsRefused(String keys, String message) {
        assertThatThrownBy(() -> read(stage(keys))).hasMessageContaining(message);
    }

    @Test
    void aDoubtfulStageGetsAWarning() throws BadInputException {
        assertThat(Warnings.about(read(stage("type = 'gearbox'; ratio = '1:2'"))))
                .anyMatch(text -> text.contains("\"2:1\" to confirm that, or 0.5"));
        assertThat(Warnings.about(read(stage("type = 'worm'; ratio = 30"))))
                .anyMatch(text -> text.contains("simulated without losses"));
    }

    /** The stall torque at the output is 10 * 0.05 Nm/A * 12 A = 6 Nm, and it twists the gear by 10 arcmin. */
    @Test
    void backlashAloneGetsAnAssumedStiffness() throws BadInputException {
        Drive drive = read(stage("type = 'gearbox'; ratio = 10; backlash = '1 deg'"), "motor.torque_constant=50 mNm/A");
        assertThat(drive.isStiffnessAssumed(0)).isTrue();
        assertThat(drive.links().get(0).values().get(Stage.STIFFNESS).get(0))
                .isCloseTo(6 / Math.toRadians(1 / 6.0), withinPercentage(1e-9));
    }

    @Test
    void aWrittenDriveReadsBackTheSame() throws BadInputException {
        String text = SERVO + "[[stage]]\ntype = 'planetary'\nratio = '299/14'\nbacklash = '8 arcmin'\n";
        Drive drive = read(text, "motor.speed_constant=24 rpm/V");
        assertThat(read(TomlText.of(drive))).isEqualTo(drive);
        String edited = DriveEditor.textOf(drive, Source.of("d.toml", text), Path.of(""));
        assertThat(edited).contains("29.6 Vrms/krpm");
        assertThat(read(edited)).isEqualTo(drive);
    }
}
