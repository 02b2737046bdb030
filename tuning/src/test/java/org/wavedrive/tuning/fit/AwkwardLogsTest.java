package org.wavedrive.tuning.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.LinearMotor;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.tuning.Samples;
import org.wavedrive.tuning.fit.IdentifyAnalysis.Options;
import org.wavedrive.tuning.fit.IdentifyAnalysis.Result;

/** Logs as people really take them: late, wrapped, with one step, with no current, or of something that is no rigid body. */
class AwkwardLogsTest {
    private static final double INERTIA = 20e-4;
    private static final double VISCOUS = 0.01;
    private static final double COULOMB = 0.05;
    private static final String SPEED_AND_TORQUE = "time [s],speed [rad/s],torque [Nm]";

    private final Random random = new Random(1);

    private static Result identify(String header, Stream<double[]> rows, Options options) throws BadInputException {
        IdentifyInput.checkOptions(options);
        return IdentifyAnalysis.run(IdentifyInput.of(Samples.log(header, rows), options), Optional.empty(), options);
    }

    private static Options speedAndTorque() {
        return new Options().speed("2").effort("3");
    }

    private static Bench axis() {
        return new Bench(INERTIA, VISCOUS, COULOMB, 0);
    }

    private static void assertIsTheAxis(Result result) {
        RigidModel model = result.mechanics().orElseThrow();
        assertThat(model.inertia().value()).isCloseTo(INERTIA, withinPercentage(0.5));
        assertThat(model.viscous().value()).isCloseTo(VISCOUS, withinPercentage(0.5));
        assertThat(model.coulomb().value()).isCloseTo(COULOMB, withinPercentage(1.5));
        assertThat(model.staticFriction().isKnown()).isFalse();
        assertThat(result.fits()).isTrue();
    }

    /** Returns rows of time, noisy speed and input, at 200 Hz. */
    private Stream<double[]> speeds(Bench axis, double begin, double delay, DoubleUnaryOperator input) {
        return axis.run(600, 0.005, delay, input).stream().map(row ->
                new double[] {begin + row[0], row[2] + 0.15 * random.nextGaussian(), row[3]});
    }

    /** A ramp and a step in each direction, with long pauses between them, as WPILib's SysId records them. */
    private Stream<double[]> fourTests(Bench axis, double peak, double delay) {
        return Stream.of(
                        speeds(axis, 0, delay, time -> peak * time / 3),
                        speeds(axis, 60, delay, time -> -peak * time / 3),
                        speeds(axis, 130.0123, delay, time -> peak),
                        speeds(axis, 200, delay, time -> -peak))
                .flatMap(test -> test);
    }

