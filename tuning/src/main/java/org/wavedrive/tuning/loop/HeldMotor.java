package org.wavedrive.tuning.loop;

import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.wavedrive.core.drive.MotorParameters;

/**
 * The winding and the mechanics under a constant voltage. The winding is solved exactly, and the mechanics by the trapezoidal
 * rule at the simulation's step, so that a fast resonance lies where {@link SampledPlant} has it.
 *
 * <p>A vector holds the mechanics' states, and then the current, the voltage, and the distances that the motor and the load
 * have travelled.
 */
final class HeldMotor {
    final int current;
    final int voltage;
    final int motorTravel;
    final int loadTravel;
    private final RealMatrix oneStep;

    /** Takes the step in s. */
    HeldMotor(MotorParameters motor, StateSpace mechanics, double step) {
        current = mechanics.states().size();
        voltage = current + 1;
        motorTravel = current + 2;
        loadTravel = current + 3;
        DecompositionSolver toMean = new LUDecomposition(
                        MatrixUtils.createRealIdentityMatrix(current)
                                .subtract(MatrixUtils.createRealMatrix(mechanics.a())
                                        .scalarMultiply(step / 2)),
                        0)
                .getSolver();
        RealVector perAmpere = toMean.solve(
                        MatrixUtils.createRealMatrix(mechanics.b()).getColumnVector(0))
                .mapMultiply(motor.torqueConstant() * step / 2);
        double timeConstants = step * motor.resistance() / motor.inductance();
        // Of the current's distance from its final value, these fractions remain at the step's end and on average.
        double remains = Math.exp(-timeConstants);
        double meanRemains = -Math.expm1(-timeConstants) / timeConstants;
        double emfPerAmpere = motor.emfConstant() * perAmpere.getEntry(0);
        oneStep = MatrixUtils.createRealIdentityMatrix(size());
        for (int column = 0; column <= voltage; column++) {
            double[] x = oneStep.getColumn(column);
            RealVector start = new ArrayRealVector(x, 0, current);
            RealVector coasting = toMean.solve(start);
            double spare = x[voltage] - motor.emfConstant() * coasting.getEntry(0);
            double meanCurrent = (meanRemains * x[current] * motor.resistance() + (1 - meanRemains) * spare)
                    / (motor.resistance() + (1 - meanRemains) * emfPerAmpere);
            RealVector mean = coasting.add(perAmpere.mapMultiply(meanCurrent));
            double finalCurrent = (spare - emfPerAmpere * meanCurrent) / motor.resistance();
            System.arraycopy(mean.mapMultiply(2).subtract(start).toArray(), 0, x, 0, current);
            x[current] = finalCurrent + remains * (x[current] - finalCurrent);
            x[motorTravel] =
                    step * mean.dotProduct(new ArrayRealVector(mechanics.c()[0]));
            x[loadTravel] = step * mean.dotProduct(new ArrayRealVector(mechanics.c()[1]));
            oneStep.setColumn(column, x);
        }
    }

    int size() {
        return loadTravel + 1;
    }

    /** Returns the matrix that advances a vector by some steps. */
    RealMatrix after(int steps) {
        return oneStep.power(steps);
    }
}
