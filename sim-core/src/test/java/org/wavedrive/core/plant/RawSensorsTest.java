package org.wavedrive.core.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.wavedrive.core.Actions.inject;
import static org.wavedrive.core.Drives.drive;
import static org.wavedrive.core.Drives.inertia;
import static org.wavedrive.core.Drives.motor;
import static org.wavedrive.core.Drives.pmsm;
import static org.wavedrive.core.Drives.servoAxis;
import static org.wavedrive.core.Recording.record;
import static org.wavedrive.core.sim.Scenario.lasting;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wavedrive.core.RandomDrives;
import org.wavedrive.core.Recording;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.drive.Warnings;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Defect;
import org.wavedrive.core.sim.Defect.Keys;
import org.wavedrive.core.sim.Run;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.core.sim.Signals;

/** The counter, the index, the Hall sensors and the home switch. */
class RawSensorsTest {
    private static final double TURN = 2 * Math.PI;

    /** An encoder of 1000 counts with a 10-bit counter, and the index at count 500. */
    private static final Drive ENCODER = drive(motor(2, 1e-3, 0.05, 1e-5), inertia(0))
            .with(Drive.SENSORS, Sensors.ENCODER_COUNTS, 1000L)
            .with(Drive.SENSORS, Sensors.COUNTER_BITS, 10L)
            .with(Drive.SENSORS, Sensors.INDEX, true);

    /** At 200 turns per second the motor passes 10 counts in a step. 3300 is 228 modulo 1024, and 2500 is 452. */
    @ParameterizedTest
    @CsvSource({"1, 228, 452", "-1, 796, 572"})
    void theCounterWrapsAndTheIndexIsLatchedBetweenSamples(int direction, double counts, double latched) {
        Recording run = record(ENCODER, lasting(0.0165).at(0, Command.MOTOR_SPEED, direction * 200 * TURN));
        assertThat(run.last("sensor.counts")).isEqualTo(counts);
        assertThat(run.last("sensor.index")).isEqualTo(3);
        assertThat(run.last("sensor.index_counts")).isEqualTo(latched);
        assertThat(run.last("sensor.index_angle")).isCloseTo(direction * 2.5 * TURN, within(1e-12));
    }

    @Test
    void lostCountsShortenTheDistanceBetweenIndexPulses() {
        Recording run = record(
                ENCODER,
                lasting(0.02)
                        .at(0, inject(Defect.ENCODER_DROP, Keys.SHARE, 0.1))
                        .at(0, Command.MOTOR_SPEED, 97 * TURN));
        assertThat(List.of(run.at(0.01, "sensor.index_counts"), run.last("sensor.index_counts")))
                .containsExactly(450.0, 1350.0 - 1024);
    }

    @Test
    void aFrozenEncoderGivesNoCountsAndNoPulsesButTheHallSensorsGoOn() {
        Drive drive = Drive.of(drive(pmsm(), inertia(0))
                .values()
                .with(Drive.SENSORS, ENCODER.get(Drive.SENSORS).with(Sensors.HALL, true)));
        Recording run = record(
                drive, lasting(0.1).at(0, Command.MOTOR_SPEED, 20 * TURN).at(0.01, inject(Defect.ENCODER_FROZEN)));
        assertThat(List.of(run.last("sensor.counts"), run.last("sensor.index"))).containsExactly(200.0, 0.0);
        assertThat(run.over(0.02, 0.1, "sensor.hall").getMin()).isEqualTo(1);
        assertThat(run.over(0.02, 0.1, "sensor.hall").getMax()).isEqualTo(6);
    }

    /** Phase k links the flux {@code cos(angle - k 120 deg)}, so its back-EMF is the derivative of that. */
    @Test
    void eachHallSensorFollowsTheSignOfALineToLineBackEmf() {
        for (double angle = -13; angle < 13; angle += 0.0137) {
            int code = 0;
            for (int phase = 0; phase < 3; phase++) {
                double lineToLine = -Math.sin(angle - phase * TURN / 3) + Math.sin(angle - (phase + 1) * TURN / 3);
                code += lineToLine > 0 ? 1 << phase : 0;
            }
            assertThat(HallSensors.code(angle)).as("at %s", angle).isEqualTo(code);
        }
    }

