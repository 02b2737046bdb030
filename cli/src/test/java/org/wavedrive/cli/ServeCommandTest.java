package org.wavedrive.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wavedrive.cli.ServeProcess.finish;
import static org.wavedrive.cli.ServeProcess.stop;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wavedrive.hil.testing.ChildProcess;
import org.wavedrive.hil.testing.Rig;
import org.wavedrive.hil.testing.RigTestCase;
import org.wavedrive.hil.testing.TextPeer;

/** What {@code serve} and {@code replay} add to the module hil-bridge: flags, exit statuses, signals and files. */
class ServeCommandTest extends RigTestCase {
    private static final String TEXT = "stepping-positioner --serial ./a --serial-format text ";

    private ChildProcess serve(String arguments) throws IOException {
        return ServeProcess.start(rig, arguments);
    }

    private TextPeer peer() throws IOException {
        return new TextPeer(folder.resolve("b"));
    }

    private static long count(Cli result, String link, String counter) {
        return result.json()
                .getAsJsonObject("links")
                .getAsJsonObject(link)
                .get(counter)
                .getAsLong();
    }

    @Test
    void aLockstepRunEqualsTheOfflineRunBitForBitAndReplays() throws IOException {
        String signals = "motor.current,output.position,sensor.angle,drive.statusword";
        Files.writeString(
                folder.resolve("s.toml"),
                "duration = '0.9 s'\nat = [{ time = '0 s', load = '-300 N', voltage = '12 V' }, { time = '0.1 s', steps = 5, step_rate = '20 Hz' }, { time = '0.6 s', velocity = '-0.0002 m/s' }]");
        Cli.run(
                "run",
                "stepping-positioner",
                folder.resolve("s.toml"),
                "--set",
                "sensors.current_noise=2mA",
                "--record",
                signals,
                "--out",
                folder.resolve("offline"));
        List<String> offline = Files.readAllLines(folder.resolve("offline/trace.csv"));
        rig.cable();
        ChildProcess server =
                serve(TEXT + "--lockstep --duration 0.9s --set sensors.current_noise=2mA --out rec --send " + signals
                        + " --record " + signals);
        try (TextPeer peer = peer()) {
            for (int tick = 0; tick < 900; tick++) {
                if (tick == 50) {
                    assertThat(peer.ask("voltage=nan")).startsWith("error=");
                    assertThat(peer.ask("move_to=1")).startsWith("error=the target lies beyond");
                }
                String answer = peer.ask(
                        tick < 100
                                ? "load=-300 voltage=12\r"
                                : tick == 100 ? "steps=5 step_rate=20" : tick < 600 ? "" : "velocity=-0.0002");
                assertThat(answer.replaceAll("[a-z.]+=", "").replace(' ', ',')).isEqualTo(offline.get(tick + 2));
            }
        }
        Cli result = finish(server);
        assertThat(result.json().get("ticks").getAsLong()).isEqualTo(900);
        assertThat(List.of(count(result, "serial", "malformed"), count(result, "serial", "refused")))
                .containsExactly(1L, 1L);
        assertThat(Files.readAllLines(folder.resolve("rec/trace.csv"))).isEqualTo(offline);

        Cli replay = Cli.run("replay", folder.resolve("rec"), "--out", folder.resolve("again"), "--json");
        assertThat(replay.json().get("identical").getAsBoolean())
                .as(replay.out())
                .isTrue();
        assertThat(Files.readAllLines(folder.resolve("again/trace.csv"))).isEqualTo(offline);
    }

    @Test
    void aControllerThatIsTerminatedSendsZeroLastAndExitsNormally() throws IOException {
        Files.writeString(folder.resolve("s.toml"), "duration = '100 s'\nat = [{ time = '0 s', torque = '10 mNm' }]");
        rig.cable();
        try (TextPeer peer = peer()) {
            ChildProcess server = serve(TEXT + "s.toml --role controller --lockstep");
            assertThat(peer.read()).isEqualTo("time=0 enable=0 voltage=0");
            assertThat(peer.repeat("sensor.angle=0 sensor.current=0", 5)).contains("enable=1");
            Cli result = stop(server);
            assertThat(result.status()).isZero();
            assertThat(result.err())
                    .contains(
                            "as controller, 1 ms per frame, on serial ./a (text)",
                            "now enabled",
                            "the test was stopped at 5 ms");
            assertThat(List.of(peer.read(), peer.read())).containsExactly("", "time=0 enable=0 voltage=0");
        }
    }

