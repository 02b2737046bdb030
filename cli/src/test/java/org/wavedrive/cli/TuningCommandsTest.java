package org.wavedrive.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wavedrive.config.DriveFile;
import org.wavedrive.config.Presets;
import org.wavedrive.config.Source;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.hil.testing.Rig;
import org.wavedrive.measurement.log.Log;
import org.wavedrive.measurement.log.LogOptions;

class TuningCommandsTest {
    @TempDir
    Path folder;

    private Cli run(String command, Object... more) {
        return Cli.run(Stream.of(Stream.of(command.split(" ")), Stream.of(more), Stream.of("--out", folder))
                .flatMap(part -> part)
                .toArray());
    }

    private static double number(Cli cli, String field) {
        assertThat(cli.status()).as(cli.err()).isZero();
        return cli.json().get(field).getAsDouble();
    }

    @Test
    void aTraceIsIdentifiedIntoADriveThatRuns() throws Exception {
        Path scenario = Files.writeString(
                folder.resolve("s.toml"),
                "duration = '4 s'\nat = [{ time = '0 s', follow = { amplitude = '20 mm', frequency = '1 Hz' } }]");
        run("run emps", scenario);
        Path trace = folder.resolve("trace.csv");
        assertThat(number(run("log --json", trace), "rows")).isEqualTo(4001);
        Cli found = run(
                "identify --json --position output.position --effort motor.current --gain 35.15065N/A",
                trace,
                "--validate",
                trace);
        assertThat(number(found, "mass")).isCloseTo(95.1089, withinPercentage(1));
        assertThat(number(found, "viscous_friction")).isCloseTo(203.5, withinPercentage(3));
        assertThat(number(found, "coulomb_friction")).isCloseTo(20.39, withinPercentage(3));
        assertThat(number(found, "offset")).isCloseTo(-3.16, withinPercentage(3));
        assertThat(found.json()
                        .getAsJsonObject("validation")
                        .get("effort_error")
                        .getAsDouble())
                .isLessThan(0.02);
        assertThat(run("run", folder.resolve("identified.toml")).status()).isZero();
    }

    /** The closed form of a step to 200 of 255 at 12 V: 3000 rpm, with a time constant of 0.25 s and a delay of 40 ms. */
    @Test
    void aPwmStepGivesGainTimeConstantAndDelayAndItsOppositeFails() throws IOException {
        Path log = Files.writeString(
                folder.resolve("step.csv"),
                IntStream.range(0, 150)
                        .mapToObj(i -> 10 * i + "," + (i < 20 ? 0 : 200) + ","
                                + Math.round(-3000 * Math.expm1(-Math.max(0, 0.01 * i - 0.24) / 0.25)))
                        .collect(Collectors.joining("\n", "t [ms],pwm,speed\n", "\n")));
        String command = "identify --json --duty pwm --full-scale 255 --supply 12V --speed speed:";

        Cli found = run(command + "rpm", log);

        assertThat(number(found, "gain")).isCloseTo(100 * Math.PI / (12 * 200 / 255.0), withinPercentage(0.1));
        assertThat(number(found, "time_constant")).isCloseTo(0.25, withinPercentage(0.2));
        assertThat(number(found, "delay")).isCloseTo(0.04, withinPercentage(1));
        assertThat(found.json().get("kS").isJsonNull()).isTrue();
        assertThat(found.status()).isZero();
        assertThat(run(command + "-1rpm", log).status()).isEqualTo(1);
    }

    @Test
    void fittedHarmonicsPastedIntoTheCompensationTakeOutTheRipple() throws Exception {
        Path slow = Files.writeString(
                folder.resolve("s.toml"),
                "duration = '9 s'\nat = [{ time = '0 s', velocity = '2 deg/s' }]\nexpect = [{ signal = 'output.deviation', from = '3 s', statistic = 'peak_to_peak', max = '8 arcsec' }]");
        String plain = Presets.drive("robot-joint").text().replaceFirst("(?s)\\[compensation].*", "");
        Path drive = Files.writeString(folder.resolve("d.toml"), plain);
        assertThat(run("run", drive, slow).status()).isEqualTo(1);
        Cli fit = run(
                "fit-error --toml --reference sensor.angle --measured sensor.position --ratio 100 --search 2",
                folder.resolve("trace.csv"));
        Files.writeString(drive, plain + "[compensation]\n" + fit.out());
        assertThat(run("run", drive, slow).status()).as(fit.out() + fit.err()).isZero();
    }

    @Test
    void bodeListsEveryCrossoverOfABelt() {
        JsonObject bode = run("bode belt-axis --json").json();

        assertThat(bode.getAsJsonArray("crossovers")).hasSize(3);
        assertThat(bode.getAsJsonArray("phase_margins")).contains(bode.get("phase_margin"));
    }

