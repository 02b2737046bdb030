package org.wavedrive.hil.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.DriveFile;
import org.wavedrive.config.Presets;
import org.wavedrive.config.export.CHeader;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.hil.ServeOptions;
import org.wavedrive.hil.ServeResult;
import org.wavedrive.hil.link.Health;
import org.wavedrive.hil.link.LinkFaults;
import org.wavedrive.hil.link.Transport;
import org.wavedrive.hil.setup.Role;
import org.wavedrive.hil.testing.ChildProcess;
import org.wavedrive.hil.testing.Rig;
import org.wavedrive.hil.testing.ServedDrive;
import org.wavedrive.hil.testing.ServingTestCase;

/** The reference firmware closes the position loop around the positioner. */
class FirmwareTest extends ServingTestCase {
    private void build(String target, String... overrides) throws IOException, BadInputException {
        Drive drive = DriveFile.read(Presets.drive("stepping-positioner"), List.of(overrides));
        Files.writeString(folder.resolve("wavedrive_config.h"), CHeader.of(ControllerConfig.of(drive)));
        rig.run("make", "-C", Rig.ROOT.resolve("firmware"), "OUT=" + folder, target);
    }

    private static ServeOptions plant(Transport port) throws BadInputException {
        return positioner().role(Role.PLANT).link(port);
    }

    @Test
    void asAProcessInLockstep() throws Exception {
        build("host", "control.current_period=1ms");
        rig.cable();
        ServedDrive plant = serve(plant(binary("a")).lockstep(true).duration(1.5));
        rig.start(folder + "/servo", "b", 160e-6);
        ServeResult result = plant.finish();
        assertMadeTenSteps(result);
        assertThat(finalValue(result, "motor.angle")).isCloseTo(10 * 5.9 * Math.PI, within(0.05));
    }

    /**
     * About a third of the frames are damaged. The control loops are slow enough for that, and for a busy test machine.
     */
    @Test
    void inRealTimeWithOnePerCentOfTheBytesCorrupted() throws Exception {
        build(
                "host",
                "control.current_period=2ms",
                "control.bandwidth=1.5Hz",
                "sensors.current_delay=10ms",
                "protection.following_error=0m");
        rig.cable();
        ServedDrive plant = record(
                plant(binary("a")).period(2e-3).linkFaults(new LinkFaults(0, 0, 0.01)), "rec", 5, "wave.position");
        rig.start(folder + "/servo", "b", 160e-6);
        // The settling time depends on how often the machine stalls the firmware. The axis must then stay for a second.
        Supplier<List<Double>> steps = () -> Rig.text(folder.resolve("rec/trace.csv"))
                .transform(text -> text.substring(0, text.lastIndexOf('\n') + 1))
                .lines()
                .skip(1)
                .map(row -> Double.parseDouble(row.substring(row.indexOf(',') + 1)) * 250 / (2 * Math.PI))
                .toList();
        Rig.await(
                () -> steps.get().stream()
                        .map(made -> Math.abs(made - 10) < 0.01 ? "+" : "-")
                        .collect(Collectors.joining())
                        .contains("+".repeat(100)),
                () -> steps.get().toString());

        ServeResult result = plant.stop();
        assertPassed(result);
        assertThat(link(result).count(Health.Count.MALFORMED)).isGreaterThan(100);
        assertThat(Rig.text(folder.resolve("rec/recording.jsonl"))
                        .lines()
                        .skip(1)
                        .filter(line -> line.contains("line"))
                        .toList())
                .allMatch(line -> line.matches(".*\"voltage=-?([12]?\\d\\.\\d+|\\d\\.\\d+E-\\d+) enable=[01].0\".*"));
    }

    @Test
    void onAnEmulatedCortexM4InLockstep() throws Exception {
        Rig.program("arm-none-eabi-gcc");
        build("m4", "control.current_period=1ms");
        String arguments = "-M mps2-an386 -display none -monitor none -nic none -serial pty -kernel servo.elf";
        ChildProcess qemu = rig.start("qemu-system-arm", (Object[]) arguments.split(" ", -1))
                .awaitOut("(label");
        String port = qemu.out().replaceAll("(?s).*(/dev/pts/\\d+).*", "$1");
        assertMadeTenSteps(
                serve(plant(SerialTransport.binary(port)).lockstep(true).duration(1))
                        .finish());
    }

    @Test
    void aHeaderForAnotherPeriodIsRefusedAtTheHello() throws Exception {
        build("host");
        rig.cable();
        serve(plant(binary("a")));
        rig.start(folder + "/servo", "b", 160e-6).awaitErr("period is 50 us");
    }
}
