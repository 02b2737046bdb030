package org.wavedrive.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wavedrive.dashboard.model.WindowSettings;
import org.wavedrive.hil.testing.Rig;
import org.wavedrive.measurement.log.Column;
import org.wavedrive.measurement.log.Log;
import org.wavedrive.measurement.log.LogOptions;

/** The files that release 808a7e5 wrote or read open whole. What that release made of each is stored beside it. */
class StoredFilesTest {
    private static final Path FILES = Cli.ROOT.resolve("compatibility/808a7e5/files");

    @TempDir
    Path folder;

    /** Checks that all that was stored is found. Later releases may add fields and signals. */
    private static void assertHolds(JsonElement found, JsonElement stored, String path) {
        assertThat(found).as(path).isNotNull();
        if (stored.isJsonObject()) {
            stored.getAsJsonObject()
                    .asMap()
                    .forEach(
                            (name, inner) -> assertHolds(found.getAsJsonObject().get(name), inner, path + "/" + name));
        } else if (path.equals("/signals")) {
            assertThat(found.getAsJsonArray()).containsAll(stored.getAsJsonArray());
        } else if (stored.isJsonArray()) {
            assertThat(found.getAsJsonArray()).as(path).hasSameSizeAs(stored.getAsJsonArray());
            for (int i = 0; i < stored.getAsJsonArray().size(); i++) {
                assertHolds(
                        found.getAsJsonArray().get(i), stored.getAsJsonArray().get(i), path + "/" + i);
            }
        } else if (stored.isJsonPrimitive() && stored.getAsJsonPrimitive().isNumber()) {
            assertThat(found.getAsDouble()).as(path).isCloseTo(stored.getAsDouble(), withinPercentage(1e-7));
        } else if (!path.startsWith("/warnings")) {
            assertThat(found).as(path).isEqualTo(stored);
        }
    }

    @ParameterizedTest
    @CsvSource({"positioner.toml, positioner.json", "joint.toml, joint.json", "joint.bin, joint.bin.json"})
    void aDriveFileOrAnImageGivesEveryValueThatItGave(String file, String stored) {
        JsonObject found = Cli.run("check", FILES.resolve(file), "--json").json();
        // The advice to upgrade is the only warning that a released file may gain.
        if (found.has("warnings")) {
            found.getAsJsonArray("warnings")
                    .asList()
                    .removeIf(warning -> warning.getAsString().contains("Write format = 2"));
        }
        assertHolds(found, JsonParser.parseString(Rig.text(FILES.resolve(stored))), "");
    }

    @Test
    void scenariosStillPassAndGiveTheStoredTrace() {
        assertThat(Cli.run(
                                "run",
                                FILES.resolve("positioner.toml"),
                                FILES.resolve("positioner.scenario.toml"),
                                "--out",
                                folder)
                        .out())
                .contains("Passed");
        assertThat(Cli.run(
                                "run",
                                FILES.resolve("axis.toml"),
                                FILES.resolve("duty.scenario.toml"),
                                "--sample",
                                "10ms",
                                "--out",
                                folder)
                        .out())
                .contains("Passed: 1 of 1");
        assertThat(Rig.text(folder.resolve("trace.csv")))
                .as("if results change on purpose, raise Numerics.VERSION")
                .isEqualTo(Rig.text(FILES.resolve("trace.csv")));
    }

    @Test
    void aGearFileGivesTheSameStage() {
        assertThat(Cli.run("errors", FILES.resolve("gear.toml"), "--toml")
                        .out()
                        .lines()
                        .filter(line -> !line.startsWith("#")))
                .isNotEmpty()
                .containsExactlyElementsOf(Rig.text(FILES.resolve("gear.errors.toml"))
                        .lines()
                        .filter(line -> !line.startsWith("#"))
                        .toList());
    }

    @Test
    void aTraceIsReadWithEveryNameUnitAndValue() throws Exception {
        List<String[]> rows = Files.readAllLines(FILES.resolve("trace.csv")).stream()
                .map(line -> line.split(",", -1))
                .toList();
        List<Column> columns =
                Log.read(FILES.resolve("trace.csv"), LogOptions.NONE).columns();
        assertThat(columns).hasSameSizeAs(rows.get(0));
        for (Column column : columns) {
            int index = column.number() - 1;
            assertThat(column.name() + " [" + (column.unit().isEmpty() ? "1" : column.unit()) + "]")
                    .isEqualTo(rows.get(0)[index]);
            assertThat(column.stream().toArray())
                    .containsExactly(rows.stream()
                            .skip(1)
                            .mapToDouble(row -> Double.parseDouble(row[index]))
                            .toArray());
        }
    }

