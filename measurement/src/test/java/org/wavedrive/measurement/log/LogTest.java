package org.wavedrive.measurement.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.measurement.text.BadFileException;
import org.wavedrive.measurement.unit.BadValueException;

class LogTest {
    @TempDir
    Path folder;

    /** Saves and reads a file. In the text, {@code ~} stands for a line break and {@code >} for a tab. */
    private Log read(String text, Charset charset, LogOptions options) throws IOException, BadFileException {
        return Log.read(
                Files.writeString(
                        folder.resolve("log.csv"), text.replace("~", "\n").replace(">", "\t"), charset),
                options);
    }

    private Log read(String text) throws IOException, BadFileException {
        return read(text, UTF_8, LogOptions.NONE);
    }

    private static void assertIsTheSample(Log log, String position) throws BadValueException, BadFileException {
        assertThat(log.seconds(log.time())).containsExactly(new double[] {0, 0.5, 1.25}, within(1e-12));
        assertThat(log.column(position).inSi(Dimension.LENGTH, Axis.LINEAR))
                .containsExactly(new double[] {-1.5e-3, 2e-3, 1.2345}, within(1e-15));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            quoteCharacter = '`',
            value = {
                "t [s],x [mm]~0,-1.5~0.5,2~1.25,1234.5 ! x",
                "t [s];x [mm]~0;-1,5~0,5;2~1,25;1.234,5 ! x",
                "t (ms)|x (um)~0|-1500~500|2e3~1250|1.2345E+6 ! X",
                "Time (s) Position (mm)~  0.00   -1.5~  0.50   2~  1.25 1234.5 ! position",
                "t_us>x_mm~0>−1.5~500000>2~1250000>1 234.5 ! x_mm",
                "0,-1.5~0.5,2~1.25,1234.5 ! 2:mm",
                "t,x,state~0.0 s,-1.5 mm,run~500 ms,2 mm,run~1.25 s,1.2345 m,halt ! x",
                "t;x [mm]~0,0 s;-1,5~0,5 s;2000 um~1,25 s;1234,5 ! x",
                "0ms,-1.5,run~500ms,2,run~1250ms,1234.5,run ! 2:mm",
                "t [s]:>x [mm]:~0>-1.5~0.5>2~1.25>1234.5 ! x",
                "t [s],x [mm]~NaN,NaN~0,-1.5;~0.5,2;~1.25,1234.5;~0,0;~0,0; ! x",
                "t;way;x [mm]~0,0;+;-1,5~0,5;-;2,0~1,25;-;1234,5 ! x",
                "t,x [mm]~０,(1.5)~０.５,2~1.25,1234.5 ! x",
                "t,x [mm],F~about 0,7,1 N~0,1.5-,1 N~0.5,2,1 N~1.25,1234.5,1 N ! x",
                "Axis 3, cold~2024,7~~t,x~s,mm~~0,-1.5~~0.5,2~,~1.25,1234.5~~Mean,411.67~End of file ! x",
                "sep=;~;t;x;~;[s];[mm];~;0;-1,5;~;0,5;2;~;1,25;1234,5; ! x",
                "# logger 1.2~# t x~0 -1.5~# paused~0.5 2~1.25 1234.5 ! x:mm",
                "\"t~[s]\",\"x, left~[mm]\"~\"0\",\"-1,5\"~\"0,5\",\"2\"~\"1,25\",\"1234,5\" ! x, left",
                "state,x [mm],time [ms]~run,-1.5,0~run,2,500~halt,1234.5,1250 ! x",
                "time,x [mm]~23:59:59.500,-1.5~00:00:00.000,2~00:00:00.750,1234.5 ! x",
                "time;x [mm]~2024-02-28T23:59:59,5Z;-1,5~2024-02-29T01:00:00+01:00;2~2024-02-29 00:00:00,75Z;1234,5 ! x",
                "t [100 ns],x [0.5 um]~132907960342450001,-3000~132907960347450001,4000~132907960354950001,2469000 ! x",
                "t [s],x [mm]~0,-1.5~0.5,2~t [s],x [mm]~1.25,1234.5~1.5 ! x"
            })
    void aLogReadsTheSameHoweverItWasSaved(String text, String position) throws Exception {
        assertIsTheSample(read(text), position);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-32LE, true",
        "windows-1252, false"
    })
    void theEncodingAndTheLineEndsAreFound(String charset, boolean marked) throws Exception {
        for (String end : List.of("\r\n", "\r", "\r\r\n")) {
            String text = "t [s];Weg ä [µm]~0;-1500~0,5;2000~1,25;1234500~".replace("~", end);
            Log log = read((marked ? "\uFEFF" : "") + text + "\u001A", Charset.forName(charset), LogOptions.NONE);
            assertIsTheSample(log, "Weg ä");
            assertThat(log.line(2)).isEqualTo(4);
            assertThat(log.dropped()).isEmpty();
        }
    }

    @Test
    void anotherCodePageMustBeNamed() throws Exception {
        Charset cyrillic = Charset.forName("windows-1251");
        String text = "t [s];Ход оси Положение [mm]~0;-1,5~0,5;2~1,25;1234,5";
        assertThatThrownBy(() -> read(text, cyrillic, LogOptions.NONE))
                .hasMessageContainingAll("log.csv:1", "encoding = \"windows-1251\"");
        assertIsTheSample(
                read(text, cyrillic, new LogOptions(Optional.empty(), Optional.empty(), Optional.of("windows-1251"))),
                "Ход оси Положение");
    }

    @Test
    void everyDroppedRowIsReportedEvenFarFromTheStart() throws Exception {
        String rows = IntStream.range(0, 5000)
                .mapToObj(i -> i == 3000 ? "30#0,1" : i == 4000 ? "4000,1,2" : i == 4500 ? "4500,NaN" : i + ",1")
                .collect(Collectors.joining("~"));
        Log log = read("t,x~#N/A,1~" + rows + "~EOF");
        assertThat(log.dropped()).extracting(Log.Dropped::line).containsExactly(2, 3003, 4003, 5003);
        assertThat(log.dropped()).extracting(Log.Dropped::damaged).containsExactly(true, true, true, false);
        assertThat(log.rows()).isEqualTo(4998);
        assertThat(log.column("x").stream().filter(Double::isNaN).count()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            quoteCharacter = '`',
            value = {
                "t;x~1;1,500~2;2,250 ! log.csv:2: the comma in 1,500 could mark decimals or thousands; set decimal = \"comma\" or decimal = \"point\"",
                "volts~1,5~2,25 ! set separator = \"comma\" or decimal = \"comma\"",
                "t,x~0,5,1,5~1,0,2,5 ! if the numbers have decimal commas",
                "t [s],x [mm]~0,1.5 N~0.5,2 N ! log.csv:2: the cell '1.5 N' stands in a column of mm",
                "Dear reader,~this is no log. ! no row of numbers",
                "PK\u0003\u0004x ! workbook",
                "`` ! empty"
            })
    void anUnreadableOrAmbiguousFileIsRejectedWithItsCauseAndFix(String text, String message) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(BadFileException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({"comma, 1.5", "point, 1500"})
    void theDecimalOptionResolvesAnAmbiguousComma(String mark, double value) throws Exception {
        LogOptions options = new LogOptions(Optional.empty(), Optional.of(mark), Optional.empty());
        assertThat(read("t;x~1;1,500~2;2,250", UTF_8, options).column("x").get(0))
                .isEqualTo(value);
    }

    @Test
    void namesAreNotShiftedOntoTheWrongNumbers() throws Exception {
        Log log = read("t x~1 0.5 7~2 1.5 8".replace(' ', ';'));
        assertThat(log.columns()).extracting(Column::name).containsExactly("", "", "");
        assertThat(log.format().notes()).singleElement().asString().contains("2 names for 3 columns");
    }

    @Test
    void aLineLongerThanTheLimitIsRejected() {
        assertThatThrownBy(() -> read("1,".repeat(600_000))).hasMessageContaining("longer than the limit");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            value = {
                "TwinCAT Scope ! Name;Test;~Starttime of export;130000000000000000;~~Name;x~SymbolName;MAIN.x~Unit;mm~~"
                        + "130000000000000000;-1.5~130000000005000000;2~130000000012500000;1234.5~EOF",
                "LabVIEW ! LabVIEW Measurement~Decimal_Separator>,~***End_of_Header***~Y_Unit_Label>mm~***End_of_Header***~"
                        + "X_Value>x>Comment~0,000>-1,500~0,500>2,000~1,250>1234,500",
                "Tektronix ! Source,x,,0,-1.5,~Vertical Units,mm,,0.5,2,~Horizontal Units,s,,1.25,1234.5,~"
                        + ",,,2,7,~,,,3,7,~,,,4,7,~,,,5,7,"
            })
    void anInstrumentsHeaderGivesTheNamesAndUnits(String instrument, String text) throws Exception {
        Log log = read(text);
        assertThat(log.seconds(log.time())).as(instrument).startsWith(0, 0.5, 1.25);
        assertThat(log.column("x").unit()).isEqualTo("mm");
        assertThat(log.column("x").stream().toArray()).startsWith(-1.5, 2, 1234.5);
    }

    @Test
    void aLabViewFileWithoutATimeColumnGetsItsTimeFromTheHeader() throws Exception {
        Log log = read(
                "Y_Unit_Label>mm>N~X0>2,0>2,0~Delta_X>2,5E-1>2,5E-1~X_Value>x>F>Comment~>1,5>7~>2,5>8~>3,5>9~>4,5>9");
        assertThat(log.seconds(log.time())).containsExactly(2, 2.25, 2.5, 2.75);
        assertThat(log.columns()).extracting(Column::unit).containsExactly("s", "mm", "N");
    }

    @Test
    void afterTheLastRowTextIsAFooterButSurplusNumbersAreDamage() throws Exception {
        Log log = read("t,x~0,1~1,2~2,3~3,4,5~Total,10~");
        assertThat(log.dropped()).extracting(Log.Dropped::damaged).containsExactly(true, false);
    }

    /** The expected values are the first and last rows of each file. */
    @ParameterizedTest
    @CsvSource({
        "twincat-resolver.csv, 3005, 4, 0.01, 4, '', -0.0026700013628315642, -0.0021316590137487514",
        "tektronix.csv, 2500, 2, 2e-4, CH1, V, 0.08, 10.32",
        "agilent.csv, 2000, 2, 2.5e-6, 2, Volt, 3.125e-3, 0.20625",
        "digilent.csv, 5341, 2, 5.625e-3, Channel 1, V, -15.64478935, 16.12570203",
        "labview.lvm, 10, 3, 39.0625e-6, Response (Trigger), m/s^2, 1.204792, 1.212775"
    })
    void filesFromRealInstrumentsAreReadCorrectly(
            String name, int rows, int columns, double interval, String column, String unit, double first, double last)
            throws Exception {
        Path data = Path.of(System.getProperty("wavedrive.data"));
        assumeTrue(Files.isDirectory(data), "the outside data is not here: " + data);
        Path file = data.resolve("logs").resolve(name);
        Log log = Log.read(file, LogOptions.NONE);
        double[] time = log.seconds(log.time());
        assertThat(List.of(log.rows(), log.columns().size())).containsExactly(rows, columns);
        assertThat(time[rows - 1] - time[0]).isCloseTo((rows - 1) * interval, withinPercentage(1e-6));
        assertThat(log.column(column).unit()).isEqualTo(unit);
        assertThat(List.of(log.column(column).get(0), log.column(column).get(rows - 1)))
                .containsExactly(first, last);
        assertThat(log.dropped()).noneMatch(Log.Dropped::damaged);
    }
}
