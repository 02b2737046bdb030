package org.wavedrive.tuning.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.sim.Action;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Simulation;
import org.wavedrive.core.sim.Waveform;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.measurement.log.Log;
import org.wavedrive.tuning.Samples;

class IdentificationTest {
    private static final double MASS = 12;
    private static final double VISCOUS = 80;
    private static final double COULOMB = 9;
    private static final double OFFSET = -4;

    private static Identification identify(LogColumns log, Axis axis, boolean refine, LoggedDrive loggedDrive)
            throws BadInputException {
        return new Identification(
                log,
                new Identification.Request(
                        axis, OptionalDouble.empty(), refine, false, true, Optional.ofNullable(loggedDrive)));
    }

    private static ColumnSelector select(Log log, Axis axis) throws BadInputException {
        ColumnSelector columns = new ColumnSelector(log);
        columns.addTime(Optional.empty());
        columns.add(ColumnRole.POSITION, "2", Dimension.POSITION, axis);
        columns.add(ColumnRole.EFFORT, "3", Dimension.EFFORT, axis);
        return columns;
    }

    /** A closed form: {@code x = drift t + a sin(w t) + b sin(3.3 w t)} with the force that it takes, and noise on both. */
    private static Stream<double[]> sines(double drift, double size, long seed) {
        Random random = new Random(seed);
        return IntStream.range(0, 6000).mapToObj(row -> {
            double t = row / 1000.0;
            double x = drift * t + size * (Math.sin(3 * t) + 0.2 * Math.sin(10 * t));
            double v = drift + size * (3 * Math.cos(3 * t) + 2 * Math.cos(10 * t));
            double a = -size * (9 * Math.sin(3 * t) + 20 * Math.sin(10 * t));
            return new double[] {
                t,
                x + 2e-6 * random.nextGaussian(),
                MASS * a + VISCOUS * v + COULOMB * Math.signum(v) + OFFSET + 3 * random.nextGaussian()
            };
        });
    }

    private static Identification identify(Stream<double[]> rows) throws BadInputException {
        return identify(
                select(Samples.log("t [s],x [m],F [N]", rows), Axis.LINEAR).inEvenParts(), Axis.LINEAR, false, null);
    }

    private static void assertRecovers(RigidModel model, double percent) {
        assertThat(model.inertia().value()).isCloseTo(MASS, withinPercentage(percent));
        assertThat(model.viscous().value()).isCloseTo(VISCOUS, withinPercentage(percent));
        assertThat(model.coulomb().value()).isCloseTo(COULOMB, withinPercentage(percent));
        assertThat(model.offset().value()).isCloseTo(OFFSET, within(percent / 100 * COULOMB));
    }

    @Test
    void theDeviationsAreThoseOfRepeatedExperiments() throws BadInputException {
        List<RigidModel> models = new ArrayList<>();
        for (int seed = 0; seed < 30; seed++) {
            models.add(identify(sines(0, 0.05, seed)).rigid().orElseThrow());
            assertRecovers(models.get(seed), 3);
        }
        for (int i = 0; i < 4; i++) {
            int which = i;
            List<Estimate> estimates = models.stream()
                    .map(model -> model.inFittingOrder().get(which))
                    .toList();
            double scatter = Math.sqrt(StatUtils.variance(
                    estimates.stream().mapToDouble(Estimate::value).toArray()));
            assertThat(estimates.stream()
                            .mapToDouble(Estimate::deviation)
                            .average()
                            .orElseThrow())
                    .isBetween(scatter / 1.5, scatter * 1.5);
        }
    }

    @Test
    void repeatedMissingAndUnevenRowsAreReportedAndDoNoHarm() throws BadInputException {
        Random random = new Random(1);
        Stream<double[]> rows = sines(0, 0.05, 1)
                .filter(row -> (row[0] < 2 || row[0] > 2.2) && (row[0] == 1 || row[0] == 3 || random.nextInt(20) > 0))
                .flatMap(row -> row[0] == 1
                        ? Stream.of(row, row)
                        : Stream.of(row[0] == 3 ? new double[] {3, Double.NaN, 0} : row));
        LogColumns log =
                select(Samples.log("t [s],x [m],F [N]", rows), Axis.LINEAR).inEvenParts();
        assertThat(log.dropped())
                .extracting(Log.Dropped::reason)
                .containsExactly("the next row has the same time", "it has no position");
        assertThat(log.notes()).map(Phrase::plain).singleElement().asString().contains("resampled every 1 ms", "1 gap");
        assertRecovers(identify(log, Axis.LINEAR, false, null).rigid().orElseThrow(), 3);
    }

