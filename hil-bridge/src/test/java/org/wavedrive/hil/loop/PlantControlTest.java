package org.wavedrive.hil.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wavedrive.hil.setup.Role;

/** A serial peer injects faults and resets the plant. */
class PlantControlTest {
    private final LockstepAxis axis = new LockstepAxis(Role.PLANT, Axes.DC, 1e-3, "sensors.current_noise=10 mA");

    @Test
    void aFaultIsASwitchThatMayBeRepeatedInEveryFrame() {
        axis.repeat("voltage=4 fault.jam=1 fault.supply_sag=3", 200);
        assertThat(axis.engine.ticks()).isEqualTo(200);
        assertThat(axis.read("motor.current")).isCloseTo(3 / 2.0, within(0.01));
        assertThat(axis.read("output.position")).isZero();
        axis.repeat("voltage=4 fault.jam=0", 5);
        assertThat(List.of(axis.read("sensor.supply"), Math.signum(axis.read("output.position"))))
                .containsExactly(3.0, 1.0);
        assertThat(axis.repeat("fault.clear=1", 1).read("sensor.supply")).isEqualTo(24);
    }

    @Test
    void aFaultEndsAfterItsDurationAndAZeroLeavesAnotherClientsFaultAlone() {
        axis.mqtt("{'fault': {'type': 'stuck_switch', 'side': 'low'}}");
        axis.repeat("fault.stuck_switch.high=1 fault.stuck_switch.low=0 fault.duration=0.005", 1)
                .repeat("", 4);
        assertThat(List.of(axis.read("sensor.low_switch"), axis.read("sensor.high_switch")))
                .containsExactly(1.0, 1.0);
        assertThat(axis.repeat("", 1).read("sensor.high_switch")).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "fault.encoder_drop=2, must be from 0 to 1",
        "fault.jm=1, did you mean 'fault.jam'?",
        "fault.duration=1, same frame",
        "fault.missed_pulse=1, not known"
    })
    void aBadFaultSaysWhy(String line, String message) {
        assertThat(axis.line(line).remark()).contains(message);
    }

    @Test
    void aResetPlantRepeatsItsResultsExactlyWhileTimeContinues() {
        Supplier<List<Double>> test =
                () -> List.of(axis.repeat("voltage=6", 30).read("sensor.angle"), axis.read("sensor.current"));
        axis.line("");
        List<Double> first = test.get();
        axis.repeat("load=-20 fault.jam=1 voltage=12", 10).line("reset_plant=1");
        assertThat(test.get()).isEqualTo(first);
        assertThat(axis.engine.simulation.time()).isEqualTo(0.072);
    }

    @Test
    void aMissedPulseThatIsRepeatedIsMissedOnce() {
        Engine drive = Engines.positioner(Role.DRIVE);
        for (int tick = 0; tick < 1500; tick++) {
            Engines.send(drive, "move_to=0.00016 fault.missed_pulse=1");
            drive.tick();
        }
        assertThat(List.of(Engines.read(drive, "sensor.steps"), Engines.read(drive, "step.count")))
                .containsExactly(10.0, 11.0);
    }

    @Test
    void aRigCannotBeReset() {
        assertThat(Engines.positioner(Role.TWIN)
                        .requests()
                        .line("reset_plant=1")
                        .remark())
                .contains("real plant");
    }
}
