package org.wavedrive.gear.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.wavedrive.core.param.Section;
import org.wavedrive.gear.Construction;
import org.wavedrive.gear.Gear;
import org.wavedrive.gear.Tolerances;

class ErrorStudyTest {
    /** With perfect parts the error is a fine ripple, whose peaks the coarse grid misses. */
    @Test
    void turningAPerfectRigidWheelGainsNothing() {
        Section small = Cases.with(Cases.with(Cases.ERROR, Construction.MODES, 24L), Construction.STATIONS, 2L);
        ErrorStudy study = new ErrorStudy(small.with(Gear.ERRORS, Tolerances.SCHEMA.empty()), 80, false, () -> {});
        double error = study.map().peakToPeak();
        assertThat(study.baseline().orElseThrow().peakToPeak()).isLessThan(0.99 * error);
        assertThat(study.best().orElseThrow().peakToPeak()).isCloseTo(error, withinPercentage(0.1));
    }
}
