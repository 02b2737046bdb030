package org.wavedrive.hil.loop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.core.control.State;
import org.wavedrive.core.control.Stop;
import org.wavedrive.hil.setup.Role;

/** A stop always stops: within its frame, past refusals and full queues, and against another client. */
class StopTest {
    private final Cell cell = new Cell();

    private void assertStandsStill(String stream) {
        cell.repeat(stream, 100).repeat("", 200);
        double position = cell.read("output.position");
        cell.repeat(stream, 200).repeat("", 20);
        assertThat(cell.read("output.position")).isCloseTo(position, within(5e-6));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "enable=0 velocity=0.05",
                "controlword=0 velocity=0.05",
                "enable=0 voltage=5",
                "controlword=6 move_to=0.01",
                "enable=0 controlword=15"
            })
    void aDisableBesideASetpointLeavesTheDriveOffAndTimeAdvances(String line) {
        cell.repeat(line, 50);
        assertThat(cell.engine.ticks()).isEqualTo(50);
        assertThat(cell.read("motor.angle")).isZero();
        assertThat(cell.codes).doesNotContain("enabled");
    }

    @Test
    void aMessageSaysThatItsStopOverrodeItsMove() {
        assertThat(cell.mqtt("{'enable': false, 'move_to': '-50 mm'}").remark()).contains("overrides");
        assertThat(cell.repeat("", 50).read("motor.angle")).isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "velocity=0.05 quick_stop=1 | QUICK_STOP",
                "mode=3 target_position=0 controlword=0 | SWITCH_ON_DISABLED",
                "mode=8 target_position=0.2 controlword=2 | QUICK_STOP",
                "quick_stop=1 enable=0 stop=1 | SWITCH_ON_DISABLED",
                "enable=1 controlword=15 quick_stop=1 | QUICK_STOP",
                "controlword=6 quick_stop=1 | READY",
                "controlword=0x8B | QUICK_STOP",
                "mode=7 controlword=2 | QUICK_STOP",
                "control.position_kp=-1 stop=1 | ENABLED",
                "velocty=1 quick_stop=1 | QUICK_STOP",
                "load=nan enable=0 | SWITCH_ON_DISABLED",
                "enable=0 enable=1 | SWITCH_ON_DISABLED",
                "velocity=0,05 stop = 1 | ENABLED",
                "voltage=1 move_to=0 controlword=0x10F | ENABLED",
                "mode=3 target_velocity=0.05 stop=1 | ENABLED"
            })
    void theStrongestStopInAFrameIsCarriedOutWhateverBecomesOfTheRest(String line, State state) {
        cell.repeat("velocity=0.05", 50).line(line);
        assertThat(cell.state()).isEqualTo(state);
        assertThat(cell.repeat("", 200).read("output.velocity")).isCloseTo(0, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'quick_stop': true, 'move_to': 5}",
                "{'speed': null, 'quick_stop': 1}",
                "{'quick_stop': true, 'a': [[[[[[[[[1]]]]]]]]]}",
                "{'quick_stop': true, ",
                "{'speed': 50 mm/s, 'quick_stop': true}",
                "{'id': 7 'quick_stop': true}"
            })
    void aMalformedMessageStillStopsAndSaysSo(String json) {
        Request answer = cell.repeat("velocity=0.05", 50).mqtt(json);
        assertThat(answer.isAccepted()).isFalse();
        assertThat(answer.remark()).endsWith("(its stop was carried out all the same)");
        assertThat(cell.state()).isEqualTo(State.QUICK_STOP);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"controlword=0", "controlword=2", "controlword=0x10F", "quick_stop=1", "stop=1", "enable=0"})
    void everyStopEndsAnOpenLoopCommand(String stop) {
        cell.repeat("voltage=3", 10).repeat(stop, 1);
        assertThat(cell.read("motor.current")).isZero();
    }

    @Test
    void anOpenLoopCommandCannotUndoAQuickStop() {
        assertThat(cell.repeat("velocity=0.05", 50)
                        .repeat("quick_stop=1", 1)
                        .line("voltage=5")
                        .remark())
                .contains("quick stop");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "mode=3 controlword=15 target_velocity=0.05 | {'quick_stop': true}",
                "mode=3 controlword=15 target_velocity=0.05 | {'stop': true}",
                "mode=9 controlword=15 target_velocity=0.05 | {'controlword': 6}",
                "enable=1 velocity=0.05 | {'quick_stop': true}",
                "velocity=0.05 | {'enable': false}",
                "velocity=0.05 | {'stop': true}",
                "voltage=2 | {'quick_stop': true}",
                "move_to=0.09 speed=0.05 | {'stop': true}"
            })
    void aStopHoldsAgainstAnotherLinksStreamUntilSomeoneEnables(String stream, String stop) {
        cell.repeat("controlword=6", 1).repeat(stream, 50).mqtt(stop);
        assertStandsStill(stream);
        assertThat(cell.codes).containsOnlyOnce("stop_holds");
        cell.mqtt("{'enable': true}");
        assertThat(cell.repeat(stream, 80).read("output.velocity")).isCloseTo(0.05, within(0.015));
    }

    @Test
    void aHeldMasterSeesItInTheStatuswordAndGetsOutByTheUsualSequence() {
        String stream = "mode=3 controlword=15 target_velocity=0.05";
        cell.repeat("controlword=6", 1).repeat(stream, 50).mqtt("{'quick_stop': true}");
        cell.repeat(stream, 100);
        assertThat(cell.engine.ticks()).isEqualTo(151);
        assertThat(cell.statusword() & 0x26F).isEqualTo(0x007);
        Stream.of(0, 6, 7).forEach(word -> cell.line("controlword=" + word));
        assertThat(cell.repeat(stream, 80).statusword() & 0x26F).isEqualTo(0x227);
        assertThat(cell.read("output.velocity")).isCloseTo(0.05, within(0.002));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'quick_stop': true}", "{'enable': false}"})
    void aMasterThatWalksTheStatesByItselfDoesNotUndoAStop(String stop) {
        Map<State, Integer> words =
                Map.of(State.QUICK_STOP, 0, State.NOT_READY, 0, State.SWITCH_ON_DISABLED, 6, State.READY, 7);
        IntConsumer cycle =
                count -> cell.line("mode=3 target_velocity=0.05 controlword=" + words.getOrDefault(cell.state(), 15));
        IntStream.range(0, 50).forEach(cycle);
        cell.mqtt(stop);
        IntStream.range(0, 1000).forEach(cycle);
        assertThat(cell.statusword() & 0x26F).isEqualTo(0x023);
        cell.line("controlword=0");
        IntStream.range(0, 5).forEach(cycle);
        assertThat(cell.state()).isEqualTo(State.ENABLED);
    }

    @Test
    void aMasterThatKeepsItsEnableUpBesideItsOwnQuickStopStaysStopped() {
        String stream = "mode=3 controlword=15 target_velocity=0.05 quick_stop=";
        cell.repeat("controlword=6", 1).repeat(stream + 0, 50).line(stream + 1);
        assertStandsStill(stream + 0);
    }

    @ParameterizedTest
    @CsvSource({"true, true", "false, true", "false, false"})
    void aStreamThatChangesItsKeysStaysHeld(boolean stopBySerial, boolean withEnable) {
        String start = withEnable ? "{'enable': true, " : "{";
        String stream = start + "'velocity': '50 mm/s'}";
        IntStream.range(0, 5).forEach(cycle -> cell.repeat("", 20).mqtt(stream));
        if (stopBySerial) {
            cell.line("quick_stop=1");
        } else {
            cell.mqtt("{'stop': true}");
        }
        cell.repeat("", 100).mqtt(stream);
        double stoppedAt = cell.read("output.position");
        IntStream.range(0, 40).forEach(cycle -> cell.repeat("", 20).mqtt(start + "'move_by': '5 mm'}"));
        assertThat(cell.read("output.position")).isCloseTo(stoppedAt, within(1e-5));
        cell.mqtt("{'enable': true}");
        assertThat(cell.mqtt(start + "'move_by': '5 mm'}").isAccepted()).isTrue();
    }

    @Test
    void aClientThatEndsItsOwnStreamWithAStopMayMoveAtOnce() {
        IntStream.range(0, 5).forEach(cycle -> cell.repeat("", 20).mqtt("{'velocity': '50 mm/s'}"));
        cell.mqtt("{'stop': true}");
        assertThat(cell.repeat("", 20).mqtt("{'move_to': '0 mm'}").isAccepted()).isTrue();
    }

    @Test
    void aStopHoldsAgainstAnotherClientOfTheSameBrokerEvenAfterItsStreamPauses() {
        String stream = "{'velocity': '50 mm/s'}";
        IntStream.range(0, 5).forEach(cycle -> cell.repeat("", 20).mqtt(stream));
        cell.mqtt("{'stop': true}");
        assertThat(cell.repeat("", 20).mqtt(stream).isAccepted()).isFalse();
        assertThat(cell.repeat("", 2000).mqtt(stream).remark()).contains("repeats what was being sent before the stop");
        cell.mqtt("{'enable': true}");
        assertThat(cell.mqtt(stream).isAccepted()).isTrue();
    }

    @Test
    void aDisableAfterAQuickStopDoesNotFreeAClientThatStreamsItsEnable() {
        Runnable cycle =
                () -> Stream.of("{'enable': true}", "{'velocity': '10 mm/s'}").forEach(cell.repeat("", 20)::mqtt);
        for (String stop :
                List.of("{'load': '0 N'}", "{'quick_stop': true}", "{'enable': false}", "{'enable': false}")) {
            cell.mqtt(stop);
            IntStream.range(0, 5).forEach(count -> cycle.run());
        }
        assertThat(cell.state()).isEqualTo(State.SWITCH_ON_DISABLED);
        cell.mqtt("{'enable': false}");
        assertThat(cell.repeat("", 510).mqtt("{'enable': true}").isAccepted()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ", 'target_velocity': '20 mm/s'"})
    void aLoneCia402ClientOfABrokerGetsThroughItsOwnShutdown(String target) {
        IntStream.of(6, 15, 15, 15, 15, 0, 6, 7, 15)
                .forEach(word -> cell.repeat("", 20)
                        .mqtt("{'controlword': " + word + (word == 15 ? ", 'target_velocity': '20 mm/s'" : target)
                                + "}"));
        cell.mqtt("{'controlword': 15" + target + "}");
        assertThat(cell.state()).isEqualTo(State.ENABLED);
    }

    @Test
    void anEnableThatEnablesNothingEndsNoHold() {
        cell.repeat("velocity=0.02", 5).mqtt("{'enable': false}");
        cell.mqtt("{'controlword': 15}");
        assertThat(cell.line("velocity=0.02").isAccepted()).isFalse();
    }

    @Test
    void anOverlongLineOrMessageStillStopsAndCanBeRecorded() {
        Request line = cell.engine.requests().overlong("quick_stop=1 controlword=0");
        assertThat(List.of(line, cell.engine.requests().line(line.text())))
                .allMatch(each -> each.isMalformed() && each.stop() == Stop.QUICK_STOP);
        Request message = cell.mqtt("{'stop': true, 'a': '" + "\uD83D\uDE00".repeat(9000) + "'}");
        assertThat(message.stop()).isEqualTo(Stop.HALT);
        assertThat(UTF_8.newEncoder().canEncode(message.text())).isTrue();
    }

    @Test
    void aClientMayGoOnAfterItsOwnStop() {
        IntStream.range(0, 5).forEach(cycle -> cell.repeat("", 20).mqtt("{'velocity': '50 mm/s'}"));
        cell.mqtt("{'stop': true}");
        assertThat(cell.mqtt("{'move_to': '0 mm'}").isAccepted()).isTrue();
        assertThat(cell.repeat("", 600).mqtt("{'velocity': '50 mm/s'}").isAccepted())
                .isTrue();
        cell.repeat("velocity=0.05", 20).line("enable=0");
        assertThat(cell.line("velocity=0.05").isAccepted()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'enable': false}", "{'stop': true}", "{'quick_stop': true}", "{'controlword': 0}"})
    void aPlantsWindingStaysOpenAgainstFirmwareThatStillGetsItsReadings(String stop) {
        Cell plant = new Cell(Role.PLANT, Axes.PMSM, 1e-3);
        String stream = "enable=1 voltage_alpha=1 voltage_beta=1";
        plant.repeat(stream, 5).mqtt(stop);
        assertThat(plant.repeat(stream, 5).read("sensor.current")).isZero();
        assertThat(plant.engine.ticks()).isEqualTo(10);
        assertThat(plant.repeat("enable=0", 1).repeat(stream, 1).read("sensor.current"))
                .isPositive();
    }

    @Test
    void aTwinsModelStopsToo() {
        Engine twin = Axes.engine(Role.TWIN, Axes.DC, 1e-3, new ArrayList<>());
        IntStream.range(0, 5).forEach(frame -> Engines.send(twin, "enable=0 motor.voltage=5"));
        assertThat(Engines.read(twin, "motor.current")).isZero();
    }

    @Test
    void aFullQueueStillTakesEveryStopThatCouldChangeAnything() {
        Mailbox mailbox = new Mailbox(cell.engine, Mailbox.Kind.CLIENT, 0, 8);
        for (String flood : List.of("velocity=0.05", "stop=1", "quick_stop=1", "enable=0")) {
            assertThat(IntStream.range(0, 2000)
                            .filter(i -> mailbox.offer(cell.engine.requests().line(flood)))
                            .count())
                    .isPositive();
        }
        Loop loop = new Loop(cell.engine, List.of(mailbox), 100, false);
        IntStream.range(0, 30).forEach(tick -> loop.doTimedWork(0));
        assertThat(cell.codes).containsSubsequence("enabled", "quick_stop", "switch_on_disabled");
    }
}
