package org.wavedrive.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The module {@code measurement} tests the columns of these files. This class tests the time base and the flags. */
class LogCommandTest {
    private static final Path FILES = Cli.ROOT.resolve("measurement/src/test/resources/logs");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "rigol.csv, 22e-6, 2e-6",
        "arduino2.txt, 0.07, 0.01",
        "halscope.log, 0.007, 0.001",
        "row-semicolon.csv, 72, 8",
        "step.mat, 0.19, 0.01"
    })
    void theTimeBaseIsFound(String file, double duration, double interval) {
        JsonObject result =
                Cli.run("log", FILES.resolve(file), "--json", "--out", folder).json();
        assertThat(result.get("duration").getAsDouble()).isCloseTo(duration, within(1e-12));
        assertThat(result.get("interval").getAsDouble()).isCloseTo(interval, within(1e-12));
    }

    @Test
    void aWorkbookWithSeveralSheetsIsReadOnlyWithTheFlag() {
        Path file = FILES.resolve("sheets.xlsx");
        Cli refused = Cli.run("log", file, "--out", folder);
        assertThat(refused.status()).isEqualTo(Exit.BAD_INPUT);
        assertThat(refused.err()).contains("'Run 2'", "--table 1");

        JsonObject result = Cli.run("log", file, "--table", "Run", "--json", "--out", folder)
                .json();
        assertThat(result.get("file_format").getAsString()).isEqualTo("Excel workbook");
        assertThat(result.get("rows").getAsInt()).isEqualTo(5);
        assertThat(result.get("separator").isJsonNull()).isTrue();
    }
}
