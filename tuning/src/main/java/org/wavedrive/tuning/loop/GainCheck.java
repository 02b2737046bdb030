package org.wavedrive.tuning.loop;

import java.util.Optional;
import org.wavedrive.core.Internal;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Section;

/**
 * How a drive performs with one set of gains.
 *
 * @param linear linearised with the load that the file gives
 * @param worst the velocity loop's worst margins on the linear model, in every condition and over the range of load and of stiffness
 * @param measured the velocity loop's worst margins by chirp
 * @param restless whether the axis keeps oscillating after a knock, with some load in the range
 * @param shortfall the first requirement that the gains miss, as the predicate of a sentence about them
 */
@Internal
public record GainCheck(
        Drive drive,
        Linearisation linear,
        Margins worst,
        Margins measured,
        MoveTest trial,
        boolean restless,
        Optional<String> shortfall) {
    /** Returns the complete {@code [control]}. */
    public Section control() {
        return linear.control();
    }

    /** Returns the linearised loops while the motor drives the load. */
    public Loops loops() {
        return linear.motoring().loops();
    }

    /** Returns the linearised velocity loop's worst margins over the conditions. */
    public Margins nominal() {
        return linear.velocity();
    }

    /** Returns the linearised position loop's worst margins over the conditions. */
    public Margins position() {
        return linear.position();
    }

    /** Returns whether the chirps were too noisy to show the margins. */
    public boolean isUnmeasured() {
        return measured.stable() && Double.isNaN(measured.phase());
    }

    /** Returns whether the drive neither faults nor keeps oscillating in any test. */
    public boolean isCalm() {
        return trial.isCalm() && !restless;
    }

    /** Returns whether the drive {@link #isCalm}, and also reaches each target in time. */
    public boolean isSettled() {
        return trial.isSettled() && !restless;
    }

    /** Returns whether the gains meet every requirement. */
    public boolean meetsGoal() {
        return shortfall.isEmpty();
    }
}
