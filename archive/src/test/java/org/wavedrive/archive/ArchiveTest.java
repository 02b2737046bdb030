package org.wavedrive.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Unpacks the zip file into a path that contains a space, and runs it through a symbolic link in another folder. */
@DisabledOnOs(OS.WINDOWS)
class ArchiveTest {
    @TempDir
    static Path folder;

    @BeforeAll
    static void unpack() throws Exception {
        shell(
                "unzip -q \"$0\" -d . && mv wavedrive-* 'my tools' && mkdir work && ln -s '../my tools/bin/wavedrive' work");
    }

    /** Runs a shell script and returns its output. The script must succeed and print nothing on standard error. */
    private static String shell(String script) throws IOException, InterruptedException {
        Path err = folder.resolve("err");
        ProcessBuilder builder = new ProcessBuilder("sh", "-ec", script, System.getProperty("wavedrive.archive"))
                .directory(folder.toFile())
                .redirectError(err.toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("XDG_CONFIG_HOME", folder.toString());
        Process process = builder.start();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as("%s%s", out, Files.readString(err)).isZero();
        assertThat(err).isEmptyFile();
        return out;
    }

    @Test
    void launcherRunsAPresetAndLoadsTheSerialLibraryWithoutWarnings() throws Exception {
        assertThat(shell("cd work; ./wavedrive run stepping-positioner; ./wavedrive ports; ./wavedrive --version"))
                .containsPattern("wavedrive \\d+\\.\\d+");
        assertThat(folder.resolve("work/wavedrive-out/report.html")).isNotEmptyFile();
    }

    @Test
    void launcherLoadsTheReadersOfBinaryLogsWithoutWarnings() throws Exception {
        Path logs = Path.of(System.getProperty("wavedrive.root"), "measurement/src/test/resources/logs");
        for (String file : List.of("v73.mat", "sheets.xlsx")) {
            Files.copy(logs.resolve(file), folder.resolve("work").resolve(file));
        }
        assertThat(shell("cd work; ./wavedrive log v73.mat; ./wavedrive log sheets.xlsx --table Run"))
                .contains("50 rows of 5 columns", "5 rows of 4 columns");
    }

    @Test
    void launcherOpensTheDashboardWithoutWarnings() throws Exception {
        assumeTrue(System.getenv("WAVEDRIVE_TEST_DISPLAY") != null || System.getenv("CI") != null, "no display");
        assertThat(shell("""
                cd work
                ./wavedrive dashboard &
                until xwininfo -name 'Stepping positioner - wavedrive' 2>&1 | grep IsViewable; do kill -0 $!; sleep 0.2; done
                sleep 1
                kill $!
                wait $!
                """)).contains("IsViewable");
    }

    @ParameterizedTest
    @CsvSource({
        "linux, libglass.so",
        "linux-aarch64, libglass.so",
        "mac, libglass.dylib",
        "mac-aarch64, libglass.dylib",
        "win, glass.dll"
    })
    void eachPlatformHasItsOwnJavaFx(String platform, String library) throws IOException {
        Path jars = folder.resolve("my tools/lib/javafx").resolve(platform);
        assertThat(List.of("base", "controls")).allMatch(part -> Files.exists(jars.resolve("javafx-" + part + ".jar")));
        try (ZipFile graphics = new ZipFile(jars.resolve("javafx-graphics.jar").toFile())) {
            assertThat(graphics.stream().map(ZipEntry::getName)).contains(library);
        }
    }
}
