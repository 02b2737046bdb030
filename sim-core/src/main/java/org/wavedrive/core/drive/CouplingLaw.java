package org.wavedrive.core.drive;

import org.wavedrive.core.param.Problems;
import org.wavedrive.core.param.Section;

/** The law of a coupling, whose ratio is 1. */
final class CouplingLaw extends StageLaw {
    CouplingLaw(Section values) {
        super(values);
    }

    @Override
    double slope() {
        return 1;
    }

    @Override
    void check(String path, Problems problems) {
        // A coupling has only the keys that all stages share.
    }
}
