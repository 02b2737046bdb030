package org.wavedrive.report.analysis;

import java.util.Optional;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.text.Words;

/** States the operating point at which the loops of an arm under gravity are analysed. */
final class ArmNote {
    private ArmNote() {}

    /** Returns the note, or nothing if the load is not an arm. */
    static Optional<String> of(Drive drive) {
        double weight = Math.abs(drive.get(Drive.LOAD).get(Load.GRAVITY_TORQUE));
        if (weight == 0) {
            return Optional.empty();
        }
        double inertia = new Figures(drive).reflectedInertia()
                / Math.pow(drive.slope(drive.links().size()), 2);
        return Optional.of(
                "The arm is taken to be level, where its weight is a constant load. At other angles the weight"
                        + " also acts as a spring, which changes the response only near and below the pendulum frequency of "
                        + Words.number(Math.sqrt(weight / inertia) / (2 * Math.PI), 2) + " Hz.");
    }
}
