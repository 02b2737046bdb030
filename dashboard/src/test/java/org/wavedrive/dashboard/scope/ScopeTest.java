package org.wavedrive.dashboard.scope;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.config.BadInputException;
import org.wavedrive.measurement.unit.BadValueException;

class ScopeTest {
    private static final List<Channel> CHANNELS = List.of(new Channel("x", "m"), new Channel("angle", "rad"));

    @TempDir
    Path folder;

    private static Samples sampled(int count, double period, DoubleUnaryOperator x, DoubleUnaryOperator angle) {
        Samples samples = new Samples(CHANNELS, count);
        IntStream.range(0, count)
                .forEach(i -> samples.add(i * period, column -> (column == 0 ? x : angle).applyAsDouble(i * period)));
        return samples;
    }

    private static int peak(Samples spectrum) {
        return IntStream.range(0, spectrum.size())
                .boxed()
                .max(Comparator.comparingDouble(i -> spectrum.value(0, i)))
                .orElseThrow();
    }

    @Test
    void ringBufferKeepsTheNewestSamplesAndClearsWhenTimeGoesBack() {
        Samples ring = new Samples(CHANNELS, 8);
        IntStream.range(0, 21).forEach(i -> ring.add(i, column -> 10.0 * i));
        assertThat(List.of(ring.start(), ring.end(), ring.valueAt("x", 14.5))).containsExactly(13.0, 20.0, 150.0);
        assertThat(ring.valueAt("x", 12)).isNaN();
        ring.add(0, column -> 7);
        assertThat(ring.size()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 54_321, 99_999})
    void envelopeShowsASpikeOfOneSampleInAHundredThousand(int spike) {
        Envelope envelope = sampled(100_000, 1, t -> t == spike ? 9 : 0, t -> 0).envelope(0, 0, 99_999, 1000);
        assertThat(IntStream.range(0, 1000).filter(pixel -> envelope.high(pixel) == 9))
                .containsExactly(spike / 100);
    }

    @ParameterizedTest
    @ValueSource(doubles = {123.4, 2222.2})
    void theSpectrumFindsAToneBetweenBinsOnARamp(double hertz) throws BadValueException {
        Samples spectrum = Spectrum.of(
                sampled(5000, 2e-4, t -> 40 * t + 3 * Math.sin(2 * Math.PI * hertz * t), t -> 0),
                List.of("x"),
                0,
                1,
                "");
        assertThat(spectrum.time(peak(spectrum))).isCloseTo(hertz, within(0.13));
        assertThat(spectrum.value(0, peak(spectrum))).isCloseTo(3, withinPercentage(1));
    }

    @Test
    void orderPeakStaysSharpWhileTheReverseSpeedTriples() throws BadValueException {
        DoubleUnaryOperator angle = t -> -2 * Math.PI * (10 * t + 10 * t * t);
        Samples spectrum = Spectrum.of(
                sampled(10_000, 1e-4, t -> 5 * Math.sin(2 * angle.applyAsDouble(t)), angle),
                List.of("x"),
                0,
                1,
                "angle");
        assertThat(spectrum.time(peak(spectrum))).isCloseTo(2, within(0.007));
        assertThat(spectrum.value(0, peak(spectrum))).isCloseTo(5, withinPercentage(1));
        assertThatThrownBy(() -> Spectrum.of(sampled(100, 0.1, t -> t, Math::sin), List.of("x"), 0, 10, "angle"))
                .hasMessageContaining("must not stop or reverse");
    }

    @Test
    void stepResponseMetricsMatchTheClosedForms() {
        StepResponse firstOrder =
                StepResponse.of(sampled(10_000, 1e-3, t -> 7 - 2 * (1 - Math.exp(-t)), t -> 0), "x", 0, -2);
        assertThat(firstOrder.riseTime()).isCloseTo(Math.log(9), within(1e-3));
        assertThat(firstOrder.settlingTime()).isCloseTo(Math.log(20), within(1e-3));
        assertThat(firstOrder.overshoot()).isZero();
        // Poles at -1 +- 3i overshoot by exp(-pi / 3).
        StepResponse ringing = StepResponse.of(
                sampled(1200, 1e-3, t -> 1 - Math.exp(-t) * (Math.cos(3 * t) + Math.sin(3 * t) / 3), t -> 0),
                "x",
                0,
                1);
        assertThat(ringing.overshoot()).isCloseTo(Math.exp(-Math.PI / 3), within(1e-6));
        assertThat(ringing.describe()).endsWith("settling time not reached");
    }

    @ParameterizedTest
    @CsvSource({"RISES, 1084", "FALLS, 1417"})
    void triggerIgnoresEarlierCrossingsAndKeepsThePreTriggerSamples(Trigger.Condition condition, int instant) {
        // sin(2 pi t / 1000) rises through 0.5 at t = 83.3, and falls through 0.5 at t = 416.7.
        Trigger trigger = new Trigger(condition, "x", 0.5, 500, 100, 0.25);
        Samples live = sampled(2000, 1, t -> Math.sin(2 * Math.PI * t / 1000), t -> 0);
        assertThat(trigger.update(live.copy(0, 1000))).isEmpty();
        assertThat(trigger.update(live.copy(0, instant + 74))).isEmpty();
        Samples capture = trigger.update(live).orElseThrow();
        assertThat(List.of(capture.start(), capture.end())).containsExactly(instant - 25.0, instant + 75.0);
    }

    @Test
    void anOverlayFindsItsSignalWhateverTheCaseOfItsHeader() throws IOException, BadInputException {
        Scope scope = new Scope(sampled(10, 1, t -> t, t -> t));
        scope.open(Files.writeString(folder.resolve("t.csv"), "TIME [s],X [m]\ns,-\n0,1\n1,2\n"));
        assertThat(scope.overlay().orElseThrow().channels()).containsExactly(new Channel("x", "m"));
    }

    @Test
    void aCaptureReadsBackExactly() throws IOException, BadInputException {
        sampled(100, 0.125, Math::sin, Math::exp).write(folder.resolve("c.csv"), List.of("angle", "absent", "x"), 1, 2);
        Samples read = Samples.read(folder.resolve("c.csv"));
        assertThat(read.channels()).containsExactly(CHANNELS.get(1), CHANNELS.get(0));
        assertThat(read.size()).isEqualTo(9);
        assertThat(read.valueAt("x", 1.5)).isEqualTo(Math.sin(1.5));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time [s],x [m],y [A]\n0,1.5,1\n0.5,2.5,1\n",
                "\uFEFFtime [s];x [m];y [A]\r\n0;1,5;1\r\n0,5;2,5;1",
                "time [ms]\tx [mm]\ty [A]\n0\t1500\t1\n500\t2500\t1\n\n",
                "time [s],x [m],y [A]\n0,1.5,1\n0.5,2.5,1\n1,3"
            })
    void traceReadsTheSameWithAnySeparatorUnitOrLineEnding(String text) throws IOException, BadInputException {
        Samples read = Samples.read(Files.writeString(folder.resolve("t.csv"), text));
        assertThat(read.channels().get(0)).isEqualTo(new Channel("x", "m"));
        assertThat(List.of(read.end(), read.latest("x"))).containsExactly(0.5, 2.5);
    }
}
