package org.wavedrive.core.control;

import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.Load;

/**
 * The greatest weight of a load, and the torques that it causes at the motor. None of them includes Coulomb friction.
 *
 * @param atOutput the weight in N m or N
 * @param lifting the motor torque in N m that lifts it, against the losses of the stages
 * @param holding the motor torque in N m that holds it or brakes its descent, with the help of those losses. It is 0
 *     behind a self-locking stage.
 */
record Weight(double atOutput, double lifting, double holding) {
    static Weight of(Drive drive) {
        double weight = Load.greatestWeight(drive);
        double lossless = weight * drive.slope(drive.links().size());
        double backEfficiency = drive.links().stream()
                .mapToDouble(link -> Math.max(0, link.backEfficiency()))
                .reduce(1, (a, b) -> a * b);
        return new Weight(weight, lossless / new Figures(drive).efficiency(), lossless * backEfficiency);
    }
}
