package org.wavedrive.hil.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.Presets;
import org.wavedrive.hil.ServeOptions;
import org.wavedrive.hil.ServeResult;
import org.wavedrive.hil.link.Health;
import org.wavedrive.hil.link.LinkException;
import org.wavedrive.hil.summary.LinkSummary;
import org.wavedrive.hil.summary.SummaryJson;
import org.wavedrive.hil.testing.ChildProcess;
import org.wavedrive.hil.testing.Rig;
import org.wavedrive.hil.testing.ServedDrive;
import org.wavedrive.hil.testing.ServingTestCase;

/** The MQTT link on a mosquitto broker, with mosquitto's command-line clients as the peer. */
class MqttLinkTest extends ServingTestCase {
    private int port;

    @BeforeEach
    void findAPort() throws IOException {
        port = Rig.freePort();
    }

    private ServeOptions driveX(String... overrides) throws BadInputException {
        return positioner(overrides).link(mqtt(port).withId("x").withCommands());
    }

    @Test
    void twoDrivesShareABrokerAndOnlyTheOneThatAllowsCommandsMoves() throws Exception {
        rig.broker(port, ANONYMOUS);
        ServedDrive x = record(driveX(), "rec", 1);
        ChildProcess other = rig.serveInNewProcess("stepping-positioner", "mqtt=tcp://127.0.0.1:" + port);
        ChildProcess listener = rig.listen(port);
        rig.publish(port, "x", "{'id': 'a1', 'move_to': '0,1 mm'}");
        rig.publish(port, "stepping-positioner", "{'id': 12345678901234567890, 'steps': 3}");
        Rig.await(
                () -> listener.messages("x/telemetry").stream()
                        .anyMatch(sample -> sample.get("drive.target_reached").getAsInt() == 1),
                x::log);
        assertThat(listener.messages("x/reply"))
                .singleElement()
                .asString()
                .startsWith("{\"id\":\"a1\",\"ok\":true,\"note\":\"the target lies between");
        assertThat(listener.messages("stepping-positioner/reply"))
                .singleElement()
                .asString()
                .contains("\"id\":12345678901234567890,\"ok\":false", "'allow_commands'");
        assertThat(listener.messages("x/event"))
                .anyMatch(event -> event.get("code").getAsString().equals("enabled"));

        List<JsonObject> telemetry = listener.messages("x/telemetry");
        assertThat(telemetry)
                .allMatch(sample -> sample.asMap().values().stream()
                        .allMatch(value -> value.isJsonPrimitive()
                                && value.getAsJsonPrimitive().isNumber()));
        assertThat(telemetry.get(3).get("time").getAsDouble()
                        - telemetry.get(2).get("time").getAsDouble())
                .isCloseTo(0.02, within(1e-9));

        assertThat(finalValue(x.stop(), "sensor.steps")).isEqualTo(6);
        listener.awaitOut("wavedrive/x/status offline");
        other.kill();
        listener.awaitOut("wavedrive/stepping-positioner/status offline");
        assertThat(listener.messages("stepping-positioner/telemetry"))
                .allMatch(sample -> sample.get("motor.angle").getAsDouble() == 0);
        assertReplays("rec");
    }

    @Test
    void theDescriptionHoldsTheTextOfTheDriveItsGearAndItsOverrides() throws Exception {
        rig.broker(port, ANONYMOUS);
        serve(driveX("load.mass=3 kg", "duration=50 s").scenario(scenario("duration = '1 s'")));
        JsonObject info =
                rig.listen(port).awaitOut("\"units\"").messages("x/info").get(0);
        assertThat(info.get("drive").getAsString())
                .isEqualTo(Presets.drive("stepping-positioner").text());
        assertThat(info.getAsJsonArray("overrides").asList())
                .map(JsonElement::getAsString)
                .contains("wave.flex_teeth=250")
                .endsWith("load.mass=3 kg")
                .doesNotContain("duration=50 s");
    }

    @Test
    void retainedDuplicateMalformedAndHugeCommandsAreNeverCarriedOut() throws Exception {
        rig.broker(port, ANONYMOUS);
        rig.publish(port, "x", "{'steps': 100}", "-r");
        ServedDrive x = serve(driveX());
        ChildProcess listener = rig.listen(port);
        rig.publish(port, "x", "{'steps': 200}", "-r");
        rig.publish(port, "x", "{'id': 1, 'steps': 2}", "--repeat", 2);
        rig.publish(port, "x", "{'steps': 400");
        rig.publish(port, "x", "{'steps': 800" + " ".repeat(100_000) + "}");
        rig.publish(port, "x", "{'steps': 900" + " ".repeat(5_000_000) + "}");
        rig.publish(port, "x", "{'id': 'last', 'load': '-1 N'}");
        listener.awaitOut("\"id\":\"last\",\"ok\":true");
        Rig.await(
                () -> listener.messages("x/telemetry").stream()
                        .anyMatch(sample -> sample.get("drive.target_reached").getAsInt() == 1),
                x::log);

        ServeResult result = x.stop();
        assertThat(finalValue(result, "sensor.steps")).isEqualTo(2);
        assertThat(link(result).counts())
                .containsEntry(Health.Count.REFUSED, 2L)
                .containsEntry(Health.Count.DUPLICATE, 1L)
                .containsEntry(Health.Count.MALFORMED, 2L)
                .containsEntry(Health.Count.RECONNECTS, 0L);
    }

