package org.wavedrive.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A rig test fails when its peer never spoke or went silent. */
class SilentPeerTest extends RigTestCase {
    private static final String RIG = "axis.toml s.toml --serial ./a --serial-format text --junit junit.xml ";

    /** An expectation that an axis which nobody drives meets. */
    @BeforeEach
    void writeTheScenario() throws IOException {
        Files.writeString(
                folder.resolve("s.toml"),
                "duration = '1 s'\nexpect = [{ signal = 'sensor.current', to = '1 ms', max = '6 A' }]");
        rig.cable();
    }

    private void assertFails(Cli result, String message) {
        assertThat(result.status()).as(result.err()).isEqualTo(3);
        assertThat(result.json().get("passed").getAsBoolean()).isFalse();
        assertThat(result.err()).contains(message);
        assertThat(Rig.text(folder.resolve("junit.xml")))
                .contains("<failure", message)
                .doesNotContain("failures=\"0\"");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--role plant",
                "--role drive",
                "--role plant --lockstep --peer-timeout 0.2s",
                "--role plant --wait-for-peer 0.2s"
            })
    void aPeerThatNeverSpeaksFailsTheTest(String options) throws IOException {
        assertFails(rig.launch(Map.of(), RIG + options).finish(), "no good frame came from the peer");
    }

    @Test
    void aPlantWithNoLinkAndNothingToDriveItFails() throws IOException {
        assertFails(
                rig.launch(Map.of(), "axis.toml s.toml --role plant --junit junit.xml")
                        .finish(),
                "nothing drove the plant");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--role plant --wait-for-peer 60s | voltage=1",
                "--wait-for-peer 60s | velocity=0.01",
                "--role plant --lockstep --peer-timeout 1s --wait-for-peer 60s | voltage=1"
            })
    void aPeerThatGoesSilentFailsTheTestAndItsReplay(String options, String line) throws IOException {
        Rig.Running server = rig.serve(RIG + "--out rec " + options);
        try (TextPeer peer = new TextPeer(folder.resolve("b"))) {
            peer.repeat(line, 5);
            assertFails(server.finish(), "the peer went silent at");
        }
        assertThat(Rig.text(folder.resolve("rec/report.html")))
                .contains("banner failed\"><strong>Failed: the peer went silent");
        assertThat(Cli.run("replay", folder.resolve("rec")).status()).isEqualTo(3);
    }

    @Test
    void aTestThatIsStoppedEarlySaysSo() throws IOException {
        Rig.Running server = rig.serve(RIG + "--role plant --lockstep --peer-timeout 60s");
        try (TextPeer peer = new TextPeer(folder.resolve("b"))) {
            peer.repeat("voltage=1", 5);
            assertThat(server.stop().err()).contains("the test was stopped at 5 ms, before its end");
        }
    }

    @Test
    void aRigWhoseClockStandsStillFailsTheTest() throws IOException {
        try (TextPeer peer = new TextPeer(folder.resolve("b"))) {
            Rig.Running server = rig.serve(RIG + "--role controller --lockstep --duration 0.4s");
            peer.read();
            peer.repeat("time=0.2 sensor.angle=0 sensor.current=0", 400);
            assertFails(server.finish(), "the peer went silent at");
        }
    }

    @Test
    void theClockWaitsForAPeerAndAMasterMayFallSilentAfterAMove() throws Exception {
        Rig.Running server = rig.serve(RIG + "--wait-for-peer 60s");
        Thread.sleep(1200);
        try (TextPeer peer = new TextPeer(folder.resolve("b"))) {
            assertThat(peer.ask("move_to=0.01")).startsWith("time=0.001 ");
            assertThat(server.finish().status()).isZero();
        }
    }
}
