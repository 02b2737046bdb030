package org.wavedrive.core.sim;

import org.wavedrive.core.Internal;

/**
 * One source of commands, such as a link or the scenario, with the history that the {@link StopLatch} needs. Times are
 * in s, and {@code pause} is the silence that ends a stream. Only the simulation's thread may use a sender, and it
 * allocates nothing.
 */
@Internal
public abstract sealed class Sender permits SingleClientSender, MultiClientSender {
    private boolean hasRequestedStart;
    private boolean lockedOut;
    private boolean reported;

    /** How the stop latch treats a batch that requests a start. */
    enum Intent {
        /** The batch contains a deliberate enable, which releases the latch. */
        ENABLES,
        /** The batch repeats what was sent before a stop, so it is blocked. */
        REPEATS,
        /** The batch contains no enable and is not blocked. */
        MOVES
    }

    /** Adds a batch that requests a start to the history, and classifies it. */
    abstract Intent classify(CommandBatch batch, double now, double pause);

    /** Records a stop from this sender. */
    abstract void stopped(CommandBatch batch, double now, double pause);

    /** Blocks the batches that would only repeat what this sender has been sending. */
    abstract void blockRepeats(double now, double pause);

    /** Removes every block. */
    abstract void unblockRepeats();

    /** Records a batch that requests a start. After another sender's stop, only a deliberate enable is accepted. */
    final Intent count(CommandBatch batch, double now, double pause) {
        hasRequestedStart = true;
        Intent intent = classify(batch, now, pause);
        return intent == Intent.MOVES && lockedOut ? Intent.REPEATS : intent;
    }

    final void stoppedByAnother(double now, double pause) {
        lockedOut |= hasRequestedStart;
        blockRepeats(now, pause);
    }

    /** Returns true only the first time that a stop blocks this sender, so that the user is told once. */
    final boolean isNewlyBlocked() {
        boolean first = !reported;
        reported = true;
        return first;
    }

    final void release() {
        lockedOut = false;
        reported = false;
        unblockRepeats();
    }
}
