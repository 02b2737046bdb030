package org.wavedrive.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.wavedrive.config.scenario.TrialMove;
import org.wavedrive.config.toml.TomlText;
import org.wavedrive.config.toml.UnitContext;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Initial;
import org.wavedrive.core.sim.Event;
import org.wavedrive.core.sim.Expectation;
import org.wavedrive.core.sim.Outcome;
import org.wavedrive.core.sim.Run;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.core.sim.Verdict;

class PresetsTest {
    static List<String> names() {
        return Presets.NAMES;
    }

    private static Outcome run(String name, String... overrides) throws BadInputException {
        Drive drive = TestDrives.preset(name, overrides);
        return new Run(drive, ScenarioFile.read(Presets.scenario(name), drive, List.of())).play();
    }

    @ParameterizedTest
    @MethodSource("names")
    void aPresetMeetsItsFiguresAtItsStepAndAtATenthOfIt(String name) throws BadInputException {
        for (Outcome outcome : List.of(run(name), run(name, "simulation.step=5 us"))) {
            assertThat(outcome.verdicts()).hasSizeGreaterThanOrEqualTo(3).allMatch(Verdict::passed);
            assertThat(outcome.warnings()).isEmpty();
            assertThat(outcome.events())
                    .noneMatch(event -> event.kind() == Event.Kind.FAULT || event.kind() == Event.Kind.REFUSED);
        }
    }

    /**
     * Checks the figures in docs/validation.md, whose tolerances are tighter than those in the presets' scenarios. The centre
     * of each range is the published value.
     */
    @ParameterizedTest
    @CsvSource({
        "stepping-positioner, step.length, 16e-6, 0.15e-6",
        "two-stage-actuator, drive.efficiency, 0.57, 0.002",
        "two-stage-actuator, motor.shaft_power, 18, 0.15",
        "two-stage-actuator, output.error, 0, 0.43e-3",
        "high-torque-drive, drive.efficiency, 0.63, 0.001"
    })
    void aPresetMeetsTheToleranceInTheManual(String name, String signal, double published, double tolerance)
            throws BadInputException {
        assertThat(run(name).verdicts())
                .filteredOn(verdict -> verdict.expectation().signal().equals(signal))
                .singleElement()
                .satisfies(verdict -> assertThat(verdict.actual()).isCloseTo(published, within(tolerance)));
    }

    @ParameterizedTest
    @CsvSource({
        "stepping-positioner, screw.lead=4.3 mm",
        "two-stage-actuator, second.stiffness=1e5 Nm/rad",
        "high-torque-drive, wave.efficiency=0.65",
        "robot-joint, wave.stiffness.3=3e4 Nm/rad",
        "vertical-servo, brake.torque=0.8 Nm",
        "vertical-servo, amplifier.chopper_voltage=395 V",
        "cobot-joint, load.gravity_torque=40 Nm",
        "emps, load.bias=0 N",
        "stepper-screw, load.mass=400 kg",
        "linear-stage, compensation.cogging=[]",
        "belt-axis, control.shaper=none"
    })
    void aPresetsScenarioFailsWhenTheDriveIsChanged(String name, String change) throws BadInputException {
        assertThat(run(name, change).passed()).isFalse();
    }

    @ParameterizedTest
    @MethodSource("names")
    void withItsDerivedGainsAPresetSettlesWithoutOscillation(String name) throws BadInputException {
        Drive preset = TestDrives.preset(name);
        Drive derived = Drive.of(preset.values().without(Drive.CONTROL));
        // The window is a requirement of the axis, and not a gain.
        Drive drive = preset.get(Drive.CONTROL)
                .find(Control.POSITION_WINDOW)
                .map(given -> derived.with(Drive.CONTROL, Control.POSITION_WINDOW, given))
                .orElse(derived);
        ControllerConfig config = ControllerConfig.of(drive);
        Scenario move = ScenarioFile.read(TrialMove.of(config, Initial.positionOf(drive)), drive, List.of());
        double end = move.duration();
        double window = config.get(Drive.CONTROL).get(Control.POSITION_WINDOW);
        double ripple = 0.05 * config.get(Drive.CONTROL).get(Control.CURRENT_LIMIT);
        Outcome outcome = new Run(
                        drive,
                        Scenario.lasting(end + 2)
                                .with(move.cues())
                                .expecting(Expectation.between(end, end + 2, "control.error", -window, window))
                                .expecting(Expectation.between(end, end + 2, "drive.target_reached", 1, 1))
                                .expecting(new Expectation(
                                        "",
                                        "motor.current",
                                        end,
                                        end + 2,
                                        Expectation.Statistic.PEAK_TO_PEAK,
                                        0,
                                        ripple,
                                        "")))
                .play();
        assertThat(outcome.verdicts()).allMatch(Verdict::passed);
        assertThat(outcome.finalValues().get("output.position")).isGreaterThan(Initial.positionOf(drive));
    }

    @ParameterizedTest
    @MethodSource("names")
    void printedSettingsReadBackAsTheSameController(String name) throws BadInputException {
        ControllerConfig config = ControllerConfig.of(TestDrives.preset(name));
        String given = Presets.drive(name).text().replaceAll("\\[protection]\n.*\n|(?s)\\[control].*", "");
        String printed = String.join(
                "\n",
                TomlText.lines(
                        config.values(),
                        List.of(Drive.CONTROL, Drive.PROTECTION, Drive.HOMING),
                        UnitContext.of(config.axis(), config.motorAxis())));
        assertThat(TomlText.lines(
                        ControllerConfig.of(DriveFile.read(Source.of("copy", given + printed), List.of()))
                                .values(),
                        List.of(Drive.CONTROL, Drive.PROTECTION, Drive.HOMING),
                        UnitContext.of(config.axis(), config.motorAxis())))
                .isEqualTo(printed.lines().toList());
    }
}
