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
    private final LockstepAxis axis = new LockstepAxis();

    private void assertStandsStill(String stream) {
        axis.repeat(stream, 100).repeat("", 200);
        double position = axis.read("output.position");
        axis.repeat(stream, 200).repeat("", 20);
        assertThat(axis.read("output.position")).isCloseTo(position, within(5e-6));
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
        axis.repeat(line, 50);
        assertThat(axis.engine.ticks()).isEqualTo(50);
        assertThat(axis.read("motor.angle")).isZero();
        assertThat(axis.codes).doesNotContain("enabled");
    }

    @Test
    void aMessageSaysThatItsStopOverrodeItsMove() {
        assertThat(axis.mqtt("{'enable': false, 'move_to': '-50 mm'}").remark()).contains("overrides");
        assertThat(axis.repeat("", 50).read("motor.angle")).isZero();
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
    void theStrongestStopInAFrameIsCarriedOutEvenIfTheRestIsRefused(String line, State state) {
        axis.repeat("velocity=0.05", 50).line(line);
        assertThat(axis.state()).isEqualTo(state);
        assertThat(axis.repeat("", 200).read("output.velocity")).isCloseTo(0, within(1e-4));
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
        Request answer = axis.repeat("velocity=0.05", 50).mqtt(json);
        assertThat(answer.isAccepted()).isFalse();
        assertThat(answer.remark()).endsWith("(its stop was carried out anyway)");
        assertThat(axis.state()).isEqualTo(State.QUICK_STOP);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"controlword=0", "controlword=2", "controlword=0x10F", "quick_stop=1", "stop=1", "enable=0"})
    void everyStopEndsAnOpenLoopCommand(String stop) {
        axis.repeat("voltage=3", 10).repeat(stop, 1);
        assertThat(axis.read("motor.current")).isZero();
    }

    @Test
    void anOpenLoopCommandCannotUndoAQuickStop() {
        assertThat(axis.repeat("velocity=0.05", 50)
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
        axis.repeat("controlword=6", 1).repeat(stream, 50).mqtt(stop);
        assertStandsStill(stream);
        assertThat(axis.codes).containsOnlyOnce("stop_holds");
        axis.mqtt("{'enable': true}");
        assertThat(axis.repeat(stream, 80).read("output.velocity")).isCloseTo(0.05, within(0.015));
    }

    @Test
    void aHeldMasterSeesItInTheStatuswordAndGetsOutByTheUsualSequence() {
        String stream = "mode=3 controlword=15 target_velocity=0.05";
        axis.repeat("controlword=6", 1).repeat(stream, 50).mqtt("{'quick_stop': true}");
        axis.repeat(stream, 100);
        assertThat(axis.engine.ticks()).isEqualTo(151);
        assertThat(axis.statusword() & 0x26F).isEqualTo(0x007);
        Stream.of(0, 6, 7).forEach(word -> axis.line("controlword=" + word));
        assertThat(axis.repeat(stream, 80).statusword() & 0x26F).isEqualTo(0x227);
        assertThat(axis.read("output.velocity")).isCloseTo(0.05, within(0.002));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'quick_stop': true}", "{'enable': false}"})
    void aMasterThatWalksTheStatesByItselfDoesNotUndoAStop(String stop) {
        Map<State, Integer> words =
                Map.of(State.QUICK_STOP, 0, State.NOT_READY, 0, State.SWITCH_ON_DISABLED, 6, State.READY, 7);
        IntConsumer cycle =
                count -> axis.line("mode=3 target_velocity=0.05 controlword=" + words.getOrDefault(axis.state(), 15));
        IntStream.range(0, 50).forEach(cycle);
        axis.mqtt(stop);
        IntStream.range(0, 1000).forEach(cycle);
        assertThat(axis.statusword() & 0x26F).isEqualTo(0x023);
        axis.line("controlword=0");
        IntStream.range(0, 5).forEach(cycle);
        assertThat(axis.state()).isEqualTo(State.ENABLED);
    }

    @Test
    void aMasterThatKeepsItsEnableUpBesideItsOwnQuickStopStaysStopped() {
        String stream = "mode=3 controlword=15 target_velocity=0.05 quick_stop=";
        axis.repeat("controlword=6", 1).repeat(stream + 0, 50).line(stream + 1);
        assertStandsStill(stream + 0);
    }

    @ParameterizedTest
    @CsvSource({"true, true", "false, true", "false, false"})
    void aStreamThatChangesItsKeysStaysHeld(boolean stopBySerial, boolean withEnable) {
        String start = withEnable ? "{'enable': true, " : "{";
        String stream = start + "'velocity': '50 mm/s'}";
        IntStream.range(0, 5).forEach(cycle -> axis.repeat("", 20).mqtt(stream));
        if (stopBySerial) {
            axis.line("quick_stop=1");
        } else {
            axis.mqtt("{'stop': true}");
        }
        axis.repeat("", 100).mqtt(stream);
        double stoppedAt = axis.read("output.position");
        IntStream.range(0, 40).forEach(cycle -> axis.repeat("", 20).mqtt(start + "'move_by': '5 mm'}"));
        assertThat(axis.read("output.position")).isCloseTo(stoppedAt, within(1e-5));
        axis.mqtt("{'enable': true}");
        assertThat(axis.mqtt(start + "'move_by': '5 mm'}").isAccepted()).isTrue();
    }

    @Test
    void aClientThatEndsItsOwnStreamWithAStopMayMoveAtOnce() {
        IntStream.range(0, 5).forEach(cycle -> axis.repeat("", 20).mqtt("{'velocity': '50 mm/s'}"));
        axis.mqtt("{'stop': true}");
        assertThat(axis.repeat("", 20).mqtt("{'move_to': '0 mm'}").isAccepted()).isTrue();
    }

    @Test
    void aStopHoldsAgainstAnotherClientOfTheSameBrokerEvenAfterItsStreamPauses() {
        String stream = "{'velocity': '50 mm/s'}";
        IntStream.range(0, 5).forEach(cycle -> axis.repeat("", 20).mqtt(stream));
        axis.mqtt("{'stop': true}");
        assertThat(axis.repeat("", 20).mqtt(stream).isAccepted()).isFalse();
        assertThat(axis.repeat("", 2000).mqtt(stream).remark()).contains("repeats what was being sent before the stop");
        axis.mqtt("{'enable': true}");
        assertThat(axis.mqtt(stream).isAccepted()).isTrue();
    }

    @Test
    void aDisableAfterAQuickStopDoesNotFreeAClientThatStreamsItsEnable() {
        Runnable cycle =
                () -> Stream.of("{'enable': true}", "{'velocity': '10 mm/s'}").forEach(axis.repeat("", 20)::mqtt);
        for (String stop :
                List.of("{'load': '0 N'}", "{'quick_stop': true}", "{'enable': false}", "{'enable': false}")) {
            axis.mqtt(stop);
            IntStream.range(0, 5).forEach(count -> cycle.run());
        }
        assertThat(axis.state()).isEqualTo(State.SWITCH_ON_DISABLED);
        axis.mqtt("{'enable': false}");
        assertThat(axis.repeat("", 510).mqtt("{'enable': true}").isAccepted()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ", 'target_velocity': '20 mm/s'"})
    void aLoneCia402ClientOfABrokerGetsThroughItsOwnShutdown(String target) {
        IntStream.of(6, 15, 15, 15, 15, 0, 6, 7, 15)
                .forEach(word -> axis.repeat("", 20)
                        .mqtt("{'controlword': " + word + (word == 15 ? ", 'target_velocity': '20 mm/s'" : target)
                                + "}"));
        axis.mqtt("{'controlword': 15" + target + "}");
        assertThat(axis.state()).isEqualTo(State.ENABLED);
    }

    @Test
    void anEnableWithoutEffectDoesNotReleaseAStop() {
        axis.repeat("velocity=0.02", 5).mqtt("{'enable': false}");
        axis.mqtt("{'controlword': 15}");
        assertThat(axis.line("velocity=0.02").isAccepted()).isFalse();
    }

    @Test
    void anOverlongLineOrMessageStillStopsAndCanBeRecorded() {
        Request line = axis.engine.requests().overlong("quick_stop=1 controlword=0");
        assertThat(List.of(line, axis.engine.requests().line(line.text())))
                .allMatch(each -> each.isMalformed() && each.stop() == Stop.QUICK_STOP);
        Request message = axis.mqtt("{'stop': true, 'a': '" + "\uD83D\uDE00".repeat(9000) + "'}");
        assertThat(message.stop()).isEqualTo(Stop.HALT);
        assertThat(UTF_8.newEncoder().canEncode(message.text())).isTrue();
    }

    @Test
    void aClientMayGoOnAfterItsOwnStop() {
        IntStream.range(0, 5).forEach(cycle -> axis.repeat("", 20).mqtt("{'velocity': '50 mm/s'}"));
        axis.mqtt("{'stop': true}");
        assertThat(axis.mqtt("{'move_to': '0 mm'}").isAccepted()).isTrue();
        assertThat(axis.repeat("", 600).mqtt("{'velocity': '50 mm/s'}").isAccepted())
                .isTrue();
        axis.repeat("velocity=0.05", 20).line("enable=0");
        assertThat(axis.line("velocity=0.05").isAccepted()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'enable': false}", "{'stop': true}", "{'quick_stop': true}", "{'controlword': 0}"})
    void aPlantsWindingStaysOpenAgainstFirmwareThatStillGetsItsReadings(String stop) {
        LockstepAxis plant = new LockstepAxis(Role.PLANT, Axes.PMSM, 1e-3);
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
        Mailbox mailbox = new Mailbox(axis.engine, Mailbox.Kind.CLIENT, 0, 8);
        for (String flood : List.of("velocity=0.05", "stop=1", "quick_stop=1", "enable=0")) {
            assertThat(IntStream.range(0, 2000)
                            .filter(i -> mailbox.offer(axis.engine.requests().line(flood)))
                            .count())
                    .isPositive();
        }
        Loop loop = new Loop(axis.engine, List.of(mailbox), 100, false);
        IntStream.range(0, 30).forEach(tick -> loop.doTimedWork(0));
        assertThat(axis.codes).containsSubsequence("enabled", "quick_stop", "switch_on_disabled");
    }
}
