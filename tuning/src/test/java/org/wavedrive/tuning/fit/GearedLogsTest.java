package org.wavedrive.tuning.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.wavedrive.config.BadInputException;
import org.wavedrive.tuning.Samples;
import org.wavedrive.tuning.fit.IdentifyAnalysis.Options;
import org.wavedrive.tuning.fit.IdentifyAnalysis.Place;
import org.wavedrive.tuning.fit.IdentifyAnalysis.Result;

/** A log of a gearmotor may be the motor's or the output's, and its units do not say which. */
class GearedLogsTest {
    private static final String GEARMOTOR = """
            format = 2
            [motor]
            resistance = "1 ohm"
            inductance = "1 mH"
            torque_constant = "0.05 Nm/A"
            inertia = "1 kg*cm^2"
            [amplifier]
            supply = "24 V"
            current_limit = "10 A"
            [[stage]]
            type = "gearbox"
            ratio = 5
            [load]
            inertia = "0.01 kg*m^2"
            """;

    /** The rotor, and a load of 0.02 kg m^2 behind the gear. */
    private static final double INERTIA = 1e-4 + 0.02 / 25;

    private static Result identify(Bench motor, Options options) throws BadInputException {
        options.drive(Samples.drive(GEARMOTOR));
        return IdentifyAnalysis.run(
                IdentifyInput.of(
                        Samples.log(
                                "t [s],motor.speed [rad/s],output.speed [rad/s],w [rad/s],i [A],T [Nm],u [V]",
                                motor.run(200, 0.01, 0, t -> 0.15 * Math.sin(4 * t) + 0.1 * Math.sin(13 * t)).stream()
                                        .map(row -> new double[] {
                                            row[0], row[2], row[2] / 5, row[2], row[3] / 0.05, row[3], row[3] / 0.05
                                        })),
                        options),
                Optional.empty(),
                options);
    }

    private static Result identify(Options options) throws BadInputException {
        return identify(new Bench(INERTIA, 2e-4, 0.02, 0), options);
    }

    private static Options current(String speed, String gain) {
        return new Options().speed(speed).effort("i").gain(gain);
    }

    private static void assertFindsTheLoad(Result result, Place place) {
        assertThat(result.details().place()).contains(place);
        assertThat(result.details().load().orElseThrow().inertia()).isCloseTo(0.02, withinPercentage(2));
    }

    @Test
    void theSideIsChosenWhereTheEvidenceAgrees() throws BadInputException {
        assertFindsTheLoad(identify(current("motor.speed", "50 mNm/A")), Place.MOTOR);
        assertFindsTheLoad(identify(new Options().speed("motor.speed").effort("T")), Place.MOTOR);
        assertFindsTheLoad(identify(current("output.speed", "0.25 Nm/A")), Place.OUTPUT);
    }

    @Test
    void doubtIsRefusedWithBothReadings() throws BadInputException {
        assertThatThrownBy(() -> identify(current("output.speed", "0.05 Nm/A")))
                .hasMessageContainingAll("motor's own torque constant", "0.25 Nm/A");
        assertThatThrownBy(() -> identify(new Options().speed("w").effort("T")))
                .hasMessageContainingAll("less than the rotor alone", "If it is the output's");
        assertThatThrownBy(() -> identify(
                        new Options().speed("output.speed").voltage("u").current("i")))
                .hasMessageContaining("seems to be that of the output");
        assertThat(identify(current("output.speed", "0.05 Nm/A").at(Place.OUTPUT))
                        .warnings())
                .anyMatch(warning -> warning.contains("wrong by the ratio of 5"));
    }

    /** With a voltage, the back-EMF acts as a viscous friction of kt ke/R. */
    @Test
    void kvIsComparedWithTheBackEmf() throws BadInputException {
        double damping = 0.05 * 0.05;
        assertFindsTheLoad(
                identify(
                        new Bench(INERTIA, damping + 2e-4, 0.02, 0),
                        new Options().speed("motor.speed").voltage("u")),
                Place.MOTOR);

        Result tooFast = identify(
                new Bench(INERTIA, 0.6 * damping, 0.02, 0),
                new Options().speed("w").voltage("u"));
        assertThat(tooFast.drive()).isEmpty();
        assertThat(tooFast.warnings()).anyMatch(warning -> warning.contains("cannot reach the logged speed"));
    }
}
