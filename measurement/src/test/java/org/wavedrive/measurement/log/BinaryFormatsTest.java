package org.wavedrive.measurement.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.wavedrive.measurement.log.BinaryFiles.mat;
import static org.wavedrive.measurement.log.BinaryFiles.object;
import static org.wavedrive.measurement.log.BinaryFiles.row;
import static org.wavedrive.measurement.log.BinaryFiles.vector;
import static org.wavedrive.measurement.log.BinaryFiles.workbook;
import static org.wavedrive.measurement.log.BinaryFiles.zip;
import static org.wavedrive.measurement.log.LogSamples.choosing;
import static org.wavedrive.measurement.log.LogSamples.sample;
import static org.wavedrive.measurement.log.LogSamples.summary;
import static org.wavedrive.measurement.log.LogSamples.values;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.measurement.text.BadFileException;

/**
 * GNU Octave 7.3 wrote v4.mat, v6.mat and v7.mat, hdf5storage wrote v73.mat, SciPy wrote step.mat, and openpyxl wrote
 * sheets.xlsx. The expected values are those that the programs were given.
 */
class BinaryFormatsTest {
    @TempDir
    Path folder;

    private Log read(byte[] content, String table) throws IOException, BadFileException {
        return Log.read(Files.write(folder.resolve("log"), content), choosing(table));
    }

    @Test
    void theVectorsOfAMatFileAreItsColumns() throws Exception {
        Log log = Log.read(sample("step.mat"), LogOptions.NONE);
        assertThat(log.columns()).extracting(Column::name).containsExactly("t", "speed");
        assertThat(log.rows()).isEqualTo(20);
        for (int row = 0; row < 20; row++) {
            assertThat(log.time().get(row)).isCloseTo(0.01 * row, within(1e-15));
            assertThat(log.column("speed").get(row)).isCloseTo(1 - Math.exp(-0.2 * row), within(1e-12));
        }
    }

    /** The structure is shaped like Simulink's "structure with time". It has a 1 x 1 x 50 array and a matrix. */
    @ParameterizedTest
    @ValueSource(strings = {"v6.mat", "v7.mat", "v73.mat"})
    void everyVersionOfMatFileGivesTheSameColumns(String file) throws Exception {
        Log log = Log.read(sample(file), LogOptions.NONE);
        assertThat(log.time().name()).isEqualTo("time");
        assertThat(log.columns()).hasSize(5);
        assertThat(log.rows()).isEqualTo(50);
        for (int row = 0; row < 50; row++) {
            double time = 0.01 * row;
            assertThat(log.column("time").get(row)).isEqualTo(time);
            assertThat(log.column("signals.1.values").get(row)).isEqualTo(2 * time);
            assertThat(log.column("signals.2.values.1").get(row)).isEqualTo(3 * time);
            assertThat(log.column("signals.2.values.2").get(row)).isEqualTo(-time);
            assertThat(log.column("code").get(row)).isEqualTo(200 + row);
        }
        assertThat(String.join(" ", log.format().notes())).contains("left out", "'s.Ts'");
    }

    @Test
    void variablesOfDifferentLengthsNeedAChoice() throws Exception {
        byte[] file = mat(
                vector("x", new byte[] {5, 6}), vector("den", new byte[] {1, 2, 3}), vector("t", new byte[] {0, 1}));
        assertThatThrownBy(() -> read(file, "")).hasMessageContaining("1 = 't' (2 rows, with 'x'), 2 = 'den' (3 rows)");
        assertThat(values(read(file, "x"))).isEqualTo("t 0 1; x 5 6");
    }

