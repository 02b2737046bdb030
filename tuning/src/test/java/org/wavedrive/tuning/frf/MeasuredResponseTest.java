package org.wavedrive.tuning.frf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.tuning.frf.MeasuredBodeAnalysis.Options;
import org.wavedrive.tuning.frf.MeasuredBodeAnalysis.Point;
import org.wavedrive.tuning.frf.MeasuredBodeAnalysis.Result;

/** The response and its fit, on logs that {@link TestRig} makes. */
class MeasuredResponseTest {
    private final TestRig rig = new TestRig(1);

    private static Result run(List<double[]> rows, String output) throws BadInputException {
        return MeasuredBodeAnalysis.run(TestRig.log(rows), new Options("current", output));
    }

    /** Returns a point over the closed form of the motor's speed per current. */
    private Complex overClosedForm(Point point) {
        Complex s = new Complex(0, 2 * Math.PI * point.hertz());
        Complex spring = s.reciprocal().multiply(rig.stiffness).add(rig.damping);
        Complex load = s.multiply(rig.loadInertia);
        Complex impedance =
                s.multiply(rig.motorInertia).add(spring.multiply(load).divide(spring.add(load)));
        return new Complex(0, point.phase())
                .exp()
                .multiply(point.gain())
                .multiply(impedance)
                .divide(TestRig.TORQUE_CONSTANT);
    }

    private ResonanceFit assertFitsTheRig(Result result, double percent) {
        assertThat(result.obstacle().map(Phrase::plain)).isEmpty();
        ResonanceFit fit = result.fit().orElseThrow();
        assertThat(fit.resonance().value()).isCloseTo(rig.resonance(), withinPercentage(percent));
        assertThat(fit.antiresonance().value()).isCloseTo(rig.antiresonance(), withinPercentage(percent));
        assertThat(fit.inertia().value()).isCloseTo(4e-4 / TestRig.TORQUE_CONSTANT, withinPercentage(2 * percent));
        return fit;
    }

    @Test
    void aChirpGivesTheClosedForm() throws BadInputException {
        Result result = run(rig.rows(), "speed");

        assertThat(result.points())
                .filteredOn(point -> point.hertz() > 5 && point.hertz() < 500)
                .hasSizeGreaterThan(100)
                .allSatisfy(point -> {
                    assertThat(point.usable()).isTrue();
                    // A band of 2 Hz flattens the antiresonance, which is 3 Hz wide.
                    double tolerance = Math.abs(point.hertz() - rig.antiresonance()) < 3 ? 0.1 : 0.02;
                    assertThat(overClosedForm(point).log().abs())
                            .as("%s", point)
                            .isLessThan(tolerance);
                });
        assertThat(result.points()).filteredOn(point -> point.hertz() > 700).noneMatch(Point::usable);
        assertThat(assertFitsTheRig(result, 0.1).damping().value()).isCloseTo(rig.dampingRatio(), withinPercentage(2));
    }

    @Test
    void theCoherenceIsTheShareOfTheSignalInTheOutput() throws BadInputException {
        List<double[]> rows = Stream.iterate(0, row -> row < 8000, row -> row + 1)
                .map(row -> {
                    double signal = rig.random.nextGaussian();
                    return new double[] {row * 1e-3, 3 * signal + rig.random.nextGaussian(), signal, 0, 0, 0};
                })
                .toList();
        Result result = run(rows, "test");

        List<Point> wide =
                result.points().stream().filter(point -> point.hertz() > 150).toList();
        assertThat(wide.stream().mapToDouble(Point::coherence).average().orElseThrow())
                .isCloseTo(9.0 / (9 + 1), within(0.01));
        assertThat(wide.stream().mapToDouble(Point::gain).average().orElseThrow())
                .isCloseTo(3, withinPercentage(2));
        assertThat(result.obstacle().orElseThrow().plain()).contains("needs a speed or a position");
        assertThat(result.passed()).isTrue();
    }

    @Test
    void theExcitationRemovesTheBiasOfAClosedLoop() throws BadInputException {
        rig.crossover = 40;
        rig.duration = 16;
        rig.disturbance = 0.07;
        rig.excitation = rig.noise(1, 400);
        List<double[]> rows = rig.rows();
        Result direct = run(rows, "speed");
        Result referred =
                MeasuredBodeAnalysis.run(TestRig.log(rows), new Options("current", "speed").excitation("test"));

        assertThat(bias(direct)).isGreaterThan(0.1);
        assertThat(bias(referred)).isLessThan(0.04);
        assertFitsTheRig(referred, 2);
    }

    @Test
    void theExcitationMayRideOnAMove() throws BadInputException {
        List<double[]> rows = rig.rows();
        rows.forEach(row -> row[1] = 1e-3 * row[1] + 50 * row[0]);

        assertFitsTheRig(
                MeasuredBodeAnalysis.run(TestRig.log(rows), new Options("current", "speed").excitation("test")), 0.1);
    }

    /** Returns the mean error below the loop's crossover, where feedback carries the most noise to the input. */
    private double bias(Result result) {
        List<Complex> ratios = result.points().stream()
                .filter(point -> point.hertz() > 10 && point.hertz() < 40)
                .map(this::overClosedForm)
                .toList();
        return ratios.stream()
                .reduce(Complex.ZERO, Complex::add)
                .divide(ratios.size())
                .subtract(1)
                .abs();
    }

