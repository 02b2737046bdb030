package org.wavedrive.gear.mesh;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A gear in static equilibrium under a torque. Angles are measured from the major axis, in the direction in which the
 * cam turns.
 *
 * @param torque the torque on the flexspline, in N m; a positive torque resists the motion that the cam causes
 * @param lag the angle by which the output lags its nominal angle, in rad
 * @param zoneTorques the torque that each of the two mesh zones carries, in N m; the first zone is at angle 0
 * @param entry the tightest point at which teeth enter the mesh
 * @param exit the tightest point at which teeth leave the mesh
 * @param tipContact whether any tooth tip presses on another tip
 */
public record Equilibrium(
        Position position,
        double torque,
        double lag,
        List<Double> zoneTorques,
        List<Tooth> teeth,
        List<Ball> balls,
        TipCrossing entry,
        TipCrossing exit,
        boolean tipContact) {
    /**
     * One tooth of the flexspline. Its working flank faces the direction in which the cam turns, and carries a positive
     * torque.
     *
     * @param workingLoads the force on the working flank in each plane, from the inner end of the face to the open
     *     end, in N
     * @param workingGap the minimum gap across the face width in m, or NaN where the teeth do not overlap
     */
    public record Tooth(double angle, List<Double> workingLoads, double backLoad, double workingGap, double backGap) {
        public double workingLoad() {
            return workingLoads.stream().mapToDouble(load -> load).sum();
        }
    }

    /** One ball, with its load in N. */
    public record Ball(double angle, double load) {}

    /**
     * A point at which the tip circles cross.
     *
     * @param gap the gap between the corners of the tips, in m; if it is negative, they collide
     * @param facePosition the position along the face width: 0 at the inner end, and 1 at the open end of the cup
     */
    public record TipCrossing(double gap, double angle, double facePosition) {
        TipCrossing tighter(TipCrossing other) {
            return other.gap < gap ? other : this;
        }
    }

    /** Returns whether any tooth tips collide. */
    boolean interferes() {
        return tipContact || entry.gap() < 0 || exit.gap() < 0;
    }

    /** Returns whether one of the two mesh zones has no contact on the flanks that carry the torque. */
    boolean hasLostContact() {
        return IntStream.of(1, -1)
                .anyMatch(zone -> teeth.stream()
                        .noneMatch(tooth -> zone * Math.cos(tooth.angle()) > 0
                                && (torque > 0 ? tooth.workingLoad() : tooth.backLoad()) > 0));
    }
}
