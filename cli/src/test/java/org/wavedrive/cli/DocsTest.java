package org.wavedrive.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.config.Presets;

/** Runs what the manual shows. */
class DocsTest {
    @TempDir
    Path folder;

    static List<String> blocks(String page, String language) throws IOException {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(Files.readString(Cli.ROOT.resolve(page)))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "README.md docs/controller.md docs/export.md docs/gears.md docs/sizing.md docs/stepper.md",
                "docs/tuning.md docs/identification.md docs/mechanics.md"
            })
    void theCommandsWorkAsTheyAreWritten(String pages) throws Exception {
        Files.createSymbolicLink(folder.resolve("examples"), Cli.ROOT.resolve("examples"));
        List<String> lines = new ArrayList<>();
        for (String page : pages.split(" ", -1)) {
            assertThat(lines.addAll(blocks(page, "sh").stream()
                            .flatMap(String::lines)
                            .filter(line -> line.matches("\\./wavedrive (?!serve|replay|dashboard).*"))
                            .toList()))
                    .isTrue();
        }
        ProcessBuilder reader =
                Cli.forked("-XX:TieredStopAtLevel=1", lines.toArray()).directory(folder.toFile());
        reader.command(reader.command().stream()
                .map(word -> word.equals(Main.class.getName()) ? Reader.class.getName() : word)
                .toList());
        Cli cli = Cli.execute(reader);
        assertThat(cli.out().lines())
                .as(cli.err())
                .containsExactlyElementsOf(
                        lines.stream().map(line -> "0 " + line).toList());
    }

    /** Runs many lines in one JVM, and prints each with its status. A shell takes them apart. */
    static final class Reader {
        public static void main(String[] lines) throws IOException, InterruptedException {
            for (String line : lines) {
                String[] parts = line.split(" > ", -1);
                String words = Cli.execute(
                                new ProcessBuilder("sh", "-c", parts[0].replace("./wavedrive", "printf '%s\\n'")))
                        .out();
                Cli cli = Cli.run(words.lines().toArray());
                if (parts.length > 1) {
                    Files.writeString(Path.of(parts[1].replaceFirst(" +#.*", "")), cli.out());
                }
                System.out.println(cli.status() + " " + line);
                System.err.print(cli.err());
            }
        }

        private Reader() {}
    }

    @Test
    void everyLinkLeadsSomewhere() throws IOException {
        try (Stream<Path> pages = Files.list(Cli.ROOT.resolve("docs"))) {
            for (Path page : Stream.concat(Stream.of(Cli.ROOT.resolve("README.md")), pages.filter(Files::isRegularFile))
                    .toList()) {
                Matcher link = Pattern.compile("]\\(([^#:)]*)(?:#([^)]+))?\\)").matcher(Files.readString(page));
                while (link.find()) {
                    Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                    assertThat(target).as("%s in %s", link.group(), page).exists();
                    if (link.group(2) != null) {
                        assertThat(Files.readAllLines(target).stream()
                                        .filter(line -> line.startsWith("#"))
                                        .map(line -> line.toLowerCase(Locale.ROOT)
                                                .replaceAll("^#+ |[^\\w -]", "")
                                                .replace(' ', '-')))
                                .as("%s in %s", link.group(), page)
                                .contains(link.group(2));
                    }
                }
            }
        }
    }

    @Test
    void theExampleFilesPass() throws IOException {
        List<String> files = blocks("docs/files.md", "toml");
        Cli cli = Cli.run(
                "run",
                Files.writeString(folder.resolve("d.toml"), files.get(0)),
                Files.writeString(folder.resolve("s.toml"), files.get(1)),
                "--out",
                folder);
        assertThat(cli.out()).contains("Passed: 1 of 1");
        assertThat(Cli.run("run", "robot-joint", Cli.ROOT.resolve("examples/jam.toml"), "--out", folder)
                        .out())
                .contains("Passed: 2 of 2");
    }

    @Test
    void theLibrarysAnalysisExampleRuns() throws Exception {
        Files.writeString(folder.resolve("axis.toml"), Presets.drive("emps").text());
        Cli.run("run", "emps", Cli.ROOT.resolve("examples/excitation.toml"), "--out", folder);
        Path source = Files.writeString(
                folder.resolve("Analyses.java"),
                blocks("docs/library.md", "java").stream()
                        .filter(block -> block.contains("class Analyses"))
                        .findFirst()
                        .orElseThrow());
        Cli cli = Cli.execute(new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        source.toString())
                .directory(folder.toFile()));

        assertThat(cli.out().lines()).as(cli.err()).containsExactly("95 kg", "true");
    }

    @Test
    void theLibraryExampleRunsOnTheCoreAlone() throws Exception {
        Path source = Files.writeString(
                folder.resolve("Example.java"),
                blocks("docs/library.md", "java").get(0));
        String core = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> entry.matches(".*(sim-core|commons-math3|jspecify).*"))
                .collect(Collectors.joining(File.pathSeparator));
        Cli cli = Cli.execute(new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-cp", core, source.toString()));
        assertThat(cli.out().lines()).as(cli.err()).containsExactly("20000 um", "true");
    }
}
