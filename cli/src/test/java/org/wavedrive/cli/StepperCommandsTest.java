package org.wavedrive.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.wavedrive.cli.Cli.run;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the commands say about a stepper. */
class StepperCommandsTest {
    private static final String PRESET = "stepper-screw";

    @TempDir
    Path folder;

    @Test
    void checkPrintsTheFiguresOfAStepper() {
        // The lead of 8 mm takes 200 full steps, and sqrt(50 x 0.45 Nm/118 g cm^2)/(2 pi) is 220 Hz.
        assertThat(run("check", PRESET).out())
                .contains("2.5 um, 16 in a full step of 40 um", "0.45 Nm at 300 rpm", "220 Hz", "runs open loop")
                .doesNotContain("crossover");
    }

    @Test
    void theLostStepsInTheSummaryAreTheDistanceToTheTarget() throws IOException {
        Cli cli = run("run", PRESET, "--out", folder);
        JsonObject summary = JsonParser.parseString(Files.readString(folder.resolve("summary.json")))
                .getAsJsonObject();
        long lost = summary.get("lost_steps").getAsLong();
        double position =
                summary.getAsJsonObject("final").get("output.position").getAsDouble();

        assertThat(lost * 40e-6).isNegative().isCloseTo(0.010 - position, within(20e-6));
        assertThat(cli.out()).contains("The stepper lost " + -lost + " full steps");
    }

    @Test
    void anImageHoldsWhatFirmwareNeedsToMicrostep() {
        Path image = folder.resolve("stepper.bin");
        run("export", PRESET, "--format", "bin", "--out", image);

        assertThat(run("check", image).out()).contains("pole_pairs = 50", "microsteps = 16", "phase_current = \"2.404");
    }

    @Test
    void theAnalysesOfServoLoopsSayWhyTheyDoNotApply() {
        for (String command : new String[] {"bode", "tune"}) {
            Cli cli = run(command, PRESET, "--out", folder.resolve(command));

            assertThat(cli.err()).contains("a stepper runs open loop");
            assertThat(cli.status()).isEqualTo(2);
        }
    }
}
