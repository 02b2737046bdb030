package org.wavedrive.dashboard.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.Presets;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.sim.Event;
import org.wavedrive.core.sim.Notice;
import org.wavedrive.dashboard.scope.Scope;
import org.wavedrive.dashboard.scope.Trigger;
import org.wavedrive.hil.link.Threads;
import org.wavedrive.hil.mqtt.Message;
import org.wavedrive.hil.mqtt.Topics;
import org.wavedrive.measurement.unit.BadValueException;
import org.wavedrive.tuning.loop.Condition;
import org.wavedrive.tuning.loop.Loops;
import org.wavedrive.tuning.loop.Margins;

class DriveSessionTest {
    private static void updateUntil(DriveSession session, BooleanSupplier condition) {
        for (int i = 0; !condition.getAsBoolean(); i++, Threads.pause(5)) {
            assertThat(i).as("gave up waiting: %s", session.message()).isLessThan(10_000);
            session.update();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"stepping-positioner", "two-stage-actuator", "high-torque-drive", "robot-joint"})
    void demonstrationMovesTheAxisAndAPausedSimulationIsNotStale(String preset) throws BadInputException {
        try (DriveSession session = new DriveSession(LocalFeed.simulate(Presets.drive(preset), List.of()))) {
            session.demonstrate();
            updateUntil(session, () -> session.samples().latest("motor.angle") > 1);
            session.setSpeed(0);
            Threads.pause(300);
            session.update();
            double pausedAt = session.samples().end();
            Threads.pause(800);
            session.update();
            assertThat(session.samples().end()).isEqualTo(pausedAt);
            assertThat(session.isStale()).isFalse();
            assertThat(session.isMessageError()).as(session.message()).isFalse();
            session.setSpeed(0.1);
            updateUntil(session, () -> session.samples().end() > pausedAt);
        }
    }

    @Test
    void theDemonstrationStaysWithinTheTravelFromAnyStart() throws BadInputException {
        try (DriveSession session = new DriveSession(
                LocalFeed.simulate(Presets.drive("vertical-servo"), List.of("initial.position=480 mm")))) {
            session.demonstrate();
            updateUntil(session, () -> session.samples().latest("output.position") < 0.479);
            assertThat(session.isMessageError()).as(session.message()).isFalse();
        }
    }

    /**
     * During a dwell the load is decoupled from the motor, so the loop gain is slightly higher than in the plotted
     * move.
     */
    @Test
    void theMarginsOfASteppingGearCoverItsDwell() throws BadInputException {
        List<String> heavy = List.of("load.mass=5000 kg");
        try (DriveSession session = new DriveSession(LocalFeed.simulate(Presets.drive("stepping-positioner"), heavy))) {
            LoopModel loop = session.tuning().loop();
            updateUntil(session, () -> loop.open().isPresent());
            Drive drive = session.feed().drive();
            Margins dwell = Margins.of(Loops.linear(
                            drive,
                            session.feed().config().get(Drive.CONTROL),
                            Condition.of(drive, OptionalDouble.empty()).get(1))
                    .velocity());
            assertThat(dwell.gain())
                    .isLessThan(Margins.of(loop.open().orElseThrow()).gain());
            // Open backlash ahead of the gear takes still more inertia off the motor.
            assertThat(loop.margins().orElseThrow().gain()).isLessThanOrEqualTo(dwell.gain());
        }
    }

    @Test
    void aFaultTriggersTheScopeAndRaisesAnAlarm() throws BadInputException, BadValueException {
        try (DriveSession session = new DriveSession(LocalFeed.simulate(Presets.drive("robot-joint"), List.of()))) {
            updateUntil(session, () -> session.samples().end() > 0.5);
            Scope scope = new Scope(session.samples());
            scope.viewport().show(0, 0.5);
            scope.arm(Trigger.Condition.FAULT, "", 0, 0.5);
            session.command(Map.of("fault", "jam"));
            session.command(Map.of("move_to", "90 deg"));
            updateUntil(session, () -> {
                scope.update();
                return scope.isHeld() && !session.alarms().isEmpty();
            });
            assertThat(scope.triggerTime()).isCloseTo(session.alarms().get(0).time(), within(1e-4));
            assertThat(scope.samples().start()).isCloseTo(scope.triggerTime() - 0.25, within(1e-4));
            assertThat(Readouts.of(Readouts.Kind.STATE, session)).isEqualTo(new Readouts.Readout("FAULT", true));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "[]",
                "{}",
                "{\"time\": 1e999}",
                "{\"time\": null}",
                "{\"time\": 2, \"x\": {}}",
                "{\"time\": 2, \"x\": 5"
            })
    void malformedTelemetryIsCountedAndSkipped(String payload) {
        RemoteDrive remote = new RemoteDrive("a");
        remote.received(Topics.TELEMETRY, new Message("", "{\"time\": 1, \"x\": 4}", false, false));
        remote.received(Topics.TELEMETRY, new Message("", payload, false, false));
        assertThat(remote.malformed()).isEqualTo(1);
        assertThat(remote.latest("x")).isEqualTo(4);
    }

    @Test
    void onlyAnInterferenceWarningAdvisesToCheckTheGear() {
        assertThat(Alarm.of(Event.of(1, Notice.INTERFERENCE, "wave"))
                        .orElseThrow()
                        .advice())
                .contains("gear");
        assertThat(Alarm.of(Event.of(1, Notice.TARGET_JUMP, "")).orElseThrow().advice())
                .doesNotContain("gear");
    }

    @Test
    void damagedWindowSettingsUseTheDefaultAndLargeValuesAreClamped(@TempDir Path folder) throws IOException {
        assertThat(new WindowSettings(Files.writeString(folder.resolve("a"), "width=\\u12")).number("width", 5, 0, 9))
                .isEqualTo(5);
        assertThat(new WindowSettings(Files.writeString(folder.resolve("b"), "width=99")).number("width", 5, 0, 9))
                .isEqualTo(9);
    }
}
