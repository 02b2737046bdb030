package org.wavedrive.hil.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wavedrive.core.drive.Control;
import org.wavedrive.hil.setup.Role;

class RequestParserTest {
    private static final Engine LOADED = Engines.positioner(Role.DRIVE);
    private static final RequestParser REQUESTS = Engines.positioner(Role.DRIVE).requests();

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "voltage=NaN | finite number", "voltage=1e999 | finite", "voltage=1e300 | too large",
                        "voltage=1,5 | decimal point", "voltage=12V | no unit", "voltage=0x1p3 | finite number",
                "voltage | name=value", "=3 | name=value", "voltag=1 | did you mean 'voltage'?",
                        "voltage=1 voltage=2 | twice", "voltage=1 move_to=0 | send only one",
                        "sensor.angle=1 | not known"
            })
    void aBadLineSaysWhy(String line, String message) {
        Request request = REQUESTS.line(line);
        assertThat(request.isMalformed()).isTrue();
        assertThat(request.remark()).contains(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "{\"move_to\": 0.001} | needs its unit",
                "{\"move_to\": NaN} | not one JSON object",
                "{move_to: '1 mm'} | not one JSON object",
                "[1] | not one JSON object",
                "{\"steps\": 1} x | not one JSON object",
                "{\"steps\": 1, \"steps\": 2} | twice",
                "{\"steps\": 1e999999999} | finite",
                "{\"steps\": null} | null",
                "{} | no command",
                "{\"time\": \"1 s\", \"steps\": 1} | executed immediately",
                "{\"load\": {\"file\": \"/etc/passwd\"}} | cannot be used over a link",
                "{\"a\": [[[[[[[[[1]]]]]]]]]} | at most 8 deep"
            })
    void aBadMessageSaysWhy(String json, String message) {
        Request request = REQUESTS.json(json);
        assertThat(request.isMalformed()).isTrue();
        assertThat(request.remark()).contains(message);
    }

    @Test
    void bothSyntaxesReachSettingsFaultsAndControlwords() {
        Engine engine = Engines.positioner(Role.DRIVE);
        engine.apply(
                engine.requests()
                        .json(
                                "{\"set\": {\"control.position_kp\": \"50 1/s\"}, \"fault\": {\"type\": \"supply_sag\", \"voltage\": \"20 V\"}, \"controlword\": 6}"));
        Engines.send(engine, "controlword=0x0F control.velocity_ki=2");
        engine.tick();
        assertThat(engine.simulation.controller().settings().get(Control.POSITION_KP))
                .isEqualTo(50);
        assertThat(engine.simulation.controller().settings().get(Control.VELOCITY_KI))
                .isEqualTo(2);
        assertThat(Engines.read(engine, "sensor.supply")).isEqualTo(20);
        assertThat(engine.simulation.controller().isPowered()).isTrue();
    }

    @Property(tries = 3000, seed = "8")
    void aLinesNumberArrivesExactlyAndItsTextReadsAsItself(@ForAll double value) {
        Request request = REQUESTS.line("load=" + value);
        assertThat(request.isMalformed()).isEqualTo(Math.abs(value) > 1e15);
        if (!request.isMalformed()) {
            Engines.send(LOADED, request.text());
            assertThat(Engines.read(LOADED, "output.load")).isCloseTo(value, within(0.0));
        }
    }
}