    @Test
    void aPlantSendsItsRawSensorsAndWarnsOfACounterThatIsTooShortForItsPeriod() throws IOException {
        rig.cable();
        ChildProcess server = serve(TEXT
                + "--role plant --lockstep --set sensors.encoder_counts=4096 --set sensors.counter_bits=8"
                + " --set sensors.index=true --set sensors.home_switch=1mm");
        try (TextPeer peer = peer()) {
            assertThat(peer.ask("voltage=0")).contains("sensor.home_switch=0 sensor.counts=0 sensor.index=0");
            assertThat(stop(server).err()).contains("the 8-bit counter", "it is read every 1000 us");
        }
    }

    @Test
    void aSilentPeerShowsInTheExitStatusTheJUnitFileTheReportAndTheReplay() throws IOException {
        Files.writeString(
                folder.resolve("s.toml"),
                "duration = '1 s'\nexpect = [{ signal = 'sensor.current', to = '1 ms', max = '6 A' }]");
        rig.cable();
        ChildProcess server = serve(TEXT
                + "s.toml --role plant --lockstep --wait-for-peer 60s --peer-timeout 1s --junit junit.xml --out rec");
        Cli result;
        try (TextPeer peer = peer()) {
            peer.repeat("voltage=1", 5);
            result = finish(server);
        }
        String message = "the peer went silent at";
        assertThat(result.status()).as(result.err()).isEqualTo(3);
        assertThat(result.json().get("passed").getAsBoolean()).isFalse();
        assertThat(result.err()).contains(message);
        assertThat(Rig.text(folder.resolve("junit.xml")))
                .contains("<failure", message)
                .doesNotContain("failures=\"0\"");
        assertThat(Rig.text(folder.resolve("rec/report.html")))
                .contains("banner failed\"><strong>Failed: the peer went silent");
        assertThat(Cli.run("replay", folder.resolve("rec")).status()).isEqualTo(3);
    }

    @Test
    void aTestThatPassesWritesItsFilesAndEachResultOfAReplayHasItsExitStatus() throws IOException {
        Files.writeString(
                folder.resolve("s.toml"),
                "duration = '0.2 s'\nat = [{ time = '0 s', voltage = '20 V' }]\nexpect = [{ signal = 'motor.voltage', from = '0.1 s', equals = '20 V' }]");
        assertThat(finish(serve("stepping-positioner s.toml --role plant --out rec --sample 7ms --junit junit.xml"))
                        .status())
                .isZero();
        assertThat(Rig.text(folder.resolve("junit.xml"))).contains("tests=\"1\" failures=\"0\"");

        Path recording = folder.resolve("rec");
        Cli replay = Cli.run("replay", recording, "--json");
        assertThat(replay.status()).isZero();
        assertThat(replay.json().get("complete").getAsBoolean()).isTrue();
        assertThat(replay.json().get("final"))
                .isEqualTo(JsonParser.parseString(Rig.text(recording.resolve("summary.json")))
                        .getAsJsonObject()
                        .get("final"));

        Path trace = recording.resolve("trace.csv");
        Files.writeString(trace, Rig.text(trace).replace("\n0.14,20,", "\n0.14,20.000000000000004,"));
        Cli changed = Cli.run("replay", recording);
        assertThat(changed.status()).isOne();
        assertThat(changed.out()).contains("At 0.14 s");

        Cli notARecording = Cli.run("replay", folder);
        assertThat(notARecording.status()).isEqualTo(2);
        assertThat(notARecording.err()).contains("serve --out");
    }

    @Test
    void theFlagsForStreamingAndLinkFaultsReachTheLink() throws IOException {
        rig.cable();
        Cli result = finish(serve(TEXT + "--stream --link-loss 50% --period 2ms --duration 0.4s"));
        // Half of the 200 lines are sent, with a standard deviation of 7.
        assertThat(count(result, "serial", "sent")).isBetween(60L, 140L);
    }

