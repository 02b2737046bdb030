package org.wavedrive.tuning.fit;

import org.wavedrive.core.text.UserOption;

/** The options that only {@link IdentifyAnalysis} has, as messages refer to them. */
enum IdentifyOption implements UserOption {
    ARM,
    DUTY,
    FULL_SCALE,
    SUPPLY
}
