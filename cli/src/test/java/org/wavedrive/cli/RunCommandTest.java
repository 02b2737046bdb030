package org.wavedrive.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.DriveFile;
import org.wavedrive.config.Presets;
import org.wavedrive.core.drive.Harmonic;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.param.Section;

class RunCommandTest {
    private static final String POSITIONER = "stepping-positioner";

    @TempDir
    Path folder;

    private Path out;

    @BeforeEach
    void nameTheResultFolder() {
        out = folder.resolve("my results");
    }

    private List<CSVRecord> trace() throws IOException {
        try (CSVParser parser = CSVParser.parse(out.resolve("trace.csv"), UTF_8, CSVFormat.DEFAULT)) {
            return parser.getRecords();
        }
    }

    private Map<String, String> results() throws IOException {
        Map<String, String> contents = new TreeMap<>();
        try (Stream<Path> files = Files.list(out)) {
            for (Path file : files.toList()) {
                contents.put(file.getFileName().toString(), Files.readString(file));
            }
        }
        return contents;
    }

    /** The steps are measured here from the trace alone, between the samples nearest to the middles of the dwells. */
    @ParameterizedTest
    @ValueSource(strings = {"50 us", "5 us"})
    void thePositionerMakesSixteenMicrometreStepsTwentyFiveTimesASecond(String step)
            throws IOException, BadInputException {
        Cli cli = Cli.run(
                "run",
                POSITIONER,
                "--out",
                out,
                "--set",
                "simulation.step=" + step,
                "--record",
                "spur.position,output.position,output.load");
        assertThat(cli.status()).as(cli.err()).isZero();
        assertThat(cli.out()).contains("25 steps of 16 um", "Passed: 4 of 4");
        List<double[]> rows = trace().stream()
                .skip(101)
                .map(row -> row.stream().mapToDouble(Double::parseDouble).toArray())
                .toList();
        List<double[]> dwells = IntStream.rangeClosed(0, 25)
                .mapToObj(n -> Collections.min(rows, Comparator.comparingDouble(row -> Math.abs(row[1] - n * Math.PI))))
                .toList();
        List<Section> harmonics = DriveFile.read(Presets.drive("stepping-positioner"), List.of())
                .links()
                .get(1)
                .values()
                .get(Stage.ERROR);
        IntToDoubleFunction error = n -> 4e-3
                / (2 * Math.PI)
                * harmonics.stream()
                        .mapToDouble(term -> term.get(Harmonic.AMPLITUDE)
                                * Math.sin(term.get(Harmonic.ORDER) * n * Math.PI + term.get(Harmonic.PHASE)))
                        .sum();
        for (int n = 1; n <= 25; n++) {
            assertThat(dwells.get(n)[2] - dwells.get(n - 1)[2])
                    .isCloseTo(16e-6, within(1e-6))
                    .isCloseTo(16e-6 + error.applyAsDouble(n) - error.applyAsDouble(n - 1), within(0.1e-6));
            assertThat(dwells.get(n)[3]).isEqualTo(-300);
        }
        assertThat(dwells.get(22)[0] - dwells.get(2)[0]).isCloseTo(20 / 25.0, within(0.0011));
    }

    @Test
    void theTraceHasOneRowPerSampleFromZeroAndReadsBackExactly() throws IOException {
        Cli cli = Cli.run(
                "run",
                POSITIONER,
                "--out",
                out,
                "--record",
                "motor.current, output.position,sensor.steps",
                "--sample",
                "0,5ms",
                "--json");
        List<CSVRecord> rows = trace();
        assertThat(rows.get(0))
                .containsExactly("time [s]", "motor.current [A]", "output.position [m]", "sensor.steps [1]");
        assertThat(rows).hasSize(1 + 3001);
        assertThat(Stream.of(1, 8, 3001).map(row -> rows.get(row).get(0))).containsExactly("0", "0.0035", "1.5");
        assertThat(Double.parseDouble(rows.get(3001).get(2)))
                .isEqualTo(cli.json()
                        .getAsJsonObject("final")
                        .get("output.position")
                        .getAsDouble());
        assertThat(cli.out()).isEqualTo(results().get("summary.json"));
        assertThat(cli.json().get("passed").getAsBoolean()).isTrue();
        assertThat(cli.json().getAsJsonArray("expectations")).hasSize(4);
    }

    @Test
    void aFailedExpectationExitsOneAndShowsInJunit() throws Exception {
        Path junit = folder.resolve("ci/junit.xml");
        Cli cli = Cli.run(
                "run",
                POSITIONER,
                "--out",
                out,
                "--set",
                "screw.lead=5 mm",
                "--set",
                "name=<a>&\"\u001b[2J",
                "--junit",
                junit);
        assertThat(cli.status()).isEqualTo(1);
        assertThat(cli.out())
                .contains("FAIL  Every step is 16 um", "Failed: 2 of 4")
                .doesNotContain("\u001b");
        Document xml = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(junit.toFile());
        assertThat(xml.getDocumentElement().getAttribute("name")).startsWith("<a>&\"");
        assertThat(xml.getElementsByTagName("testcase").getLength()).isEqualTo(4);
        assertThat(xml.getElementsByTagName("failure").getLength()).isEqualTo(2);
    }

