package org.wavedrive.hil.setup;

import java.util.Map;
import org.wavedrive.core.Internal;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.sim.Scenario;

/**
 * Everything that determines what a served simulation computes.
 *
 * @param role the part that wavedrive provides
 * @param drive the drive, as {@link DriveTiming#fit} returns it for this role and period
 * @param scenario the scenario, which is {@link #NO_SCENARIO} if the user gave none
 * @param period the period of the loop, in s
 * @param lockstep whether the peer's frames advance time, instead of the clock
 * @param alarmThresholds the thresholds that replace a twin's defaults, in SI units
 */
@Internal
public record Setup(
        Role role,
        Drive drive,
        Scenario scenario,
        double period,
        boolean lockstep,
        Map<ResidualKind, Double> alarmThresholds) {
    /** The periods that the loop supports, in s. */
    public static final Range PERIODS = new Range(1e-4, 1e-2);

    /** A scenario that has no commands and never ends. */
    public static final Scenario NO_SCENARIO = Scenario.lasting(Range.POSITIVE.max());
}
