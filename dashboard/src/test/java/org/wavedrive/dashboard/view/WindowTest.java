package org.wavedrive.dashboard.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.scene.layout.Region;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.config.DriveFile;
import org.wavedrive.config.Presets;
import org.wavedrive.config.Source;
import org.wavedrive.core.control.Fault;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.dashboard.model.LocalFeed;
import org.wavedrive.dashboard.scope.Samples;
import org.wavedrive.dashboard.scope.Scope;
import org.wavedrive.hil.testing.ChildProcess;
import org.wavedrive.hil.testing.Rig;
import org.wavedrive.hil.testing.RigTestCase;

/** Operates the real dashboard window with the mouse and the keyboard. */
class WindowTest extends RigTestCase {
    @BeforeAll
    static void requireADisplay() {
        boolean display = System.getenv("WAVEDRIVE_TEST_DISPLAY") != null;
        assertThat(display || System.getenv("CI") == null)
                .as("CI must provide a display")
                .isTrue();
        assumeTrue(
                display,
                "these tests would move the real mouse pointer; run scripts/test, which provides a virtual display");
    }

    private WindowUser open(String preset, String... overrides) throws Exception {
        return open(Presets.drive(preset), overrides);
    }

    private WindowUser open(Source drive, String... overrides) throws Exception {
        return new WindowUser(
                LocalFeed.simulate(drive, List.of(overrides)), Optional.empty(), folder.resolve("memory"));
    }

    @Test
    void operatorMovesStopsClearsAFaultAndJogs() throws Exception {
        try (WindowUser user = open("stepping-positioner")) {
            user.enter("go-to", "160 kg").awaitText("go-to-mistake", ".*kg.*");
            assertThat(user.text("target")).isEqualTo("0.0 µm");

            user.fill("go-to", "160 um").click("go").awaitText("steps", "10");
            user.awaitText("target", "160.0 µm");
            // The nut can be anywhere within its backlash.
            Rig.await(() -> Math.abs(user.number("position") - 160) < 5.2, () -> user.text("position"));

            user.enter("go-to", "9 mm").awaitText("steps", "[2-9]\\d|\\d{3}");
            // The stop works even while a list is open.
            user.click("speed").type(KeyCode.ESCAPE);
            user.awaitText("state", "QUICK STOP|Disabled");
            user.sleep(600);
            double stoppedAt = user.number("steps");
            user.sleep(400);
            assertThat(user.number("steps")).isEqualTo(stoppedAt).isLessThan(9000 / 16.0);

            user.click("enable").awaitText("state", "Enabled");
            user.view("Tune").choose("fault-kind", "jam").click("inject");
            user.view("Operate").enter("go-to", "0 mm").awaitText("state", "FAULT");
            user.awaitText("banner", "1 NEW ALARM");
            Rig.await(
                    () -> user.cells("alarms")
                            .containsAll(List.of("NEW", Fault.FOLLOWING_ERROR.cause(), Fault.FOLLOWING_ERROR.advice())),
                    () -> user.cells("alarms").toString());
            user.screenshot("fault");
            assertThat(user.truncatedTexts()).isEmpty();
            user.click("acknowledge").awaitText("banner", "");
            user.view("Tune").click("clear-faults");
            user.view("Operate").click("reset").click("enable").awaitText("state", "Enabled");

            user.moveTo(user.node("jog-forward")).press(MouseButton.PRIMARY);
            Rig.await(() -> user.number("steps") > stoppedAt + 5, () -> user.text("message"));
            user.release(MouseButton.PRIMARY).sleep(500);
            double joggedTo = user.number("steps");
            user.sleep(400);
            assertThat(user.number("steps")).isEqualTo(joggedTo);
            assertThat(user.text("state")).isEqualTo("Enabled");
        }
    }

    private static double riseTime(WindowUser user) {
        String before = user.text("step-result");
        user.click("step-test");
        Rig.await(() -> !user.text("step-result").equals(before), () -> user.text("message"));
        return Double.parseDouble(user.text("step-result").replaceFirst("This test: rise time ([\\d.]+) ms.*", "$1"))
                / 1000;
    }