    @Test
    void aFloodIsCountedAndTheDriveStaysUsable() throws Exception {
        rig.broker(port, ANONYMOUS);
        ServedDrive x = serve(driveX());
        ChildProcess listener = rig.listen(port);
        rig.publish(port, "x", "{'load': '-1 N'}", "-q", 0, "--repeat", 20_000);
        while (!listener.out().contains("\"id\":\"after")) {
            rig.publish(port, "x", "{'id': 'after " + UUID.randomUUID() + "', 'load': '-2 N'}");
        }
        LinkSummary link = link(x.stop());
        assertThat(link.count(Health.Count.FLOODED)).isPositive();
        assertThat(link.count(Health.Count.RECONNECTS)).isZero();
    }

    @Test
    void whenTheBrokerRestartsTheWatchdogStopsTheDriveAndItSubscribesAgain() throws Exception {
        ChildProcess broker = rig.broker(port, ANONYMOUS);
        ServedDrive x = serve(driveX("protection.watchdog=1s"));
        rig.publish(port, "x", "{'velocity': '0.2 mm/s'}");
        x.awaitEvent("enabled");
        broker.kill();
        x.awaitMessage("is gone").awaitEvent("watchdog").awaitEvent("fault");

        rig.broker(port, ANONYMOUS);
        x.awaitMessage("is back");
        ChildProcess listener = rig.listen(port);
        rig.publish(port, "x", "{'id': 2, 'reset': true}");
        listener.awaitOut("{\"id\":2,\"ok\":true}");
        ServeResult result = x.stop();
        assertThat(link(result).count(Health.Count.RECONNECTS)).isOne();
        assertThat(eventCodes(result)).containsOnlyOnce("enabled").endsWith("switch_on_disabled");
    }

    @Test
    void aBrokerThatNeverComesBackFailsTheRun() throws Exception {
        ChildProcess broker = rig.broker(port, ANONYMOUS);
        ServedDrive x = serve(driveX());
        broker.kill();
        x.awaitMessage("is gone");
        Thread.sleep(2100);
        assertThat(x.stop().failures()).singleElement().asString().contains("was lost and never came back");
    }

    private ServeResult serveOverTls(String host, String authority, Path loginFile, String password) throws Exception {
        Map<String, String> environment = Map.of("WAVEDRIVE_MQTT_USER", "rig", "WAVEDRIVE_MQTT_PASSWORD", password);
        Broker broker = Broker.of("ssl://" + host + ":" + port, loginFile, folder.resolve(authority), environment);
        MqttTransport transport = new MqttTransport(new MqttOptions(broker, Optional.empty(), false, 50));
        ServedDrive drive = record(positioner().duration(0.1).link(transport), "rec", 1);
        ServeResult result = drive.finish();
        assertThat(drive.log() + SummaryJson.of(result.summary()) + Rig.text(folder.resolve("rec/recording.jsonl")))
                .doesNotContain("s3cret");
        return result;
    }

    private void assertRefused(String host, String authority, String password, String message) {
        assertThatThrownBy(() -> serveOverTls(host, authority, null, password))
                .isInstanceOf(LinkException.class)
                .hasMessageContaining(message)
                .hasMessageNotContaining("s3cret");
    }

    @Test
    void tlsAndAPasswordWorkAndEachMistakeInThemIsNamedWithoutThePassword() throws Exception {
        rig.certificate("broker");
        rig.certificate("stranger");
        rig.run("mosquitto_passwd", "-b", "-c", "passwords", "rig", "s3cret pass");
        rig.broker(port, "password_file passwords", "certfile broker.pem", "keyfile broker.key");
        Path login = Files.writeString(folder.resolve("login"), "\uFEFFrig\r\ns3cret pass\r\n");

        assertPassed(serveOverTls("127.0.0.1", "broker.pem", null, "s3cret pass"));
        ServeResult byFile = serveOverTls("127.0.0.1", "broker.pem", login, "");
        assertPassed(byFile);
        assertThat(link(byFile).count(Health.Count.SENT)).isPositive();

        assertRefused("127.0.0.1", "broker.pem", "s3cret guess", "refused the user or the password");
        assertRefused("127.0.0.1", "stranger.pem", "s3cret pass", "TLS failed");
        assertRefused("localhost", "broker.pem", "s3cret pass", "TLS failed");
        assertThatThrownBy(() -> MqttTransport.at("ssl://rig:s3cret@127.0.0.1:" + port))
                .isInstanceOf(BadInputException.class)
                .hasMessageNotContaining("s3cret");
        assertThat(folder.resolve("rec/previous-1/trace.csv")).exists();
        assertThat(folder.resolve("rec/previous-2")).doesNotExist();
    }

    @Test
    void anUnreachableBrokerAndAnIdWithAWildcardAreNamed() {
        assertThatThrownBy(() -> serve(driveX()))
                .isInstanceOf(LinkException.class)
                .hasMessageContaining("Connection refused");
        assertThatThrownBy(() -> mqtt(port).withId("a/#"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("letters");
    }
}
