package org.wavedrive.measurement.log;

import org.wavedrive.core.text.UserOption;

/** The members of {@link LogOptions}, as messages refer to them. */
public enum LogOption implements UserOption {
    SEPARATOR,
    DECIMAL,
    ENCODING,
    TABLE
}
