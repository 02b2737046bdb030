package org.wavedrive.tuning.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.Presets;
import org.wavedrive.config.Source;
import org.wavedrive.tuning.ProgressListener;
import org.wavedrive.tuning.Samples;

class SweepTest {
    /** With the rotor held the current is u/R, and it passes up to 10 A. */
    private static final Source STALL = Source.of("stall", """
            duration = "20 ms"
            at = [{ time = "0 s", fault = "jam", voltage = "10 V" }]
            expect = [{ signal = "motor.current", at = "20 ms", max = "10 A" }]
            """);

    private static final Source DRIVE =
            Source.of("drive", Samples.TWO_MASSES.replaceAll("(stiffness|damping|current_limit) = .*", ""));

    @TempDir
    Path folder;

    private static Study study(int samples, String... varied) throws BadInputException {
        List<Variation> variations = new ArrayList<>();
        for (String text : varied) {
            variations.add(Variation.parse(text));
        }
        return new Study(DRIVE, STALL, List.of(), new Plan(variations, samples, 1), List.of("motor.current"));
    }

    private List<RunRecord> simulate(Study study, String name, Shard shard, int threads) throws Exception {
        Sweep sweep = new Sweep(study, folder.resolve(name), false);
        sweep.simulate(shard, threads, ProgressListener.NONE);
        return sweep.results();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1, 2,4 kg|1 kg~2 kg~4 kg",
                "0,5 mm; 1 mm|0,5 mm~1 mm",
                "500 g..2 kg:4|0.5 kg~1 kg~1.5 kg~2 kg",
                "1..100 Hz:3:log|1 Hz~10 Hz~100 Hz",
                "rigid, flex|rigid~flex"
            })
    void aGridHasItsPoints(String values, String points) throws BadInputException {
        assertThat(Variation.parse("k=" + values).points()).containsExactly(points.split("~"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2..4 V|3|0.57735",
                "3 V+-10%|3|0.173205",
                "3+-10% V|3|0.173205",
                "3 V ± 300 mV|3|0.173205",
                "3~0.2 V|3|0.2"
            })
    void drawsHaveTheirMeanAndDeviation(String values, double mean, double deviation) throws BadInputException {
        Variation variation = Variation.parse("k=" + values);
        Plan plan = new Plan(List.of(variation), 10_000, 7);
        double[] draws = IntStream.range(0, plan.size())
                .mapToDouble(run -> variation.number(plan.values(run).get(0)))
                .toArray();
        assertThat(variation.unit()).isEqualTo("V");
        assertThat(StatUtils.mean(draws)).isCloseTo(mean, within(0.04 * deviation));
        assertThat(Math.sqrt(StatUtils.variance(draws))).isCloseTo(deviation, withinPercentage(3));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "motor.resistance|KEY=VALUES", "motor.resistance=1,5 ohm|could separate two values",
                        "motor.resistance=1 V..2 ohm|same unit",
                "motor.resistence=1..2 ohm|did you mean 'resistance'", "motor.resistance=1..2|needs its unit",
                        "motor.resistance=1..2 ohm:1|from 2 to"
            })
    void aMistakeIsNamedBeforeAnythingRuns(String varied, String message) {
        assertThatThrownBy(() -> study(10, varied))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void theYieldAndTheRankingAreThoseOfOhmsLaw() throws Exception {
        Study study = study(400, "load.inertia=1..2 kg*m^2", "motor.resistance=0.9..1.3 ohm");
        List<RunRecord> results = simulate(study, "a", Shard.ALL, 2);
        assertThat(results)
                .allSatisfy(result -> assertThat(result.finals().get(0))
                        .isCloseTo(
                                10
                                        / study.plan()
                                                .variations()
                                                .get(1)
                                                .number(study.plan()
                                                        .values(result.run())
                                                        .get(1)),
                                within(1e-5)));
        assertThat(results.stream().filter(RunRecord::passed).count() / 400.0).isCloseTo(0.75, within(0.065));
        assertThat(new VarianceShares(study.plan(), results)
                        .on(result -> result.margins().get(0)))
                .satisfiesExactly(
                        inertia -> assertThat(inertia).isLessThan(0.05),
                        resistance -> assertThat(resistance).isGreaterThan(0.95));
    }

    /** Of 8, 9, 11 and 12 V across 1 ohm, half give at most 10 A. */
    @Test
    void aGridIsEvaluatedAndItsShardsMerge() throws Exception {
        SweepAnalysis.Options options = new SweepAnalysis.Options(
                List.of(),
                List.of("load.inertia=1, 2 kg*m^2", "at.1.voltage=8, 9, 11, 12 V"),
                1,
                1,
                List.of(),
                0.6,
                2,
                folder,
                false);
        assertThat(SweepAnalysis.open(DRIVE, STALL, options)
                        .run(new Shard(1, 2), ProgressListener.NONE)
                        .simulated())
                .isEqualTo(4);
        assertThatThrownBy(SweepAnalysis.open(DRIVE, STALL, options)::merge)
                .hasMessageContaining("4 of 8 runs have no result");
        SweepAnalysis.open(DRIVE, STALL, options).run(new Shard(2, 2), ProgressListener.NONE);

        SweepResult result = SweepAnalysis.open(DRIVE, STALL, options).merge();

        assertThat(result.passedFraction()).isEqualTo(0.5);
        assertThat(result.passed()).isFalse();
        assertThat(result.outputs().get(0).median()).isCloseTo(10, within(1e-5));
        assertThat(result.ranking())
                .extracting(SweepResult.RankedKey::key, SweepResult.RankedKey::weight)
                .containsExactly(tuple("at.1.voltage", 1.0), tuple("load.inertia", 0.0));
    }

    /** In {@code x + 2 y} over equal ranges, x explains a fifth. In {@code x^2} about 0 it explains all, with no correlation. */
    @Test
    void aShareIsTheFirstOrderSobolIndex() throws BadInputException {
        Plan plan = new Plan(List.of(Variation.parse("x=-1..1"), Variation.parse("y=-1..1")), 5000, 1);
        VarianceShares influence = new VarianceShares(
                plan,
                IntStream.range(0, 5000)
                        .mapToObj(run -> new RunRecord(
                                run,
                                plan.values(run).stream().map(Double::valueOf).toList(),
                                List.of(),
                                List.of(),
                                "",
                                ""))
                        .toList());
        assertThat(influence
                        .on(result ->
                                result.actuals().get(0) + 2 * result.actuals().get(1))
                        .stream()
                        .mapToDouble(share -> share)
                        .toArray())
                .containsExactly(new double[] {0.2, 0.8}, within(0.03));
        assertThat(influence.on(result -> Math.pow(result.actuals().get(0), 2)).get(0))
                .isGreaterThan(0.95);
    }

    @Test
    void threadsShardsAndAnInterruptionGiveTheSameBits() throws Exception {
        Study study = study(10, "at.1.voltage=8, 10, 12 V", "motor.resistance=1 ohm~2");
        List<RunRecord> alone = simulate(study, "alone", Shard.ALL, 1);
        assertThat(alone)
                .hasSize(30)
                .anyMatch(result -> result.error().contains("must be above 0"))
                .anyMatch(RunRecord::passed);
        assertThat(simulate(study, "many", Shard.ALL, 5)).isEqualTo(alone);

        simulate(study, "shards", new Shard(3, 3), 2);
        assertThat(simulate(study, "shards", new Shard(1, 3), 2)).hasSize(20);
        assertThat(simulate(study, "shards", new Shard(2, 3), 2)).isEqualTo(alone);

        Path journal = Journal.files(folder.resolve("many"), study).get(0);
        String text = Files.readString(journal);
        Files.writeString(journal, text.substring(0, text.indexOf('\n', text.length() / 2) - 9));
        assertThat(new Sweep(study, folder.resolve("many"), false).missing(Shard.ALL))
                .hasSizeBetween(10, 20);
        assertThat(simulate(study, "many", Shard.ALL, 2)).isEqualTo(alone);
        assertThat(new Sweep(study, folder.resolve("many"), false).results()).isEqualTo(alone);
        assertThat(new Sweep(
                                study(10, "at.1.voltage=8, 10, 13 V", "motor.resistance=1 ohm~2"),
                                folder.resolve("many"),
                                false)
                        .results())
                .isEmpty();
    }

    @Test
    void editingAnyFileThatAGridNamesStartsAfresh() throws Exception {
        Path scenario = Files.writeString(
                folder.resolve("s.toml"),
                "duration = '2 ms'\nat = [{ time = '0 s', voltage = { file = 'a.csv', column = 'u:V' } }]");
        Files.writeString(folder.resolve("a.csv"), "t [s],u\n0,1\n1,1\n");
        Path table = Files.writeString(folder.resolve("b.csv"), "t [s],u\n0,2\n1,2\n");
        String teeth = """
                [gear]
                flex_teeth = 200
                rigid_teeth = 202
                module = '0.3 mm'
                rim_thickness = '0.6 mm'
                wrap_angle = '45 deg'
                deflection_factor = 1
                shift_factor = 1
                addendum_factor = 0.75
                cutter_teeth = 100
                """;
        Files.writeString(folder.resolve("a.toml"), teeth);
        Path gear = Files.writeString(folder.resolve("b.toml"), teeth);
        Path drive = Files.writeString(
                folder.resolve("d.toml"), DRIVE.text() + "\n[[stage]]\ntype = 'wave'\ngear = 'a.toml'\n");
        Plan plan = new Plan(
                List.of(
                        Variation.parse("wave.gear=a.toml, b.toml"),
                        Variation.parse("motor.resistance=1..2 ohm"),
                        Variation.parse("at.1.voltage.file=a.csv, b.csv")),
                3,
                1);
        Callable<String> fingerprint =
                () -> new Study(Source.read(drive), Source.read(scenario), List.of(), plan, List.of())
                        .fingerprint()
                        .name();
        String first = fingerprint.call();
        assertThat(fingerprint.call()).isEqualTo(first);
        Files.writeString(table, "t [s],u\n0,3\n1,3\n");
        String second = fingerprint.call();
        Files.writeString(gear, teeth.replace("200", "180").replace("202", "182"));
        assertThat(List.of(first, second, fingerprint.call())).doesNotHaveDuplicates();
    }

    /** Release 808a7e5 wrote this journal. The preset's comments and the error message have been reworded since. */
    @Test
    void theReleasesJournalOfAPresetWithAnInvalidPointIsFound() throws Exception {
        Files.writeString(folder.resolve("sweep-b8d02ae863ef.1-of-1.jsonl"), """
{"format":1,"run":1,"actuals":["NaN","NaN","NaN"],"slacks":["NaN","NaN","NaN"],"finals":[],"event":"","error":"feedback = \\"nowhere\\": this is not known; choose from motor, output"}
{"format":1,"run":0,"actuals":[37.57902370670358,-43.90863692285044,6.516736124339007E-4],"slacks":[0.049976293296417396,0.04963692285043919,9.736124339007179E-7],"finals":[],"event":"","error":""}
""");
        Function<String, SweepAnalysis.Options> options =
                varied -> new SweepAnalysis.Options(List.of(), List.of(varied), 100, 1, List.of(), 0, 1, folder, false);

        SweepResult stored = SweepAnalysis.open(
                        Presets.drive("emps"),
                        Presets.scenario("emps"),
                        options.apply("control.feedback=motor, nowhere"))
                .merge();

        assertThat(stored.numerics()).isEqualTo(1);
        assertThat(stored.runs().get(0).actuals().get(0)).isEqualTo(37.57902370670358);
        assertThat(SweepAnalysis.open(
                                Presets.drive("emps"),
                                Presets.scenario("emps"),
                                options.apply("control.feedback=motor, elsewhere"))
                        .finishedRuns())
                .isZero();
    }

    @Test
    void theControllerKnowsOfADesignButNotOfATolerance() throws Exception {
        Source move = Source.of("move", "duration = '0.5 s'\nat = [{ time = '0 s', move_to = '10 mm' }]");
        for (String lead : List.of("5..5 mm:2", "5..5 mm")) {
            Plan plan = new Plan(List.of(Variation.parse("screw.lead=" + lead)), 1, 1);
            RunRecord result =
                    new Study(Presets.drive("emps"), move, List.of(), plan, List.of("output.position")).simulate(0);
            assertThat(result.finals().get(0)).isCloseTo(lead.endsWith(":2") ? 0.01 : 0.02, within(1e-4));
        }
    }
}
