package org.wavedrive.hil.setup;

import org.wavedrive.core.Internal;
import org.wavedrive.core.text.UserOption;

/** The options of a session that messages refer to. Each transport has another enum for its own options. */
@Internal
public enum ServeOption implements UserOption {
    ROLE,
    PERIOD,
    LOCKSTEP,
    DURATION,
    ALARM,
    WAIT_FOR_PEER,
    PEER_TIMEOUT,
    /** The folder for the recording. */
    OUT
}
