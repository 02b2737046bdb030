package org.wavedrive.gear.mesh;

import java.util.List;
import java.util.stream.IntStream;
import org.wavedrive.core.text.Words;

/**
 * The output's twist against its torque with the cam held, as the mean of both ways and of some angles of the cam.
 *
 * @param torques ascending, in N m; the first is nearly 0
 * @param twists half the angle between the two ways, in rad
 */
public record TwistCurve(List<Double> torques, List<Double> twists) {
    /** Catalogues start their second and third stiffness at about these shares of the rated torque. */
    private static final List<Double> SHARES = List.of(0.002, 0.04, 0.08, 0.16, 0.35, 0.55, 0.75, 1.0);

    private static final List<Integer> BREAKS = List.of(0, 3, 5, 7);
    private static final int ANGLES = 4;

    /** The number of solves that a curve takes. */
    public static final int SOLVES = 2 * ANGLES * SHARES.size();

    /**
     * Solves up to a torque.
     *
     * @throws MeshException if tips collide, or a solve does not converge
     */
    static TwistCurve upTo(Structure structure, Flaws flaws, double highest, Runnable progress) {
        List<Double> torques =
                SHARES.stream().map(share -> Words.rounded(share * highest, 3)).toList();
        List<List<Double>> curves = Work.inOrder(2 * ANGLES, run -> {
            Assembly assembly = new Assembly(structure, flaws);
            Position position = new Position((run >> 1) * Math.PI / ANGLES, 0);
            int way = run % 2 == 0 ? 1 : -1;
            return torques.stream()
                    .map(torque -> {
                        progress.run();
                        return way * assembly.solveClear(position, way * torque).lag();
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

    /** Returns T1 and T2 in N m. */
    public List<Double> breaks() {
        return List.of(torques.get(BREAKS.get(1)), torques.get(BREAKS.get(2)));
    }

    /** Returns the total backlash in rad: where the first chord meets zero torque. Less than the first point's own twist counts as none. */
    public double backlash() {
        double elastic = torques.get(0) / slope(BREAKS.get(0), BREAKS.get(1));
        return twists.get(0) < 2 * elastic ? 0 : Words.rounded(2 * (twists.get(0) - elastic), 3);
    }
}
