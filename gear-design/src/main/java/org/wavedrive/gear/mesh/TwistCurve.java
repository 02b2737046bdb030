package org.wavedrive.gear.mesh;

import java.util.List;
import java.util.stream.IntStream;
import org.wavedrive.core.text.Words;

/**
 * The torsion angle of the output against its torque, with the cam locked. It is the mean over both torque directions
 * and several cam angles.
 *
 * @param torques the torques in ascending order, in N m; the first is nearly 0
 * @param twists half of the angle between the positions under positive and negative torque, in rad
 */
public record TwistCurve(List<Double> torques, List<Double> twists) {
    /**
     * The torques of the curve, as fractions of the highest one. Catalogues start their second and third stiffness
     * ranges at about 0.16 and 0.55 of the rated torque.
     */
    private static final List<Double> TORQUE_FRACTIONS = List.of(0.002, 0.04, 0.08, 0.16, 0.35, 0.55, 0.75, 1.0);

    private static final List<Integer> BREAKS = List.of(0, 3, 5, 7);
    private static final int ANGLES = 4;

    /** The number of times that the mesh is solved for one curve. */
    public static final int SOLVES = 2 * ANGLES * TORQUE_FRACTIONS.size();

    /**
     * Computes the curve up to a torque in N m.
     *
     * @throws MeshException if tooth tips collide, or a solution does not converge
     */
    public static TwistCurve upTo(Structure structure, PartErrors errors, double highest, Runnable progress) {
        List<Double> torques = TORQUE_FRACTIONS.stream()
                .map(share -> Words.rounded(share * highest, 3))
                .toList();
        List<List<Double>> curves = Parallel.map(2 * ANGLES, run -> {
            Assembly assembly = new Assembly(structure, errors);
            Position position = new Position((run >> 1) * Math.PI / ANGLES, 0);
            int direction = run % 2 == 0 ? 1 : -1;
            return torques.stream()
                    .map(torque -> {
                        progress.run();
                        return direction
                                * assembly.solveWithoutInterference(position, direction * torque)
                                        .lag();
                    })
                    .toList();
        });
        return new TwistCurve(
                torques,
                IntStream.range(0, torques.size())
                        .mapToObj(i -> curves.stream()
                                .mapToDouble(curve -> curve.get(i))
                                .average()
                                .orElseThrow())
                        .toList());
    }

    /** Returns K1, K2 and K3 in N m/rad: the slopes of the chords between the breaks. */
    public List<Double> stiffnesses() {
        return IntStream.range(1, BREAKS.size())
                .mapToObj(i -> Words.rounded(slope(BREAKS.get(i - 1), BREAKS.get(i)), 4))
                .toList();
    }

    private double slope(int from, int to) {
        return (torques.get(to) - torques.get(from)) / (twists.get(to) - twists.get(from));
    }

    /** Returns the break torques T1 and T2, in N m. */
    public List<Double> breaks() {
        return List.of(torques.get(BREAKS.get(1)), torques.get(BREAKS.get(2)));
    }

    /**
     * Returns the total backlash in rad, from the angle at which the first chord meets zero torque. Backlash that is
     * smaller than the elastic twist at the first point is reported as 0.
     */
    public double backlash() {
        double elastic = torques.get(0) / slope(BREAKS.get(0), BREAKS.get(1));
        return twists.get(0) < 2 * elastic ? 0 : Words.rounded(2 * (twists.get(0) - elastic), 3);
    }
}