    /** The closed form of a motion of two sines, with the torque that it takes. The function converts the angle from degrees. */
    private static Stream<double[]> sines(DoubleUnaryOperator logged) {
        return IntStream.range(0, 2000).mapToObj(row -> {
            double t = row * 0.002;
            double v = 13.2 * Math.cos(2.2 * t) + 8 * Math.cos(8 * t);
            double a = -29.04 * Math.sin(2.2 * t) - 64 * Math.sin(8 * t);
            return new double[] {
                t,
                logged.applyAsDouble(Math.toDegrees(6 * Math.sin(2.2 * t) + Math.sin(8 * t))),
                INERTIA * a + VISCOUS * v + COULOMB * Math.signum(v)
            };
        });
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, -0.03})
    void aDelayBetweenTheColumnsIsFoundAndDoesNoHarm(double delay) throws BadInputException {
        Result result = identify(SPEED_AND_TORQUE, fourTests(axis(), 0.6, delay), speedAndTorque());

        assertIsTheAxis(result);
        assertThat(result.mechanics().orElseThrow().delay().value()).isCloseTo(delay, within(0.001));
        assertThat(result.warnings()).singleElement().asString().contains(delay > 0 ? "ms later" : "ms earlier");
    }

    @ParameterizedTest
    @CsvSource({
        "angle [deg], 2, 1, 0, 360",
        "angle [deg], 2, 1, -180, 360",
        "encoder, 2:0.005 deg, 200, -32768, 65536",
        "encoder, 2:0.01 deg, 100, 0, 4294967296",
        "encoder, 2:0.01 deg, 100, 0, 10000"
    })
    void aWrappedAngleOrCounterIsUnwrapped(String title, String column, double perDegree, double lowest, double period)
            throws BadInputException {
        Result result = identify(
                "time [s]," + title + ",torque [Nm]",
                sines(degrees -> {
                    double value = perDegree == 1 ? degrees : Math.rint(perDegree * degrees);
                    return value - period * Math.floor((value - lowest) / period);
                }),
                new Options().position(column).effort("3"));

        assertIsTheAxis(result);
        assertThat(result.details().fitted().log().notes())
                .map(Phrase::plain)
                .anyMatch(note -> note.contains("wraps around every"));
    }

    @Test
    void aStepOfThePositionIsNotTakenForAWrap() {
        assertThat(Wrapping.period(
                        IntStream.range(0, 100)
                                .mapToDouble(row -> row < 50 ? row % 3 : 200 + row % 3)
                                .toArray(),
                        360))
                .isEmpty();
        assertThat(Wrapping.period(
                        sines(degrees -> degrees).mapToDouble(row -> row[1]).toArray(), 360))
                .isEmpty();
    }

    @Test
    void coarseCountsAreReadWithTheSizeOfACount() throws BadInputException {
        assertIsTheAxis(identify(
                "time [s],encoder [steps],torque [Nm]",
                sines(Math::rint),
                new Options().position("2:1 deg").effort("3")));
    }

    @Test
    void oneStepGivesTheTimeConstantButNoScale() throws BadInputException {
        Result result = identify(SPEED_AND_TORQUE, speeds(axis(), 20, 0, time -> 0.6), speedAndTorque());

        RigidModel model = result.mechanics().orElseThrow();
        assertThat(model.timeConstant().value()).isCloseTo(0.2, withinPercentage(1));
        assertThat(model.inFittingOrder()).noneMatch(Estimate::isKnown);
        assertThat(result.drive()).isEmpty();
        assertThat(result.warnings()).singleElement().asString().contains("cannot fix the scale");
    }

    @Test
    void aTwistIsSentToFitStiffness() {
        Stream<double[]> rows = IntStream.range(0, 2000).mapToObj(row -> new double[] {
            row * 0.005, 2 * Math.sin(row * 0.01) - 0.2 * Math.cos(row * 0.01), 25 * Math.sin(row * 0.01)
        });

        assertThatThrownBy(() -> identify(
                        "t [s],a [deg],T [Nm]",
                        rows,
                        new Options().position("2").effort("3")))
                .hasMessageContaining("fit-stiffness");
    }

    @Test
    void theOppositeSignIsAdvisedOnlyIfTheModelThenFits() throws BadInputException {
        Result reversed = identify(
                "t [s],a [deg],T [Nm]",
                sines(degrees -> -degrees),
                new Options().position("2").effort("3"));
        assertThat(reversed.warnings()).singleElement().asString().contains("negative 'gain'");
        assertThat(reversed.fits()).isFalse();
        assertThat(reversed.drive()).isEmpty();

        Stream<double[]> unrelated = IntStream.range(0, 1000).mapToObj(row -> new double[] {
            row * 0.005,
            20 * Math.sin(row * 0.03) + 9 * Math.sin(row * 0.11),
            Math.sin(row * 0.071) - 0.3 * Math.cos(row * 0.03)
        });
        Result bad = identify(SPEED_AND_TORQUE, unrelated, speedAndTorque());
        assertThat(bad.warnings())
                .singleElement()
                .asString()
                .contains("does not reproduce")
                .doesNotContain("sign", "negative");
        assertThat(bad.fits()).isFalse();
        assertThat(bad.drive()).isEmpty();
    }

    @Test
    void aLoadThatChangesHalfwayIsNotPassedAsAFit() throws BadInputException {
        DoubleUnaryOperator input = time -> 0.4 * Math.sin(9 * time) + 0.2 * Math.sin(23 * time);
        Result result = identify(
                SPEED_AND_TORQUE,
                Stream.concat(
                        speeds(axis(), 0, 0, input), speeds(new Bench(8 * INERTIA, VISCOUS, COULOMB, 0), 10, 0, input)),
                speedAndTorque());

        assertThat(result.fits()).isFalse();
        assertThat(result.simulationError().orElseThrow()).isGreaterThan(0.35);
    }

    @Test
    void restsInWhichABrakeHoldsTheAxisAreLeftOut() throws BadInputException {
        Stream<double[]> braked = IntStream.range(0, 200).mapToObj(row -> new double[] {row * 0.005, 0, 0.4});
        Stream<double[]> moving = speeds(axis(), 1, 0, time -> 0.4 * Math.sin(5 * time) + 0.2 * Math.sin(23 * time));

        Result result = identify(SPEED_AND_TORQUE, Stream.concat(braked, moving), speedAndTorque());

        RigidModel model = result.mechanics().orElseThrow();
        assertThat(model.inertia().value()).isCloseTo(INERTIA, withinPercentage(1));
        assertThat(model.coulomb().value()).isCloseTo(COULOMB, withinPercentage(5));
        assertThat(result.warnings()).singleElement().asString().contains("Only the moves");
    }

    @Test
    void voltageAndSpeedGiveTheFeedForwardGains() throws BadInputException {
        Result result = identify(
                "t [s],v [rad/s],u [V]",
                fourTests(new Bench(0.02, 0.12, 0.6, 0.9), 7, 0.02),
                new Options().speed("2").voltage("3"));

        VoltageModel model = result.voltageModel().orElseThrow();
        assertThat(model.kS().value()).isCloseTo(0.6, withinPercentage(1));
        assertThat(model.kV().value()).isCloseTo(0.12, withinPercentage(0.2));
        assertThat(model.kA().value()).isCloseTo(0.02, withinPercentage(1));
        assertThat(model.kG().value()).isCloseTo(0.9, withinPercentage(1));
        assertThat(model.gain().value()).isCloseTo(1 / 0.12, withinPercentage(0.2));
        assertThat(model.timeConstant().value()).isCloseTo(0.02 / 0.12, withinPercentage(1));
        assertThat(model.delay().value()).isCloseTo(0.02, within(0.001));
        assertThat(result.mechanics()).isEmpty();
        assertThat(result.drive()).isEmpty();
    }

    /** With R = 1 ohm and k = 0.1 Nm/A, {@code kA = R J/k}, {@code kV = k + R b/k} and {@code kS = R c/k}. */
    @Test
    void withADriveTheGainsGiveItsLoad() throws BadInputException {
        Section load = identify(
                        "t [s],v [rad/s],u [V]",
                        fourTests(new Bench(0.02, 0.12, 0.6, 0), 7, 0),
                        new Options().speed("2").voltage("3").drive(Samples.drive(Samples.TWO_MASSES)))
                .drive()
                .orElseThrow()
                .get(Drive.LOAD);

        assertThat(load.get(Load.INERTIA)).isCloseTo(2e-3 - 1e-4, withinPercentage(1));
        assertThat(load.get(Load.VISCOUS_FRICTION)).isCloseTo(2e-3, withinPercentage(1));
        assertThat(load.get(Load.COULOMB_FRICTION)).isCloseTo(0.06, withinPercentage(1));
    }

    /** 50 rows at 20 Hz, with the closed form of a step to 60 % duty at 0.5 s: 90 rad/s, a time constant of 0.3 s, 70 ms late. */
    private static Stream<double[]> dutyStep(double full) {
        return IntStream.range(0, 50).mapToObj(row -> new double[] {
            row * 0.05,
            Math.rint(-900 * Math.expm1(-Math.max(0, row * 0.05 - 0.57) / 0.3)) / 10,
            row < 10 ? 0 : 0.6 * full
        });
    }

    @Test
    void aShortStepOfTheDutyCycleGivesGainTimeConstantAndDelay() throws BadInputException {
        for (Result result : List.of(
                identify(
                        "t [s],v [rad/s],pwm [%]",
                        dutyStep(100), new Options().speed("2").voltage("3")),
                identify(
                        "t [s],v [rad/s],pwm",
                        dutyStep(1),
                        new Options().speed("2").duty("3")),
                identify(
                        "t [s],v [rad/s],pwm",
                        dutyStep(255),
                        new Options().speed("2").duty("3").fullScale(255).supply(12)))) {
            VoltageModel model = result.voltageModel().orElseThrow();
            assertThat(model.gain().value()).isCloseTo(model.inVolts() ? 12.5 : 150, withinPercentage(0.2));
            assertThat(model.timeConstant().value()).isCloseTo(0.3, withinPercentage(0.5));
            assertThat(model.delay().value()).isCloseTo(0.07, within(0.001));
            assertThat(model.kS().isKnown()).isFalse();
            assertThat(result.warnings()).anyMatch(warning -> warning.contains("kS is therefore included"));
        }
        assertThatThrownBy(() -> identify(
                        "t [s],v [rad/s],pwm",
                        dutyStep(255),
                        new Options().speed("2").duty("3")))
                .hasMessageContaining("reaches 153", "full_scale");
    }

    private static Stream<double[]> angles(Bench axis, DoubleUnaryOperator input) {
        return axis.run(2000, 0.004, 0, input).stream().map(row ->
                new double[] {row[0], Math.rint(row[1] * 2000) / 2000, row[3]});
    }

    @Test
    void aStribeckDropIsFittedAndWrittenToTheDrive() throws BadInputException {
        Bench axis = axis();
        axis.drop = 0.03;
        axis.stribeck = 1.5;
        Result result = identify(
                "t [s],a [rad],T [Nm]",
                angles(axis, time -> 0.2 * Math.sin(2 * time) + 0.1 * Math.sin(7 * time)),
                new Options().position("2").effort("3"));

        Section load = result.drive().orElseThrow().get(Drive.LOAD);
        assertThat(load.get(Load.STATIC_FRICTION)).isCloseTo(0.08, withinPercentage(2));
        assertThat(load.get(Load.COULOMB_FRICTION)).isCloseTo(COULOMB, withinPercentage(2));
        assertThat(load.get(Load.STRIBECK_VELOCITY)).isCloseTo(1.5, withinPercentage(5));
        assertThat(result.details().friction().orElseThrow().points())
                .filteredOn(point -> point.velocity() > 2)
                .hasSizeGreaterThan(20)
                .allSatisfy(point -> assertThat(point.input())
                        .isCloseTo(
                                COULOMB + 0.03 / (1 + Math.pow(point.velocity() / 1.5, 2)) + VISCOUS * point.velocity(),
                                within(0.01)));
    }

    @Test
    void anArmsWeightAndLevelAngleAreFitted() throws BadInputException {
        Bench arm = new Bench(0.2, 0.8, 0.3, 0);
        arm.gravity = 5;
        arm.level = 0.4;
        arm.start = -1.2;
        Result result = identify(
                "t [s],a [rad],T [Nm]",
                angles(arm, time -> 1.5 + 2.2 * Math.sin(1.5 * time) + Math.sin(6 * time)),
                new Options().position("2").effort("3").arm(true));

        assertThat(result.drive().orElseThrow().get(Drive.LOAD).get(Load.GRAVITY_TORQUE))
                .isCloseTo(5, withinPercentage(0.5));
        assertThat(result.mechanics().orElseThrow().inertia().value()).isCloseTo(0.2, withinPercentage(1));
        assertThat(result.mechanics().orElseThrow().levelAngle().value()).isCloseTo(0.4, within(0.005));
        assertThat(result.warnings()).singleElement().asString().contains("level at 22.9 deg");
    }

    /** The q axis of a three-phase motor: {@code u = R i + L di/dt + (kf/1.5) v} and {@code kf i = m a + b v}. The speed is logged 1 ms late. */
    @Test
    void aLinearMotorsWindingIsFittedDespiteALateSpeed() throws BadInputException {
        Stream<double[]> rows = IntStream.range(0, 3000).mapToObj(row -> {
            double[] values = {row * 2e-4, 0, 0, 0};
            for (double rate : new double[] {30, 110, 270}) {
                double cosine = Math.cos(rate * values[0]);
                double sine = Math.sin(rate * values[0]);
                double current = (4 * rate * cosine + 30 * sine) / 60 * 10 / rate;
                double slope = (-4 * rate * sine + 30 * cosine) / 60 * 10;
                values[1] += 10 / rate * Math.sin(rate * (values[0] - 0.001));
                values[2] += 3 * current + 0.008 * slope + 40 * 10 / rate * sine;
                values[3] += current;
            }
            return values;
        });
        Result result = identify(
                "t [s],v [m/s],u [V],i [A]",
                rows,
                new Options().speed("2").voltage("3").current("4").drive(Samples.drive("linear-stage")));

        Section motor = result.drive().orElseThrow().get(Drive.MOTOR);
        assertThat(motor.get(LinearMotor.FORCE_CONSTANT)).isCloseTo(60, withinPercentage(0.5));
        assertThat(motor.get(Motor.RESISTANCE)).isCloseTo(3, withinPercentage(1));
        assertThat(motor.get(Motor.INDUCTANCE)).isCloseTo(0.008, withinPercentage(1));
        assertThat(result.mechanics().orElseThrow().inertia().value()).isCloseTo(4, withinPercentage(0.5));
    }
}
