package org.wavedrive.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.dashboard.model.Fleet;
import org.wavedrive.hil.link.LinkException;
import org.wavedrive.hil.link.Threads;
import org.wavedrive.hil.mqtt.Broker;

/** {@code serve} on brokers that limit, refuse or drop it. */
class BrokerLimitsTest extends RigTestCase {
    private static final String OPEN = "allow_anonymous true";

    private int port;
    private String options;

    @BeforeEach
    void findAPort() throws IOException {
        port = Rig.freePort();
        options = "axis.toml --id x --allow-commands --mqtt 127.0.0.1:" + port + " ";
    }

    @ParameterizedTest
    @ValueSource(strings = {"max_inflight_messages 1", "max_qos 0"})
    void aNarrowBrokerLosesNothing(String limit) throws IOException {
        rig.broker(port, OPEN, limit);
        Rig.Running drive = rig.serve(options);
        Rig.Running listener = rig.listen(port);
        rig.publish(port, "x", "{'load': '1 N'}", "-q", 0, "--repeat", 200);
        Rig.await(() -> listener.messages("x/reply").size() == 200, drive::err);
        Cli result = drive.stop();
        assertThat(List.of(
                        (long) result.status(), count(result, "mqtt", "unsent"), count(result, "mqtt", "reconnects")))
                .containsOnly(0L);
        listener.awaitOut("/status offline");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "acl_file acl | not authorized",
                "max_packet_size 1000 | the broker's maximum packet size is 1000",
                "message_size_limit 500 | bytes to wavedrive/x/telemetry",
                "retain_available false | keeps no retained messages",
                "max_qos 0;acl_file acl | check its ACL"
            })
    void aBrokerThatCannotCarryTheDriveIsNamedAtTheStart(String lines, String message) throws IOException {
        Files.writeString(folder.resolve("acl"), "topic read wavedrive/#\n");
        rig.broker(port, (OPEN + ";" + lines).split(";", -1));
        Cli result = rig.launch(Map.of(), options + "--duration 1s").finish();
        assertThat(result.err()).contains(message).doesNotContain("ready");
        assertThat(result.status()).isEqualTo(3);
    }

    /** The first ACL is one that was written for the topics of the first release. */
    @ParameterizedTest
    @CsvSource({"status info telemetry reply event, 0, x/fault", "status info telemetry fault claim, 3, x/event"})
    void aTopicThatIsDeniedIsToldAndFailsTheRunIfItCarriesResults(String allowed, int status, String denied)
            throws IOException {
        Files.write(
                folder.resolve("acl"),
                Stream.of(allowed.split(" ", -1))
                        .map(leaf -> "topic write wavedrive/x/" + leaf)
                        .toList());
        rig.broker(port, OPEN, "acl_file acl");
        Cli result = rig.launch(Map.of(), options + "--duration 0.3s").finish();
        assertThat(result.err()).contains("refuses wavedrive/" + denied);
        assertThat(result.status()).isEqualTo(status);
        assertThat(count(result, "mqtt", "denied")).isPositive();
    }

    @Test
    void aSecondDriveWithTheSameIdIsRefusedAndLeavesTheFirstOnline() throws IOException {
        rig.broker(port, OPEN);
        rig.cable();
        // In lockstep it publishes no telemetry that could give it away.
        Rig.Running first = rig.serve(options + "--serial ./a --lockstep");
        Rig.Running listener = rig.listen(port);
        Cli second = rig.launch(Map.of(), options).finish();
        assertThat(second.status()).isEqualTo(3);
        assertThat(second.err()).contains("another program serves a drive with the id 'x'");
        rig.publish(port, "x", "{'id': 1, 'enable': true}");
        assertThat(listener.awaitOut("\"ok\":true").out()).doesNotContain("offline");
        first.kill();
        listener.awaitOut("/status offline");
        assertThat(rig.launch(Map.of(), options + "--duration 0.1s").finish().status())
                .isZero();
    }

    @Test
    void aFaultWhileTheBrokerIsAwayReachesALateSubscriberWithItsCauseAndClockTime() throws IOException {
        Rig.Running broker = rig.broker(port, OPEN);
        Rig.Running drive =
                rig.serve(options + "--set protection.following_error=1mm --set protection.following_error_time=2s");
        rig.publish(port, "x", "{'fault': 'jam', 'move_to': '20 mm'}");
        drive.awaitErr("now enabled");
        broker.kill();
        Instant before = Instant.now();
        drive.awaitErr("now fault.");
        Instant after = Instant.now();
        Rig.Running again = rig.broker(port, OPEN, "log_type all");
        drive.awaitErr("is back");
        again.awaitErr("'wavedrive/x/event'");
        Rig.Running listener = rig.listen(port).awaitOut("/fault {");
        JsonObject fault = listener.messages("x/fault").get(0);
        assertThat(fault.toString())
                .contains("\"active\":true", "\"code\":\"following_error\"", "\"error_code\":34321", "jammed");
        assertThat(Instant.parse(fault.get("clock").getAsString())).isBetween(before.minusSeconds(1), after);
        rig.publish(port, "x", "{'reset': true}");
        listener.awaitOut("/fault {\"active\":false}").awaitOut("/event {\"clock\":");
    }

    @Test
    void aBrokerThatAcceptsAndDropsCostsNoThreads() throws Exception {
        try (ServerSocket listening = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
            Threads.daemon("dropper", () -> {
                        try {
                            while (true) {
                                listening.accept().close();
                            }
                        } catch (IOException closed) {
                            // The test is over.
                        }
                    })
                    .start();
            Broker broker = Broker.of("127.0.0.1:" + listening.getLocalPort(), null, null, Map.of());
            Set<Thread> before = Thread.getAllStackTraces().keySet();
            Supplier<List<Thread>> added = () -> Thread.getAllStackTraces().keySet().stream()
                    .filter(thread ->
                            !before.contains(thread) && thread.getName().matches("MQTT.*|wavedrive-.*"))
                    .toList();
            for (int attempt = 0; attempt < 8; attempt++) {
                assertThatThrownBy(() -> new Fleet(broker)).isInstanceOf(LinkException.class);
            }
            Rig.await(() -> added.get().isEmpty(), () -> added.get().toString());
        }
    }
}
