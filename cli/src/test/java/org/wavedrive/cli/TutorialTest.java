package org.wavedrive.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows docs/tutorial.md in a shell, with the real firmware on a virtual serial cable. */
class TutorialTest {
    private static final String PAGE = "docs/tutorial.md";
    private static final String FAILS = "# fails, with exit status 1";

    @TempDir
    Path folder;

    @Test
    void everyCommandEndsAsThePageSaysAndPrintsWhatItShows() throws Exception {
        Cli.program("socat");
        for (String name : List.of("examples", "firmware")) {
            Files.createSymbolicLink(folder.resolve(name), Cli.ROOT.resolve(name));
        }
        // The real launcher would build the project a second time.
        Path launcher = Files.writeString(
                folder.resolve("wavedrive"),
                Cli.forked("-XX:TieredStopAtLevel=1").command().stream()
                        .map(word -> "'" + word.replace("'", "'\\''") + "'")
                        .collect(Collectors.joining(" ", "#!/bin/sh\nexec ", " \"$@\"\n")));
        assertThat(launcher.toFile().setExecutable(true)).isTrue();

        StringBuilder printed = new StringBuilder();
        for (String line :
                DocsTest.blocks(PAGE, "sh").stream().flatMap(String::lines).toList()) {
            ProcessBuilder shell = new ProcessBuilder("sh", "-c", line).directory(folder.toFile());
            shell.environment().put("WAVEDRIVE", launcher.toString());
            Cli result = Cli.execute(shell);
            assertThat(result.status())
                    .as("%s%n%s%s", line, result.out(), result.err())
                    .isEqualTo(line.endsWith(FAILS) ? 1 : 0);
            printed.append(result.out());
        }

        assertThat(printed.toString().lines())
                .containsAll(DocsTest.blocks(PAGE, "text").stream()
                        .flatMap(String::lines)
                        .toList());
        assertThat(deflection("first")).isCloseTo(78e-6, within(0.5e-6));
        assertThat(deflection("second")).isCloseTo(20e-6, within(0.5e-6));
        assertThat(folder.resolve("work/build/junit.xml")).content().contains("tests=\"2\" failures=\"0\"");
    }

    /** Returns how far the probe moved the table, which the page's text also states. */
    private double deflection(String run) throws IOException {
        JsonObject summary = JsonParser.parseString(Files.readString(folder.resolve("work/" + run + "/summary.json")))
                .getAsJsonObject();
        return 0.05
                - summary.getAsJsonArray("expectations")
                        .get(1)
                        .getAsJsonObject()
                        .get("actual")
                        .getAsDouble();
    }

    @Test
    void thePagesExcerptsAreThoseOfTheFiles() throws IOException {
        String files = Files.readString(Cli.ROOT.resolve("examples/tutorial/stage.toml"))
                + Files.readString(Cli.ROOT.resolve("examples/tutorial/duty.toml"));

        assertThat(files).contains(DocsTest.blocks(PAGE, "toml"));
    }
}
