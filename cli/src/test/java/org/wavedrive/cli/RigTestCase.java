package org.wavedrive.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A test with a {@link Rig}. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class RigTestCase {
    @TempDir
    Path folder;

    Rig rig;

    @BeforeEach
    void buildTheRig() throws IOException {
        Files.copy(Cli.ROOT.resolve("compatibility/808a7e5/files/axis.toml"), folder.resolve("axis.toml"));
        rig = new Rig(folder);
    }

    @AfterEach
    void takeTheRigDown() {
        rig.close();
    }

    static double last(Cli result, String signal) {
        return result.json().getAsJsonObject("final").get(signal).getAsDouble();
    }

    static long count(Cli result, String link, String what) {
        return result.json()
                .getAsJsonObject("links")
                .getAsJsonObject(link)
                .get(what)
                .getAsLong();
    }

    static List<String> codes(Cli result) {
        return result.json().getAsJsonArray("events").asList().stream()
                .map(event -> event.getAsJsonObject().get("code").getAsString())
                .toList();
    }

    /** A step turns the positioner's screw by one of 250 teeth. Where the nut is within its backlash is left open. */
    static void assertMadeTenSteps(Cli plant) {
        assertThat(plant.status()).as(plant.err()).isZero();
        assertThat(last(plant, "sensor.steps")).isEqualTo(10);
        assertThat(last(plant, "wave.position") * 250 / (2 * Math.PI)).isCloseTo(10, within(0.01));
        assertThat(last(plant, "output.position")).isCloseTo(160e-6, within(5.2e-6));
    }

    void assertReplays(String recording) {
        Cli replay = Cli.run("replay", folder.resolve(recording), "--out", folder.resolve("again"), "--json");
        assertThat(replay.json().get("identical").getAsBoolean())
                .as(replay.out())
                .isTrue();
        assertThat(Rig.text(folder.resolve("again/trace.csv")))
                .isEqualTo(Rig.text(folder.resolve(recording).resolve("trace.csv")));
    }
}
