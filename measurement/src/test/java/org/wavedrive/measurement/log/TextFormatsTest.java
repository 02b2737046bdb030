package org.wavedrive.measurement.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.wavedrive.measurement.log.LogSamples.lines;
import static org.wavedrive.measurement.log.LogSamples.sample;
import static org.wavedrive.measurement.log.LogSamples.summary;
import static org.wavedrive.measurement.log.LogSamples.values;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wavedrive.measurement.text.BadFileException;

/** The expected values are those that are written in each file. */
class TextFormatsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            quoteCharacter = '`',
            value = {
                "rigol.csv ! Rigol CSV ! 12 ! time [s] -0.001..-0.000978; CH1 [V] 0..2.75; CH2 [V] 1..-0.1",
                "arduino.txt ! Arduino serial plotter ! 8 ! t 0..70; pwm 100..107; rpm 0..87.5",
                "arduino2.txt ! Arduino serial monitor ! 8 ! time [s] 0..0.07; 100..107; 0..84",
                "arduino3.txt ! Arduino serial monitor ! 8 ! time [s] 0..0.07; 100..107; 0..87.5",
                "lines.jsonl ! JSON lines ! 6 ! t 0..0.5; rpm 0..500; amps 1.5..1.5",
                "pretty.json ! WPILib SysId ! 5 ! time [s] 0..0.02; voltage [V] 7..7; position [rev] 0..0.4; velocity [rev/s] 0..8",
                "nan-first.csv ! plain table ! 10 ! time [s] 0..0.09; voltage [V] 2.5..2.5; speed [rpm] 0..180",
                "daqexpress.csv ! NI DAQExpress CSV ! 8 ! time [s] 0..0.007; Load [V] 0..3.5; Tacho [V] 3..1.25",
                "row-semicolon.csv ! plain table ! 10 ! tick 8..80; voltage [V] 0.25..0.25; position [turns] 0..0.81; velocity [turns/s] 0..1.8",
                "unit-cells.csv ! plain table ! 6 ! time [s] 0..0.05; position [mm] 0..7.5; force [N] 0.5..5.5; note run..run",
                "halscope.log ! halscope log ! 8 ! time [s] 0..0.007; axis.cmd 0..3.5; axis.fb 0..3.43",
                "laser.rtl ! Renishaw linear measurement ! 12 ! target [mm] 0..0; direction +..-; run 1..4; deviation [um] 3.6..1.9"
            })
    void aSampleFileIsReadWhole(String file, String format, int rows, String columns) throws Exception {
        Log log = Log.read(sample(file), LogOptions.NONE);
        assertThat(log.format().name()).isEqualTo(format);
        assertThat(log.rows()).isEqualTo(rows);
        assertThat(summary(log)).isEqualTo(columns);
        assertThat(log.time().number()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            quoteCharacter = '`',
            value = {
                "X,CH1,Start,Increment~Sequence,Volt,-1,0.25~22,5~23,6 ! time [s] 4.5 4.75; CH1 [V] 5 6",
                "CH1V,CH2A,t0 =-2.0e+00, tInc = 5.0e-01,~1.5,7,,~2.5,8,, ! time [s] -2 -1.5; CH1 [V] 1.5 2.5; CH2 [A] 7 8",
                "Time(s),CH1(V),t0 = -5e-01s, tInc = 1s,~-0.5,1.5,,~0.5,2.5,, ! Time [s] -0.5 0.5; CH1 [V] 1.5 2.5",
                "# Sampling period is 500000000 ns~x.cmd;x.fb~# Position: 0.5;0.5~# Scale: 0;0~1.5;2~oops;3~3.5;4~ ! time [s] 0 1; x.cmd 1.5 3.5; x.fb 2 4",
                "Sampling period is 250000000 ns ~~a +1,50 (null) +0,00 (null) +1,00 ~a +2,50 (null) +0,00 (null) +1,00 ~a +3 ! time [s] 0 0.25; a 1.5 2.5; (null) 0 0; (null)#3 1 1",
                "ms_today;input_voltage;current_in;erpm;~86399900;48.5;2;700;~100;48.25;3;1400;~ ! ms_today [ms] 86399900 86400100; input_voltage [V] 48.5 48.25; current_in [A] 2 3; erpm 700 1400",
                "v_in:Input Voltage:V:1:0:0;i:Current:A:1:0:0;t_day:Time:s:3:0:1~48.5;1;10.5~;2;11.5~;3;12.5 ! v_in [V] 48.5 - -; i [A] 1 2 3; t_day [s] 10.5 11.5 12.5",
                "m:7¦Motor speed: 1~Ready~pwm: 1¦Motor speed: 2 rpm~pwm: 2¦Motor speed: ovf~pwm: 3¦Motor speed: 4 rpm~ ! pwm 1 2 3; Motor speed [rpm] 2 - 4",
                "t=0ms u=1.5 V load cell=3~t=10ms u=2 V load cell=4~t=20ms u=3 V load cell=5 flag=1 ! t [ms] 0 10 20; u [V] 1.5 2 3; load cell 3 4 5; flag - - 1",
                ">a:1~>b:2~>a:3~>b:4~ ! a 1 3; b 2 4",
                "Rate: 100~Gain: 2~Range: 5~Mode: 1~t,x~0,1~1,2 ! t 0 1; x 1 2",
                "23:59:59.500 -> Setup done~23:59:59.500 -> 1,500~00:00:00.250 -> 2,250 ! time [s] 0 0.75; 1 2; 500 250",
                "10:00:00.000 -> t_ms:5 x:1~10:00:00.500 -> t_ms:6 x:2 ! arrival [s] 0 0.5; t_ms [ms] 5 6; x 1 2",
                "Motor test run~Time (ms)   Motor pos (deg)   Torque (Nm)~ 0.5  1  2~ 2.5  3  4 ! Time [ms] 0.5 2.5; Motor pos [deg] 1 3; Torque [Nm] 2 4",
                "# Time [ms] Motor pos [deg]~0.5 1~2.5 3 ! Time [ms] 0.5 2.5; Motor pos [deg] 1 3",
                "Time  Motor pos~ms  deg~0.5 1~1.5 2~Time  Motor pos~ms  deg~2.5 3 ! Time [ms] 0.5 1.5 2.5; Motor pos [deg] 1 2 3",
                "t,3.3V,5.0V~0,3.25,5~1,3.5,4.75 ! t 0 1; 3.3V 3.25 3.5; 5.0V 5 4.75",
                "3.3V,5.0V~3.25,5~3.5,4.75 ! 3.3V 3.25 3.5; 5.0V 5 4.75",
                "angle [deg],x~90,1~180,2~270,3~0,4 ! angle [deg] 90 180 270 0; x 1 2 3 4",
                "t,x~0,1~ERROR,overcurrent~1,2~t,x~2,3 ! t 0 1 2; x 1 2 3",
                "Delta_X¦0.5~X0¦0~X_Value¦x~¦1~¦2~~X0¦1.0~X_Value¦x~¦3~¦4 ! time [s] 0 0.5 1 1.5; x 1 2 3 4",
                "[{\"t [ms]\": 0, \"m\": {\"i\": 1.5, \"q\": [1, 2]}},~{\"m\": {\"q\": [3, NaN]}, \"t [ms]\": 1, \"on\": true}] ! t [ms] 0 1; m.i 1.5 -; m.q.1 1 3; m.q.2 2 -; on - 1",
                "[[\"t\", \"x\"], [0, \"1.5\"], [1, null]] ! t 0 1; x 1.5 -",
                "{\"rate\": 5, \"tags\": [\"a\"], \"log\": {\"x\": [1, 2], \"time\": [\"2024-01-01T00:00:00Z\", \"2024-01-01T00:00:02Z\"]}} ! time [s] 0 2; x 1 2",
                "{\"t\": {\"0\": 0, \"1\": 0.5}, \"x\": {\"0\": 3, \"1\": 4}} ! t 0 0.5; x 3 4",
                "{\"columns\": [\"t\", \"x\"], \"index\": [7, 8], \"data\": [[0, 3], [0.5, 4]]} ! t 0 0.5; x 3 4; index 7 8",
                "x\":0}~{\"ns\": 1700000000000000001, \"x\": 1},~{\"ns\": 1700000000000000004, \"x\": 2},~{\"ns\": 17 ! ns 0 3; x 1 2",
                "{\"x [mm]\": {\"0.0\": 3, \"0.002\": 4}, \"F\": {\"0.0\": 5, \"0.002\": null}} ! index 0 0.002; x [mm] 3 4; F 5 -",
                "{\"x\": {\"0\": 3, \"20\": 4}} ! index 0 20; x 3 4",
                "{\"2025-03-01T00:00:00.000\": {\"x\": 3, \"F\": 5}, \"2025-03-01T00:00:00.250\": {\"x\": 4, \"F\": 6}} ! index [s] 0 0.25; x 3 4; F 5 6",
                "{\"gains\": {\"1\": 7, \"2\": 8}, \"t\": [0, 1], \"x\": [3, 4]} ! t 0 1; x 3 4",
                "{\"1\": [0, 1], \"2\": [3, 4]} ! 1 0 1; 2 3 4",
                "// exported~[{\"t\": 0}, {\"t\": 1},] ! t 0 1",
                "t;x;note~nan;\"nan;\";ok~0;\"1.5;\";ok~1;\"2.5;\";ok ! t 0 1; x 1.5 2.5; note ok ok",
                "t,Start,Increment~s,mm,mm~0,1,2~1,3,4 ! t [s] 0 1; Start [mm] 1 3; Increment [mm] 2 4",
                "{\"t\": 0, \"x\": 5,}~{\"t\": 1, \"x\": 6, } ! t 0 1; x 5 6",
                "[0, 1.5]~[1, 2.5] ! 1 0 1; 2 1.5 2.5",
                "{\"fast-forward\": [[1, 6, 2, 4]], \"units\": \"Meters\", \"unitsPerRotation\": 0.25} ! time [s] 1; voltage [V] 6; position [m] 0.5; velocity [m/s] 1",
                "# name: m~# type: matrix~# rows: 2~# columns: 2~ 0 1~ 2 3 ! 0 2; 1 3"
            })
    void eachLayoutOfAFormatIsRead(String text, String columns) throws Exception {
        assertThat(values(lines(text, ""))).isEqualTo(columns);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            quoteCharacter = '`',
            value = {
                "t,x~0,1~1,2~t,x~0,3~1,4 ! 1 = (lines 2 to 3), 2 = (lines 5 to 6) ! 2 ! t 0 1; x 3 4",
                "t,x~0,1~1,2~t,x~0,3~1,4 ! join them with table = \"all\" ! all ! t 0 1 0 1; x 1 2 3 4",
                "X,CH1,Start,Increment~Sequence,Volt,0,1~0,5~1,6~X,CH1,Start,Increment~Sequence,Volt,8,2~0,7~1,8 ! several ! 2 ! time [s] 8 10; CH1 [V] 7 8",
                "t1 [s],x,t2 [s],F~0,5,0,7~1,6,2,8 ! different times ! 2 ! t2 [s] 0 2; F 7 8",
                "Time [s],x,Time2 [s],F~0,5,0,7~1,6,2,8 ! 2 = 'F' ! x ! Time [s] 0 1; x 5 6",
                "t1,x,t2,F~0,5,0,7~1,6,2,8 ! different times ! all ! t1 0 1; x 5 6; t2 0 2; F 7 8",
                "{\"t_x\": [0, 1], \"t_q\": [0, 2], \"x\": [5, 6], \"q\": [7, 8]} ! different times ! q ! t_q 0 2; q 7 8",
                "t_rpm,rpm,t_q,q~0,5,0,7~1,6,2,8 ! different times ! q ! t_q 0 2; q 7 8",
                "t,x~0,1~1,2~t,F~2,3~3,4 ! different headers ! 1 ! t 0 1; x 1 2",
                "t,x~s,mm~0,1~1,2~t,x~s,um~2,3~3,4 ! different headers ! 2 ! t [s] 2 3; x [um] 3 4",
                "a,b~0,1~1,2~2,3~~c,d,e~0,3,5~1,4,6~2,5,7~3,6,8~4,7,9 ! different headers ! 1 ! a 0 1 2; b 1 2 3",
                "t,x~0,1~1,2~2,3~3,4~u;v~7;1~8;2~9;3 ! different headers ! 2 ! u 7 8 9; v 1 2 3",
                "Delta_X¦0.5~X0¦0~X_Value¦x~¦1~¦2~~Delta_X¦0.25~X0¦7~X_Value¦x~¦3~¦4 ! several segments ! 2 ! time [s] 7 7.25; x 3 4",
                "Interval,1,Interval,0.5~Channel name,A,Channel name,B~Unit,V,Unit,A~0,1,0,5~1,2,0.5,6~,,1,7~,,1.5,8 ! different times ! B ! time [s] 0 0.5 1 1.5; B [A] 5 6 7 8",
                "Interval,1,Interval,0.5~Channel name,A,Channel name,B~Unit,V,Unit,A~0,1,0,5~1,2,0.5,6~,,1,7~,,1.5,8 ! 1 = 'A' ! 1 ! time [s] 0 1; A [V] 1 2",
                "{\"t\": [0, 1], \"x\": [3, 4], \"gains\": [1, 2, 3]} ! 2 = 'gains' (3 rows) ! x ! t 0 1; x 3 4",
                "{\"a\": {\"t\": [0, 1], \"x\": [3, 4]}, \"b\": {\"t\": [5, 6], \"x\": [7, 8]}} ! 2 groups ! 2 ! t 5 6; x 7 8",
                "{\"up\": [{\"t\": 0, \"x\": 1}], \"down\": [{\"t\": 2, \"x\": 3}]} ! 1 = 'up' ! down ! t 2; x 3",
                "{\"fast-forward\": [[9, 6, 2, 4]], \"slow-forward\": [[1, 2, 3, 5]]} ! 2 tests ! all ! time [s] 1 9; voltage [V] 2 6; position [rev] 3 2; velocity [rev/s] 5 4"
            })
    void aFileWithSeveralTablesIsReadOnlyWithAChoice(String text, String message, String table, String columns)
            throws Exception {
        assertThatThrownBy(() -> lines(text, "")).hasMessageContainingAll(message, "table = \"1\"");
        assertThat(values(lines(text, table))).isEqualTo(columns);
        assertThatThrownBy(() -> lines(text, "9")).hasMessageContaining("table = \"9\" cannot be read");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            value = {
                "millis,x~0.5,1~2.5,2 ! 0.0025",
                "x,millis()~1,0~2,20 ! 0.02",
                "x,timeMs~1,0.5~2,2.5 ! 0.0025",
                "TimestampUs,x~0,1~250,2 ! 0.00025",
                "current_micros,x~0,1~250,2 ! 0.00025",
                "millis [s],x~0,1~2.5,2 ! 2.5",
                "10:00:00.000 -> micros:0,x:1~10:00:00.033 -> micros:10000,x:2 ! 0.01",
                "time,TMS~0,0~0.5,1 ! 0.5",
                "clock,micros~0,1500~0.5,1400 ! 0.5",
                "t,micros~0,1400~0.5,1500 ! 0.5"
            })
    void theNameOfAClockGivesItsUnit(String text, double lastTime) throws Exception {
        Log log = lines(text, "");
        assertThat(log.seconds(log.time())).endsWith(lastTime);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            value = {"Time in ms Motor pos~0.5 1~2.5 3", "Time (ms); Position (deg)~0.5,1.5~2.5,3.5"})
    void aHeaderThatDoesNotFitIsReported(String text) throws Exception {
        assertThat(lines(text, "").format().notes()).singleElement().asString().contains("Line 1, 'Time", "ignored");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            value = {
                "t [s],x,host [s],F~0,5,0,7~1,6,2,8 ! 1",
                "t1 [s],x,t2 [s],F~0,5,0.25,7~1,6,1.25,8 ! 1",
                "t1 [s],x,t2 [ms],F~0,5,0,7~1,6,1000,8 ! 0",
                "t,x,T2,F~0,5,20,7~1,6,25,8 ! 0",
                "t [s],x,cycle [s],F~0,5,3,7~1,6,2,8 ! 0"
            })
    void aSecondClockThatDoesNotSplitTheTableIsReportedIfItDiffers(String text, int notes) throws Exception {
        Log log = lines(text, "");
        assertThat(log.columns()).hasSize(4);
        assertThat(log.format().notes()).hasSize(notes).allMatch(note -> note.contains("differ from those in 't"));
    }

    @Test
    void tablesWithDifferentColumnsCannotBeJoined() {
        assertThatThrownBy(() -> lines("t,x~0,1~1,2~t,F~2,3~3,4", "all")).hasMessageContaining("different headers");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            quoteCharacter = '`',
            value = {
                "[{\"t\": 0, \"x\": 1},~{\"t\": 1, ! ends before its last bracket",
                "[{\"t\": 0},~{\"t\" 1}] ! log:2: the JSON text cannot be read",
                "[{\"t\": 0, \"t\": 1}] ! the name 't' is used twice",
                "{\"t\": [0], \"t\": [1]} ! the name 't' is used twice",
                "{~\"t\": [0]~}~{~\"t\": [1]~} ! a second value follows",
                "{\"x\": {\"0.5\": 1, \"1.5\": 2}, \"F\": {\"0.5\": 1, \"2.5\": 2}} ! the keys of 'F' differ",
                "[{\"t\": 0, \"x\": 1,}] ! cannot be read at character",
                "t:0,rpm:1.5,7~t:1,rpm:2.5,8 ! only some values in this line have labels",
                "t:0,rpm:1.5,extra~t:1,rpm:2.5,8~t:2,rpm:3.5,9 ! only some values in this line have labels",
                "{\"gain\": 5} ! no array of numbers",
                "[[1,2,3,4,5,6,7,8,9,1,2,3,4,5,6,7,8], [1,2,3,4,5,6,7,8,9,1,2,3,4,5,6,7,8]] ! 2 rows of 17 values",
                "<?xml version=\"1.0\"?>~<a>~1,2~3,4~</a> ! XML or HTML",
                "# name: t~# type: matrix~ 0~ 1~# name: x~# type: matrix~ 5~ 6 ! save -v7",
                "X,CH1,Start,Increment~Sequence,Volt,,~0,5~1,6 ! the sample interval",
                "Sampling period is 1000 ns~a 1~Sampling period is 2000 ns~a 2 ! log:3: a second capture"
            })
    void aFileThatCannotBeReadWholeIsRefused(String text, String message) {
        assertThatThrownBy(() -> lines(text, ""))
                .isInstanceOf(BadFileException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            quoteCharacter = '`',
            value = {
                ": rtl ! : rta ! only linear measurements",
                "4 1 1.900 ! `` ! announces 12 readings but has 11",
                "count: 3 ! count: 4 ! announces 4 targets but has 3",
                "2 2 3.200 ! 2 4 3.200 ! a target from 1 to 3",
                "2 1 1.700 ! 2 3 1.700 ! run 2 does not pass its targets in one direction"
            })
    void anIncompleteOrUnusualLaserMeasurementIsRefused(String part, String replacement, String message)
            throws Exception {
        String text = Files.readString(sample("laser.rtl")).replace(part, replacement);
        assertThatThrownBy(() -> lines(text, "")).hasMessageContaining(message);
    }

    @Test
    void aLaserRunIsForwardIfItsPositionsRise() throws Exception {
        String text = Files.readString(sample("laser.rtl"));
        assertThat(values(lines(text, "")))
                .startsWith("target [mm] 0 50 100 100 50 0 0 50 100 100 50 0; direction + + + - - - + + + - - -;");
        assertThat(values(lines(text.replace(" 50.000000 100.000000", "~-50.000000 -100.000000"), "")))
                .contains("direction - - - + + + - - - + + +;");
    }

    @Test
    void aGarbledLineIsReportedAndAMessageIsHarmless() throws Exception {
        Log log = lines("Ready~a:1,b:2~a:2,b:3~a:3,bb:4~a:4,b:5~a:5,b:6~a:6,b", "");
        assertThat(log.dropped()).extracting(Log.Dropped::line).containsExactly(1, 4, 7);
        assertThat(log.dropped()).extracting(Log.Dropped::damaged).containsExactly(false, true, false);
    }

    @Test
    void aJsonDocumentMayBeOneLineOfAnyLength(@TempDir Path folder) throws Exception {
        String rows = IntStream.range(0, 40_000)
                .mapToObj(i -> "{\"time\":" + i + ",\"position\":0.5}")
                .collect(Collectors.joining(",", "\uFEFF[", "]"));
        assertThat(rows.length()).isGreaterThan(SizeLimits.MAX_TEXT_LENGTH);
        Log log = Log.read(Files.writeString(folder.resolve("a"), rows), LogOptions.NONE);
        assertThat(summary(log)).isEqualTo("time 0..39999; position 0.5..0.5");
    }
}
