package org.wavedrive.tuning.fit;

import org.wavedrive.core.Internal;
import org.wavedrive.core.text.UserOption;

/** What a column of a log stands for in an analysis. Each role is also the option by which the user names that column. */
@Internal
public enum ColumnRole implements UserOption {
    TIME,
    INPUT,
    OUTPUT,
    EXCITATION,
    POSITION,
    SPEED,
    EFFORT,
    VOLTAGE,
    CURRENT,
    REFERENCE,
    MEASURED,
    TARGET,
    DIRECTION,
    ANGLE,
    TORQUE,
    DEVIATION
}
