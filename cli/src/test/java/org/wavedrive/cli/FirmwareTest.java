package org.wavedrive.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The reference firmware closes the loop on the positioner. */
class FirmwareTest extends RigTestCase {
    private static final String PLANT = "stepping-positioner --role plant ";

    private void build(String target, Object... overrides) throws IOException {
        assertThat(Cli.run(Stream.concat(
                                        Stream.of(
                                                "export",
                                                "stepping-positioner",
                                                "--format",
                                                "c",
                                                "--out",
                                                folder.resolve("wavedrive_config.h")),
                                        Stream.of(overrides).flatMap(each -> Stream.of("--set", each)))
                                .toArray())
                        .status())
                .isZero();
        rig.run("make", "-C", Cli.ROOT.resolve("firmware"), "OUT=" + folder, target);
    }

    @Test
    void asAProcessInLockstep() throws IOException {
        build("host", "control.current_period=1ms");
        rig.cable();
        Rig.Running plant = rig.serve(PLANT + "--serial ./a --lockstep --duration 1.5s");
        rig.start(folder + "/servo", "b", 160e-6);
        Cli result = plant.finish();
        assertMadeTenSteps(result);
        assertThat(last(result, "motor.angle")).isCloseTo(10 * 5.9 * Math.PI, within(0.05));
    }

    /** About a third of the frames are damaged. The loops are slow enough for that, and for a busy test machine. */
    @Test
    void inRealTimeWithOnePerCentOfTheBytesCorrupted() throws IOException {
        build(
                "host",
                "control.current_period=2ms",
                "control.bandwidth=1.5Hz",
                "sensors.current_delay=10ms",
                "protection.following_error=0m");
        rig.cable();
        Rig.Running plant = rig.serve(PLANT
                + "--serial ./a --period 2ms --link-corruption 1% --out rec --record wave.position --sample 10ms");
        rig.start(folder + "/servo", "b", 160e-6);
        // When it settles depends on how often the machine stalls the firmware. It must stay for a second.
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
        Cli result = plant.stop();
        assertThat(result.status()).as(result.err()).isZero();
        assertThat(count(result, "serial", "malformed")).isGreaterThan(100);
        assertThat(Rig.text(folder.resolve("rec/recording.jsonl"))
                        .lines()
                        .skip(1)
                        .filter(line -> line.contains("line"))
                        .toList())
                .allMatch(line -> line.matches(".*\"voltage=-?([12]?\\d\\.\\d+|\\d\\.\\d+E-\\d+) enable=[01].0\".*"));
    }

    @Test
    void onAnEmulatedCortexM4InLockstep() throws IOException {
        Cli.program("arm-none-eabi-gcc");
        build("m4", "control.current_period=1ms");
        Rig.Running qemu = rig.start(
                        "qemu-system-arm",
                        "-M",
                        "mps2-an386",
                        "-display",
                        "none",
                        "-monitor",
                        "none",
                        "-nic",
                        "none",
                        "-serial",
                        "pty",
                        "-kernel",
                        "servo.elf")
                .awaitOut("(label");
        String port = qemu.out().replaceAll("(?s).*(/dev/pts/\\d+).*", "$1");
        assertMadeTenSteps(rig.serve(PLANT + "--serial " + port + " --lockstep --duration 1s")
                .finish());
    }

    @Test
    void aHeaderForAnotherPeriodIsRefusedAtTheHello() throws IOException {
        build("host");
        rig.cable();
        rig.serve(PLANT + "--serial ./a");
        rig.start(folder + "/servo", "b", 160e-6).awaitErr("period is 50 us");
    }
}
