package org.wavedrive.hil.loop;

import org.wavedrive.core.control.Reply;
import org.wavedrive.core.sim.Signals;

/** What sets one {@link Role} apart. All but {@link #signals} run on the loop's thread, and must not allocate. */
interface Behaviour {
    /** Returns the role's signals, given the drive's. */
    default Signals signals(Signals all) {
        return all;
    }

    /** Takes a well-formed request, marks whether it {@link Request#advances()}, and returns the reply. */
    Reply take(Engine engine, Request request);

    /** Passes one period of the loop. */
    void tick(Engine engine);
}