    @Test
    void aRecordingReplaysWithTheSameBits() {
        Cli replay = Cli.run("replay", FILES.resolve("recording"));
        assertThat(replay.out()).contains("All 31 recorded rows are identical, bit for bit.");
        assertThat(replay.status()).isZero();
    }

    /** That release ran on at 0.1 m/s from 60 ms to 120. Now the axis coasts from 0.05 m/s, and 8 N on 8 kg stop it by then. */
    @Test
    void aRecordingWhoseBitsDifferSaysWhyAndByHowMuch() {
        Path recording = FILES.resolve("recording-of-a-lost-stop");
        Cli replay = Cli.run("replay", recording);
        assertThat(replay.status()).isOne();
        assertThat(replay.out())
                .contains(
                        "At 0.064 s",
                        "made by numerical version 1",
                        "a stop now beats any motion",
                        "output.position differs by up to");
        JsonObject json = Cli.run("replay", recording, "--json").json();
        assertThat(List.of(
                        json.get("recorded_numerics").getAsInt(),
                        json.get("rows").getAsInt()))
                .containsExactly(1, 31);
        assertThat(json.getAsJsonArray("differences").asList().stream()
                        .map(JsonElement::getAsJsonObject)
                        .filter(each -> each.get("signal").getAsString().equals("output.velocity"))
                        .mapToDouble(each -> each.get("size").getAsDouble())
                        .sum())
                .isCloseTo(0.1, within(0.01));
    }

    private Cli sweep(Object... more) {
        return Cli.run(Stream.concat(
                        Stream.of(
                                "sweep",
                                FILES.resolve("axis.toml"),
                                FILES.resolve("duty.scenario.toml"),
                                "--vary",
                                "load.mass=1, 2, 3, 4 kg",
                                "--record",
                                "motor.current",
                                "--out",
                                folder),
                        Stream.of(more))
                .toArray());
    }

    /** Copies the first lines of the journal, and returns the copy. */
    private Path copyJournal(int lines) throws IOException {
        String name = "sweep-1c3202d7d545.1-of-1.jsonl";
        return Files.write(
                folder.resolve(name),
                Files.readAllLines(FILES.resolve("sweep").resolve(name)).subList(0, lines));
    }

    @Test
    void aWholeSweepJournalGivesItsTableWithoutSimulating() throws IOException {
        copyJournal(4);
        Cli merged = sweep("--merge");
        assertThat(merged.status()).as(merged.err()).isZero();
        assertThat(merged.err()).contains("nothing was simulated", "numerical version 1");
        assertThat(Rig.text(folder.resolve("runs.csv")).lines())
                .containsExactlyElementsOf(Files.readAllLines(FILES.resolve("sweep/runs.csv")));
    }

    @Test
    void halfASweepJournalIsKeptAndNeverMixedWithNewResults() throws IOException {
        Path journal = copyJournal(2);
        String marked = Rig.text(journal).replace("\"finals\":[0.5", "\"finals\":[77.5");
        Files.writeString(journal, marked);
        assertThat(sweep("--merge").status()).isEqualTo(2);
        Cli resumed = sweep("--json");
        assertThat(resumed.err()).contains("2 results of another numerical version");
        assertThat(resumed.json().get("runs").getAsInt()).isEqualTo(4);
        assertThat(Rig.text(folder.resolve("runs.csv"))).doesNotContain(",77.5");
        assertThat(journal).hasContent(marked);
    }

    @Test
    void theDashboardsSettingsAreAllRead() {
        WindowSettings settings = new WindowSettings(FILES.resolve("dashboard.properties"));
        assertThat(Stream.of("x", "y", "width", "height", "tab").map(key -> settings.number(key, -1, -1, 9999)))
                .containsExactly(40.0, 30.0, 1400.0, 800.0, 1.0);
        assertThat(settings.text("theme", "")).isEqualTo("dark");
        assertThat(settings.text("signals", "").lines())
                .containsExactly("output.position", "motor.speed", "motor.current", "control.error");
    }
}
