package org.wavedrive.core.control;

import java.util.ArrayList;
import java.util.List;
import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.Brake;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.Homing;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;

/** Finds the settings with which an axis does not stop, or does not stay stopped, where its user would expect. */
final class StoppingWarnings {
    /** A brake should hold this multiple of the weight, or it takes long to catch a load that is already falling. */
    private static final double BRAKE_MARGIN = 1.25;

    private final Drive drive;
    private final ControllerConfig config;
    private final Section control;
    private final List<String> warnings = new ArrayList<>();

    private StoppingWarnings(Drive drive, ControllerConfig config) {
        this.drive = drive;
        this.config = config;
        control = config.get(Drive.CONTROL);
    }

    /** Returns the text of each warning. */
    static List<String> about(Drive drive, ControllerConfig config) {
        StoppingWarnings found = new StoppingWarnings(drive, config);
        found.checkBrake();
        found.checkQuickStop();
        found.checkHoming();
        found.checkUndervoltage();
        return found.warnings;
    }

    private void checkBrake() {
        double holding = Weight.of(drive).holding();
        double torque = drive.brake().map(brake -> brake.get(Brake.TORQUE)).orElse(0.0);
        // A brake that is weaker than the weight has its warning among those of the drive itself.
        if (torque >= holding && torque < BRAKE_MARGIN * holding) {
            warnings.add(
                    "The brake holds only " + Words.number(100 * torque / holding, 3)
                            + " % of the load's weight, so a load that starts to fall slides a long way. Choose a stronger brake; twice the load is usual.");
        }
        if (drive.brake().isEmpty()
                && Load.inclineForce(drive) != 0
                && holding > new Figures(drive).coulombFriction()) {
            warnings.add(
                    "The axis has no [brake], and its weight can drive it, so the load falls after a fault or a disable.");
        }
    }

    private void checkQuickStop() {
        if (control.get(Control.QUICK_STOP_DECELERATION) < control.get(Control.MAX_ACCELERATION)) {
            warnings.add(
                    "control.quick_stop_deceleration is below control.max_acceleration, so a quick stop or a fault near the end of a move overruns its target.");
        }
    }

    private void checkHoming() {
        Section load = drive.get(Drive.LOAD);
        List<Double> travel = load.get(Load.TRAVEL);
        if (travel.isEmpty() || !drive.get(Drive.HOMING).has(Homing.SEARCH_VELOCITY)) {
            return;
        }
        double speed =
                Math.min(config.get(Drive.HOMING).get(Homing.SEARCH_VELOCITY), control.get(Control.MAX_VELOCITY));
        double distance = speed * speed / (2 * control.get(Control.MAX_ACCELERATION));
        double room = Load.switches(load).min() - travel.get(0);
        if (distance > room) {
            warnings.add("From homing.search_velocity the axis needs at least "
                    + LimitWarnings.distance(distance, drive.axis())
                    + " to stop, and each end stop is " + LimitWarnings.distance(room, drive.axis())
                    + " behind its limit switch. Lower homing.search_velocity, or raise load.switch_margin.");
        }
    }

    private void checkUndervoltage() {
        if (config.get(Drive.PROTECTION).get(Protection.UNDERVOLTAGE)
                > drive.get(Drive.AMPLIFIER).get(Amplifier.SUPPLY)) {
            warnings.add(
                    "protection.undervoltage is above amplifier.supply, so the drive faults whenever it is enabled.");
        }
    }
}
