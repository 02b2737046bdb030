package org.wavedrive.hil.input;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wavedrive.config.Source;
import org.wavedrive.config.scenario.Tables;
import org.wavedrive.hil.setup.Role;

/**
 * A {@link Setup} as the user wrote it. A recording stores this form.
 *
 * @param role the part that wavedrive provides
 * @param drive the drive file
 * @param scenario the scenario file, if there is one
 * @param tables supplies the tables that the scenario names
 * @param overrides changes to the drive or the scenario, such as {@code screw.lead=5 mm}
 * @param period the period of the loop, in s
 * @param lockstep whether the peer's frames advance time, instead of the clock
 * @param alarms the thresholds of a twin, such as {@code residual.current=20 mA}
 */
public record SetupText(
        Role role,
        Source drive,
        @Nullable Source scenario,
        Tables tables,
        List<String> overrides,
        double period,
        boolean lockstep,
        List<String> alarms) {}