    @Test
    void itSaysWhatTheLogDoesNotExcite() throws BadInputException {
        Identification oneWay = identify(sines(0.5, 0.05, 1));
        assertThat(oneWay.rigid().orElseThrow().offset().isKnown()).isFalse();
        assertThat(oneWay.rigid().orElseThrow().coulomb().value()).isCloseTo(COULOMB + OFFSET, within(0.5));
        assertThat(oneWay.warnings())
                .map(Phrase::plain)
                .singleElement()
                .asString()
                .contains("one direction only");

        Identification steady = identify(sines(0.5, 0, 1));
        assertThat(steady.rigid().orElseThrow().inFittingOrder())
                .extracting(Estimate::isKnown)
                .containsExactly(false, true, false, false);
        assertThat(steady.warnings())
                .hasSize(3)
                .anyMatch(warning -> warning.plain().contains("does not excite the mass"));
        assertThat(steady.drive()).isEmpty();

        assertThatThrownBy(() -> identify(sines(0, 0, 1))).hasMessageContaining("hardly moves");
        assertThat(identify(sines(0, 0.05, 1).map(row -> new double[] {row[0], row[1], -row[2]}))
                        .warnings())
                .anyMatch(warning -> warning.plain().contains("negative 'gain'"));
    }

    @Test
    void aFileIsFittedAndValidatedThroughTheSupportedCall(@TempDir Path folder) throws Exception {
        Function<Stream<double[]>, List<String>> lines = rows -> Stream.concat(
                        Stream.of("t [s];x [m];I [A]"),
                        rows.map(row -> (row[0] + ";" + row[1] + ";" + row[2] / 20).replace('.', ',')))
                .toList();
        Path log = Files.write(folder.resolve("a.csv"), lines.apply(sines(0, 0.05, 1)));
        Path other = Files.write(
                folder.resolve("b.csv"), lines.apply(sines(0, 0.05, 2).map(row ->
                        new double[] {row[0], row[1], 2 * row[2]})));

        IdentifyAnalysis.Result result = IdentifyAnalysis.run(
                log,
                new IdentifyAnalysis.Options()
                        .separator(';')
                        .decimal(',')
                        .position("x")
                        .effort("I")
                        .gain("20 N/A")
                        .validate(other));

        assertRecovers(result.mechanics().orElseThrow(), 3);
        assertThat(result.axis()).isEqualTo(Axis.LINEAR);
        assertThat(result.drive().orElseThrow().get(Drive.LOAD).get(Load.MASS)).isCloseTo(MASS, withinPercentage(3));
        // The second log has twice the force, so the model predicts half of it.
        assertThat(result.validationError().orElseThrow()).isCloseTo(0.5, within(0.01));
        assertThat(result.warnings()).containsExactly("The model does not reproduce the speed in the validation log.");
        assertThatThrownBy(() -> IdentifyAnalysis.run(
                        log, new IdentifyAnalysis.Options().position("x").current("I")))
                .hasMessageStartingWith("'current': this needs 'voltage'");
    }

    @Test
    void wholeNumbersAreNotTakenForSeconds() {
        assertThatThrownBy(() -> select(
                        Samples.log(
                                "t,x [m],F [N]", IntStream.range(0, 200).mapToObj(row -> new double[] {row, row, 1})),
                        Axis.LINEAR))
                .hasMessageContaining("time = \"1:ms\"");
    }

