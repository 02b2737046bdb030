package org.wavedrive.core.sim;

import org.wavedrive.core.control.Settings;
import org.wavedrive.core.drive.Protection;

/**
 * Enforces {@code protection.watchdog} where the controller's own watchdog cannot. An open-loop command bypasses the
 * controller. A waveform reaches the controller as a new value in every cycle, even after the client that sent it has
 * fallen silent. Only the simulation's thread may use this class, and it allocates nothing.
 */
final class MasterWatchdog {
    private final StepClock clock;
    private final Settings settings;
    private long lastFedStep;

    MasterWatchdog(StepClock clock, Settings settings) {
        this.clock = clock;
        this.settings = settings;
    }

    /** Restarts the timeout, because the motion command has been given or repeated. */
    void feed() {
        lastFedStep = clock.steps;
    }

    /** Returns whether the watchdog is switched on and has not been fed in time. */
    boolean hasExpired() {
        double timeout = settings.get(Protection.WATCHDOG);
        return timeout > 0 && clock.steps - lastFedStep >= clock.stepsIn(timeout);
    }
}