    @Test
    void checkWarnsThatDefaultGainsSettleSlowlyOnASoftBelt() {
        Cli soft = Cli.run("check", "belt-axis", "--set", "belt.stiffness=40 N/mm", "--set", "control.bandwidth=");

        assertThat(soft.err()).contains("outside position_window", "resonance at 15.9 Hz");
    }

    @Test
    void aTunedFileKeepsItsCommentsItsOverridesAndItsMargins() throws Exception {
        Cli tuned =
                run("tune emps --json --phase-margin 60deg --gain-margin 10dB --set load.mass=40kg --load 40..60kg");
        assertThat(number(tuned, "phase_margin")).isBetween(Math.toRadians(60), Math.toRadians(70));
        assertThat(number(tuned, "gain_margin")).isGreaterThan(Math.sqrt(10));
        Path file = folder.resolve("tuned.toml");
        assertThat(Files.readString(file)).contains("# The EMPS benchmark", "mass = \"40 kg\"\n");
        assertThat(number(run("bode --json", file), "bandwidth")).isEqualTo(number(tuned, "bandwidth"));
        assertThat(Cli.run("tune", file, "--out", file).err()).contains("this is an input");
        assertThat(run("bode emps --set control.velocity_kp=3A*s/rad").status()).isEqualTo(1);
    }

    @Test
    void aRefusalShowsNoGains() {
        Cli refused =
                run("tune", Cli.ROOT.resolve("tuning/src/test/resources/org/wavedrive/tuning/loop/worm-hoist.toml"));
        assertThat(refused.status()).isEqualTo(1);
        assertThat(refused.out() + refused.err())
                .contains("No gains")
                .doesNotContain("velocity_kp", "After", ": tuned for");
    }

    @Test
    void aDriveWhoseGearFileStaysBehindIsWrittenWhole() throws Exception {
        Path source = Cli.ROOT.resolve("examples/geared.toml");
        Drive drive = DriveFile.read(Source.read(source), List.of("name=It's \"π\" \\ # mine"));
        assertThat(DriveFile.read(
                        Source.of("copy", Inputs.driveText(drive, Source.read(source), folder.resolve("d.toml"))),
                        List.of()))
                .isEqualTo(drive);
    }

    @Test
    void aTableOfDeviationsIsEvaluated() throws IOException {
        Path table = Files.writeString(
                folder.resolve("t.csv"),
                "Target [deg];Direction;Deviation [arcsec]\n0;↑;1\n0;↑;1\n0;↓;4\n0;↓;4\n90;up;2\n90;up;2\n90;down;3\n90;down;3\n");
        Cli cli = run("accuracy --json --data", table);
        assertThat(Stream.of("A", "B", "R", "E", "M")
                        .mapToDouble(key -> 3600 * Math.toDegrees(number(cli, key)))
                        .toArray())
                .containsExactly(new double[] {3, 3, 3, 3, 0}, within(1e-9));
        assertThat(Files.readString(folder.resolve("compensation.toml")))
                .contains("backlash = \"9.69627e-6 rad\"")
                .doesNotContain("= []");
    }

    @ParameterizedTest
    @CsvSource({"'', true", "' --set control.feedback=output', false"})
    void aSimulatedCycleGivesATableOnlyWithoutAScale(String feedback, boolean table) {
        Cli cli = run("accuracy emps --from 0mm --to 5mm --targets 2 --runs 2" + feedback);
        assertThat(cli.status()).as(cli.err()).isZero();
        assertThat(Files.exists(folder.resolve("compensation.toml"))).isEqualTo(table);
    }

    @Test
    void aSweepThatIsKilledResumesAndItsShardsMerge() throws Exception {
        String sweep = "sweep emps --vary load.bias=2.9..3.4N --samples 40 --min-yield 99% --json";
        Process process = Cli.forked("-XX:TieredStopAtLevel=1", (Object[])
                        (sweep + " --threads 1 --shard 1/2 --out " + folder).split(" "))
                .start();
        Rig.await(
                () -> Stream.of(folder.toFile().listFiles()).anyMatch(file -> file.length() > 0),
                () -> "no run has ended");
        process.destroyForcibly().waitFor();
        assertThat(run(sweep + " --merge").err()).contains("runs have no result here");
        assertThat(number(run(sweep + " --shard 1/2"), "played")).isLessThan(20);
        assertThat(number(run(sweep + " --shard 2/2"), "played")).isEqualTo(20);
        Cli merged = run(sweep + " --merge");
        assertThat(merged.status()).isEqualTo(1);
        String table = Files.readString(folder.resolve("runs.csv"));
        // The scenario allows 0.05 N about the published bias.
        Log runs = Log.read(folder.resolve("runs.csv"), LogOptions.NONE);
        for (int row = 0; row < 40; row++) {
            assertThat(runs.column("passed").get(row))
                    .isEqualTo(Math.abs(runs.column("load.bias").get(row) - 3.1648) < 0.05 ? 1 : 0);
        }
        assertThat(run(sweep + " --restart").out()).isEqualTo(merged.out());
        assertThat(Files.readString(folder.resolve("runs.csv"))).isEqualTo(table);
    }

