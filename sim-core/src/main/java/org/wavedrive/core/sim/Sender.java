package org.wavedrive.core.sim;

import org.wavedrive.core.Internal;

/**
 * One source of commands, such as a link or the scenario, and what it has been repeating. Times are in s; a stream has
 * ended after a pause. It belongs to the simulation's thread, and allocates nothing.
 */
@Internal
public abstract sealed class Sender permits SoleSender, SharedSender {
    private boolean hasDriven;
    private boolean lockedOut;
    private boolean reported;

    /** What a batch that asks to drive is to a stop. */
    enum Intent {
        /** It holds an enable that is no mere repeat. */
        ENABLES,
        /** It belongs to a series that a stop holds against. */
        REPEATS,
        /** It has no enable, and belongs to no such series. */
        MOVES
    }

    abstract Intent classify(CommandBatch batch, double now, double pause);

    /** Takes note of a stop of its own. */
    abstract void stopped(CommandBatch batch, double now, double pause);

    abstract void holdRepeats(double now, double pause);

    abstract void releaseRepeats();

    /** Counts a batch that asks to drive. Once another sender has stopped the drive, only an enable gets through. */
    final Intent count(CommandBatch batch, double now, double pause) {
        hasDriven = true;
        Intent intent = classify(batch, now, pause);
        return intent == Intent.MOVES && lockedOut ? Intent.REPEATS : intent;
    }

    final void stoppedByAnother(double now, double pause) {
        lockedOut |= hasDriven;
        holdRepeats(now, pause);
    }

    /** Returns true once for each stop that holds against it, so that the user is told once. */
    final boolean isNewlyHeld() {
        boolean first = !reported;
        reported = true;
        return first;
    }

    final void release() {
        lockedOut = false;
        reported = false;
        releaseRepeats();
    }
}
