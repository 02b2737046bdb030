package org.wavedrive.hil.loop;

import org.wavedrive.core.control.Reply;
import org.wavedrive.core.sim.Signals;

/**
 * The part of an {@link Engine} that depends on its role. All methods but {@link #signals} run on the loop's thread,
 * and must not allocate.
 */
interface RoleBehaviour {
    /** Returns the signals of this role, given all signals of the drive. */
    default Signals signals(Signals all) {
        return all;
    }

    /** Carries out a well-formed request, sets {@link Request#advances()}, and returns the reply. */
    Reply take(Engine engine, Request request);

    /** Advances by one period of the loop. */
    void tick(Engine engine);
}
