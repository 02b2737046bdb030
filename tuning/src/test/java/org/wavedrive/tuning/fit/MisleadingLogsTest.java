package org.wavedrive.tuning.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.tuning.Samples;
import org.wavedrive.tuning.fit.IdentifyAnalysis.Options;
import org.wavedrive.tuning.fit.IdentifyAnalysis.Result;

/** Logs that a plain reading would turn into a precise and wrong number. */
class MisleadingLogsTest {
    private static final double KA = 0.004;
    private static final String HEADER = "t [s],w [rad/s],u [V]";
    private static final double[] STEPS = {0, 5, 11, 0, -8, 3};

    /** Rows of time, position, speed and voltage, at 100 Hz. */
    private final List<double[]> motor =
            new Bench(KA, 0.03, 0.8, 0).run(300, 0.01, 0, time -> STEPS[Math.min(5, (int) (2 * time))]);

    private static Result identify(String header, Stream<double[]> rows, Options options) throws BadInputException {
        return IdentifyAnalysis.run(IdentifyInput.of(Samples.log(header, rows), options), Optional.empty(), options);
    }

    private static Options speedAndVoltage() {
        return new Options().speed("2").voltage("3");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFilterOnTheSpeedIsNotTakenForInertia(boolean averaged) throws BadInputException {
        Random random = new Random(1);
        Result result = identify(
                HEADER,
                IntStream.range(0, motor.size()).mapToObj(row -> new double[] {
                    motor.get(row)[0],
                    0.1 * random.nextGaussian()
                            + IntStream.rangeClosed(0, row)
                                    .mapToDouble(age -> motor.get(row - age)[2]
                                            * (averaged ? (age < 10 ? 0.1 : 0) : 0.15 * Math.pow(0.85, age)))
                                    .sum(),
                    motor.get(row)[3]
                }),
                speedAndVoltage());

        assertThat(result.voltageModel().orElseThrow().kA().value()).isCloseTo(KA, withinPercentage(1));
        assertThat((averaged ? result.details().speedWindow() : result.details().speedFilter())
                        .orElseThrow()
                        .value())
                .isCloseTo(averaged ? 0.1 : -0.01 / Math.log(0.85), withinPercentage(3));
        assertThat(result.warnings()).singleElement().asString().contains(averaged ? "moving average" : "first-order");
    }

    @Test
    void twoMotorsOnAlternateRowsAreNotMerged() {
        for (Options options : List.of(speedAndVoltage(), speedAndVoltage().interval(0.01))) {
            assertThatThrownBy(() -> identify(
                            HEADER,
                            motor.stream()
                                    .flatMap(row -> Stream.of(
                                            new double[] {row[0], row[2], row[3]},
                                            new double[] {row[0], 0.7 * row[2], row[3]})),
                            options))
                    .hasMessageContaining("2 motors or axes");
        }
    }

    @Test
    void adviceUsesWhatTheColumnsAreCalled() {
        List<double[]> rows = motor.stream()
                .map(row -> new double[] {Math.floor(30 * row[0]) / 30, row[2], row[3], Math.rint(1e6 * row[0])})
                .toList();
        assertThatThrownBy(() -> identify(
                        HEADER + ",micros", rows.stream(), speedAndVoltage().time("1")))
                .hasMessageContaining("give time = \"micros\"");
        assertThatThrownBy(() -> identify("t [s],rpm,u [V],n", rows.stream(), speedAndVoltage()))
                .hasMessageContaining("rpm:rpm");
    }

    @Test
    void signalsOnSeparateRowsAreJoined() throws BadInputException {
        List<double[]> fine =
                new Bench(KA, 0.03, 0.8, 0).run(600, 0.005, 0, t -> 7 * Math.sin(4 * t) + 4 * Math.sin(13 * t));
        Result result = identify(
                HEADER,
                IntStream.range(0, fine.size()).mapToObj(i -> new double[] {
                    fine.get(i)[0], i % 2 == 0 ? fine.get(i)[2] : Double.NaN, i % 2 == 0 ? Double.NaN : fine.get(i)[3]
                }),
                speedAndVoltage());

        assertThat(result.voltageModel().orElseThrow().kA().value()).isCloseTo(KA, withinPercentage(1));
        assertThat(result.details().fitted().log().dropped()).hasSize(1);
    }

    /** The current is the closed form for a voltage and a speed that are held for each row. L/R is one row. */
    @Test
    void anUnresolvedInductanceIsNotWritten() throws BadInputException {
        double[] current = new double[601];
        Stream<double[]> rows = IntStream.range(0, 600).mapToObj(row -> {
            double voltage = STEPS[row / 20 % 6];
            double speed = 50 * Math.sin(0.02 * row);
            double settled = (voltage - 0.05 * speed) / 2;
            current[row + 1] = settled + (current[row] - settled) * Math.exp(-1);
            return new double[] {row * 1e-3, speed, voltage, current[row]};
        });
        Drive given = Samples.drive(Samples.TWO_MASSES);
        Result result =
                identify(HEADER + ",i [A]", rows, speedAndVoltage().current("4").drive(given));

        Estimate inductance = result.winding().orElseThrow().inductance();
        assertThat(inductance.value()).isCloseTo(2e-3, within(2 * inductance.deviation()));
        Drive written = result.drive().orElseThrow();
        assertThat(written.motor().resistance()).isCloseTo(2, withinPercentage(3));
        assertThat(written.motor().inductance()).isEqualTo(given.motor().inductance());
    }
}
