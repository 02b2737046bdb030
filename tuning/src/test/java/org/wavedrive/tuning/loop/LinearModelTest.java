package org.wavedrive.tuning.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.ArrayFieldVector;
import org.apache.commons.math3.linear.FieldLUDecomposition;
import org.apache.commons.math3.linear.FieldVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.tuning.Samples;

/** The state-space model against closed forms. Its margins are compared with Octave's in the tests of the command line. */
class LinearModelTest {
    private static Optional<LinearModel> model(String... overrides) throws BadInputException {
        Drive drive = Samples.drive(Samples.TWO_MASSES, overrides);
        return LinearModel.of(drive, Linearisation.of(drive, OptionalDouble.empty()));
    }

    private static LinearModel.Point motoring(String... overrides) throws BadInputException {
        return model(overrides).orElseThrow().points().get(0);
    }

    /** Returns {@code C (x I - A)^-1 B} for one output, where x is s or z. */
    private static Complex response(StateSpace system, int output, double hertz) {
        Complex s = new Complex(0, 2 * Math.PI * hertz);
        Complex x =
                system.sampleTime() == 0 ? s : s.multiply(system.sampleTime()).exp();
        int size = system.states().size();
        Complex[][] matrix = new Complex[size][size];
        Complex[] input = new Complex[size];
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                matrix[row][column] = (row == column ? x : Complex.ZERO).subtract(system.a()[row][column]);
            }
            input[row] = new Complex(system.b()[row][0]);
        }
        FieldVector<Complex> states = new FieldLUDecomposition<>(MatrixUtils.createFieldMatrix(matrix))
                .getSolver()
                .solve(new ArrayFieldVector<>(input));
        return IntStream.range(0, size)
                .mapToObj(i -> states.getEntry(i).multiply(system.c()[output][i]))
                .reduce(Complex.ZERO, Complex::add);
    }

    @Test
    void theMechanicsAreTwoInertiasAndASpring() throws BadInputException {
        StateSpace mechanics = motoring().mechanics();

        for (double hertz : new double[] {10, 252, 356, 2000}) {
            Complex s = new Complex(0, 2 * Math.PI * hertz);
            Complex spring = s.multiply(0.005).add(250);
            Complex body = s.multiply(s).multiply(1e-4);
            Complex denominator = s.multiply(1e-4).multiply(body.add(spring.multiply(2)));
            assertThat(response(mechanics, 0, hertz)
                            .multiply(denominator)
                            .divide(body.add(spring))
                            .log()
                            .abs())
                    .isLessThan(1e-9);
            assertThat(response(mechanics, 1, hertz)
                            .multiply(denominator)
                            .divide(spring)
                            .log()
                            .abs())
                    .isLessThan(1e-9);
        }
    }

    @Test
    void aSpringWithoutDampingGetsHalfAPercent() throws BadInputException {
        double omega = Math.sqrt(250 / 0.5e-4);
        Complex peak = response(motoring("coupling.damping=").mechanics(), 1, omega / (2 * Math.PI));

        // With the motor held, 0.5 % is 2 x 0.005 x sqrt(250 x 1e-4) Nm s/rad, which is 0.0016 to two digits.
        assertThat(peak.abs() * omega * 2e-4).isCloseTo(0.5e-4 * omega / 0.0016, withinPercentage(0.1));
    }

    @Test
    void atLowFrequenciesThePlantIsTheWholeInertia() throws BadInputException {
        assertThat(response(motoring().plant(), 0, 2).abs())
                .isCloseTo(0.1 / (2e-4 * 2 * Math.PI * 2), withinPercentage(0.5));
    }

    @Test
    void aLoopThatIsOffKeepsOneStateAndHasNoGain() throws BadInputException {
        StateSpace loop = motoring("control.position_kp=0 1/s").positionLoop();

        assertThat(loop.states()).hasSize(1);
        assertThat(response(loop, 0, 10).abs()).isZero();
    }

    @Test
    void aVeryLongDelayGivesNoModel() throws BadInputException {
        assertThat(model("sensors.encoder_delay=30 ms")).isEmpty();
    }
}
