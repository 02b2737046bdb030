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
    /** Eigenvalues below this share of the largest are rigid-body motion. */
    private static final double RIGID_BODY = 1e-14;

    private Modes() {}

    /** Returns the resonances with the motor free to turn, in Hz, lowest first. */
    public static List<Double> free(Drive drive) {
        return frequencies(drive, false, false);
    }

    /** Returns the resonances with the motor held, in Hz. The motor feels them as antiresonances. */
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
        double lever = 1; // The present body's travel per travel of its coordinate.
        mass[0] = drive.inertia(0);
        for (int i = 0; i < drive.links().size(); i++) {
            Link link = drive.links().get(i);
            lever *= dwell && link.stepping().isPresent() ? 0 : link.slope();
            if (!link.isRigid()) {
                double k = link.values().get(Stage.STIFFNESS).get(0);
                stiffness[coordinate][coordinate] += k * lever * lever;
                stiffness[coordinate][coordinate + 1] = -k * lever;
                stiffness[coordinate + 1][coordinate] = -k * lever;
                stiffness[coordinate + 1][coordinate + 1] = k;
                coordinate++;
                lever = 1;
            }
            mass[coordinate] += drive.inertia(i + 1) * lever * lever;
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
    private static void condense(double[][] stiffness, int gone) {
        double[] row = stiffness[gone].clone();
        for (int i = 0; i < row.length && row[gone] > 0; i++) {
            for (int j = 0; j < row.length; j++) {
                stiffness[i][j] -= row[i] * row[j] / row[gone];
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
