package org.wavedrive.hil.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.DriveFile;
import org.wavedrive.config.Presets;
import org.wavedrive.config.Source;
import org.wavedrive.config.scenario.Tables;
import org.wavedrive.hil.setup.ResidualKind;
import org.wavedrive.hil.setup.Role;

class SetupParserTest {
    private static Source positioner() throws BadInputException {
        return Presets.drive("stepping-positioner");
    }

    private static ParsedSetup parse(
            Role role, String scenario, double period, boolean lockstep, List<String> alarms, String... overrides)
            throws BadInputException {
        Source file = scenario == null ? null : Source.of("s.toml", "duration = '1 s'\n" + scenario);
        return SetupParser.parse(new SetupText(
                role, positioner(), file, Tables.in(Path.of("")), List.of(overrides), period, lockstep, alarms));
    }

    /** The expected drive comes from the file reader, with the same changes written as overrides. */
    @ParameterizedTest
    @CsvSource({"0.001, false", "0.00025, false", "0.0003, true"})
    void aControllerSamplesOncePerPeriodAndInRealTimeAllowsForOnePeriodOfDelay(double period, boolean lockstep)
            throws BadInputException {
        List<String> overrides = new ArrayList<>(List.of(
                "simulation.step=" + period + " s",
                "control.current_period=" + period + " s",
                "sensors.encoder_delay=0.002 s"));
        if (!lockstep) {
            overrides.add("sensors.encoder_delay=" + (0.002 + period) + " s");
            Stream.of("current", "scale", "counter")
                    .forEach(sensor -> overrides.add("sensors." + sensor + "_delay=" + period + " s"));
        }
        ParsedSetup parsed = parse(Role.CONTROLLER, null, period, lockstep, List.of(), "sensors.encoder_delay=0.002 s");
        assertThat(parsed.setup().drive()).isEqualTo(DriveFile.read(positioner(), overrides));
        // The values of the preset's gear file are there too.
        assertThat(parsed.allOverrides())
                .filteredOn(override -> !override.startsWith("wave."))
                .containsExactly("sensors.encoder_delay=0.002 s");
    }

    @Test
    void anAlarmIsParsedWithItsUnitAndAScenarioMayExpectAResidual() throws BadInputException {
        ParsedSetup parsed = parse(
                Role.TWIN,
                "expect = [{ signal = 'residual.alarm', equals = 0 }]",
                1e-3,
                false,
                List.of("residual.current = 20 mA", "residual.position=0.5 mm"));
        assertThat(parsed.setup().alarmThresholds())
                .isEqualTo(Map.of(ResidualKind.CURRENT, 0.02, ResidualKind.POSITION, 0.0005));
        assertThat(parsed.title()).isEqualTo("served as twin, s.toml");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "DRIVE | | 0.00012 | | | multiple of the drive's step",
                "CONTROLLER | | 0.001 | | control.current_period=2ms | must equal control.current_period",
                "CONTROLLER | | 0.001 | | control.velocity_period=0.5ms | control.velocity_period",
                "DRIVE | | 0.001 | | duration=2 s | no scenario is given",
                "PLANT | at = [{ time = '0 s', steps = 1 }] | 0.001 | | | cannot carry out steps",
                "PLANT | at = [{ time = '0 s', enable = true }] | 0.001 | | | cannot carry out enable",
                "CONTROLLER | at = [{ time = '0 s', load = '1 N' }] | 0.001 | | | meant for the plant",
                "DRIVE | | 0.001 | residual.current=1 A | | only a twin has alarms",
                "TWIN | | 0.001 | residual.torque=1 Nm | | write an alarm like",
                "TWIN | | 0.001 | residual.current=0 A | | must be above 0"
            })
    void aSetupThatCannotWorkSaysWhy(
            Role role, String scenario, double period, String alarm, String override, String message) {
        assertThatThrownBy(() -> parse(
                        role,
                        scenario,
                        period,
                        false,
                        Stream.ofNullable(alarm).toList(),
                        Stream.ofNullable(override).toArray(String[]::new)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