    @Test
    void anObjectThatMayHoldSignalsIsNotPassedOver() throws Exception {
        byte[] vector = vector("t", new byte[] {0, 1});
        assertThatThrownBy(() -> read(mat(object("log", "timeseries")), ""))
                .hasMessageContainingAll("'log' is a MATLAB object", "plain vector");
        assertThatThrownBy(() -> read(mat(vector, object("log", "table")), ""))
                .hasMessageContainingAll("'log' is a MATLAB object", "table = \"1\"");
        assertThat(values(read(mat(vector, object("log", "table")), "t"))).isEqualTo("t 0 1");
        assertThat(values(read(mat(vector, object("title", "string")), ""))).isEqualTo("t 0 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"step.mat", "v7.mat", "v73.mat", "sheets.xlsx"})
    void aFileThatIsCutShortIsRefused(String file) throws Exception {
        byte[] whole = Files.readAllBytes(sample(file));
        for (int length : new int[] {whole.length - 4, whole.length / 2, whole.length * 9 / 10}) {
            assertThatThrownBy(() -> read(Arrays.copyOf(whole, length), "1"))
                    .hasMessageContaining("damaged, incomplete");
        }
    }

    @Test
    void aWorkbookWithSeveralSheetsOfNumbersNeedsAChoice() throws Exception {
        byte[] file = Files.readAllBytes(sample("sheets.xlsx"));
        assertThatThrownBy(() -> read(file, ""))
                .hasMessageContainingAll("1 = 'Run'", "2 = 'Run 2'")
                .hasMessageNotContaining("Notes");
        Log log = read(file, "Run");
        assertThat(summary(log)).isEqualTo("time [s] 0..1.6; x [mm] 1.234..5.234; on 0..1; note a \"b\"..a \"b\"");
        assertThat(log.line(0)).isEqualTo(4);
        assertThatThrownBy(() -> read(file, "Run 2")).hasMessageContaining("table = \"Run 2:1\"");
        assertThat(summary(read(file, "Run 2:2"))).isEqualTo("t [s] 0..8; a 1..1; b 2..2");
    }

    @Test
    void aPercentageIsReadAsTheSheetShowsIt() throws Exception {
        String rows = row("\"t\"", "\"duty [%]\"", "\"load\"", "\"sign [%]\"")
                + row("0", "<c s='2'><v>0.392</v></c>", "<c s='1'><v>1</v></c>", "<c s='3'><v>40</v></c>")
                + row("1", "<c s='2'><v>-1.234E-2</v></c>", "<c s='1'><v>0</v></c>", "<c s='3'><v>50</v></c>");
        assertThat(values(read(workbook(rows, ""), "")))
                .isEqualTo("t 0 1; duty [%] 39.2 -1.234; load [%] 100 0; sign [%] 40 50");
    }

    @Test
    void aSheetsNumbersMayBeTextsOrFormulas() throws Exception {
        String rows = row("<c t='s'><v>0</v></c>", "\"x\"")
                + row("0", "\"０,5\"")
                + row("1", "1.234")
                + row(" 2", "<c><f>A4*2</f><v>4</v></c>")
                + row("3", "<c t='e'><f>1/0</f><v>#DIV/0!</v></c>");
        assertThat(values(read(workbook(rows, "<si><t>t</t></si>"), ""))).isEqualTo("t 0 1 2 3; x 0.5 1.234 4 -");
        assertThat(values(read(workbook(row("\"t;x\"") + row("\"0;1,5\"") + row("\"1;2,5\""), ""), "")))
                .isEqualTo("t 0 1; x 1.5 2.5");
        assertThatThrownBy(() -> read(workbook(row("0", "1") + row("1", "<c><f>A2</f><v/></c>"), ""), ""))
                .hasMessageContaining("formulas without stored results");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            quoteCharacter = '`',
            value = {
                "5444536d0e000000 ! NI TDMS file",
                "5750494c4f470001 ! WPILib data log",
                "d0cf11e0a1b11ae1 ! (.xls)",
                "4d44462020202020342e3130 ! ASAM MDF",
                "5041523115 ! Parquet",
                "23524f534241472056322e300a312c320a332c34 ! ROS bag",
                "894d434150300d0a ! MCAP",
                "894844460d0a1a0a ! HDF5",
                "0f0f3a57464d23303033 ! Tektronix waveform (.wfm)",
                "a5a53800 ! Rigol waveform (.wfm)",
                "1f8b08 ! gzip",
                "312c320a0102030405060708010203040506 ! unknown binary format"
            })
    void aBinaryFormatThatIsNotReadIsRefusedByName(String start, String name) {
        assertThatThrownBy(() -> read(HexFormat.of().parseHex(start), ""))
                .hasMessageContainingAll(name, "does not read; ");
    }

    @ParameterizedTest
    @CsvSource({"content.xml, (.ods)", "xl/workbook.bin, (.xlsb)", "t.npy, (.npz)", "log.csv, a zip archive"})
    void otherZipArchivesAreRefusedByName(String entry, String name) {
        assertThatThrownBy(() -> read(zip(Map.of(entry, "")), "")).hasMessageContaining(name);
    }

    @Test
    void theOldestMatFilesAreRefusedByName() {
        assertThatThrownBy(() -> Log.read(sample("v4.mat"), LogOptions.NONE))
                .hasMessageContainingAll("version 4", "save -v7");
    }
}