    @Test
    void aGainChangesTheResponseAndIsSavedWithTheComments() throws Exception {
        String text = Files.readString(Rig.ROOT.resolve("docs/files.md"))
                .replaceFirst("(?s).*?```toml\n(.*?)```.*", "# Mine.\n$1");
        Path file = Files.writeString(folder.resolve("drive.toml"), text);
        try (WindowUser user = new WindowUser(
                LocalFeed.simulate(Source.read(file), List.of()), Optional.of(file), folder.resolve("memory"))) {
            user.view("Tune").enter("position_kp", "-5 1/s").awaitText("position_kp-mistake", ".*must.*");
            assertThat(user.node("undo").isDisabled()).isTrue();

            // With a much faster velocity loop, the position loop is a first-order system with a rise time of ln(9) /
            // kp.
            user.enter("position_kp", "10 1/s").enter("step-size", "0.2 mm");
            Rig.await(() -> user.text("step-result").startsWith("This"), () -> user.text("message"));
            assertThat(riseTime(user.enter("position_kp", "20 1/s"))).isCloseTo(Math.log(9) / 20, withinPercentage(15));
            user.click("undo").awaitText("position_kp", "10 1/s");
            assertThat(riseTime(user)).isCloseTo(Math.log(9) / 10, withinPercentage(15));

            user.click("auto-tune").awaitText("message", "Tuned on the model.*");
            user.awaitText("margins", "Now: phase margin (4[5-9]|5\\d)[.\\d]*°.*Grey.*");
            user.screenshot("auto-tune");
            assertThat(user.text("position_kp")).isNotEqualTo("10 1/s");
            user.click("undo").awaitText("position_kp", "10 1/s");

            user.click("save-drive").awaitText("message", "Saved.*");
        }
        assertThat(Files.readString(file).lines())
                .containsSubsequence(text.lines()
                        .filter(line -> !line.startsWith("position_kp"))
                        .toList());
        assertThat(DriveFile.read(Source.read(file), List.of())
                        .get(Drive.CONTROL)
                        .get(Control.POSITION_KP))
                .isEqualTo(10);
    }

    @Test
    void exceedingTheInterferenceTorqueRaisesOneAlarm() throws Exception {
        try (WindowUser user = new WindowUser(
                LocalFeed.simulate(Presets.drive("robot-joint"), List.of("wave.interference_torque=20 Nm")),
                Optional.empty(),
                folder.resolve("memory"))) {
            // The torque exceeds the limit several times during this move.
            user.enter("go-to", "30 deg").awaitText("position", "(30\\.0|29\\.9).*");
            assertThat(user.text("banner")).isEqualTo("1 NEW ALARM");
            Rig.await(
                    () -> user.cells("alarms").toString().contains("The tooth tips of 'wave' collide"),
                    () -> user.cells("alarms").toString());
            user.screenshot("interference");
        }
    }

    @Test
    void triggersACaptureSavesItAndOpensItAgain() throws Exception {
        try (WindowUser user = open("stepping-positioner")) {
            user.view("Scope").click("zoom-in").click("zoom-in").choose("trigger-signal", "output.position");
            user.fill("trigger-level", "40 um").click("arm").awaitText("scope-status", "Armed.*");
            user.view("Operate").enter("step-count", "5");
            user.view("Scope").awaitText("scope-status", "Captured.*");
            user.nextFile = folder.resolve("capture.csv");
            user.click("save-csv").awaitText("message", "Saved.*");

            Samples saved = Samples.read(user.nextFile);
            assertThat(saved.time(1) - saved.time(0)).isCloseTo(50e-6, within(1e-9));
            assertThat(saved.end() - saved.start()).isCloseTo(0.5, within(1.1e-4));
            assertThat(saved.valueAt("output.position", saved.start() + 0.1 - 2e-4))
                    .isLessThan(40e-6);
            assertThat(saved.valueAt("output.position", saved.start() + 0.1 + 2e-4))
                    .isGreaterThan(40e-6);

            user.click("open-overlay").awaitText("scope-status", "Overlay: capture.csv, " + saved.size() + " samples.");
            user.screenshot("capture");
            user.choose("domain", Scope.Domain.FREQUENCY).awaitText("scope-status", "Amplitude spectrum.*");
            user.screenshot("spectrum");
            user.nextFile = folder.resolve("capture.png");
            user.click("save-png").awaitText("message", "Saved.*png.");
            assertThat(ImageIO.read(user.nextFile.toFile()).getWidth()).isGreaterThan(800);

            user.nextFile = Files.writeString(folder.resolve("letter.csv"), "Dear reader,\nthis is no trace.\n");
            user.click("open-overlay").awaitText("message", ".*letter.csv.*");
            assertThat(user.text("message")).doesNotStartWith("Opened");
            user.view("Operate").enter("step-count", "1").awaitText("steps", "6");
        }
    }

