package org.wavedrive.hil.serial;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.config.Source;
import org.wavedrive.hil.ServeOptions;
import org.wavedrive.hil.ServeResult;
import org.wavedrive.hil.link.Health;
import org.wavedrive.hil.link.LinkFaults;
import org.wavedrive.hil.setup.Role;
import org.wavedrive.hil.summary.LinkSummary;
import org.wavedrive.hil.testing.ServedDrive;
import org.wavedrive.hil.testing.ServingTestCase;

/** Two sessions at the two ends of one cable. */
class PairTest extends ServingTestCase {
    /** A stall of the test machine must not trip a protection that is not under test. */
    private static final String[] NO_TRIPS = {
        "protection.watchdog=30s", "protection.following_error=0m", "protection.encoder_timeout=0s"
    };

    @ParameterizedTest
    @CsvSource({"true, false, 0", "true, true, 0", "false, true, 0", "true, true, 0.0001"})
    void aControllerMovesAPlant(boolean binary, boolean lockstep, double corruption) throws Exception {
        Source tenSteps = scenario(
                "duration = '2 s'\nat = [{ time = '0.1 s', steps = 10 }]\nexpect = [{ signal = 'sensor.steps', at = '2 s', equals = 10 }]");
        rig.cable();
        ServeOptions plantOptions = positioner(NO_TRIPS).role(Role.PLANT).link(binary ? binary("a") : text("a"));
        ServeOptions controllerOptions = positioner(NO_TRIPS)
                .role(Role.CONTROLLER)
                .scenario(tenSteps)
                .unattended(true)
                .link(binary ? binary("b") : text("b"));
        for (ServeOptions options : List.of(plantOptions, controllerOptions)) {
            options.lockstep(lockstep).linkFaults(new LinkFaults(0, 0, corruption));
        }
        ServedDrive plant = record(plantOptions, "plant", 1);
        ServeResult controller = record(controllerOptions, "controller", 1).finish();

        assertPassed(controller);
        assertThat(controller.outcome().verdicts()).hasSize(1);
        assertThat(link(controller).roundTrips().count()).isPositive();
        assertMadeTenSteps(plant.stop());
        List<String> commands = Files.readAllLines(folder.resolve("plant/recording.jsonl"));
        assertThat(commands)
                .filteredOn(line -> line.contains("voltage="))
                .last()
                .asString()
                .contains("enable=0.0 voltage=0.0");
        assertReplays("controller");
        assertReplays("plant");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aTwinRaisesItsAlarmForDoubledFrictionAndNotForAHealthyRig(boolean worn) throws Exception {
        Source swing = scenario(
                "duration = '100 s'\nat = [{ time = '0 s', velocity = { amplitude = '0.3 mm/s', frequency = '0.4 Hz' } }]");
        rig.cable();
        ServeOptions drive =
                worn ? positioner("motor.coulomb_friction=1.2mNm", "wave.no_load_torque=16mNm") : positioner();
        serve(drive.scenario(swing).link(binary("a")));
        ServedDrive twin = serve(positioner().role(Role.TWIN).duration(3).link(binary("b")));
        ServeResult result = twin.finish();
        assertPassed(result);
        assertThat(eventCodes(result).contains("alarm")).as(twin.log()).isEqualTo(worn);
    }

    @Test
    void anInjectedDelayShowsInTheRoundTripAndALossInTheSequence() throws Exception {
        rig.cable();
        serve(positioner().role(Role.PLANT).link(binary("a")).linkFaults(new LinkFaults(0.01, 0.05, 0)));
        LinkSummary link =
                link(serve(positioner().role(Role.CONTROLLER).duration(2).link(binary("b")))
                        .finish());
        assertThat(link.roundTrips().p50()).isGreaterThan(0.02);
        assertThat(link.count(Health.Count.MISSED)).isPositive();
        assertThat(link.hints()).singleElement().asString().contains("latency timer");
    }
}