    @Test
    void aStagesNameStaysTextInASpreadsheet() throws IOException {
        Cli.run("run", POSITIONER, "--out", out, "--set", "spur.name='=cmd(\"a\",b);@x'");
        assertThat(trace().get(0)).contains("'=cmd(\"a\",b);'@x.twist [rad]").hasSameSizeAs(trace().get(1));
    }

    @Test
    void aPrintedPresetRunsAsAFileWithItsScenarioOrWithATrialMove() throws IOException {
        Path drive = Files.writeString(
                folder.resolve("my drive.toml"), Cli.run("presets", POSITIONER).out());
        Path scenario = Files.writeString(
                folder.resolve("duty.toml"),
                Cli.run("presets", POSITIONER, "--scenario").out());
        assertThat(Cli.run("run", drive, scenario, "--out", out, "--json").out())
                .isEqualTo(Cli.run("run", POSITIONER, "--out", out, "--json").out());
        assertThat(Cli.run("run", drive, "--out", out).out())
                .contains("a trial move", "steps of 16 um", "no expectations");
        assertThat(Cli.run("run", scenario, drive, "--out", out).err()).contains("give the drive first");
    }

    @Test
    void anAxisThatCannotMoveSaysWhy() {
        assertThat(Cli.run("run", POSITIONER, "--out", out, "--set", "at.1.load=-9 kN")
                        .out())
                .contains("current limit", "FAULT following_error");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--set | load.mass=-1 kg | must be 0 or more",
                "--record | motor.curent | did you mean 'motor.current'?",
                "--sample | 0.12 ms | the nearest is 100 us",
                "--sample | 1 | needs its unit",
                "--junit | /. | cannot be written",
                "--jsn | x.toml | did you mean '--json'?",
                "--set | duration=1 s | after the end"
            })
    void badInputExitsTwoAndLeavesEarlierResultsAlone(String option, String value, String message) throws IOException {
        Cli.run("run", "robot-joint", "--out", out, "--record", "motor.speed");
        Map<String, String> before = results();
        Cli cli = Cli.run("run", POSITIONER, "--out", out, option, value, "--json");
        assertThat(cli.status()).isEqualTo(2);
        assertThat(cli.err()).contains(message).doesNotContain("Exception", "\tat ");
        assertThat(cli.json().getAsJsonArray("errors")).isNotEmpty();
        assertThat(results()).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anInterruptedRunLeavesEarlierResultsAlone(boolean killed) throws Exception {
        Cli.run("run", POSITIONER, "--out", out);
        Map<String, String> before = results();
        Process process = Cli.forked(
                        "-Xmx64m", "run", POSITIONER, "--out", out, "--set", "duration=1000 h", "--sample", "1s")
                .start();
        try {
            while (process.isAlive()
                    && results().entrySet().stream()
                            .noneMatch(file -> file.getKey().endsWith(".tmp")
                                    && !file.getValue().isEmpty())) {
                Thread.sleep(20);
            }
            assertThat(process.isAlive()).isTrue();
            if (!killed) {
                process.destroy();
                process.waitFor();
            }
        } finally {
            process.destroyForcibly().waitFor();
        }
        assertThat(results()).containsAllEntriesOf(before).hasSize(killed ? 6 : 3);
    }

    @Test
    void aTraceFarLargerThanTheHeapStreamsToDisk() throws Exception {
        Cli cli = Cli.execute(Cli.forked(
                "-Xmx24m",
                "run",
                "high-torque-drive",
                "--out",
                out,
                "--sample",
                "50us",
                "--set",
                "duration=10 s",
                "--set",
                "expect.4.to=8 s"));
        assertThat(cli.status()).as(cli.err()).isZero();
        assertThat(Files.size(out.resolve("trace.csv"))).isGreaterThan(3 * 24_000_000L);
        assertThat(Files.size(out.resolve("report.html"))).isLessThan(2_000_000);
    }

    @Test
    void aFullDiskExitsThreeAndLeavesEarlierResultsAlone() throws Exception {
        Cli.run("run", POSITIONER, "--out", out);
        Map<String, String> before = results();
        ProcessBuilder command = Cli.forked("-XX:-UsePerfData", "run", "robot-joint", "--out", out);
        Cli cli = Cli.execute(new ProcessBuilder(
                Stream.concat(Stream.of("sh", "-c", "ulimit -f 100; exec \"$@\"", "sh"), command.command().stream())
                        .toList()));
        assertThat(cli.status()).isEqualTo(3);
        assertThat(cli.err()).contains("could not be written");
        assertThat(results()).isEqualTo(before);
    }

    @Test
    void anEncoderGlitchLeavesARestingAxisWithinAMillimetre() throws IOException {
        Path scenario = Files.writeString(folder.resolve("s.toml"), """
                duration = "3 s"
                at = [{ time = "0 s", move_to = "0 mm" },
                      { time = "0.2 s", fault = { type = "encoder_noise", noise = "10 rad", duration = "1 ms" } }]
                expect = [{ signal = "output.position", min = "-1 mm", max = "1 mm" }]
                """);
        assertThat(Cli.run("run", Cli.ROOT.resolve("compatibility/808a7e5/files/axis.toml"), scenario, "--out", folder)
                        .out())
                .contains("FAULT invalid_feedback", "Passed: 1 of 1");
    }
}