    @Test
    void watchesAServedDriveUntilItIsKilled() throws Exception {
        int port = Rig.freePort();
        rig.broker(port, "allow_anonymous true");
        ChildProcess serve = rig.serveInNewProcess("stepping-positioner", "id=stage", "mqtt=tcp://127.0.0.1:" + port);
        try (WindowUser user = open("robot-joint")) {
            user.view("Connect").enter("broker", "tcp://127.0.0.1:" + port);
            Rig.await(
                    () -> user.cells("fleet").containsAll(List.of("stage", "online")),
                    () -> user.cells("fleet").toString());
            user.click("watch").awaitText("link", "connected");
            assertThat(user.node("go").isDisabled()).isTrue();
            user.type(KeyCode.ESCAPE);
            user.awaitText("message", ".*read-only.*");

            user.click("take-control").enter("step-count", "3").awaitText("steps", "3");
            for (String junk : List.of("{\"time\": ", "{\"time\": 1, \"drive.state\": \"x\"}")) {
                rig.run("mosquitto_pub", "-h", "127.0.0.1", "-p", port, "-t", "wavedrive/stage/telemetry", "-m", junk);
            }
            user.awaitText("link", "2 errors");

            rig.run("sh", "-c", "kill -STOP " + serve.process().pid());
            user.awaitText("banner", "STALE DATA");
            serve.kill();
            user.awaitText("link", "OFFLINE");
            assertThat(user.text("take-control")).startsWith("Read-only");
            user.screenshot("offline");
            user.view("Connect");
            Rig.await(
                    () -> user.cells("fleet").contains("OFFLINE"),
                    () -> user.cells("fleet").toString());
            user.screenshot("fleet");
        }
    }

    @Test
    void aBadFileOrPortKeepsTheCurrentDriveAndAGoodPortConnects() throws Exception {
        rig.cable();
        rig.serveInNewProcess("robot-joint", "role=PLANT", "binary=./b");
        try (WindowUser user = open("stepping-positioner")) {
            user.nextFile = Files.writeString(folder.resolve("bad.toml"), "format = 1\n[motor\n");
            user.view("Connect").click("open-drive").click("simulate").awaitText("message", ".*bad.toml:2.*");
            user.click("open-port").awaitText("message", "No serial port is selected.*");
            ComboBox<?> port = (ComboBox<?>) user.node("port");
            user.interact(() -> port.getEditor().setText(folder.resolve("none").toString()));
            user.choose("drive", "robot-joint").click("open-port").awaitText("message", ".*none.*");
            user.view("Operate").click("step-forward").awaitText("steps", "1");

            user.view("Connect")
                    .interact(() -> port.getEditor().setText(folder.resolve("a").toString()));
            user.click("open-port").awaitText("link", "connected");
            user.screenshot("serial");
        }
    }

