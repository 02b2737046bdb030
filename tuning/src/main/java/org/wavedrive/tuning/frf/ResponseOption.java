package org.wavedrive.tuning.frf;

import org.wavedrive.core.text.UserOption;

/** The options that only a measured response has, as messages refer to them. */
enum ResponseOption implements UserOption {
    STAGE
}
