package org.wavedrive.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code ./wavedrive} in a fresh copy of the project, under a path with spaces. */
class LauncherTest {
    @TempDir
    static Path folder;

    private static Path checkout;

    @BeforeAll
    static void copyTheProject() throws IOException {
        checkout = folder.resolve("my checkout");
        try (Stream<Path> files = Files.walk(Cli.ROOT)) {
            for (Path file :
                    files.filter(Files::isRegularFile).map(Cli.ROOT::relativize).toList()) {
                if (file.toString().matches("wavedrive|mvnw|(.mvn|scripts|[^/]+/src/main)/.*|([^/]+/)?pom.xml")) {
                    Files.createDirectories(checkout.resolve(file).getParent());
                    Files.copy(Cli.ROOT.resolve(file), checkout.resolve(file), StandardCopyOption.COPY_ATTRIBUTES);
                }
            }
        }
    }

    private static Cli launch(Map<String, String> environment, String... command)
            throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().putAll(environment);
        return Cli.execute(builder);
    }

    @Test
    void itBuildsWhenItMustAndRunsFromAnyFolder() throws Exception {
        String link = Files.createSymbolicLink(folder.resolve("link"), Path.of("my checkout", "wavedrive"))
                .toString();
        Cli first = launch(Map.of(), link, "run", "stepping-positioner", "--json");
        assertThat(first.status()).as(first.err()).isZero();
        assertThat(first.err()).contains("Building");
        assertThat(first.json().get("passed").getAsBoolean()).isTrue();
        assertThat(folder.resolve("wavedrive-out/report.html")).exists();

        Cli second = launch(
                Map.of("LC_ALL", "C"),
                "sh",
                "-c",
                "./link check stepping-positioner --set \"screw.lead=5000 $(printf '\\302\\265')m\"");
        assertThat(second.err()).isEmpty();
        assertThat(second.out()).contains("20 um");

        // Under `script` the command has a real terminal. The run is cut short once the bar has shown.
        Process slow = new ProcessBuilder(
                        Cli.program("script").toString(),
                        "-qec",
                        "exec ./link run stepping-positioner --set 'duration=2 h' --sample 1s",
                        "/dev/null")
                .directory(folder.toFile())
                .start();
        try {
            assertThat(new String(slow.getInputStream().readNBytes(78), UTF_8)).contains("Simulating", "%");
        } finally {
            slow.descendants().forEach(ProcessHandle::destroy);
            slow.waitFor();
        }

        Path preset =
                checkout.resolve("firmware-config/src/main/resources/org/wavedrive/config/presets/robot-joint.toml");
        Files.writeString(preset, Files.readString(preset).replace("Robot joint", "Changed joint"));
        // A changed source must be built. If that fails, the old jar must not run in its place.
        Files.writeString(checkout.resolve("mvnw"), "exit 1");
        Cli stale = launch(Map.of(), link, "check", "robot-joint");
        assertThat(stale.status()).isEqualTo(3);
        assertThat(stale.err()).contains("Building", "the build failed");
    }

    @Test
    void itNamesTheFixIfJavaIsMissingOrTooOld() throws Exception {
        Path home = folder.resolve("old java");
        String launcher = checkout.resolve("wavedrive").toString();
        Cli missing = launch(Map.of("JAVA_HOME", home.toString()), launcher, "presets");
        assertThat(missing.status()).isEqualTo(3);
        assertThat(missing.err()).contains("Java was not found", "apt-get install");

        Path java = Files.createDirectories(home.resolve("bin")).resolve("java");
        Files.writeString(java, "#!/bin/sh\necho 'java version \"1.8.0_392\"' >&2\n");
        assertThat(java.toFile().setExecutable(true)).isTrue();
        Cli old = launch(Map.of("JAVA_HOME", home.toString()), launcher, "presets");
        assertThat(old.status()).isEqualTo(3);
        assertThat(old.err()).contains("Java 8 is too old", "17 or newer");
    }
}
