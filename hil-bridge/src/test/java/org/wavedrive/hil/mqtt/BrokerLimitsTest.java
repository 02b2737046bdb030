package org.wavedrive.hil.mqtt;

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
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.config.BadInputException;
import org.wavedrive.hil.ServeOptions;
import org.wavedrive.hil.ServeResult;
import org.wavedrive.hil.link.Health;
import org.wavedrive.hil.link.LinkException;
import org.wavedrive.hil.link.Threads;
import org.wavedrive.hil.testing.ChildProcess;
import org.wavedrive.hil.testing.Rig;
import org.wavedrive.hil.testing.ServedDrive;
import org.wavedrive.hil.testing.ServingTestCase;

/** The MQTT link on brokers that limit, refuse or drop it. */
class BrokerLimitsTest extends ServingTestCase {
    private int port;

    @BeforeEach
    void findAPort() throws IOException {
        port = Rig.freePort();
    }

    private ServeOptions driveX(String... overrides) throws BadInputException {
        return axis(overrides).link(mqtt(port).withId("x").withCommands());
    }

    @ParameterizedTest
    @ValueSource(strings = {"max_inflight_messages 1", "max_qos 0"})
    void aBrokerWithTightLimitsLosesNothing(String limit) throws Exception {
        rig.broker(port, ANONYMOUS, limit);
        ServedDrive drive = serve(driveX());
        ChildProcess listener = rig.listen(port);
        rig.publish(port, "x", "{'load': '1 N'}", "-q", 0, "--repeat", 200);
        Rig.await(() -> listener.messages("x/reply").size() == 200, drive::log);

        ServeResult result = drive.stop();
        assertPassed(result);
        assertThat(link(result).counts())
                .containsEntry(Health.Count.UNSENT, 0L)
                .containsEntry(Health.Count.RECONNECTS, 0L);
        listener.awaitOut("/status offline");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "acl_file acl | not authorized",
                "max_packet_size 1000 | the broker's maximum packet size is 1000",
                "message_size_limit 500 | bytes to wavedrive/x/telemetry",
                "retain_available false | does not support retained messages",
                "max_qos 0;acl_file acl | check its ACL"
            })
    void aBrokerThatCannotCarryTheDriveIsNamedAtTheStart(String lines, String message) throws IOException {
        Files.writeString(folder.resolve("acl"), "topic read wavedrive/#\n");
        rig.broker(port, (ANONYMOUS + ";" + lines).split(";", -1));

        assertThatThrownBy(() -> serve(driveX()))
                .isInstanceOf(LinkException.class)
                .hasMessageContaining(message);
    }

    /** The first ACL allows only the topics of the first release. */
    @ParameterizedTest
    @CsvSource({"status info telemetry reply event, true, x/fault", "status info telemetry fault claim, false, x/event"
    })
    void aDeniedTopicIsReportedAndFailsTheRunIfItCarriesResults(String allowed, boolean passes, String denied)
            throws Exception {
        Files.write(
                folder.resolve("acl"),
                Stream.of(allowed.split(" ", -1))
                        .map(leaf -> "topic write wavedrive/x/" + leaf)
                        .toList());
        rig.broker(port, ANONYMOUS, "acl_file acl");
        ServedDrive drive = serve(driveX().duration(0.3));
        ServeResult result = drive.finish();
        assertThat(drive.messages() + result.failures()).contains("refuses wavedrive/" + denied);
        assertThat(result.passed()).isEqualTo(passes);
        assertThat(link(result).count(Health.Count.DENIED)).isPositive();
    }

    @Test
    void aSecondDriveWithTheSameIdIsRefusedAndLeavesTheFirstOnline() throws Exception {
        rig.broker(port, ANONYMOUS);
        rig.cable();
        // In lockstep the first drive publishes no telemetry, so only its objection can reveal it.
        ChildProcess first =
                rig.serveInNewProcess("robot-joint", "mqtt=127.0.0.1:" + port, "id=x", "binary=./a", "lockstep=true");
        ChildProcess listener = rig.listen(port);

        assertThatThrownBy(() -> serve(driveX()))
                .isInstanceOf(LinkException.class)
                .hasMessageContaining("another program serves a drive with the id 'x'");
        rig.publish(port, "x", "{'id': 1, 'enable': true}");
        assertThat(listener.awaitOut("\"ok\":true").out()).doesNotContain("offline");

        first.kill();
        listener.awaitOut("/status offline");
        assertPassed(serve(driveX().duration(0.1)).finish());
    }

    @Test
    void aFaultWhileTheBrokerIsAwayReachesALateSubscriberWithItsCauseAndClockTime() throws Exception {
        ChildProcess broker = rig.broker(port, ANONYMOUS);
        ServedDrive drive = serve(driveX("protection.following_error=1mm", "protection.following_error_time=2s"));
        rig.publish(port, "x", "{'fault': 'jam', 'move_to': '20 mm'}");
        drive.awaitEvent("enabled");
        broker.kill();
        Instant before = Instant.now();
        drive.awaitEvent("fault");
        Instant after = Instant.now();
        ChildProcess again = rig.broker(port, ANONYMOUS, "log_type all");
        drive.awaitMessage("is back");
        again.awaitErr("'wavedrive/x/event'");
        ChildProcess listener = rig.listen(port).awaitOut("/fault {");
        JsonObject fault = listener.messages("x/fault").get(0);
        assertThat(fault.toString())
                .contains("\"active\":true", "\"code\":\"following_error\"", "\"error_code\":34321", "jammed");
        assertThat(Instant.parse(fault.get("clock").getAsString())).isBetween(before.minusSeconds(1), after);
        rig.publish(port, "x", "{'reset': true}");
        listener.awaitOut("/fault {\"active\":false}").awaitOut("/event {\"clock\":");
    }

    @Test
    void aBrokerThatAcceptsAndDropsConnectionsLeaksNoThreads() throws Exception {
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
                assertThatThrownBy(() ->
                                Client.connect(broker, "test", Optional.empty(), message -> {}, new Health(() -> 0)))
                        .isInstanceOf(LinkException.class);
            }
            Rig.await(() -> added.get().isEmpty(), () -> added.get().toString());
        }
    }

    @Test
    void aRunningDriveDefendsItsIdAndCorrectsAFalseOfflineStatus() throws Exception {
        rig.broker(port, ANONYMOUS);
        rig.cable();
        ServedDrive first = serve(driveX().lockstep(true).link(binary("a")));
        assertThatThrownBy(() -> serve(driveX()))
                .hasMessageContaining("another program serves a drive with the id 'x'");

        ChildProcess listener = rig.listen(port);
        rig.run("mosquitto_pub", "-h", "127.0.0.1", "-p", port, "-t", "wavedrive/x/status", "-r", "-m", "offline");
        Rig.await(() -> listener.out().matches("(?s).*/status offline.*/status online.*"), listener::out);
        assertPassed(first.stop());
    }
}
