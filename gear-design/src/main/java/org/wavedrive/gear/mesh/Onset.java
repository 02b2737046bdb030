package org.wavedrive.gear.mesh;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** Finds the torque at which the tightest gap at the entry to the mesh reaches 0, over all angles of the cam. */
final class Onset {
    /** Of the cam in half a turn, and of a flexspline that has errors. */
    private static final int CAM_ANGLES = 12;

    private static final int FLEX_ANGLES = 4;

    private static final double GROWTH = 1.3;
    private static final double ACCURACY = 1e-3;

    /** Past the onset a tip holds its gap near 0, so angles are compared a little below it. */
    private static final double BELOW = 0.9;

    /** The search ends at this factor over a typical torque. */
    private static final double HIGHEST = 30;

    private final Assembly assembly;
    private final double typical;
    private final List<Position> positions;

    private Onset(Structure structure, Flaws flaws) {
        assembly = new Assembly(structure, flaws);
        typical = structure.dimensions.typicalTorque();
        int turn = flaws.isSymmetric() ? CAM_ANGLES : 2 * CAM_ANGLES;
        positions = IntStream.range(0, flaws.isSymmetric() ? turn : FLEX_ANGLES * turn)
                .mapToObj(i -> new Position(
                        Math.PI * (i % turn) / CAM_ANGLES, 2 * Math.PI * Math.floorDiv(i, turn) / FLEX_ANGLES))
                .toList();
    }

    /**
     * Returns the gear at its onset.
     *
     * @throws MeshException if the teeth jam with no load, or a solve does not converge
     */
    static Equilibrium of(Structure structure, Flaws flaws) {
        Onset search = new Onset(structure, flaws);
        Equilibrium worst = search.scan(0, 3).get(0);
        worst = search.root(worst.position(), search.typical / 2);
        for (Equilibrium tight : search.scan(BELOW * worst.torque(), 1).subList(0, 3)) {
            if (search.assembly.solve(tight.position(), worst.torque()).entry().gap() < 0) {
                worst = search.root(tight.position(), BELOW * worst.torque());
            }
        }
        return worst;
    }

    /** Returns the gear in every so many of its positions, tightest first. */
    private List<Equilibrium> scan(double torque, int stride) {
        return IntStream.iterate(0, i -> i < positions.size(), i -> i + stride)
                .mapToObj(positions::get)
                .map(position -> torque == 0 ? assembly.solveClear(position, 0) : assembly.solve(position, torque))
                .sorted(Comparator.comparingDouble(state -> state.entry().gap()))
                .toList();
    }

    private Equilibrium root(Position position, double guess) {
        UnivariateFunction gap =
                torque -> assembly.solve(position, torque).entry().gap();
        double low = 0;
        double high = guess;
        while (gap.value(high) > 0) {
            low = high;
            high *= GROWTH;
            if (high > HIGHEST * typical) {
                throw new MeshException("no tips collide, and the search ends", position, low);
            }
        }
        return assembly.solve(position, new BrentSolver(ACCURACY, 1e-6 * typical).solve(100, gap, low, high));
    }
}
