package org.wavedrive.hil.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.wavedrive.hil.loop.Engines.line;
import static org.wavedrive.hil.loop.Engines.positioner;
import static org.wavedrive.hil.loop.Engines.read;
import static org.wavedrive.hil.loop.Engines.send;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.hil.setup.Role;

/** The four roles, joined to each other without a link or a clock. */
class RolesTest {
    private static final String POSITIONER = "stepping-positioner";

    private final List<String> codes = new ArrayList<>();

    private static void ticks(Engine engine, int count) {
        IntStream.range(0, count).forEach(tick -> engine.tick());
    }

    /** Runs a controller and a plant together, and drops every n-th frame in each direction. */
    private static void couple(Engine controller, Engine plant, int ticks, int lossEvery) {
        for (int tick = 1; tick <= ticks; tick++) {
            if (tick % lossEvery != 0) {
                assertThat(send(plant, line(controller, name -> !name.contains(".")))
                                .remark())
                        .isEmpty();
            }
            plant.tick();
            if ((tick + 3) % lossEvery != 0) {
                assertThat(send(controller, line(plant, name -> name.startsWith("sensor.")))
                                .remark())
                        .isEmpty();
            }
            controller.tick();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"voltage=12", "current=0.1", "motor_speed=5", "velocity=0.0002", "follow=0.00001", "torque=0.003"
            })
    void aContinuousCommandMustBeRepeated(String line) {
        Engine engine = Engines.of(Role.DRIVE, POSITIONER, codes);
        for (int repeat = 0; repeat < 3; repeat++) {
            send(engine, line);
            ticks(engine, 249);
        }
        assertThat(codes).doesNotContain("watchdog");
        send(engine, "load=-1");
        ticks(engine, 2);
        assertThat(codes).containsOnlyOnce("watchdog");
        ticks(engine, 1000);
        assertThat(read(engine, "motor.current")).isZero();
        assertThat(read(engine, "motor.speed")).isZero();
    }

    @Test
    void aWaveformFromALinkMustBeRepeatedToo() {
        Engine engine = Engines.of(Role.DRIVE, POSITIONER, codes);
        engine.apply(engine.requests().json("{\"velocity\": {\"amplitude\": \"0.1 mm/s\", \"frequency\": \"1 Hz\"}}"));
        ticks(engine, 252);
        assertThat(codes).contains("watchdog");
    }

    @Test
    void aFiniteMoveRunsToItsEndInSilence() {
        Engine engine = Engines.of(Role.DRIVE, POSITIONER, codes);
        send(engine, "steps=20 step_rate=20");
        ticks(engine, 1500);
        assertThat(read(engine, "sensor.steps")).isEqualTo(20);
        assertThat(codes).containsExactly("enabled");
    }

    @Test
    void aPlantTakesNoClosedLoopCommandAndItsEnableLineOverrulesTheVoltage() {
        Engine plant = positioner(Role.PLANT);
        assertThat(send(plant, "move_to=0.001").remark()).contains("the plant role cannot carry out move_to");
        send(plant, "voltage=12 enable=0");
        ticks(plant, 5);
        assertThat(read(plant, "motor.current")).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "stepping-positioner, 1e-3, 0.00016, 1e-5, 99999",
        "stepping-positioner, 1e-3, 0.00016, 1e-5, 7",
        "robot-joint, 1e-4, 1, 5e-4, 99999"
    })
    void aControllerMovesAPlantAlsoWhenFramesAreLost(
            String preset, double period, double target, double tolerance, int lossEvery) {
        Engine controller = Engines.of(Role.CONTROLLER, preset, period, codes);
        Engine plant = Engines.of(Role.PLANT, preset, period, codes);
        couple(controller, plant, 10, lossEvery);
        controller.apply(controller
                .requests()
                .json("{\"move_to\": \"" + target + " "
                        + Dimension.POSITION.unit(plant.drive().axis()) + "\"}"));
        couple(controller, plant, (int) (2 / period), lossEvery);
        assertThat(read(plant, "output.position")).isCloseTo(target, within(tolerance));
        assertThat(codes).containsOnly("switch_on_disabled", "enabled");
    }

    @Test
    void aControllerJoinsAPlantThatHasMovedAndStopsWhenItFallsSilent() {
        Engine plant = positioner(Role.PLANT);
        send(plant, "motor_speed=" + 5.9 * Math.PI / 0.2);
        ticks(plant, 200);
        send(plant, "motor_speed=0");
        Engine controller = Engines.of(Role.CONTROLLER, POSITIONER, codes);
        couple(controller, plant, 10, 99999);
        send(controller, "steps=2");
        couple(controller, plant, 1000, 99999);
        assertThat(read(plant, "spur.position")).isCloseTo(3 * Math.PI, within(Math.toRadians(25)));
        ticks(controller, 251);
        assertThat(codes).containsExactly("switch_on_disabled", "enabled", "feedback_loss", "fault");
        assertThat(List.of(read(controller, "enable"), read(controller, "voltage")))
                .containsOnly(0.0);
    }

    /**
     * Lets a twin follow a rig that moves in both directions, starting in the middle of the first move. Returns the
     * residual current.
     */
    private double watch(String... rigOverrides) {
        Engine rig = Engines.of(Role.DRIVE, POSITIONER, new ArrayList<>(), rigOverrides);
        Engine twin = Engines.of(Role.TWIN, POSITIONER, codes);
        double worst = 0;
        for (int tick = 0; tick < 6000; tick++) {
            send(rig, tick % 1500 != 0 ? "" : tick % 3000 == 0 ? "steps=25" : "steps=-10");
            rig.tick();
            if (tick > 400) {
                send(twin, line(rig, Set.of("motor.voltage", "sensor.angle", "sensor.current")::contains));
                worst = Math.max(worst, Math.abs(read(twin, "residual.current")));
            }
        }
        return worst;
    }

    @Test
    void aHealthyRigRaisesNoAlarmInItsTwinEvenWithRealSensors() {
        watch("sensors.current_noise=5 mA", "sensors.encoder_counts=2048");
        assertThat(codes).doesNotContain("alarm");
    }

    /** The extra friction takes {@code (0.6 + 8/5.9)/45} A. */
    @Test
    void doubledFrictionOnTheRigRaisesTheAlarm() {
        assertThat(watch("motor.coulomb_friction=1.2 mNm", "wave.no_load_torque=16 mNm"))
                .isCloseTo((0.6 + 8 / 5.9) / 45, withinPercentage(5));
        assertThat(codes).containsSubsequence("alarm", "alarm_cleared");
    }
}