    @Test
    void theBrokerFlagsAndTheEnvironmentReachTheLinkAndThePasswordIsNeverShown() throws IOException {
        int port = Rig.freePort();
        rig.certificate("broker");
        rig.run("mosquitto_passwd", "-b", "-c", "passwords", "rig", "s3cret pass");
        rig.broker(port, "password_file passwords", "certfile broker.pem", "keyfile broker.key");
        String url = "ssl://127.0.0.1:" + port;
        Path wrongLogin = Files.writeString(folder.resolve("login"), "rig\ns3cret guess\n");

        Cli good = finish(ServeProcess.launch(
                rig,
                Map.of("WAVEDRIVE_MQTT_USER", "rig", "WAVEDRIVE_MQTT_PASSWORD", "s3cret pass"),
                "stepping-positioner --duration 0.1s --out rec --id x --mqtt-ca broker.pem --mqtt " + url));
        Cli wrong = Cli.run(
                "serve",
                "stepping-positioner",
                "--mqtt",
                url,
                "--mqtt-ca",
                folder.resolve("broker.pem"),
                "--mqtt-login",
                wrongLogin);
        Cli untrusted = Cli.run("serve", "stepping-positioner", "--mqtt", url);
        Cli inUrl = Cli.run("serve", "stepping-positioner", "--mqtt", "ssl://rig:s3cret@127.0.0.1:" + port);

        List<Cli> all = List.of(good, wrong, untrusted, inUrl);
        assertThat(all).extracting(Cli::status).containsExactly(0, 3, 3, 2);
        assertThat(good.err()).contains("under wavedrive/x/ (no commands)");
        assertThat(wrong.err()).contains("refused the user or the password", "--mqtt-login");
        assertThat(untrusted.err()).contains("TLS failed", "--mqtt-ca");
        assertThat(all + Rig.text(folder.resolve("rec/recording.jsonl"))).doesNotContain("s3cret");
    }

    @Test
    void aReplyOverMqttNamesTheFlagThatAllowsCommands() throws IOException {
        int port = Rig.freePort();
        rig.broker(port, "allow_anonymous true");
        serve("stepping-positioner --id x --mqtt 127.0.0.1:" + port);
        ChildProcess listener = rig.listen(port);
        rig.publish(port, "x", "{'steps': 3}");
        assertThat(listener.awaitOut("\"ok\":false").out()).contains("serve it with --allow-commands");
    }

    /** DIR stands for the test's folder. None of these gets as far as running, so they need no JVM of their own. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--serial DIR/tty | 3 | there is no serial port DIR/tty",
                "--serial DIR/tty --baud 115200 | 2 | raise --baud, lengthen --period, or shorten --send",
                "--serial DIR/tty --send motor.curent | 2 | --send: the drive role has no signal",
                "--baud 0 | 2 | --baud: the baud rate must be above 0",
                "--lockstep | 2 | give --serial",
                "--period 20ms | 2 | from 0.0001 to 0.01 s",
                "--period 0.12ms | 2 | --period: the period must be a whole multiple of the drive's step",
                "--alarm residual.current=1A | 2 | --alarm: only a twin has alarms; give --role twin",
                "--wait-for-peer 1s | 2 | give --serial, or --mqtt with --allow-commands",
                "--id a/# | 2 | --id: the id must be",
                "--set duration=1s | 2 | --set duration=1s: this changes a scenario",
                "stepping-positioner --role plant | 2 | cannot carry out steps"
            })
    void aMistakeGetsItsExitStatusAndNamesTheFlag(String arguments, int status, String message) {
        Cli result = Cli.run(Stream.of(("serve stepping-positioner " + arguments).split(" ", -1))
                .map(word -> word.replace("DIR", folder.toString()))
                .toArray());
        assertThat(result.err())
                .contains(message.replace("DIR", folder.toString()))
                .doesNotContain("\tat ");
        assertThat(result.status()).isEqualTo(status);
    }
}
