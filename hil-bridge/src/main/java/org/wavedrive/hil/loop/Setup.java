package org.wavedrive.hil.loop;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wavedrive.config.Source;
import org.wavedrive.config.scenario.Tables;
import org.wavedrive.core.param.Range;

/**
 * All that decides what a served simulation computes, in the form that the user gave it. A recording stores this.
 *
 * @param role the part that wavedrive plays
 * @param drive the drive file
 * @param scenario the scenario file, if there is one
 * @param tables where the scenario's tables come from
 * @param overrides as for {@code --set}
 * @param period of the loop, in s
 * @param lockstep whether the peer's frames advance time, and not the clock
 * @param alarms thresholds of the twin, such as {@code residual.current=20 mA}
 */
public record Setup(
        Role role,
        Source drive,
        @Nullable Source scenario,
        Tables tables,
        List<String> overrides,
        double period,
        boolean lockstep,
        List<String> alarms) {
    /** The periods that the loop can keep, in s. */
    public static final Range PERIODS = new Range(1e-4, 1e-2);

    /** Returns a set-up for real time with no scenario. */
    public static Setup of(Role role, Source drive, List<String> overrides, double period) {
        return new Setup(role, drive, null, Tables.in(drive.folder()), overrides, period, false, List.of());
    }
}
