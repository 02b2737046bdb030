package org.wavedrive.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Harmonic;
import org.wavedrive.core.drive.Link;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.drive.Stage;

class DriveFileTest {
    private static final String CLEAN = Presets.drive("stepping-positioner")
            .text()
            .replaceFirst("gear = .*", """
flex_teeth = 250
rigid_teeth = 254
fixed = "rigid"
error = [
  { order = 2, amplitude = "20 arcsec", phase = "0 deg" },
  { order = 2.032, amplitude = "10 arcsec", phase = "0 deg" },
]""")
            .replace("{ zone_half_width", "{ move_angle = \"90 deg\", zone_half_width");

    @TempDir
    Path folder;

    private static Drive read(String text, String... overrides) throws BadInputException {
        return DriveFile.read(Source.of("d.toml", text), List.of(overrides));
    }

    private static List<String> mistakes(String text, String... overrides) {
        return catchThrowableOfType(BadInputException.class, () -> read(text, overrides)).mistakes().stream()
                .map(Mistake::toString)
                .toList();
    }

    private static int lineOf(String text, String part) {
        return (int) text.substring(0, text.indexOf(part) + 1).lines().count();
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true, CRLF",
        "UTF-8, false, CR",
        "UTF-16LE, true, CRLF",
        "UTF-16BE, true, LF",
        "UTF-16LE, false, LF",
        "UTF-32LE, true, LF",
        "windows-1252, false, CRLF"
    })
    void aFileReadsTheSameHoweverItWasSavedOrTyped(String charset, boolean mark, String lineEnd)
            throws IOException, BadInputException {
        String typed = CLEAN.replace("g*cm^2", "g·cm²")
                .replace(" um\"", " µm\"")
                .replace("\"0.5 kg\"", "“0,5\u00A0kg”")
                .replace("= 0.7", "= 0,7")
                .replace("\"dc\"", "\"DC\"")
                .replace("90 deg", "90°");
        String text = (mark ? "\uFEFF" : "")
                + (charset.startsWith("UTF") ? typed.replace("24 ohm", "24 Ω") : typed)
                        .replace("\n", lineEnd.replace("CR", "\r").replace("LF", "\n"));
        assertThat(DriveFile.read(Files.write(folder.resolve("d.toml"), text.getBytes(Charset.forName(charset)))))
                .isEqualTo(read(CLEAN));
    }

    @Test
    void mixedUtf8AndWindows1252IsReadButAnotherCodePageIsRejected() throws IOException, BadInputException {
        byte[] mixed = CLEAN.replace("24 ohm", "24 Ω").replace("10 um", "10 ~m").getBytes(UTF_8);
        IntStream.range(0, mixed.length).filter(i -> mixed[i] == '~').forEach(i -> mixed[i] = (byte) 0xB5);
        assertThat(DriveFile.read(Files.write(folder.resolve("mixed.toml"), mixed)))
                .isEqualTo(read(CLEAN));
        Charset cyrillic = Charset.forName("windows-1251");
        assertThat(DriveFile.read(Files.writeString(folder.resolve("comment.toml"), "# Привод\n" + CLEAN, cyrillic)))
                .isEqualTo(read(CLEAN));
        Path named = Files.writeString(
                folder.resolve("named.toml"), CLEAN.replace("Stepping positioner", "Привод"), cyrillic);
        assertThatThrownBy(() -> DriveFile.read(named))
                .hasMessageContaining(":" + lineOf(CLEAN, "name =") + ": ")
                .hasMessageContaining("save the file as UTF-8");
    }

    @Test
    void allMistakesAreReportedTogetherWithLineCauseAndFix() {
        String text = CLEAN.replace("resistance =", "resistence =")
                .replace("\"2 mH\"", "\"2 mm\"")
                .replace("\"27 V\"", "27")
                .replace("\"0.9 A\"", "0.9 A")
                .replace("= 0.7", "= nan")
                .replace("\"90 deg\"", "\"80 deg\"")
                .replace("\"0.5 kg\"", "\"-0.5 kg\"");
        List<String> found = mistakes(text);
        List<List<String>> expected = List.of(
                List.of("resistence", "did you mean 'resistance'?"),
                List.of("inductance", "'mm' is the unit of a length, but this value must be an inductance, in H or mH"),
                List.of("supply", "write it like \"27 V\""),
                List.of("current_limit", "needs quotes; write current_limit = \"0.9 A\""),
                List.of("efficiency", "finite"),
                List.of("stepping =", "the nearest valid move_angle is \"90 deg\""),
                List.of("mass", "must be 0 or more"));
        assertThat(found).hasSameSizeAs(expected);
        for (int i = 0; i < found.size(); i++) {
            assertThat(found.get(i))
                    .startsWith("d.toml:" + lineOf(text, expected.get(i).get(0)) + ": ")
                    .contains(expected.get(i).get(1));
        }
    }

    @Test
    void aMistakeInALaterStageOrAListEntryHasItsOwnLine() {
        String text = CLEAN.replace("lead = \"4 mm\"", "").replace("order = 2.032, ", "");
        assertThat(mistakes(text))
                .satisfiesExactly(
                        first -> assertThat(first)
                                .startsWith("d.toml:" + lineOf(text, "{ amplitude") + ": ")
                                .contains("'order' is missing"),
                        second -> assertThat(second)
                                .startsWith("d.toml:" + (lineOf(text, "type = \"screw\"") - 1) + ": ")
                                .contains("'lead' is missing"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "wave.rigid_teeth=252 | rigid_teeth = 254 with move_angle",
                "wave.rigid_teeth=250 | must differ",
                "wave.rigid_teeth=256 | \"60 deg\" or \"120 deg\"",
                "wave.stepping.move_angle=180 deg | leave room for a dwell",
                "screw.lead= | 'lead' is missing",
                "spur.input_teeth=20.5 | whole number",
                "wave.stiffness=['1e4 Nm/rad', '2e4 Nm/rad'] | stiffness_breaks needs 1",
                "wave.efficiency=70 | from 0.01 to 1",
                "screw.efficiency=0.9 | already determines both efficiencies",
                "screw.stiffness=200 Nm/rad | linear stiffness",
                "load.inertia=1 kg*m^2 | the output is linear",
                "load.travel=['1 mm', '-1 mm'] | lower one first",
                "load.static_friction=1 N | at least coulomb_friction",
                "motor.no_load_current=10 mA | remove one of them",
                "motor.type=induction | choose from dc, pmsm, bldc",
                "spur.name=motor | is reserved for another part",
                "control.velocity_period=120 us | the nearest valid value is \"100 us\"",
                "control.feedback=output | dwell",
                "control.notch_frequency=3 kHz | below half",
                "scew.lead=5 mm | did you mean 'screw'?",
                "screw.leed=5 mm | did you mean 'lead'?",
                "lead | section.key=value",
                "wave.error.3.order=4 | a list of 2",
                "motor.inertia=1e400 kg*m^2 | finite",
                "simulation.step=1 s | from 0.0000001 to 0.01 s"
            })
    void aBadOverrideGetsOneMessage(String override, String message) {
        assertThat(mistakes(CLEAN, override)).singleElement().asString().contains(message);
    }

    @Test
    void overridesChangeSectionsStagesAndListsAndCreateMissingSections() throws BadInputException {
        Drive drive = read(
                CLEAN,
                "screw.lead=5 mm",
                "spur.name=\"a.b=c\"",
                "a.b=c.input_teeth=59",
                "wave.error.2.order=4",
                "sensors.encoder_counts=512",
                "load.travel=",
                "motor.resistance=0,5 Ω");
        assertThat(drive.stepLength()).isCloseTo(20e-6, within(1e-18));
        assertThat(drive.links().get(0).slope()).isEqualTo(0.5);
        assertThat(drive.links().get(1).values().get(Stage.ERROR).get(1).get(Harmonic.ORDER))
                .isEqualTo(4);
        assertThat(drive.get(Drive.SENSORS).get(Sensors.ENCODER_COUNTS)).isEqualTo(512);
        assertThat(drive.get(Drive.LOAD).get(Load.TRAVEL)).isEmpty();
        assertThat(drive.get(Drive.MOTOR).get(Motor.RESISTANCE)).isEqualTo(0.5);
    }

    @Test
    void aMotorAndAnAmplifierAreEnoughAndStagesOfOneTypeAreNumbered() throws BadInputException {
        String minimum = CLEAN.substring(0, CLEAN.indexOf("[[stage]]"));
        assertThat(read(minimum).links()).isEmpty();
        assertThat(read(minimum + "[[stage]]\ntype = 'coupling'\n".repeat(3), "coupling2.efficiency=0.9")
                        .links())
                .extracting(Link::name)
                .containsExactly("coupling", "coupling2", "coupling3");
        assertThat(mistakes(""))
                .satisfiesExactly(
                        first -> assertThat(first).contains("'motor' is missing"),
                        second -> assertThat(second).contains("'amplifier' is missing"));
    }

    @Test
    void aNewerFormatAndASyntaxErrorAreReported() {
        assertThat(mistakes(CLEAN.replace("format = 1", "format = 3")))
                .singleElement()
                .asString()
                .contains("reads formats 1 to 2");
        assertThat(mistakes(CLEAN.replace("[load]", "[load")))
                .first()
                .asString()
                .startsWith("d.toml:" + lineOf(CLEAN, "[load]") + ": this is not valid TOML");
    }

    @Test
    void inputBeyondASizeLimitIsRejected() throws IOException {
        Path large = Files.writeString(folder.resolve("large.toml"), CLEAN + "#".repeat(Source.LIMIT));
        assertThatThrownBy(() -> DriveFile.read(large)).hasMessageContaining("limit of 1 MiB");
        assertThatThrownBy(() -> DriveFile.read(Path.of("/dev/zero"))).hasMessageContaining("limit of 1 MiB");
        assertThat(mistakes("a = " + "[".repeat(100_000)))
                .singleElement()
                .asString()
                .contains("limit of 16 levels");
        assertThat(mistakes("a" + ".a".repeat(100_000) + " = 1"))
                .singleElement()
                .asString()
                .contains("limit of 16 levels");
        assertThat(mistakes(CLEAN + "[[stage]]\ntype = 'coupling'\n".repeat(62)))
                .singleElement()
                .asString()
                .contains("65 entries, and the limit is 64");
        assertThat(mistakes(CLEAN, "wave.error=[" + "{ order = 1, amplitude = '1 urad' },".repeat(65) + "]"))
                .singleElement()
                .asString()
                .contains("the limit is 64");
    }

    @Test
    void aDamagedFileIsEitherReadOrRefusedButNeverCrashes() {
        SplittableRandom random = new SplittableRandom(7);
        List<String> pieces = List.of(
                "\"",
                "'",
                "[",
                "]",
                "{",
                "}",
                "=",
                ",",
                ".",
                "\n",
                "#",
                "-",
                "0",
                "9e9",
                "“",
                "\\",
                "true",
                "[[stage]]",
                "type",
                "1979-05-27",
                "[]",
                "{}");
        int refused = 0;
        for (int i = 0; i < 1500; i++) {
            StringBuilder text = new StringBuilder(CLEAN.replaceAll(" *#.*", ""));
            for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(12), pieces.get(random.nextInt(pieces.size())));
            }
            try {
                read(text.toString());
            } catch (BadInputException expected) {
                refused++;
            }
        }
        assertThat(refused).isBetween(1000, 1499);
    }
}
