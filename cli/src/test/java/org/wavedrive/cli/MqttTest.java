package org.wavedrive.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code serve} on Debian's mosquitto, with its own command-line clients at the other end. */
class MqttTest extends RigTestCase {
    private static final String OPEN = "allow_anonymous true";

    private int port;

    @BeforeEach
    void findAPort() throws IOException {
        port = Rig.freePort();
    }

    private Rig.Running serve(String options) throws IOException {
        return rig.serve("stepping-positioner --mqtt tcp://127.0.0.1:" + port + " " + options);
    }

    @Test
    void twoDrivesShareABrokerAndOnlyTheOneThatAllowsItMoves() throws IOException {
        rig.broker(port, OPEN);
        Rig.Running x = serve("--id x --allow-commands --out rec");
        Rig.Running other = serve("");
        Rig.Running listener = rig.listen(port);
        rig.publish(port, "x", "{'id': 'a1', 'move_to': '0,1 mm'}");
        rig.publish(port, "stepping-positioner", "{'id': 12345678901234567890, 'steps': 3}");
        Rig.await(
                () -> listener.messages("x/telemetry").stream()
                        .anyMatch(sample -> sample.get("drive.target_reached").getAsInt() == 1),
                x::err);
        assertThat(listener.messages("x/reply"))
                .singleElement()
                .asString()
                .startsWith("{\"id\":\"a1\",\"ok\":true,\"note\":\"the target lies between");
        assertThat(listener.messages("stepping-positioner/reply"))
                .singleElement()
                .asString()
                .contains("\"id\":12345678901234567890,\"ok\":false", "--allow-commands");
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
        assertThat(last(x.stop(), "sensor.steps")).isEqualTo(6);
        listener.awaitOut("wavedrive/x/status offline");
        other.kill();
        listener.awaitOut("wavedrive/stepping-positioner/status offline");
        assertThat(listener.messages("stepping-positioner/telemetry"))
                .allMatch(sample -> sample.get("motor.angle").getAsDouble() == 0);
        assertReplays("rec");
    }

    @Test
    void retainedDuplicateMalformedAndHugeCommandsAreNeverCarriedOut() throws IOException {
        rig.broker(port, OPEN);
        rig.publish(port, "x", "{'steps': 100}", "-r");
        Rig.Running x = serve("--id x --allow-commands");
        Rig.Running listener = rig.listen(port);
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
                x::err);
        Cli result = x.stop();
        assertThat(last(result, "sensor.steps")).isEqualTo(2);
        assertThat(Stream.of("refused", "duplicate", "malformed", "reconnects")
                        .map(what -> count(result, "mqtt", what)))
                .containsExactly(2L, 1L, 2L, 0L);
    }

    @Test
    void aFloodIsCountedAndTheDriveStaysUsable() throws IOException {
        rig.broker(port, OPEN);
        Rig.Running x = serve("--id x --allow-commands");
        Rig.Running listener = rig.listen(port);
        rig.publish(port, "x", "{'load': '-1 N'}", "-q", 0, "--repeat", 20_000);
        while (!listener.out().contains("\"id\":\"after")) {
            rig.publish(port, "x", "{'id': 'after " + UUID.randomUUID() + "', 'load': '-2 N'}");
        }
        Cli result = x.stop();
        assertThat(count(result, "mqtt", "flooded")).isPositive();
        assertThat(count(result, "mqtt", "reconnects")).isZero();
    }

    @Test
    void whenTheBrokerRestartsTheWatchdogStopsTheDriveAndItComesBackSubscribed() throws IOException {
        Rig.Running broker = rig.broker(port, OPEN);
        Rig.Running x = serve("--id x --allow-commands --set protection.watchdog=1s");
        rig.publish(port, "x", "{'velocity': '0.2 mm/s'}");
        x.awaitErr("enabled");
        broker.kill();
        x.awaitErr("is gone").awaitErr("FAULT watchdog").awaitErr("now fault.");
        rig.broker(port, OPEN);
        x.awaitErr("is back");
        Rig.Running listener = rig.listen(port);
        rig.publish(port, "x", "{'id': 2, 'reset': true}");
        listener.awaitOut("{\"id\":2,\"ok\":true}");
        Cli result = x.stop();
        assertThat(count(result, "mqtt", "reconnects")).isOne();
        assertThat(codes(result)).containsOnlyOnce("enabled").endsWith("switch_on_disabled");
    }

    @Test
    void tlsAndAPasswordWorkAndEachMistakeInThemIsNamedWithoutThePassword() throws IOException {
        for (String name : List.of("broker", "stranger")) {
            rig.run(
                    "openssl",
                    "req",
                    "-x509",
                    "-newkey",
                    "ec",
                    "-pkeyopt",
                    "ec_paramgen_curve:prime256v1",
                    "-nodes",
                    "-days",
                    1,
                    "-subj",
                    "/CN=" + name,
                    "-addext",
                    "subjectAltName=IP:127.0.0.1",
                    "-keyout",
                    name + ".key",
                    "-out",
                    name + ".pem");
        }
        rig.run("mosquitto_passwd", "-b", "-c", "passwords", "rig", "s3cret pass");
        rig.broker(port, "password_file passwords", "certfile broker.pem", "keyfile broker.key");
        Files.writeString(folder.resolve("login"), "\uFEFFrig\r\ns3cret pass\r\n");
        String options = "stepping-positioner --duration 0.1s --out rec --mqtt ssl://127.0.0.1:" + port + " --mqtt-ca ";
        Function<String, Map<String, String>> login =
                password -> Map.of("WAVEDRIVE_MQTT_USER", "rig", "WAVEDRIVE_MQTT_PASSWORD", password);

        Cli byEnvironment =
                rig.launch(login.apply("s3cret pass"), options + "broker.pem").finish();
        Cli byFile =
                rig.launch(Map.of(), options + "broker.pem --mqtt-login login").finish();
        Cli wrong =
                rig.launch(login.apply("s3cret guess"), options + "broker.pem").finish();
        Cli untrusted =
                rig.launch(login.apply("s3cret pass"), options + "stranger.pem").finish();
        Cli otherName = rig.launch(login.apply("s3cret pass"), options.replace("127.0.0.1", "localhost") + "broker.pem")
                .finish();
        Cli inUrl = Cli.run("serve", "stepping-positioner", "--mqtt", "ssl://rig:s3cret@127.0.0.1:" + port);
        List<Cli> all = List.of(byEnvironment, byFile, wrong, untrusted, otherName, inUrl);
        assertThat(all).extracting(Cli::status).containsExactly(0, 0, 3, 3, 3, 2);
        assertThat(count(byFile, "mqtt", "sent")).isPositive();
        assertThat(wrong.err()).contains("refused the user or the password");
        assertThat(List.of(untrusted.err(), otherName.err())).allMatch(message -> message.contains("TLS failed"));
        assertThat(all.toString() + Rig.text(folder.resolve("rec/recording.jsonl")))
                .doesNotContain("s3cret");
        assertThat(folder.resolve("rec/previous-1/trace.csv")).exists();
        assertThat(folder.resolve("rec/previous-2")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({"x, 3, Connection refused", "a/#, 2, letters"})
    void anUnreachableBrokerOrAnIdThatIsNotPlainIsNamed(String id, int status, String message) {
        Cli result = Cli.run("serve", "stepping-positioner", "--mqtt", "127.0.0.1:" + port, "--id", id);
        assertThat(result.status()).isEqualTo(status);
        assertThat(result.err()).contains(message);
    }
}
