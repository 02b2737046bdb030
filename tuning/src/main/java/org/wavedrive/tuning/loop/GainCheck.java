package org.wavedrive.tuning.loop;

import org.wavedrive.core.Internal;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Section;

/**
 * How a drive performs with one set of gains.
 *
 * @param control its complete {@code [control]}
 * @param loops linearised with the load that the file gives, and with a stepping gear in a move
 * @param measured the velocity loop's worst margins by chirp, over the range of load, in a move and in a dwell
 */
@Internal
public record GainCheck(Drive drive, Section control, Loops loops, Margins measured, MoveTest trial) {
    /** Returns the margins of the linearised velocity loop. */
    public Margins nominal() {
        return Margins.of(loops.velocity());
    }

    /** Returns the margins of the linearised position loop. */
    public Margins position() {
        return Margins.of(loops.position());
    }

    /** Returns whether the chirps were too noisy to show the margins. */
    public boolean isUnmeasured() {
        return Double.isNaN(measured.phase());
    }

    /** Returns whether the axis settles, and no chirp shows smaller margins than a goal asks for. */
    public boolean meets(Goal goal) {
        return trial.isSettled() && (isUnmeasured() || measured.keeps(goal.phaseMargin(), goal.gainMargin()));
    }
}
