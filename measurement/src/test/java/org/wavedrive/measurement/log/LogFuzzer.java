package org.wavedrive.measurement.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.wavedrive.measurement.text.BadFileException;

/** The target of {@code scripts/fuzz SECONDS logs}. Any file must give a well-formed log or a {@link BadFileException}. */
public final class LogFuzzer {
    private static final List<String> TABLES = List.of("", "1", "2", "all");
    private static Path file;

    private LogFuzzer() {}

    public static void fuzzerInitialize() throws IOException {
        file = Files.createTempFile("wavedrive-fuzz", "");
        file.toFile().deleteOnExit();
    }

    /** A fuzzer cannot guess a zip file's checksums, so input that starts with a row's XML is put into a workbook. */
    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        String text = new String(input, StandardCharsets.UTF_8);
        Files.write(file, text.startsWith("<row") ? BinaryFiles.workbook(text, "<si><t>t</t></si>") : input);
        Log log;
        try {
            log = Log.read(file, LogSamples.choosing(TABLES.get(input.length % TABLES.size())));
        } catch (BadFileException refused) {
            assertThat(refused.getMessage()).hasSizeLessThan(10_000);
            return;
        }
        assertThat(log.rows()).isPositive();
        assertThat(log.columns()).isNotEmpty();
        int number = 0;
        for (Column column : log.columns()) {
            assertThat(column.number()).isEqualTo(++number);
            assertThat(column.stream().count()).isEqualTo(log.rows());
            assertThat(column.text(log.rows() - 1)).isNotNull();
        }
    }
}
