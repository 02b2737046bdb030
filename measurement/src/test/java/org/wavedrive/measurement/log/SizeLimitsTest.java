package org.wavedrive.measurement.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wavedrive.measurement.log.BinaryFiles.CELL;
import static org.wavedrive.measurement.log.BinaryFiles.DOUBLE;
import static org.wavedrive.measurement.log.BinaryFiles.array;
import static org.wavedrive.measurement.log.BinaryFiles.compressed;
import static org.wavedrive.measurement.log.BinaryFiles.element;
import static org.wavedrive.measurement.log.BinaryFiles.ints;
import static org.wavedrive.measurement.log.BinaryFiles.mat;
import static org.wavedrive.measurement.log.BinaryFiles.row;
import static org.wavedrive.measurement.log.BinaryFiles.vector;
import static org.wavedrive.measurement.log.BinaryFiles.workbook;
import static org.wavedrive.measurement.log.LogSamples.lines;
import static org.wavedrive.measurement.log.LogSamples.sample;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wavedrive.measurement.text.BadFileException;

/** Reads files that would need gigabytes, or an endless stack, in a virtual machine that has 64 MB. */
class SizeLimitsTest {
    private static final String MEMORY = "does not fit in the";
    private static final String DAMAGED = "damaged";
    private static final String NESTED = "nested deeper than the limit";
    private static final String VALUES = "limit of 200 million values";
    private static final String LONG = "longer than the limit of 1 MiB";
    private static final String ARRAYS = "limit of 10000 variables";

    @TempDir
    Path folder;

    private final Map<Path, String> expected = new LinkedHashMap<>();

    /** Prints one line for each file: the reason why it was refused, or its number of rows. */
    static final class Child {
        public static void main(String[] files) {
            for (String file : files) {
                try {
                    System.out.println(Log.read(Path.of(file), LogOptions.NONE).rows() + " rows");
                } catch (BadFileException refused) {
                    System.out.println(refused.getMessage());
                }
            }
        }
    }

    private void expect(String message, byte[] content) throws IOException {
        expected.put(Files.write(folder.resolve("file" + expected.size()), content), message);
    }

    private void expect(String message, String text) throws IOException {
        expect(message, text.getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void everyFormatRefusesWhatIsTooLargeBeforeTheMemoryRunsOut() throws Exception {
        addMatFiles();
        addWorkbooks();
        addTexts();
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx64m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                System.getProperty("java.class.path"),
                Child.class.getName()));
        expected.keySet().forEach(file -> command.add(file.toString()));
        Path errors = folder.resolve("errors");
        Process child =
                new ProcessBuilder(command).redirectError(errors.toFile()).start();
        List<String> lines = child.inputReader(StandardCharsets.UTF_8).lines().toList();
        assertThat(child.waitFor()).as(lines + Files.readString(errors)).isZero();
        assertThat(lines)
                .zipSatisfy(
                        expected.values(), (line, message) -> assertThat(line).contains(message));
    }

    private void addMatFiles() throws IOException {
        expect("100000 rows", mat(compressed(vector("x", new byte[100_000]))));
        expect(MEMORY, mat(compressed(vector("x", new byte[10_000_000]))));
        expect(VALUES, mat(array("x", DOUBLE, 50_000, 50_000)));
        expect(ARRAYS, mat(array("x", CELL, 1_000_000_000, 1)));
        expect(DAMAGED, mat(array("x", DOUBLE, 2, 1, ints(9, 2_000_000_000))));
        expect("1001 columns", mat(compressed(array("x", DOUBLE, 1001, 1001, element(1, new byte[1001 * 1001])))));
        byte[] nested = vector("", new byte[2]);
        for (int depth = 0; depth < 1000; depth++) {
            nested = array("", CELL, 1, 1, nested);
        }
        expect(NESTED, mat(compressed(nested)));
        // h5py wrote these: 1e9 declared values, a chunk of 800 bytes that unpacks to 2 MB, and a group within itself.
        expected.put(sample("v73-declared.mat"), VALUES);
        expected.put(sample("v73-expanding.mat"), DAMAGED);
        expected.put(sample("v73-cycle.mat"), NESTED);
    }

    private void addWorkbooks() throws IOException {
        String table = row("0", "1") + row("1", "2");
        expect("2 rows", workbook(table, ""));
        expect("the workbook unpacks to", workbook(table + " ".repeat(30 << 20), ""));
        expect(MEMORY, workbook(table, "<si/>".repeat(1_000_000)));
        expect(LONG, workbook(table, "<si><t>" + "x".repeat(2 << 20) + "</t></si>"));
        expect(
                LONG,
                workbook(row("<c t='s'><v>0</v></c>".repeat(1000)), "<si><t>" + "x".repeat(500_000) + "</t></si>"));
        expect(NESTED, workbook("<a>".repeat(100_000) + "</a>".repeat(100_000), ""));
        expect(DAMAGED, workbook(table + row("<c t='s'><v>2000000000</v></c>"), ""));
        expect(DAMAGED, workbook(table + row("<c r='ZZZZZZ3'><v>1</v></c>"), ""));
    }

    private void addTexts() throws IOException {
        expect(NESTED, "[".repeat(100_000));
        expect(NESTED, "{\"a\":".repeat(100_000));
        expect(NESTED, ("{\"a\":".repeat(1000) + "1}\n").repeat(2).replace("1}", "1" + "}".repeat(1000)));
        expect(LONG, "[\"" + "x".repeat(2 << 20));
        String wide = IntStream.range(0, 1000)
                .mapToObj(i -> "\"c" + i + "\":null")
                .collect(Collectors.joining(",", "{", "}"));
        expect(MEMORY, "[" + wide + ",{}".repeat(100_000) + "]");
        expect("1001 columns", "[" + wide.replace("}", ",\"more\":1}]"));
        expect(MEMORY, "c,".repeat(999) + "c\n" + "1,2\n".repeat(100_000));
    }
}
