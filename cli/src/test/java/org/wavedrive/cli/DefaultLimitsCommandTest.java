package org.wavedrive.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.measurement.log.Log;
import org.wavedrive.measurement.log.LogOptions;

/** The default limits of a 400 W servo on a ball screw with 10 mm lead, and what the commands say about them. */
class DefaultLimitsCommandTest {
    private static final Path FILES = Cli.ROOT.resolve("cli/src/test/resources/org/wavedrive/cli/limits");
    private static final Path VERTICAL = FILES.resolve("vertical.toml");
    private static final Path HORIZONTAL = FILES.resolve("servo-screw.toml");
    private static final double METRES_PER_RADIAN = 0.01 / (2 * Math.PI);

    @TempDir
    Path folder;

    private static double setting(Cli check, String section, String key) {
        return check.json()
                .getAsJsonObject("controller")
                .getAsJsonObject(section)
                .get(key)
                .getAsDouble();
    }

    private Cli run(Object... args) {
        return Cli.run(Stream.concat(Stream.of("run", "--json", "--out", folder), Stream.of(args))
                .toArray());
    }

    private double greatest(String signal) throws Exception {
        return Log.read(folder.resolve("trace.csv"), LogOptions.NONE).columns().stream()
                .filter(column -> column.name().equals(signal))
                .flatMapToDouble(column -> column.stream().map(Math::abs))
                .max()
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(strings = {"format=1", "format=2"})
    void aVerticalAxisAcceleratesWithHalfOfTheTorqueThatItsWeightLeaves(String format) {
        double spare = 0.95 * 11 * 0.3465 - 0.01 - 0.04 - (1471 + 20) * METRES_PER_RADIAN / 0.9;
        double inertia = 0.277e-4 + 8e-6 + 0.8e-4 + 150 * METRES_PER_RADIAN * METRES_PER_RADIAN / 0.9;
        assertThat(setting(Cli.run("check", VERTICAL, "--json", "--set", format), "control", "max_acceleration"))
                .isCloseTo(0.5 * spare / inertia * METRES_PER_RADIAN, withinPercentage(1e-6))
                .isCloseTo(1.38, withinPercentage(0.5));
    }

    @Test
    void aVerticalAxisFollowsItsDefaultMove() {
        Cli lift = run(
                VERTICAL,
                FILES.resolve("lift.scenario.toml"),
                "--set",
                "expect=[{signal = \"control.error\", from = \"0.5 s\", equals = \"0 mm\", within = \"0.055 mm\"}]");
        assertThat(lift.status()).as(lift.out() + lift.err()).isZero();
    }

    @Test
    void format1KeepsItsSpeedUnderWeightAndSaysWhatToDo() {
        Cli check = Cli.run("check", VERTICAL, "--json");
        double ideal = 311 / Math.sqrt(3) / (0.3465 / 1.5);

        assertThat(setting(check, "control", "max_velocity"))
                .isCloseTo(0.8 * ideal * METRES_PER_RADIAN, withinPercentage(1e-6));
        assertThat(check.err()).contains("a fast upward move lags", "Write format = 2");
        assertThat(Cli.run("check", VERTICAL, "--set", "format=2").err()).doesNotContain("lags", "format");
    }

    @Test
    void checkWarnsOfAWeightThatTheMotorCannotHold() {
        assertThat(Cli.run("check", VERTICAL, "--set", "load.bias=-3000 N").err())
                .contains("cannot hold the load's weight of 3000 N", "stalls at 2107 N");
        assertThat(Cli.run("check", VERTICAL, "--set", "motor.rated_current=2.6 Arms")
                        .err())
                .contains("cannot hold the load's weight continuously", "continuous current is 3.68 A");
        assertThat(Cli.run("check", VERTICAL).err()).contains("continuously", "155 °C");
        assertThat(Cli.run("check", VERTICAL, "--set", "load.bias=-400 N", "--set", "format=2")
                        .err())
                .isEmpty();
    }

    /** The axis jams at 0.3 s, and its reference goes on at 20 mm/s. */
    @Test
    void aJamTripsAfter99MillimetresInFormat1AndWithinATenthOfASecondInFormat2() {
        Cli old = jam("format=1");
        assertThat(faultTime(old)).isCloseTo(0.3 + 0.099 / 0.02, withinPercentage(1));
        assertThat(old.err()).contains("format 1 is 99 mm");

        Cli tight = jam("format=2");
        assertThat(faultTime(tight)).isBetween(0.3, 0.4);
        assertThat(tight.err()).doesNotContain("format 1");
    }

    private Cli jam(String format) {
        return run(
                HORIZONTAL,
                FILES.resolve("jam.scenario.toml"),
                "--set",
                "duration=6 s",
                "--set",
                "protection.continuous_current=",
                "--set",
                format);
    }

    private static double faultTime(Cli run) {
        JsonObject event = run.json().getAsJsonArray("events").asList().stream()
                .filter(each -> each.toString().contains("following"))
                .findFirst()
                .orElseThrow()
                .getAsJsonObject();
        return event.get("time").getAsDouble();
    }

    @Test
    void checkAndExportWarnOfTheWideLimitOfFormat1UnlessTheFileSetsItsOwn() {
        Path header = folder.resolve("config.h");
        assertThat(Cli.run("check", HORIZONTAL).err()).contains("format 1 is 99 mm", "format = 2");
        assertThat(Cli.run("export", HORIZONTAL, "--format", "c", "--out", header)
                        .err())
                .contains("format 1 is 99 mm");
        assertThat(Cli.run("export", HORIZONTAL, "--format", "c", "--out", header, "--set", "format=2")
                        .err())
                .isEmpty();
        assertThat(Cli.run("check", HORIZONTAL, "--set", "protection.following_error=99 mm")
                        .err())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"stepping-positioner", "two-stage-actuator", "high-torque-drive", "robot-joint", "emps"})
    void aReleasedPresetGetsNoAdviceOnItsLimits(String preset) {
        assertThat(Cli.run("check", preset).err()).doesNotContain("format", "weight", "trial move");
    }

    @Test
    void aMotorTypedFromItsDatasheetStaysBelowItsMaximumSpeed() throws Exception {
        Cli trial = run(FILES.resolve("as-printed.toml"));

        assertThat(trial.status()).as(trial.err()).isZero();
        assertThat(greatest("motor.speed") * 30 / Math.PI).isBetween(4400.0, 5000.0);
    }
}