    @Test
    void aDriftADelayAndAnAngleThatWrapsAndCountsBackwardsAreAllowedFor() throws BadInputException {
        rig.speed = 200;
        rig.loadTorque = -0.02;
        rig.lateRows = 24;
        rig.resolution = 2 * Math.PI / 8192;
        List<double[]> rows = rig.rows();
        rows.forEach(row -> row[3] = (1e4 - row[3]) % (2 * Math.PI));
        Result result = run(rows, "angle");

        ResonanceFit fit = assertFitsTheRig(result, 0.5);
        assertThat(fit.delay().value()).isCloseTo(0.012, within(5e-5));
        assertThat(result.warnings()).anyMatch(text -> text.plain().contains("negative direction"));
    }

    @Test
    void unevenRowsAndAGapDoNotMoveTheFit() throws BadInputException {
        rig.interval = 2e-4;
        rig.speed = 100;
        List<double[]> rows = rig.rows().stream()
                .filter(row -> rig.random.nextInt(2) == 0 && (row[0] < 1 || row[0] > 1.1))
                .toList();

        assertFitsTheRig(run(rows, "angle"), 0.5);
    }

    @Test
    void aSecondResonanceIsReportedAndLeavesTheFirstAlone() throws BadInputException {
        rig.motorInertia = 0.8e-4;
        rig.fanStiffness = 130;
        Result result = run(rig.rows(), "speed");

        // The natural frequencies of three inertias in a row are the roots of w^4 - sum w^2 + product.
        double first = rig.stiffness * (1 / rig.motorInertia + 1 / rig.loadInertia);
        double second = rig.fanStiffness * (1 / rig.motorInertia + 1 / rig.fanInertia);
        double root = Math.sqrt(
                Math.pow((first - second) / 2, 2) + rig.stiffness * rig.fanStiffness / Math.pow(rig.motorInertia, 2));
        assertThat(result.fit().orElseThrow().resonance().value())
                .isCloseTo(Math.sqrt((first + second) / 2 - root) / (2 * Math.PI), withinPercentage(0.2));
        assertThat(result.otherResonances()).hasSize(1);
        assertThat(result.otherResonances().get(0))
                .isCloseTo(Math.sqrt((first + second) / 2 + root) / (2 * Math.PI), withinPercentage(0.2));
        assertThat(result.warnings()).anyMatch(text -> text.plain().contains("further resonance"));
    }

    @Test
    void aSteadyLoadKeepsTheBacklashClosedAndNeedsNoWarning() throws BadInputException {
        rig.backlash = 0.005;
        rig.crossover = 10;
        rig.speed = 100;
        rig.loadTorque = 1;
        rig.excitation = rig.chirp(0.4, 2, 600);
        Result result = run(rig.rows().subList(400, 8000), "angle");

        assertFitsTheRig(result, 0.5);
        assertThat(result.warnings()).isEmpty();
    }

    private static Arguments poor(String what, Consumer<TestRig> change, String reason) {
        return Arguments.argumentSet(what, change, reason);
    }

    static Stream<Arguments> poorLogs() {
        return Stream.of(
                poor("a sweep far below the resonance", rig -> rig.excitation = rig.chirp(1, 1, 30), "no resonance"),
                poor("a sweep that ends between the two", rig -> rig.excitation = rig.chirp(1, 2, 130), "above it"),
                poor("a sweep that starts between the two", rig -> rig.excitation = rig.chirp(1, 130, 700), "below it"),
                poor("one sine", rig -> rig.excitation = time -> Math.sin(300 * time), "too few frequencies"),
                poor("a disturbance that drowns the test", rig -> rig.disturbance = 3, "too few frequencies"),
                poor("a coarse encoder", rig -> rig.resolution = 2, "too"),
                poor("a load that friction holds", rig -> rig.coulombFriction = 0.4, ""),
                poor("backlash that rattles", rig -> rig.backlash = 0.005, ""),
                poor(
                        "a closed loop with nothing but a disturbance",
                        rig -> {
                            rig.crossover = 30;
                            rig.disturbance = 0.1;
                            rig.excitation = time -> 0;
                        },
                        ""));
    }

    @ParameterizedTest
    @MethodSource("poorLogs")
    void aLogThatCannotShowTheResonanceGivesNoFit(Consumer<TestRig> change, String reason) throws BadInputException {
        change.accept(rig);
        Result result = run(rig.rows(), "angle");

        assertThat(result.fit()).isEmpty();
        assertThat(result.obstacle().orElseThrow().plain()).contains(reason);
    }

    @Test
    void aMovingAverageOfTheSpeedIsNamedAsAPossibleCause() throws BadInputException {
        List<double[]> rows = rig.rows();
        for (int row = rows.size() - 1; row >= 16; row--) {
            rows.get(row)[4] = rows.subList(row - 15, row + 1).stream()
                            .mapToDouble(each -> each[4])
                            .sum()
                    / 16;
        }

        assertThat(run(rows, "speed").obstacle().orElseThrow().plain()).contains("A filter on either column");
    }

    @Test
    void swappedColumnsGiveNoFit() throws BadInputException {
        List<double[]> rows = rig.rows().stream()
                .map(row -> new double[] {row[0], 0, row[4], 0, row[2], 0})
                .toList();

        assertThat(run(rows, "speed").fit()).isEmpty();
    }
}
