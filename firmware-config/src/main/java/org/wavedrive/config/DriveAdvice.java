package org.wavedrive.config;

import java.util.ArrayList;
import java.util.List;
import org.wavedrive.core.Internal;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.control.LimitWarnings;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.sim.SettlingWarning;

/** Collects what an engineer should know before a drive file's configuration goes to a machine. */
@Internal
public final class DriveAdvice {
    private DriveAdvice() {}

    /** Returns the text of each warning about the drive that was read from the source. */
    public static List<String> about(Source source, Drive drive, ControllerConfig config) {
        List<String> warnings = new ArrayList<>(LimitWarnings.about(drive, config));
        SettlingWarning.about(drive, config).ifPresent(warnings::add);
        if (!ReleasedPresets.includes(source)) {
            LimitWarnings.aboutFormat(drive, config).ifPresent(warnings::add);
        }
        return warnings;
    }
}
