package org.wavedrive.gear.mesh;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * Finds the torque at which tip interference starts. That is the lowest torque, over all cam angles, at which the gap
 * between tooth tips that enter the mesh reaches zero.
 */
public final class Onset {
    /** The number of cam angles that are tried in half a revolution. */
    private static final int CAM_ANGLES = 12;

    /** The number of flexspline angles that are tried if the errors are not symmetric. */
    private static final int FLEX_ANGLES = 4;

    private static final double GROWTH = 1.3;
    private static final double ACCURACY = 1e-3;

    /**
     * The cam angles are compared at this fraction of the onset torque, because above the onset the contact of the tips
     * holds every gap near zero.
     */
    private static final double COMPARISON_FRACTION = 0.9;

    /** The search ends at this multiple of {@link Dimensions#typicalTorque}. */
    private static final double MAX_TORQUE_FACTOR = 30;

    private final Assembly assembly;
    private final double typical;
    private final List<Position> positions;

    private Onset(Structure structure, PartErrors errors) {
        assembly = new Assembly(structure, errors);
        typical = structure.dimensions.typicalTorque();
        int turn = errors.isSymmetric() ? CAM_ANGLES : 2 * CAM_ANGLES;
        positions = IntStream.range(0, errors.isSymmetric() ? turn : FLEX_ANGLES * turn)
                .mapToObj(i -> new Position(
                        Math.PI * (i % turn) / CAM_ANGLES, 2 * Math.PI * Math.floorDiv(i, turn) / FLEX_ANGLES))
                .toList();
    }

    /**
     * Returns the equilibrium at the onset torque.
     *
     * @throws MeshException if the teeth jam with no load, or a solution does not converge
     */
    public static Equilibrium of(Structure structure, PartErrors errors) {
        Onset search = new Onset(structure, errors);
        Equilibrium worst = search.scan(0, 3).get(0);
        worst = search.root(worst.position(), search.typical / 2);
        for (Equilibrium tight :
                search.scan(COMPARISON_FRACTION * worst.torque(), 1).subList(0, 3)) {
            if (search.assembly.solve(tight.position(), worst.torque()).entry().gap() < 0) {
                worst = search.root(tight.position(), COMPARISON_FRACTION * worst.torque());
            }
        }
        return worst;
    }

    /** Returns the equilibria at every n-th position, with the smallest entry gap first. */
    private List<Equilibrium> scan(double torque, int stride) {
        return IntStream.iterate(0, i -> i < positions.size(), i -> i + stride)
                .mapToObj(positions::get)
                .map(position ->
                        torque == 0 ? assembly.solveWithoutInterference(position, 0) : assembly.solve(position, torque))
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
            if (high > MAX_TORQUE_FACTOR * typical) {
                throw new MeshException("no tooth tips collide up to the end of the search", position, low);
            }
        }
        return assembly.solve(position, new BrentSolver(ACCURACY, 1e-6 * typical).solve(100, gap, low, high));
    }
}
