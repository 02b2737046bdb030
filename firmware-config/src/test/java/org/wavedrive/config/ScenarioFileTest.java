package org.wavedrive.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.core.sim.Action;
import org.wavedrive.core.sim.Expectation;
import org.wavedrive.core.sim.Run;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.core.sim.Signals;
import org.wavedrive.core.sim.Verdict;
import org.wavedrive.core.sim.Waveform;

class ScenarioFileTest {
    @TempDir
    Path folder;

    private Scenario read(String text, String... overrides) throws BadInputException {
        return ScenarioFile.read(
                new Source("s.toml", "duration = '1 s'\n" + text, folder), TestDrives.axis(), List.of(overrides));
    }

    private Waveform voltage(String value) throws BadInputException {
        return ((Action.Order) read("[[at]]\ntime = '0 s'\nvoltage = " + value)
                        .cues()
                        .get(0)
                        .action())
                .value();
    }

    private Waveform table(String content, String keys) throws IOException, BadInputException {
        Files.writeString(folder.resolve("u.csv"), content.replace("~", "\n").replace(">", "\t"));
        return voltage("{ file = 'u.csv', " + keys + " }");
    }

    @Test
    void rampsSinesAndChirpsHaveTheirShapes() throws BadInputException {
        assertThat(voltage("{ type = 'ramp', from = '1 V', to = '3 V', duration = '2 s' }")
                        .at(0.5))
                .isEqualTo(1.5);
        assertThat(voltage("{ to = '3 V', duration = '2 s' }").at(9)).isEqualTo(3);
        assertThat(voltage("{ amplitude = '2 V', frequency = '5 Hz', phase = '90 deg', offset = '1 V' }")
                        .at(0.1))
                .isCloseTo(-1, within(1e-12));
        Waveform chirp = voltage("{ amplitude = '1 V', from = '0 Hz', to = '100 Hz', duration = '1 s' }");
        assertThat(IntStream.range(1, 99_999)
                        .filter(i -> chirp.at(i * 1e-5) > 0 && chirp.at((i + 1) * 1e-5) <= 0)
                        .count())
                .isEqualTo(50);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "t,u~0,1~0.5,2.5~ | column = 'u:V'", "time [ms],u [mV]~0,1000~500,2500 | column = 'u'",
                        "\uFEFFt;u~0;1~~0,5;2,5~;~ | column = '2:V'",
                "Run 3~~t>u~ms>V~0>1~500>2,5 | column = 'U'", "0 1~0.5   2.5 | column = '2:V'",
                        "\"t\",\"u\"~\"0\",\"1\"~\"0,5\",\"2,5\" | column = 'u:V'",
                "t_ms,u~0,1~500,2.5 | column = 'u:V'", "t;u~0,000;1,000~0,500;2,500 | column = 'u:V'",
                        "t>u~0>1,000~500>2,500 | column = 'u:mV', time_unit = 'ms', decimal = 'point'",
                "t;u~0,0;1.000~0,5;2.500 | column = 'u:mV'", "# t, u~0, 1~# note~0.5, 2.5 | column = 'u:V'"
            })
    void aTableIsLinearBetweenItsRowsHoweverItWasSaved(String content, String keys)
            throws IOException, BadInputException {
        Waveform table = table(content, keys);
        assertThat(List.of(table.at(0), table.at(0.25), table.at(3))).containsExactly(1.0, 1.75, 2.5);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "t,u~0,1~1,2 | column = 'u' | write it as \"u:V\"",
                "t,volts~0,1 | column = 'volt:V' | did you mean 'volts'?",
                "t,u~0,1~1,x~2,3 | column = 'u:V' | u.csv:3: column 2 holds 'x'",
                "t,u~0,1~2,1~1,1 | column = 'u:V' | u.csv:4: time runs backward",
                "t;u~0;1,500 | column = 'u:V' | set decimal",
                "t,u [mV]~0,1 | column = 'u:V' | header says mV",
                "t,u~0,1~1,NaN | column = 'u:V' | not a number",
                "t,u~NaN,1~1,2 | column = '2:V' | u.csv:2: column 1 holds 'NaN'",
                "u [V],t [s]~0,1 | column = '1' | must be time",
                "hello | column = 'u:V' | no row of numbers",
                "t,u~0,1~1,2,5 | column = 'u:V' | u.csv:3: this row has 3 cells"
            })
    void aDamagedOrAmbiguousTableIsRejected(String content, String keys, String message) {
        assertThatThrownBy(() -> table(content, keys))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "at = [{ time = '0 s', voltag = '1 V' }] | did you mean 'voltage'?",
                "at = [{ voltage = '1 V' }] | 'time' is missing",
                "at = [{ time = '0 s', load = '1 Nm' }] | this value must be a force",
                "at = [{ time = '0 s', voltage = '1 V', move_to = '1 mm' }] | keep one",
                "at = [{ time = '0 s', steps = 3 }] | no stepping gear",
                "at = [{ time = '0 s', speed = '1 mm/s' }] | applies only to move_to",
                "at = [{ time = '0 s', fault = 'jamm' }] | did you mean 'jam'?",
                "at = [{ time = '0 s', fault = 'supply_sag' }] | 'voltage' is missing",
                "at = [{ time = '0 s', mode = 2 }] | must be 0 (none), 1",
                "at = [{ time = '0 s', fault = { type = 'added_play', stage = 'screw', play = '1 um' } }] | with a stiffness",
                "at = [{ time = '0 s', voltage = { file = 'none.csv' } }] | there is no file",
                "at = [{ time = '0 s', set = { control.velocity_period = '1 ms' } }] | that can change while the drive runs",
                "at = 3 | start it with a line [[at]]",
                "expect = [{ signal = 'output.postion', min = '0 m' }] | did you mean 'output.position'?",
                "expect = [{ signal = 'output.position', at = '1 s' }] | give either 'equals'",
                "expect = [{ signal = 'motor.speed', at = '2 s', max = '1 rpm' }] | after the end",
                "expect = [{ signal = 'motor.speed', min = '2 rpm', max = '1 rpm' }] | 'min' is above 'max'",
                "expect = [{ signal = 'drive.state', equals = 'enable' }] | did you mean 'enabled'?",
                "initial = { 'motor.angle' = '1 rad' } | output.position",
                "durration = '1 s' | did you mean 'duration'?"
            })
    void aMistakeIsReportedWithLineCauseAndFix(String line, String message) {
        assertThat(catchThrowableOfType(BadInputException.class, () -> read(line))
                        .mistakes())
                .singleElement()
                .asString()
                .startsWith("s.toml:2: ")
                .contains(message);
    }

    /** The imposed speed is {@code 10 + 4 sin(2 pi 5 t)} rad/s, for five whole cycles. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "statistic = 'mean', max = '99 rad/s' | 10 | true",
                        "statistic = 'rms', min = '11 rad/s' | 10.392305 | false",
                        "statistic = 'peak_to_peak', equals = '8 rad/s', within = '1 rpm' | 8 | true",
                "statistic = 'change', to = '0.15 s', min = '0 rad/s' | -4 | false",
                        "min = '0 rad/s', max = '13.99 rad/s' | 14 | false",
                        "min = '5 rad/s', max = '99 rad/s' | 6 | true"
            })
    void anExpectationIsCheckedAtEveryStep(String keys, double actual, boolean passed) throws BadInputException {
        Scenario scenario = read(
                "at = [{ time = '0 s', motor_speed = { amplitude = '4 rad/s', frequency = '5 Hz', offset = '10 rad/s' } }]\nexpect = [{ signal = 'motor.speed', from = '50 us', "
                        + keys + " }]");
        Verdict verdict = new Run(TestDrives.axis(), scenario).play().verdicts().get(0);
        assertThat(verdict.actual()).isCloseTo(actual, within(0.01));
        assertThat(verdict.passed()).isEqualTo(passed);
    }

    @Test
    void aToleranceInCelsiusIsADifference() throws BadInputException {
        Expectation expectation = read("expect = [{ signal = 'motor.temperature', equals = '40 °C', within = '2 °C' }]")
                .expectations()
                .get(0);
        assertThat(expectation.min()).isCloseTo(311.15, within(1e-9));
        assertThat(expectation.max()).isCloseTo(315.15, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"output.position\"", "output.position"})
    void theInitialPositionMayBeWrittenWithOrWithoutQuotes(String key) throws BadInputException {
        assertThat(read("[initial]\n" + key + " = '2 mm'").initialPosition()).hasValue(0.002);
    }

    /** Traces store these numbers, so their order is part of the format. */
    @Test
    void theNumbersOfStatesAndFaultsAreFixed() throws BadInputException {
        Signals signals = new Signals(TestDrives.axis());
        assertThat(signals.get("drive.state").labels())
                .startsWith(
                        "not_ready",
                        "switch_on_disabled",
                        "ready",
                        "switched_on",
                        "enabled",
                        "quick_stop",
                        "fault_reaction",
                        "fault");
        assertThat(signals.get("drive.fault").labels())
                .startsWith(
                        "none",
                        "following_error",
                        "overcurrent",
                        "i2t",
                        "overspeed",
                        "limit_switch",
                        "soft_limit",
                        "encoder_loss",
                        "watchdog",
                        "undervoltage");
    }
}