    /** The no-load speed is 27 V / 0.05 V s = 540 rad/s, which is 4.3 counts in 50 us with 1000 counts per turn. */
    @ParameterizedTest
    @CsvSource({"119000, false", "120000, true"})
    void aCounterThatMovesByHalfOfItsRangeInOneSampleGetsAWarning(long counts, boolean warns) {
        assertThat(Warnings.about(ENCODER.with(Drive.SENSORS, Sensors.ENCODER_COUNTS, counts)))
                .filteredOn(warning -> warning.contains("counter_bits to at least 11"))
                .hasSize(warns ? 1 : 0);
    }

    @Test
    void onlyADriveThatHasARawSensorHasItsSignals() {
        List<String> plain = names(servoAxis());
        assertThat(names(servoAxis().with(Drive.SENSORS, Sensors.HOME_SWITCH, 0.01)))
                .containsSubsequence(plain)
                .filteredOn(name -> !plain.contains(name))
                .containsExactly("sensor.home_switch");
        assertThat(plain).doesNotContain("sensor.counts", "sensor.index", "sensor.hall");
    }

    private static List<String> names(Drive drive) {
        return new Signals(drive).all().stream().map(Signal::name).toList();
    }

    @Test
    void keysThatDoNotFitTheDriveAreRefused() {
        Drive ideal = drive(motor(), inertia(0));
        assertThatThrownBy(() -> ideal.with(Drive.SENSORS, Sensors.COUNTER_BITS, 16L))
                .hasMessageContaining("give sensors.encoder_counts");
        assertThatThrownBy(() -> ideal.with(Drive.SENSORS, Sensors.HALL, true)).hasMessageContaining("three-phase");
        assertThatThrownBy(() -> ideal.with(Drive.SENSORS, Sensors.INDEX_ANGLE, 1.0))
                .hasMessageContaining("has no index");
        assertThatThrownBy(() -> ideal.with(Drive.SENSORS, Sensors.HOME_SWITCH_WIDTH, 1.0))
                .hasMessageContaining("has no home switch");
        assertThatThrownBy(() -> servoAxis().with(Drive.SENSORS, Sensors.HOME_SWITCH, 0.096))
                .hasMessageContaining("between the limit switches, at -95 and 95 mm");
    }

    /** Sensors only observe, so they cannot add energy: every other signal keeps its bits. */
    @Property(tries = 25, seed = "5")
    void rawSensorsStayFiniteAndChangeNothingElseOnRandomChains(@ForAll long seed) {
        RandomDrives random = new RandomDrives(seed);
        Drive plain = random.wild(true, true).with(Drive.SENSORS, Sensors.ENCODER_COUNTS, 4096L);
        List<Double> travel = plain.get(Drive.LOAD).get(Load.TRAVEL);
        Drive raw = plain.with(Drive.SENSORS, Sensors.COUNTER_BITS, 12L)
                .with(Drive.SENSORS, Sensors.INDEX, true)
                .with(Drive.SENSORS, Sensors.HALL, plain.motor().hasPhases())
                .with(Drive.SENSORS, Sensors.HOME_SWITCH, travel.isEmpty() ? 0 : (travel.get(0) + travel.get(1)) / 2);
        Scenario scenario = lasting(2000 * plain.step())
                .at(0, Command.VOLTAGE, random.signed(1, 100))
                .at(1000 * plain.step(), Command.MOVE_BY, random.signed(0.1, 100) * plain.meanSlope());
        assertThat(new Run(raw, scenario).run().finalValues())
                .containsAllEntriesOf(new Run(plain, scenario).run().finalValues());
        Scenario homing = lasting(2000 * plain.step()).at(0, Command.HOME, 0);
        assertThat(new Run(raw, homing).run().finalValues())
                .isEqualTo(new Run(raw, homing).run().finalValues())
                .allSatisfy((name, value) -> assertThat(value).isFinite());
    }
}
