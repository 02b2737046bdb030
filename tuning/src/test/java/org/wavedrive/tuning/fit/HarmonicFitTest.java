package org.wavedrive.tuning.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Simulation;
import org.wavedrive.measurement.log.Log;
import org.wavedrive.tuning.Direction;
import org.wavedrive.tuning.Samples;

class HarmonicFitTest {
    private static ErrorCurve curve(Log log, String reference, String measured, double slope) throws BadInputException {
        ErrorFitAnalysis.Options options = new ErrorFitAnalysis.Options(
                reference,
                measured,
                false,
                List.of(),
                Optional.empty(),
                1 / slope,
                OptionalDouble.empty(),
                Direction.BOTH,
                Optional.empty(),
                Optional.empty());
        return new ErrorInput(log, options).curve;
    }

    /** A gear of ratio 100 with 0.3 mrad of backlash, 120 turns out and back. The input's angle wraps. */
    private static Log beating() throws BadInputException {
        Random random = new Random(1);
        return Samples.log("a [rad],b [rad]", IntStream.range(0, 8000).mapToObj(row -> {
            double angle = Math.min(row, 8000 - row) * 2 * Math.PI * 120 / 4000;
            double error = 100e-6 * Math.sin(2 * angle + 0.5)
                    + 50e-6 * Math.sin(2.02 * angle - 1)
                    + 20e-6 * Math.sin(5.37 * angle + 2);
            return new double[] {
                angle % (2 * Math.PI),
                angle / 100 + error + (row < 4000 ? -150e-6 : 150e-6) + 20e-6 * random.nextGaussian()
            };
        }));
    }

    @Test
    void theSearchTellsApartOrdersThatBeatAndStopsAtTheNoise() throws BadInputException {
        ErrorCurve curve = curve(beating(), "a", "b", 0.01);
        HarmonicFit fit =
                new HarmonicFit(curve, Direction.BOTH, OrderSearch.extend(curve, Direction.BOTH, List.of(), 8));
        assertThat(fit.terms().stream().mapToDouble(HarmonicFit.Term::order).toArray())
                .containsExactly(new double[] {2, 2.02, 5.37}, within(3e-4));
        assertThat(fit.terms().stream().mapToDouble(HarmonicFit.Term::amplitude).toArray())
                .containsExactly(new double[] {100e-6, 50e-6, 20e-6}, within(1.5e-6));
        assertThat(fit.terms().stream().mapToDouble(HarmonicFit.Term::phase).toArray())
                .containsExactly(new double[] {0.5, -1, 2}, within(0.12));
        assertThat(fit.reversal()).isCloseTo(300e-6, within(2e-6));
        assertThat(fit.warnings()).isEmpty();
    }

    @Test
    void aWrongRatioOrTooShortALogIsNamed() throws BadInputException {
        assertThatThrownBy(() -> curve(beating(), "a", "b", 1)).hasMessageContainingAll("0.01 times", "'ratio'");
        assertThat(new HarmonicFit(curve(beating(), "a", "b", 0.01), Direction.FORWARD, List.of(2.0, 2.001, 40.0))
                        .warnings())
                .satisfiesExactly(
                        first -> assertThat(first).contains("1000 turns"),
                        second -> assertThat(second).contains("aliases"));
    }

    /** The joint's gear has 22 arcsec at order 2, and 7 arcsec at order 4 and 60 deg. */
    @Test
    void theFitOfASimulatedGearIsItsError() throws BadInputException {
        Simulation simulation = new Simulation(Samples.drive("robot-joint", "compensation=", "wave.hysteresis="));
        simulation.command(Command.MOTOR_SPEED, 2);
        simulation.advance(1);
        Log log = Samples.log("a [rad],b [rad]", IntStream.range(0, 1000).mapToObj(row -> {
            simulation.advance(0.005);
            return new double[] {simulation.feedback().motorAngle, simulation.feedback().outputPosition};
        }));
        List<HarmonicFit.Term> terms =
                new HarmonicFit(curve(log, "a", "b", 0.01), Direction.FORWARD, List.of(2.0, 4.0)).terms();
        assertThat(terms.stream()
                        .mapToDouble(term -> 3600 * Math.toDegrees(term.amplitude()))
                        .toArray())
                .containsExactly(new double[] {22, 7}, within(0.1));
        assertThat(terms.stream()
                        .mapToDouble(term -> Math.toDegrees(term.phase()))
                        .toArray())
                .containsExactly(new double[] {0, 60}, within(0.5));
    }

    @Test
    void theResolverHasItsKnownOrdersOnTheWayOut() throws BadInputException {
        ErrorCurve curve = curve(Samples.outside("logs/twincat-resolver.csv"), "2:deg", "4:deg", 1);
        List<HarmonicFit.Term> terms = new HarmonicFit(
                        curve, Direction.FORWARD, OrderSearch.extend(curve, Direction.FORWARD, List.of(), 8))
                .terms();
        assertThat(terms.subList(0, 2)).extracting(HarmonicFit.Term::order).containsExactly(1.0, 2.0);
        assertThat(Math.toDegrees(terms.get(0).amplitude())).isCloseTo(0.26, within(0.005));
        assertThat(Math.toDegrees(terms.get(1).amplitude())).isCloseTo(1.54, within(0.005));
    }
}
