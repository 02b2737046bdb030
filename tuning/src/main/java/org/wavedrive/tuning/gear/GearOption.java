package org.wavedrive.tuning.gear;

import org.wavedrive.core.text.UserOption;

/** The options of the gear analyses, as messages refer to them. */
public enum GearOption implements UserOption {
    TORQUE
}