    @Test
    void aNameThatEndsInASlashIsNeverWrittenAsAFile() {
        String name = folder.resolve("new") + "/";
        assertThat(Cli.run("export", "emps", "--format", "c", "--out", name).err())
                .contains("is a folder");
        assertThat(run("run emps --junit", name).err()).contains("is a folder");
        assertThat(Cli.run("tune", "emps", "--out", name).status()).isZero();
        assertThat(folder.resolve("new/tuned.toml")).isRegularFile();
    }

    /** The error is 1 deg at order 2.5, over four turns. */
    @Test
    void ordersMayHaveDecimalCommasBetweenSemicolons() throws IOException {
        Path log = Files.write(
                folder.resolve("t.csv"),
                IntStream.range(0, 1440)
                        .mapToObj(angle -> angle + ";" + (angle + Math.sin(2.5 * Math.toRadians(angle))))
                        .toList());
        JsonObject term = run("fit-error --json --reference 1:deg --measured 2:deg --orders 2,5;4", log)
                .json()
                .getAsJsonArray("harmonics")
                .get(0)
                .getAsJsonObject();
        assertThat(term.get("order").getAsDouble()).isEqualTo(2.5);
        assertThat(term.get("amplitude").getAsDouble()).isCloseTo(Math.toRadians(1), within(1e-9));
    }

    @Test
    void aRotaryLogCannotValidateALinearOne() throws IOException {
        String rows = IntStream.range(0, 500)
                .mapToObj(i -> i + "," + Math.sin(i / 20.0) + "," + Math.cos(i / 20.0) + "\n")
                .collect(Collectors.joining());
        Cli cli = run(
                "identify --position x --effort u",
                Files.writeString(folder.resolve("a.csv"), "t [ms],x [mm],u [N]\n" + rows),
                "--validate",
                Files.writeString(folder.resolve("b.csv"), "t [ms],x [deg],u [Nm]\n" + rows));
        assertThat(cli.err()).contains("linear and the other rotary");
        assertThat(cli.status()).isEqualTo(2);
    }

    @Test
    void namesFromALogStayText() throws IOException {
        run("log", Files.writeString(folder.resolve("t.csv"), "t,<img src=x>{{a}} [<b>]\n0,1\n0.5,2\n"));
        assertThat(Files.readString(folder.resolve("log.html")))
                .doesNotContain("<img", "<b>")
                .contains("&lt;img");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "identify LOG --position x --effort u|--gain",
                "identify LOG --position x --effort u --gain 3N/A|is in V",
                "identify LOG --position x --effort u --gain 3Nm/V|must be a force",
                "identify LOG --position y --effort u|no column 'y'",
                "identify LOG --position x --effort u --gain 3N/V|at least 30 rows",
                "identify LOG --position x --duty u|give it as --voltage",
                "identify LOG --position x --voltage u --supply 12V|this needs --duty",
                "identify LOG --position x --voltage u --effort u|a fit has one input",
                "identify LOG --speed x --voltage u --arm|needs the arm's angle",
                "identify LOG --position x --effort u --reference x|--drive",
                "fit-error LOG --reference x --measured x --orders 8-1|--orders",
                "fit-error LOG --reference x --measured x|--lead",
                "log LOG --decimal dot|--decimal dot",
                "log LOG --set a.b=1|no drive file is given",
                "log nowhere.csv|no such file",
                "tune emps --phase-margin 45|needs its unit",
                "tune emps --response hard|soft",
                "tune emps --gain-margin 6|dB or a factor",
                "tune emps --gain-margin 200x|from 1 to 40 dB",
                "fit-error LOG --reference x --measured x --orders 2,02|with a point",
                "tune emps --load 1..2m|must be a mass",
                "accuracy|either a DRIVE or --data",
                "accuracy --data LOG|no column 'target'",
                "sweep emps --vary load.mass=1..2kg --shard 0/4|from 1 to N",
                "sweep emps --vary load.mass=1..2kg --samples 2000000|from 1 to 1000000"
            })
    void aMistakeNamesItsFix(String command, String message) throws IOException {
        Path log = Files.writeString(folder.resolve("t.csv"), "t [s],x [mm],u [V]\n0,1,1\n1,2,1\n");
        Cli cli = run(command.replace("LOG", log.toString()));
        assertThat(cli.err()).contains(message);
        assertThat(cli.status()).isEqualTo(2);
    }
}
