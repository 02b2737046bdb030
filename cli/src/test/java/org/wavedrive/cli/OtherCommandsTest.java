package org.wavedrive.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class OtherCommandsTest {
    @TempDir
    Path folder;

    @Test
    void checkPrintsTheFiguresInWordsAndAsJson() {
        assertThat(Cli.run("check", "stepping-positioner").out())
                .contains(
                        "Reduction ratio",
                        "368.75",
                        "16 um",
                        "Reflected inertia",
                        "Resonances",
                        "yes: screw",
                        "Top speed",
                        "Stall force");
        JsonObject json = Cli.run(
                        "check",
                        "stepping-positioner",
                        "--set",
                        "screw.lead=5 mm",
                        "--set",
                        "screw.friction_coefficient=0.05",
                        "--json")
                .json();
        assertThat(json.get("step_size").getAsDouble()).isCloseTo(20e-6, within(1e-15));
        assertThat(json.get("self_locking").getAsBoolean()).isFalse();
        assertThat(json.getAsJsonArray("modes")).hasSize(3);
    }

    @ParameterizedTest
    @CsvSource({"two-stage-actuator, 4500", "high-torque-drive, 18000", "robot-joint, 100"})
    void thePresetsAreListedAndHaveTheirPublishedRatios(String name, double ratio) {
        assertThat(Cli.run("presets").out()).contains(name);
        assertThat(Cli.run("check", name, "--json").json().get("ratio").getAsDouble())
                .isCloseTo(ratio, within(1e-9));
    }

    @Test
    void checkReadsAnExportedImageBackAndRefusesACutOne() throws IOException {
        Path image = folder.resolve("joint.cfg");
        assertThat(Cli.run("export", "robot-joint", "--format", "bin", "--out", image)
                        .status())
                .isZero();
        assertThat(Cli.run("check", image, "--json").json().get("controller"))
                .isEqualTo(Cli.run("check", "robot-joint", "--json").json().get("controller"));
        assertThat(Cli.run("check", image).out()).contains("valid image", "pole_pairs = 5");
        Cli cut = Cli.run("check", Files.write(image, Arrays.copyOf(Files.readAllBytes(image), 500)));
        assertThat(cut.status()).isEqualTo(2);
        assertThat(cut.err()).contains("the image is truncated");
    }

    @Test
    void anExportNeverReplacesItsOwnInput() throws IOException {
        String text = Cli.run("presets", "robot-joint").out();
        Path drive = Files.writeString(folder.resolve("joint.toml"), text);
        assertThat(Cli.run("export", drive, "--format", "c", "--out", drive).status())
                .isEqualTo(2);
        assertThat(Files.readString(drive)).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "check steping-positioner | did you mean 'stepping-positioner'?",
                "check none.toml | no such file",
                "check . | folder",
                "presets robot | did you mean 'robot-joint'?",
                "chek x | did you mean 'check'?",
                "export robot-joint | --format",
                "check robot-joint --set control.bandwidth=1e-12Hz | settings cannot be derived"
            })
    void aMistakeOnTheCommandLineExitsTwo(String line, String message) {
        Cli cli = Cli.run((Object[]) line.split(" "));
        assertThat(cli.status()).isEqualTo(2);
        assertThat(cli.err()).contains(message);
        assertThat(cli.out()).isEmpty();
    }

    static Stream<String> commands() {
        return Main.commandLine("").getSubcommands().entrySet().stream()
                .flatMap(command -> command.getValue().getSubcommands().isEmpty()
                        ? Stream.of(command.getKey())
                        : command.getValue().getSubcommands().keySet().stream()
                                .map(inner -> command.getKey() + " " + inner));
    }

    static Stream<String> commandsWithResults() {
        return commands().filter(command -> !command.equals("completion"));
    }

    @ParameterizedTest
    @MethodSource("commandsWithResults")
    void theCommonOptionsAreEverywhere(String command) {
        assertThat(Cli.run((Object[]) (command + " --help").split(" ")).out()).contains("--set", "--json");
    }

    @ParameterizedTest
    @MethodSource("commands")
    void everyCommandsHelpHasAnExampleAndTheManualListsIt(String command) throws IOException {
        assertThat(Cli.run((Object[]) (command + " --help").split(" ")).out())
                .containsPattern("Examples?:.*wavedrive " + command);
        assertThat(Files.readString(Cli.ROOT.resolve("docs/commands.md"))).contains("`" + command);
    }

    @ParameterizedTest
    @CsvSource({
        "wavedrive tu, tune",
        "wavedrive run robot, robot-joint",
        "wavedrive mesh error --qu, --quick",
        "wavedrive design disc, disc-60"
    })
    void bashCompletesCommandsOptionsAndPresets(String line, String word) throws Exception {
        Path script = Files.writeString(
                folder.resolve("completion"), Cli.run("completion").out());
        Cli bash = Cli.execute(new ProcessBuilder(
                Cli.program("bash").toString(),
                "-c",
                ". \"$0\"; COMP_LINE=$1; COMP_WORDS=($1); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _complete_wavedrive; echo ${COMPREPLY[@]}",
                script.toString(),
                line));
        assertThat(bash.out().strip()).as(bash.err()).isEqualTo(word);
    }

    @Test
    void aLogTooLargeForTheMemoryNamesTheFix() throws Exception {
        Path log = Files.writeString(folder.resolve("big.csv"), ("1,".repeat(99) + "1\n").repeat(100_000));
        Cli cli = Cli.execute(Cli.forked("-Xmx64m", "log", log, "--out", folder));
        assertThat(cli.status()).isEqualTo(3);
        assertThat(cli.err()).contains("WAVEDRIVE_JAVA_OPTS=-Xmx").doesNotContain("\tat ");
    }
}
