package org.wavedrive.hil;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.Source;
import org.wavedrive.hil.setup.Role;
import org.wavedrive.hil.testing.ServedDrive;
import org.wavedrive.hil.testing.ServingTestCase;
import org.wavedrive.hil.testing.TextPeer;

/** A test fails if its peer never sent a frame, or went silent. */
class SilentPeerTest extends ServingTestCase {
    private Source scenario;

    /** An axis that nobody commands meets this expectation. */
    @BeforeEach
    void writeTheScenario() throws Exception {
        scenario = scenario("duration = '1 s'\nexpect = [{ signal = 'sensor.current', to = '1 ms', max = '6 A' }]");
        rig.cable();
    }

    private ServeOptions test(Role role) throws BadInputException {
        return axis().scenario(scenario).role(role).unattended(true).link(text("a"));
    }

    private static void assertFails(ServeResult result, String message) {
        assertThat(result.passed()).isFalse();
        assertThat(result.failures()).singleElement().asString().contains(message);
    }

    @ParameterizedTest
    @CsvSource({"PLANT, false, , ", "DRIVE, false, , ", "PLANT, true, 0.2, ", "PLANT, false, , 0.2"})
    void aPeerThatNeverSendsAFrameFailsTheTest(Role role, boolean lockstep, Double timeout, Double wait)
            throws Exception {
        ServeOptions options = test(role).lockstep(lockstep);
        Optional.ofNullable(timeout).ifPresent(options::peerTimeout);
        Optional.ofNullable(wait).ifPresent(options::waitForPeer);
        assertFails(serve(options).finish(), "no valid frame came from the peer");
    }

    @Test
    void aPlantWithNoLinkAndNothingToDriveItFails() throws Exception {
        assertFails(
                serve(axis().scenario(scenario).role(Role.PLANT).unattended(true))
                        .finish(),
                "nothing drove the plant");
    }

    @ParameterizedTest
    @CsvSource({"PLANT, false, voltage=1", "DRIVE, false, velocity=0.01", "PLANT, true, voltage=1"})
    void aPeerThatGoesSilentFailsTheTestAndItsReplay(Role role, boolean lockstep, String line) throws Exception {
        ServeOptions options = test(role).waitForPeer(60);
        ServedDrive drive = record(lockstep ? options.lockstep(true).peerTimeout(1) : options, "rec", 1);
        try (TextPeer peer = peer()) {
            peer.repeat(line, 5);
            assertFails(drive.finish(), "the peer went silent at");
        }
        assertThat(assertReplays("rec").failures()).singleElement().asString().contains("the peer went silent at");
    }

    @Test
    void aTestThatIsStoppedEarlySaysSo() throws Exception {
        ServedDrive plant = serve(test(Role.PLANT).lockstep(true).peerTimeout(60));
        try (TextPeer peer = peer()) {
            peer.repeat("voltage=1", 5);
            plant.stop();
            assertThat(plant.messages()).contains("the test was stopped at 5 ms, before its end");
        }
    }

    @Test
    void aPeerThatJoinsLateCausesAWarning() throws Exception {
        ServedDrive plant = serve(test(Role.PLANT).duration(100));
        try (TextPeer peer = peer()) {
            Thread.sleep(600);
            peer.ask("voltage=1");
            plant.stop();
            assertThat(plant.messages()).contains("the test began without the peer; give 'wait_for_peer'");
        }
    }

    @Test
    void aRigWhoseClockStandsStillFailsTheTest() throws Exception {
        try (TextPeer peer = peer()) {
            ServedDrive controller = serve(test(Role.CONTROLLER).lockstep(true).duration(0.4));
            peer.read();
            peer.repeat("time=0.2 sensor.angle=0 sensor.current=0", 400);
            assertFails(controller.finish(), "the peer went silent at");
        }
    }

    @Test
    void theClockWaitsForAPeerAndAMasterMayFallSilentAfterAMove() throws Exception {
        ServedDrive drive = serve(test(Role.DRIVE).waitForPeer(60));
        Thread.sleep(1200);
        try (TextPeer peer = peer()) {
            assertThat(peer.ask("move_to=0.01")).startsWith("time=0.001 ");
            assertPassed(drive.finish());
        }
    }

    @Test
    void theTimeSpentWaitingForARigDoesNotCountTowardTheDuration() throws Exception {
        try (TextPeer peer = peer()) {
            ServedDrive twin = serve(axis().role(Role.TWIN)
                    .duration(0.1)
                    .waitForPeer(60)
                    .peerTimeout(0)
                    .link(text("a")));
            Thread.sleep(400);
            peer.write("time=0 sensor.angle=0\ntime=0.001 sensor.angle=0\n");
            ServeResult result = twin.finish();
            assertPassed(result);
            assertThat(result.summary().timing().ticks()).isGreaterThan(100);
        }
    }
}
