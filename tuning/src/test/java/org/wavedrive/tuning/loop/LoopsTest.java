package org.wavedrive.tuning.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Section;
import org.wavedrive.tuning.Samples;

class LoopsTest {
    private static Margins margins(DoubleFunction<Complex> loop) {
        double[] hertz = DoubleStream.iterate(0.01, each -> each < 1000, each -> each * 1.004)
                .toArray();
        return Margins.of(Response.of(hertz, i -> loop.apply(2 * Math.PI * hertz[i])));
    }

    /** A ripple of 3 % on an integrator's gain makes it pass 1 several times near its one crossover at 10 Hz. */
    @Test
    void noiseOnAMeasuredLoopAddsNoCrossovers() {
        double[] hertz =
                DoubleStream.iterate(1, each -> each < 100, each -> each * 1.01).toArray();
        Response noisy = Response.of(hertz, i -> new Complex(0, -(i % 2 == 0 ? 10.3 : 9.7) / hertz[i]));

        assertThat(Margins.of(noisy).crossovers()).hasSizeGreaterThan(3);
        assertThat(Margins.ofMeasured(noisy).crossovers())
                .singleElement()
                .satisfies(only -> assertThat(only.frequency()).isCloseTo(10, withinPercentage(4)));
    }

    /** {@code k exp(-s T)/s} crosses over at k with a margin of {@code pi/2 - k T}, and reaches -pi at {@code pi/(2 T)}. */
    @ParameterizedTest
    @ValueSource(doubles = {30, 150, 160, 400})
    void anIntegratorWithADelayHasItsTextbookMargins(double gain) {
        Margins margins = margins(omega -> Response.delay(omega, 0.01).divide(new Complex(0, omega / gain)));
        assertThat(margins.stable()).isEqualTo(gain < 50 * Math.PI);
        assertThat(margins.crossover()).isCloseTo(gain / (2 * Math.PI), withinPercentage(0.01));
        if (margins.stable()) {
            assertThat(margins.phase()).isCloseTo(Math.PI / 2 - gain * 0.01, within(1e-4));
            assertThat(margins.gain()).isCloseTo(50 * Math.PI / gain, withinPercentage(0.01));
            assertThat(margins.phaseMarginFrequency()).isCloseTo(gain / (2 * Math.PI), withinPercentage(0.01));
            assertThat(margins.gainMarginFrequency()).isCloseTo(25, withinPercentage(0.01));
        }
    }

    @Test
    void anIntegratorClosesToItsGain() {
        assertThat(margins(omega -> new Complex(0, -70 / omega)).bandwidth())
                .isCloseTo(70 / (2 * Math.PI), withinPercentage(0.01));
    }

    @Test
    void twoMassesResonateWhereTheyShould() throws BadInputException {
        BodeAnalysis.Result bode = BodeAnalysis.run(Samples.drive(Samples.TWO_MASSES), new BodeAnalysis.Options());
        Response plant = bode.plant();
        assertThat(bode.antiresonances())
                .singleElement()
                .satisfies(hertz ->
                        assertThat(hertz).isCloseTo(Math.sqrt(250 / 1e-4) / (2 * Math.PI), withinPercentage(1)));
        assertThat(bode.resonances())
                .singleElement()
                .satisfies(hertz ->
                        assertThat(hertz).isCloseTo(Math.sqrt(250 / 0.5e-4) / (2 * Math.PI), withinPercentage(2)));
        assertThat(plant.gain(0)).isCloseTo(0.1 / (2e-4 * 2 * Math.PI * plant.hertz(0)), withinPercentage(1));
    }

    private static List<Condition> measurable(Drive drive) {
        return Condition.of(drive, OptionalDouble.empty()).stream()
                .filter(Condition::isMeasurable)
                .toList();
    }

    static Stream<Arguments> drives() {
        return Stream.of(
                Arguments.of(Samples.TWO_MASSES, ""),
                Arguments.of(
                        Samples.TWO_MASSES,
                        "sensors.encoder_delay=200 us;sensors.current_delay=50 us;control.speed_window=500 us;control.lowpass_frequency=900 Hz"),
                Arguments.of(
                        Samples.TWO_MASSES,
                        "control.feedback=output;sensors.scale_delay=1 ms;simulation.step=10 us;motor.inductance=0 H"),
                Arguments.of("stepping-positioner", ""),
                Arguments.of("emps", "sensors.encoder_counts="),
                Arguments.of("two-stage-actuator", ""),
                Arguments.of("high-torque-drive", ""),
                Arguments.of("robot-joint", "sensors=;wave.hysteresis=;wave.error=;motor.cogging="));
    }

    /** The chirp's open loop comes from the simulation alone, so it checks the linear model's plant and its regulator. */
    @ParameterizedTest(name = "{index}: {1}")
    @MethodSource("drives")
    void theChirpAgreesWithTheLinearModel(String name, String overrides) throws BadInputException {
        Drive drive = Samples.drive(
                name,
                Stream.of(overrides.split(";")).filter(each -> !each.isEmpty()).toArray(String[]::new));
        Section control = ControllerConfig.of(drive).get(Drive.CONTROL);
        for (Condition condition : measurable(drive)) {
            Loops measured = Chirp.measure(drive, control, condition).loops().orElseThrow();
            double[] hertz = measured.plant().hertz;
            Loops linear = Loops.of(new SampledPlant(drive, control, LinearChain.at(drive, condition), hertz), control);
            assertThat(hertz[0]).isLessThan(control.get(Control.BANDWIDTH) / 3);
            assertThat(hertz[hertz.length - 1] * control.get(Control.VELOCITY_PERIOD))
                    .isGreaterThan(0.4);
            for (Function<Loops, Response> part :
                    List.<Function<Loops, Response>>of(Loops::plant, Loops::velocity, Loops::position)) {
                for (int i = 0; i < part.apply(measured).size(); i++) {
                    Complex ratio =
                            part.apply(measured).at(i).divide(part.apply(linear).at(i));
                    assertThat(20 * Math.log10(ratio.abs()))
                            .as("dB at %s Hz", hertz[i])
                            .isBetween(-1.0, 1.0);
                    assertThat(Math.toDegrees(ratio.getArgument()))
                            .as("deg at %s Hz", hertz[i])
                            .isBetween(-5.0, 5.0);
                }
            }
        }
    }

    @Test
    void aDwellTakesTheLoadOffTheMotor() throws BadInputException {
        Drive drive = Samples.drive("stepping-positioner", "wave.output_inertia=0.1 kg*m^2", "wave.error=");
        Section control = ControllerConfig.of(drive).get(Drive.CONTROL);
        double inDwell = 17e-7 + 60e-7 / (5.9 * 5.9);
        double inMove = inDwell + 0.1 * Math.pow(4 / 250.0 / 5.9, 2) / 0.7;
        for (Condition condition : measurable(drive)) {
            Response plant = Chirp.measure(drive, control, condition)
                    .loops()
                    .orElseThrow()
                    .plant();
            assertThat(0.045 / (plant.gain(3) * 2 * Math.PI * plant.hertz(3)))
                    .isCloseTo(condition.dwell() ? inDwell : inMove, withinPercentage(3));
        }
    }
}
