package org.wavedrive.hil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.wavedrive.core.sim.Event;
import org.wavedrive.hil.setup.Role;
import org.wavedrive.hil.testing.ChildProcess;
import org.wavedrive.hil.testing.Rig;
import org.wavedrive.hil.testing.ServedDrive;
import org.wavedrive.hil.testing.ServingTestCase;
import org.wavedrive.hil.testing.TextPeer;

/** Stops, a cyclic master and a terminal, over real links. */
class StopOverLinksTest extends ServingTestCase {
    private static int state(String answer) {
        return (int) TextPeer.value(answer, "drive.statusword") & 0x6F;
    }

    private static double velocity(String answer) {
        return TextPeer.value(answer, "output.velocity");
    }

    @Test
    void aDriveInLockstepStopsAndKeepsTimeAndAllOfItReplays() throws Exception {
        rig.cable();
        ServedDrive drive =
                record(axis("control.max_velocity=0.3m/s").lockstep(true).link(text("a")), "rec", 7);
        try (TextPeer peer = peer()) {
            for (String line : List.of("enable=0 velocity=0.05", "controlword=0 velocity=0.05")) {
                assertThat(velocity(peer.repeat(line, 20))).isZero();
            }
            for (String stop : List.of(
                    "velocity=0.05 quick_stop=1",
                    "mode=3 target_position=0 controlword=0",
                    "mode=8 target_position=0.2 controlword=2",
                    "velocty=1 stop=1")) {
                peer.ask("reset_plant=1");
                peer.repeat("velocity=0.05", 30);
                peer.ask(stop);
                assertThat(velocity(peer.repeat("", 200))).as(stop).isCloseTo(0, within(1e-4));
            }

            peer.ask("reset_plant=1 controlword=6");
            peer.repeat("mode=1 target_position=0.09 controlword=0x1F", 20);
            peer.ask("controlword=0x18F");
            assertThat(TextPeer.value(peer.repeat("controlword=0x10F", 300), "output.position"))
                    .isLessThan(0.03);

            peer.ask("reset_plant=1 controlword=6");
            assertThat(state(peer.ask("mode=8 controlword=15 target_position=0 target_velocity=0")))
                    .isEqualTo(0x27);
            assertThat(peer.ask("mode=0")).startsWith("time=");
            assertThat((int) TextPeer.value(peer.ask("mode=8 controlword=15 target_position=0.08"), "drive.statusword")
                            & 0x80)
                    .isNotZero();
            peer.ask("fault.encoder_noise=10 fault.duration=0.001");
            double time = TextPeer.value(peer.ask(""), "time");
            String faulted = peer.repeat("mode=8 target_position=0 controlword=15", 10);
            assertThat(TextPeer.value(faulted, "time")).isCloseTo(time + 0.01, within(1e-9));
            assertThat(state(faulted)).isEqualTo(0x08);

            peer.ask("reset_plant=1");
            assertThat(velocity(peer.repeat("torque=0.1", 200))).isCloseTo(0.3, within(0.003));
            peer.write("stop=1\r\r");
            assertThat(List.of(peer.read(), peer.read())).allMatch(answer -> answer.startsWith("time="));
        }

        assertThat(drive.stop().outcome().events())
                .anyMatch(event ->
                        event.kind() == Event.Kind.WARNING && event.message().contains("target position jumped"));
        assertThat(assertReplays("rec").complete()).isTrue();
    }

    @Test
    void aControllerSwitchesOffOnAJumpAndOnAReadingThatIsNotANumber() throws Exception {
        rig.cable();
        try (TextPeer peer = peer()) {
            ServedDrive controller =
                    record(axis().role(Role.CONTROLLER).lockstep(true).link(text("a")), "rec", 1);
            peer.read();
            for (String angle : List.of("100", "-100.53", "nan")) {
                peer.repeat("sensor.angle=0 sensor.current=0", 3);
                assertThat(peer.repeat("sensor.angle=0 sensor.current=0 reset=1 enable=1", 3))
                        .contains("enable=1");
                assertThat(peer.ask("sensor.current=0 sensor.angle=" + angle)).endsWith("enable=0 voltage=0");
            }
            assertThat(eventCodes(controller.stop()))
                    .filteredOn("invalid_feedback"::equals)
                    .hasSize(3);
        }
        assertReplays("rec");
    }

    @Test
    void aStopOverMqttHoldsAgainstASerialMasterEvenWithAnIdThatWasUsed() throws Exception {
        int port = Rig.freePort();
        String stream = "mode=3 controlword=15 target_velocity=0.05";
        rig.broker(port, ANONYMOUS);
        rig.cable();
        ServedDrive drive = record(
                axis().lockstep(true)
                        .link(text("a"))
                        .link(mqtt(port).withId("x").withCommands()),
                "rec",
                1);
        ChildProcess listener = rig.listen(port);
        try (TextPeer peer = peer()) {
            peer.ask("controlword=6");
            assertThat(velocity(peer.repeat(stream, 50))).isCloseTo(0.05, within(0.002));
            rig.publish(port, "x", "{'id': 1, 'load': '0 N'}");
            rig.publish(port, "x", "{'id': 1, 'quick_stop': true, 'load': '9 N'}");
            listener.awaitOut("its stop was carried out");
            String held = peer.repeat(stream, 500);
            assertThat(state(held)).isEqualTo(0x07);
            assertThat(velocity(held)).isCloseTo(0, within(1e-4));
            rig.publish(port, "x", "{'id': 2, 'enable': true}");
            listener.awaitOut("{\"id\":2,\"ok\":true}");
            assertThat(velocity(peer.repeat(stream, 50))).isCloseTo(0.05, within(0.002));
        }

        assertThat(finalValue(drive.stop(), "output.load")).isZero();
        assertReplays("rec");
    }
}
