package org.wavedrive.core.drive;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.wavedrive.core.Internal;

/** The undamped natural frequencies of a chain, with its backlash closed and each spring at its first stiffness. */
@Internal
public final class Modes {
    /** An eigenvalue below this fraction of the largest one belongs to rigid-body motion. */
    private static final double RIGID_BODY = 1e-14;

    private Modes() {}

    /** Returns the resonances with the motor free to turn, in Hz, lowest first. */
    public static List<Double> free(Drive drive) {
        return frequencies(drive, false, false);
    }

    /** Returns the resonances with the motor locked, in Hz. They appear as antiresonances at the motor. */
    public static List<Double> motorHeld(Drive drive) {
        return frequencies(drive, true, false);
    }

    /** Returns the resonances with the motor free and a stepping gear in a dwell, in Hz. */
    public static List<Double> inDwell(Drive drive) {
        return frequencies(drive, false, true);
    }

    private static List<Double> frequencies(Drive drive, boolean motorHeld, boolean dwell) {
        int size =
                1 + (int) drive.links().stream().filter(link -> !link.isRigid()).count();
        double[] mass = new double[size];
        double[][] stiffness = new double[size][size];
        int coordinate = 0;
        double slope = 1; // The travel of the current body per unit of travel of its coordinate.
        mass[0] = drive.inertia(0);
        for (int i = 0; i < drive.links().size(); i++) {
            Link link = drive.links().get(i);
            slope *= dwell && link.stepping().isPresent() ? 0 : link.slope();
            if (!link.isRigid()) {
                double k = link.values().get(Stage.STIFFNESS).get(0);
                stiffness[coordinate][coordinate] += k * slope * slope;
                stiffness[coordinate][coordinate + 1] = -k * slope;
                stiffness[coordinate + 1][coordinate] = -k * slope;
                stiffness[coordinate + 1][coordinate + 1] = k;
                coordinate++;
                slope = 1;
            }
            mass[coordinate] += drive.inertia(i + 1) * slope * slope;
        }
        int first = motorHeld ? 1 : 0;
        IntStream.range(first, size).filter(i -> mass[i] == 0).forEach(i -> condense(stiffness, i));
        return solve(
                stiffness,
                mass,
                IntStream.range(first, size).filter(i -> mass[i] > 0).toArray(),
                !motorHeld);
    }

    /** Removes a coordinate without inertia, which leaves the springs on its two sides in series. */
    private static void condense(double[][] stiffness, int removed) {
        double[] row = stiffness[removed].clone();
        for (int i = 0; i < row.length && row[removed] > 0; i++) {
            for (int j = 0; j < row.length; j++) {
                stiffness[i][j] -= row[i] * row[j] / row[removed];
            }
        }
    }

    private static List<Double> solve(double[][] stiffness, double[] mass, int[] kept, boolean free) {
        if (kept.length == 0 || (free && kept.length == 1)) {
            return List.of();
        }
        double[][] scaled = new double[kept.length][kept.length];
        for (int i = 0; i < kept.length; i++) {
            for (int j = 0; j <= i; j++) {
                scaled[i][j] = stiffness[kept[i]][kept[j]] / Math.sqrt(mass[kept[i]] * mass[kept[j]]);
                scaled[j][i] = scaled[i][j];
            }
        }
        double[] squares = new EigenDecomposition(MatrixUtils.createRealMatrix(scaled)).getRealEigenvalues();
        double minimum = RIGID_BODY * Arrays.stream(squares).max().orElseThrow();
        return Arrays.stream(squares)
                .filter(square -> square > minimum)
                .sorted()
                .mapToObj(square -> Math.sqrt(square) / (2 * Math.PI))
                .toList();
    }
}
