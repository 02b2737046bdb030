package org.wavedrive.hil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.DriveFile;
import org.wavedrive.config.Presets;
import org.wavedrive.config.ScenarioFile;
import org.wavedrive.config.Source;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.sim.Outcome;
import org.wavedrive.core.sim.Run;
import org.wavedrive.hil.link.LinkException;
import org.wavedrive.hil.setup.Role;
import org.wavedrive.hil.testing.ChildProcess;
import org.wavedrive.hil.testing.Rig;
import org.wavedrive.hil.testing.ServingTestCase;
import org.wavedrive.hil.testing.TextPeer;

/** The supported API for serving a drive. */
class DriveServerTest extends ServingTestCase {
    @Test
    void inLockstepItEndsWithItsScenarioAndEqualsAnOfflineRun() throws Exception {
        Source scenario = scenario(
                "duration = '0.5 s'\nat = [{ time = '0 s', steps = 2 }]\nexpect = [{ signal = 'sensor.steps', at = '0.5 s', equals = 2 }]");
        rig.cable();
        try (DriveServer server = DriveServer.start(
                        positioner().scenario(scenario).lockstep(true).link(text("a")));
                TextPeer peer = peer()) {
            assertThat(peer.repeat("", 500)).startsWith("time=0.5 ");
            ServeResult result = server.await();

            assertPassed(result);
            Drive drive = DriveFile.read(Presets.drive("stepping-positioner"), List.of());
            Outcome offline = new Run(drive, ScenarioFile.read(scenario, drive, List.of())).run();
            assertThat(result.outcome().finalValues()).isEqualTo(offline.finalValues());
        }
    }

    @Test
    void onABrokerItRunsUntilItIsClosed() throws Exception {
        int port = Rig.freePort();
        rig.broker(port, ANONYMOUS);
        DriveServer server =
                DriveServer.start(positioner().link(mqtt(port).withId("x").withCommands()));
        ChildProcess listener;
        try (server) {
            listener = rig.listen(port);
            rig.publish(port, "x", "{'id': 1, 'load': '-7 N'}");
            listener.awaitOut("{\"id\":1,\"ok\":true}");
        }
        assertPassed(server.await());
        assertThat(finalValue(server.await(), "output.load")).isEqualTo(-7);
        listener.awaitOut("/status offline");
    }

    @Test
    void anExpectationThatDoesNotHoldIsNotALinkFailure() throws Exception {
        Source scenario = scenario("duration = '10 ms'\nexpect = [{ signal = 'motor.current', min = '1 A' }]");
        try (DriveServer server = DriveServer.start(positioner().scenario(scenario))) {
            assertThat(server.await().passed()).isFalse();
            assertThat(server.await().failures()).isEmpty();
        }
    }

    @Test
    void aPortThatWasOpenedIsReleasedIfTheBrokerCannotBeReached() throws Exception {
        rig.cable();
        ServeOptions both = positioner().link(mqtt(Rig.freePort())).link(text("a"));
        assertThatThrownBy(() -> DriveServer.start(both))
                .isInstanceOf(LinkException.class)
                .hasMessageContaining("cannot be reached");
        try (DriveServer server = DriveServer.start(
                        positioner().lockstep(true).duration(0.001).link(text("a")));
                TextPeer peer = peer()) {
            assertThat(peer.ask("")).startsWith("time=0.001 ");
            assertPassed(server.await());
        }
    }

    private static void assertRefused(ServeOptions options, String message) {
        assertThatThrownBy(() -> DriveServer.start(options))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void optionsThatCannotWorkAreRefusedBeforeAnythingIsOpened() throws Exception {
        assertRefused(
                positioner().lockstep(true).link(mqtt(Rig.freePort())),
                "'lockstep': the peer's frames must advance time");
        assertRefused(positioner().role(Role.TWIN), "'role': the peer's frames must advance time");
        assertRefused(
                positioner().waitForPeer(1).link(mqtt(Rig.freePort())), "'wait_for_peer': no link accepts commands");
        assertRefused(positioner().peerTimeout(1), "'peer_timeout': no link accepts commands");
        assertRefused(positioner().duration(Double.NaN), "'duration': the time must be a finite number");
        assertRefused(positioner().period(0.02), "'period': the period must be from 100 us to 10 ms");
        assertRefused(positioner().link(text("a")).link(binary("b")), "two links of the same kind");
    }
}
