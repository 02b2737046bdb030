package org.wavedrive.gear.mesh;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A gear at rest under a torque. Angles count from the major axis, the way that the cam turns.
 *
 * @param torque at the flexspline, in N m; positive resists the motion that the cam gives
 * @param lag how far the output stands behind its nominal angle, in rad
 * @param zoneTorques what each of the two zones carries, in N m; the first is at angle 0
 * @param entry the tightest place where teeth come into mesh
 * @param exit the same where they leave it
 * @param riding whether tips press on tips
 */
public record Equilibrium(
        Position position,
        double torque,
        double lag,
        List<Double> zoneTorques,
        List<Tooth> teeth,
        List<Ball> balls,
        Passage entry,
        Passage exit,
        boolean riding) {
    /**
     * One tooth of the flexspline. The working flank faces the way that the cam turns, and carries a positive torque.
     *
     * @param workingLoads the force in N in each plane, from the inner end of the face to the open end
     * @param workingGap the minimum across the face in m, or NaN where the teeth do not overlap
     */
    public record Tooth(double angle, List<Double> workingLoads, double backLoad, double workingGap, double backGap) {
        public double workingLoad() {
            return workingLoads.stream().mapToDouble(load -> load).sum();
        }
    }

    /** One ball, with its load in N. */
    public record Ball(double angle, double load) {}

    /**
     * Where the tip circles cross.
     *
     * @param gap between the tips' corners there, in m; below 0 they collide
     * @param place along the face: 0 at its inner end, 1 at the open end
     */
    public record Passage(double gap, double angle, double place) {
        Passage tighter(Passage other) {
            return other.gap < gap ? other : this;
        }
    }

    /** Returns whether tips collide. */
    boolean interferes() {
        return riding || entry.gap() < 0 || exit.gap() < 0;
    }

    /** Returns whether a zone has no tooth on the flank that carries the torque. */
    boolean hasLostAZone() {
        return IntStream.of(1, -1)
                .anyMatch(zone -> teeth.stream()
                        .noneMatch(tooth -> zone * Math.cos(tooth.angle()) > 0
                                && (torque > 0 ? tooth.workingLoad() : tooth.backLoad()) > 0));
    }
}