    /**
     * Moves at three speeds with rests between them, so the axis really sticks. The log has only what noisy sensors
     * give.
     */
    private static Stream<double[]> moves(Drive drive, double distance, Function<Simulation, double[]> row) {
        Simulation simulation = new Simulation(drive);
        double top = simulation.controller().settings().get(Control.MAX_VELOCITY);
        return IntStream.range(0, 6000).mapToObj(i -> {
            if (i % 1000 == 0) {
                simulation.command(new Action.Order(
                        Command.MOVE_TO,
                        new Waveform.Constant(i % 2000 == 0 ? distance : 0),
                        top * (1 + (i / 2000)) / 3.5));
            }
            simulation.advance(0.001);
            return row.apply(simulation);
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSimulatedAxisInClosedLoopIsRecovered(boolean refine) throws BadInputException {
        Drive truth = Samples.drive(
                "emps",
                "load.mass=12 kg",
                "load.viscous_friction=80 N*s/m",
                "load.coulomb_friction=9 N",
                "load.bias=4 N",
                "sensors.encoder_counts=2000",
                "sensors.current_noise=50 mA",
                "control.velocity_kp=0.02 A*s/rad",
                "control.position_kp=40 1/s");
        Log log = Samples.log("t [s],x [m],F [N]", moves(truth, 0.025, s ->
                new double[] {s.time(), s.feedback().motorAngle * truth.meanSlope(), s.feedback().current * 35.15065}));
        Identification found = identify(select(log, Axis.LINEAR).inEvenParts(), Axis.LINEAR, refine, null);
        assertRecovers(found.rigid().orElseThrow(), 4);
        assertThat(found.warnings()).isEmpty();
        assertThat(found.drive().orElseThrow().get(Drive.LOAD).get(Load.BIAS)).isCloseTo(4, within(0.3));
    }

    @Test
    void aLogAtTheMotorGivesTheLoadBehindAGear() throws BadInputException {
        String text = Samples.TWO_MASSES.replaceFirst(
                "(?s)type = \"coupling.*?\\[load]",
                "type = 'spur'\ninput_teeth = 20\noutput_teeth = 100\nno_load_torque = '10 mNm'\n[load]");
        Drive truth = Samples.drive(
                text,
                "load.inertia=0.02 kg*m^2",
                "load.coulomb_friction=0.3 Nm",
                "load.viscous_friction=5 mNm*s/rad",
                "sensors.current_noise=20 mA");
        Log log = Samples.log("t [s],a [rad],T [Nm]", moves(truth, 12, s ->
                new double[] {s.time(), s.feedback().motorAngle, 0.1 * s.feedback().current}));
        Section load = identify(
                        select(log, Axis.ROTARY).inEvenParts(),
                        Axis.ROTARY,
                        false,
                        new LoggedDrive(Samples.drive(text), true))
                .drive()
                .orElseThrow()
                .get(Drive.LOAD);
        assertThat(load.get(Load.INERTIA)).isCloseTo(0.02, withinPercentage(1));
        assertThat(load.get(Load.COULOMB_FRICTION)).isCloseTo(0.3, withinPercentage(4));
        assertThat(load.get(Load.VISCOUS_FRICTION)).isCloseTo(5e-3, withinPercentage(4));
    }

    /**
     * Modelica's DCPM_Start: R 0.05 ohm, L 1.5 mH, k 0.63662 Nm/A, with 0 to 100 V from 0.2 to 1 s. Noise is added
     * here.
     */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theWindingOfAnotherToolsMotorIsRecovered(boolean refine) throws Exception {
        Log log = Samples.outside("modelica/DCPM_Start.csv");
        Random random = new Random(1);
        ColumnSelector columns = new ColumnSelector(log);
        double[] time = columns.add(ColumnRole.TIME, "1:s", Dimension.TIME, Axis.ROTARY);
        columns.add(
                ColumnRole.VOLTAGE,
                DoubleStream.of(time)
                        .map(t -> 125 * Math.max(0, Math.min(0.8, t - 0.2)) + 0.05 * random.nextGaussian())
                        .toArray());
        columns.add(
                ColumnRole.CURRENT,
                log.column("2").stream()
                        .map(current -> current + 0.2 * random.nextGaussian())
                        .toArray());
        columns.add(ColumnRole.SPEED, "4:rad/s", Dimension.VELOCITY, Axis.ROTARY);
        WindingModel model = identify(columns.inEvenParts(), Axis.ROTARY, refine, null)
                .winding()
                .orElseThrow();
        assertThat(model.resistance().value()).isCloseTo(0.05, withinPercentage(1));
        assertThat(model.inductance().value()).isCloseTo(1.5e-3, withinPercentage(1));
        assertThat(model.torqueConstant().value()).isCloseTo(0.63662, withinPercentage(0.1));
    }

    /** The published figures are those of Janot, Gautier and Brunot. */
    @Test
    void theEmpsBenchmarkIsMetAlsoInClosedLoop() throws BadInputException {
        ColumnSelector columns = new ColumnSelector(Samples.outside("emps.csv"));
        columns.addTime(Optional.of("t_s"));
        columns.add(ColumnRole.POSITION, "qm_m", Dimension.POSITION, Axis.LINEAR);
        columns.add(ColumnRole.REFERENCE, "qg_m", Dimension.POSITION, Axis.LINEAR);
        columns.addEffort("vir_V", "35.15065 N/V", Axis.LINEAR);
        LogColumns log = columns.inEvenParts();
        LoggedDrive unknown = new LoggedDrive(
                Samples.drive(
                        "emps", "load.mass=50 kg", "load.viscous_friction=", "load.coulomb_friction=", "load.bias="),
                false);
        Identification found = identify(log, Axis.LINEAR, false, unknown);
        RigidModel model = found.rigid().orElseThrow();
        assertThat(model.inertia().value()).isCloseTo(95.1089, withinPercentage(0.2));
        assertThat(model.viscous().value()).isCloseTo(203.5034, withinPercentage(0.2));
        assertThat(model.coulomb().value()).isCloseTo(20.3935, withinPercentage(0.2));
        assertThat(model.offset().value()).isCloseTo(-3.1648, withinPercentage(3));
        ClosedLoopReplay replay = found.match(log).replay().orElseThrow();
        assertThat(replay.position().error()).isLessThan(0.0138e-2);
        assertThat(replay.effort().error()).isLessThan(5.85e-2);
        assertThat(ClosedLoopReplay.of(log, unknown, RigidModel.exactly(new double[] {85, 20.39, -3.16, 203.5}))
                        .effort()
                        .error())
                .isGreaterThan(5.85e-2);
    }
}
