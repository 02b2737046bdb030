package org.wavedrive.config.export;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.DriveFile;
import org.wavedrive.config.Presets;
import org.wavedrive.config.Source;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.drive.Drive;

class ExportTest {
    private static final String NAME_WITH_SPECIAL_CHARACTERS = "*/ \"; #error x\n\\ ??/ @TAGS@ µ7 %s";

    @TempDir
    Path folder;

    private static Drive drive(String preset, String... overrides) throws BadInputException {
        return DriveFile.read(Presets.drive(preset), List.of(overrides));
    }

    private static ControllerConfig config(String preset) throws BadInputException {
        Drive drive = drive(preset, "control.notch_frequency=700 Hz");
        return ControllerConfig.of(Drive.of(drive.values().with(Drive.NAME, NAME_WITH_SPECIAL_CHARACTERS)));
    }

    private String execute(String... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }

    @ParameterizedTest
    @ValueSource(strings = {"stepping-positioner", "robot-joint"})
    void theHeaderCompilesAndACProgramReadsTheSameValuesFromTheImage(String preset) throws Exception {
        ControllerConfig config = config(preset);
        String header = CHeader.of(config);
        // One check for each tag that the header itself declares.
        List<String> checks = Pattern.compile("#define WAVEDRIVE_TAG_(?!NAME)(\\w+)")
                .matcher(header)
                .results()
                .map(match -> (header.contains("#define WAVEDRIVE_" + match.group(1) + "_COUNT ") ? "LIST(" : "NUMBER(")
                        + match.group(1) + ")")
                .toList();
        Files.writeString(folder.resolve("config.h"), header, US_ASCII);
        Files.write(folder.resolve("checks.inc"), checks);
        Files.write(folder.resolve("config.bin"), Image.of(config));
        Files.writeString(
                folder.resolve("test.c"),
                Source.ofResource(ExportTest.class, "image_test.c").text());
        execute("gcc", "-std=c99", "-Wall", "-Wextra", "-Werror", "-pedantic", "-fsyntax-only", "-x", "c", "config.h");
        execute("gcc", "-std=c99", "-Wall", "-Wextra", "-Werror", "-pedantic", "-o", "test", "test.c");
        assertThat(checks).hasSizeGreaterThan(70);
        assertThat(execute("./test", "config.bin"))
                .isEqualTo(checks.size() + " values agree\n" + NAME_WITH_SPECIAL_CHARACTERS);
    }

    @Test
    void valuesPerSampleFollowFromTheGivenOnes() throws BadInputException {
        String header = CHeader.of(ControllerConfig.of(drive(
                "robot-joint",
                "control.velocity_ki=8 A/rad",
                "control.velocity_period=500 us",
                "control.position_period=2 ms",
                "control.max_velocity=1 rad/s")));
        assertThat(header)
                .contains(
                        "WAVEDRIVE_SAMPLE_VELOCITY_KI (0.004)",
                        "WAVEDRIVE_SAMPLE_VELOCITY_DIVIDER 10\n",
                        "WAVEDRIVE_SAMPLE_POSITION_DIVIDER 4\n",
                        "WAVEDRIVE_SAMPLE_MAX_VELOCITY (0.002)",
                        "WAVEDRIVE_MACHINE_OUTPUT_PER_RADIAN (0.01)",
                        "WAVEDRIVE_COMPENSATION_ERROR_ORDER {2.0, 4.0}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"stepping-positioner", "robot-joint"})
    void anImageReadsBackAsTheSameConfiguration(String preset) throws BadInputException {
        byte[] image = Image.of(config(preset));
        ControllerConfig back = Image.read(image, "image");
        assertThat(CHeader.of(back)).isEqualTo(CHeader.of(config(preset)));
        assertThat(Image.of(back)).isEqualTo(image);
    }

    @Test
    void everyTruncationAndEveryFlippedByteIsRejected() throws BadInputException {
        byte[] image = Image.of(config("robot-joint"));
        for (int i = 0; i < image.length; i++) {
            byte[] cut = Arrays.copyOf(image, i);
            byte[] flipped = image.clone();
            flipped[i] ^= (byte) (1 << i % 8);
            assertThatThrownBy(() -> Image.read(cut, "image"))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("truncated");
            assertThatThrownBy(() -> Image.read(flipped, "image"))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("damaged");
        }
    }

    @ParameterizedTest
    @CsvSource({"4, 2, version 2", "12, 9999, not valid", "20, -8, not valid"})
    void anImageWithARightCrcButWrongContentIsRefused(int offset, int value, String message) throws BadInputException {
        byte[] image = Image.of(config("robot-joint"));
        ByteBuffer buffer =
                ByteBuffer.wrap(image).order(ByteOrder.LITTLE_ENDIAN).putInt(offset, value);
        CRC32 crc = new CRC32();
        crc.update(image, 0, image.length - 4);
        buffer.putInt(image.length - 4, (int) crc.getValue());
        assertThatThrownBy(() -> Image.read(image, "image"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aCompFileHoldsTheActualPositionsEachWayInMillimetres() throws BadInputException {
        Drive drive = drive(
                "stepping-positioner",
                "screw.lead_error_slope=100 um/m",
                "screw.lead_error=[{ position = '0 mm', error = '0 um' }, { position = '10 mm', error = '3 um' }]");
        assertThat(new LinuxCncTable(drive, "drive").text()).isEqualTo("""
                -20.0000000 -20.0070000 -19.9970000
                0.0000000 -0.0050000 0.0050000
                10.0000000 9.9990000 10.0090000
                20.0000000 20.0000000 20.0100000
                """);
    }

    @Test
    void aCompFileSamplesSlowHarmonicsAndWarnsOfFastOnes() throws BadInputException {
        LinuxCncTable table = new LinuxCncTable(
                drive(
                        "stepping-positioner",
                        "screw.error=[{ order = 1, amplitude = '2 um' }, { order = 9, amplitude = '2 um' }]"),
                "drive");
        List<double[]> rows = table.text()
                .lines()
                .map(line -> Stream.of(line.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
        assertThat(rows)
                .hasSize(256)
                .isSortedAccordingTo(Comparator.comparingDouble(row -> row[0]))
                .allSatisfy(row -> assertThat(row[1])
                        .isCloseTo(row[0] + 0.002 * Math.sin(2 * Math.PI * row[0] / 4) - 0.005, within(1e-6)));
        assertThat(table.warnings()).singleElement().asString().contains("order 9");
        assertThatThrownBy(() -> new LinuxCncTable(drive("robot-joint"), "drive"))
                .hasMessageContaining("no screw");
    }
}