    @Test
    void aStepperShowsItsLostSteps() throws Exception {
        String stepper = """
                format = 2
                [motor]
                type = "stepper"
                step_angle = "1.8 deg"
                holding_torque = "0.45 Nm"
                rated_current = "1.5 A"
                resistance = "1.6 ohm"
                inductance = "3 mH"
                inertia = "60 g*cm^2"
                [amplifier]
                supply = "24 V"
                """;
        try (WindowUser user = open(Source.of("stepper", stepper))) {
            assertThat(user.text("lost-steps")).isEqualTo("0");
            assertThat(Stream.of("steps", "temperature", "bus-voltage", "brake", "limit-switches")
                            .map(user::node))
                    .containsOnlyNulls();
            user.click("enable").awaitText("current", "1.50 Arms");
            user.enter("load", "0.5 Nm").awaitText("lost-steps", "\\d+ LOST");
        }
    }

    @Test
    void anArmShowsItsBrakeAndItsBus() throws Exception {
        try (WindowUser user = open(
                "robot-joint",
                "load.gravity_torque=20 Nm",
                "brake.torque=1 Nm",
                "amplifier.bus_capacitance=2 mF",
                "amplifier.brake_resistor=10 ohm",
                "sensors.home_switch=20 deg")) {
            user.awaitText("brake", "engaged");
            assertThat(user.text("bus-voltage")).isEqualTo("48.0 V");
            assertThat(Stream.of("steps", "lost-steps").map(user::node)).containsOnlyNulls();
            user.click("enable").awaitText("brake", "released");
            user.screenshot("arm");
            assertThat(user.truncatedTexts()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1024, 1280, 1366})
    void theLongestReadoutsAndALongErrorFitInTheWindow(int width) throws Exception {
        Files.writeString(folder.resolve("memory"), "width=" + width + "\n");
        try (WindowUser user =
                open("stepping-positioner", "motor.thermal_resistance=10 K/W", "motor.thermal_time_constant=100 s")) {
            Map.of(
                            "state",
                            "QUICK STOP",
                            "current",
                            "-1999 mA",
                            "temperature",
                            "HOT 188.8 °C",
                            "limit-switches",
                            "HIGH END",
                            "link",
                            "UNPLUGGED",
                            "loop-lateness",
                            "LATE 1000 ms")
                    .forEach((id, text) -> {
                        Label value = (Label) user.node(id);
                        Region tile = (Region) value.getParent();
                        double sparePixels = WindowUser.read(() -> {
                            value.setText(text);
                            return tile.getWidth() - tile.prefWidth(-1);
                        });
                        assertThat(sparePixels).as(text).isPositive();
                    });

            user.nextFile = folder.resolve("a-long-folder-name/".repeat(10) + "missing.csv");
            user.view("Scope").click("open-overlay").awaitText("message", ".*missing.csv.*");
            user.view("Operate").sleep(300);
            user.screenshot("long-error-" + width);
            assertThat(user.truncatedTexts()).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"stepping-positioner, 1280, 720, 200 um", "robot-joint, 1920, 1080, 20 deg"})
    void noTextIsCutOffAndTheLayoutIsRemembered(String preset, int width, int height, String target) throws Exception {
        Files.writeString(folder.resolve("memory"), "width=" + width + "\nheight=" + height + "\n");
        try (WindowUser user = open(preset)) {
            user.view("Tune").click("step-test").awaitText("step-result", "This.*");
            user.view("Operate").enter("go-to", target).view("Scope").sleep(900);
            user.click("hold").clickOn(user.node("scope-plot")).moveBy(120, 0).clickOn(MouseButton.SECONDARY);
            for (String theme : List.of("light", "dark")) {
                for (String view : List.of("Operate", "Scope", "Tune", "Connect")) {
                    user.view(view).sleep(300);
                    user.screenshot(view + "-" + theme + "-" + width);
                    assertThat(user.truncatedTexts()).as(view).isEmpty();
                }
                user.push(KeyCode.CONTROL, KeyCode.T);
            }
            user.click("dark").push(KeyCode.CONTROL, KeyCode.DIGIT2);
        }
        assertThat(Files.readString(folder.resolve("memory")).lines())
                .contains("theme=dark", "tab=1", "width=" + width + ".0");
    }
}
