package org.wavedrive.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code bode --data}, as docs/frequency-response.md shows it. */
class MeasuredBodeCommandTest {
    @TempDir
    Path folder;

    /** Runs a line in which "chirp" is the folder of the results. */
    private Cli run(String line) {
        return Cli.run(Pattern.compile("\"([^\"]*)\"|\\S+")
                .matcher(line.replace("./wavedrive ", ""))
                .results()
                .map(match -> match.group(1) == null ? match.group() : match.group(1))
                .map(word -> word.startsWith("examples/")
                        ? Cli.ROOT.resolve(word)
                        : word.matches("chirp(/.*)?") ? folder + word.substring("chirp".length()) : word)
                .toArray());
    }

    @BeforeEach
    void writeUnrelatedNoise() throws IOException {
        Random random = new Random(1);
        Files.writeString(
                folder.resolve("noise.csv"),
                IntStream.range(0, 2000)
                        .mapToObj(row -> row + "," + random.nextInt(9) + "," + random.nextInt(9) + ",1,on")
                        .collect(Collectors.joining("\n", "t [ms],i [A],w [rpm],flat [A],state\n", "\n")));
    }

    @Test
    void theManualsExampleGivesGainsThatHoldOnTheElasticAxis() throws IOException {
        List<String> lines = DocsTest.blocks("docs/frequency-response.md", "sh")
                .get(0)
                .lines()
                .toList();
        assertThat(run(lines.get(0)).status()).isZero();
        JsonObject fit = run(lines.get(1) + " --json").json();

        double motorSide = 0.8e-4 / Math.pow(0.01 / (2 * Math.PI), 2);
        assertThat(fit.get("antiresonance").getAsDouble())
                .isCloseTo(Math.sqrt(20e6 / 60) / (2 * Math.PI), withinPercentage(0.2));
        assertThat(fit.get("resonance").getAsDouble())
                .isCloseTo(Math.sqrt(20e6 / 60 + 20e6 / motorSide) / (2 * Math.PI), withinPercentage(0.2));
        assertThat(fit.getAsJsonObject("keys").get("screw.stiffness").getAsDouble())
                .isCloseTo(20e6, withinPercentage(0.5));
        assertThat(fit.getAsJsonArray("warnings")).isEmpty();
        assertThat(Files.readAllLines(folder.resolve("fitted.toml")))
                .containsAll(Files.readAllLines(Cli.ROOT.resolve("examples/rigid-axis.toml")));

        assertThat(run(lines.get(1).replace("--out chirp", "--out chirp/rms.toml")
                                + " --set motor.torque_constant=0.2475Nm/A")
                        .err())
                .containsPattern("inertia is 0.70\\d times")
                .contains("rms in place of peak");

        assertThat(run(lines.get(2)).status()).isZero();
        String spring = " --set \"screw.stiffness=20 N/um\" --set \"screw.damping=1500 N*s/m\" --json --out chirp";
        JsonObject margins = run("bode chirp/tuned.toml" + spring).json();
        assertThat(margins.get("passed").getAsBoolean()).isTrue();
        assertThat(Math.toDegrees(margins.get("phase_margin").getAsDouble())).isGreaterThan(44);
        assertThat(margins.get("gain_margin").getAsDouble()).isGreaterThan(1.95);
    }

    @Test
    void aLogOfNoiseGivesItsCoherenceAndNoDrive() throws IOException {
        Cli cli =
                run("bode examples/rigid-axis.toml --data chirp/noise.csv --input i --output w --out chirp/axis.toml");

        assertThat(cli.status()).isEqualTo(1);
        assertThat(cli.err()).contains("coherent with the input at too few frequencies");
        assertThat(folder.resolve("axis.toml")).doesNotExist();
        assertThat(Files.readAllLines(folder.resolve("axis.csv")).get(0))
                .startsWith("frequency [Hz],gain [(rad/s)/A],phase [rad],coherence [1]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bode                                                         | give a drive file or a preset's name, or a log
            bode emps --input i                                          | --input: this applies to a log
            bode emps --decimal comma                                    | --decimal: this applies to a log
            bode LOG --input i                                           | name the two columns
            bode LOG --input i --output i                                | the same column as --input
            bode LOG --input flat --output w                             | never changes
            bode LOG --input i --output w --excitation state             | holds text
            bode LOG --input i --output w --stage screw                  | --stage: this needs a drive
            bode LOG --input i --output w --set load.mass=1kg            | no drive file is given
            bode LOG --input i --output w --time t --interval 1ms        | not both
            bode emps LOG --input i --output w --effort 1N               | does not apply to --data
            bode emps LOG --input i --output w --stage scerw             | no such stage; choose from screw
            bode emps LOG --input i --output w --at output               | this drive's output, but the column is in rad/s
            bode stepping-positioner LOG --input i --output w            | a stepping gear has no constant reflected inertia
            """)
    void aMistakeIsNamed(String line, String message) {
        Cli cli = run(line.replace("LOG", "--data chirp/noise.csv") + " --out chirp");

        assertThat(cli.status()).isEqualTo(2);
        assertThat(cli.err()).contains(message);
    }
}
