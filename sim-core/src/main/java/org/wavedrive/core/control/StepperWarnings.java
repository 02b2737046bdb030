package org.wavedrive.core.control;

import java.util.ArrayList;
import java.util.List;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.StepperFigures;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;

/** Finds the settings at which a stepper is likely to lose steps, or at which its simulation is too coarse. */
final class StepperWarnings {
    /** With fewer microsteps, the steps themselves can ring the rotor out of step. */
    private static final int SMOOTH_MICROSTEPS = 4;
    /** The current loop needs this many samples in a full step, and in a quarter of the ringing's period. */
    private static final int MIN_SAMPLES = 2;

    /** An elastic stage can chatter if its efficiency when it is back-driven is below this. */
    private static final double CHATTER_EFFICIENCY = 0.2;
    /** The chatter matters if the total inertia is this many times that which is rigidly joined to the rotor. */
    private static final double CHATTER_INERTIA = 1.25;

    private StepperWarnings() {}

    /** Returns the text of each warning, given the complete {@code [control]} section. */
    static List<String> about(Drive drive, StepperFigures stepper, Section control) {
        List<String> warnings = new ArrayList<>();
        Figures figures = new Figures(drive);
        double speed = control.get(Control.MAX_VELOCITY) / drive.meanSlope();
        double acceleration =
                Math.max(control.get(Control.MAX_ACCELERATION), control.get(Control.QUICK_STOP_DECELERATION));
        double needed = acceleration / drive.meanSlope() * figures.drivenInertia()
                + figures.coulombFriction()
                + figures.viscousFriction() * speed
                + Weight.of(drive).lifting();
        if (needed > stepper.pullOutTorque(speed)) {
            warnings.add("The stepper can lose steps: its move limits need " + Words.number(needed, 3)
                    + " Nm, and its pull-out torque at " + rpm(speed) + " is "
                    + Words.number(stepper.pullOutTorque(speed), 3)
                    + " Nm. Lower control.max_velocity, max_acceleration or quick_stop_deceleration, or the load.");
        }
        if (!stepper.hasAntiResonance() && speed > stepper.cornerSpeed()) {
            warnings.add("Without amplifier.anti_resonance, the stepper can stall in its mid-range resonance above "
                    + rpm(stepper.cornerSpeed()) + ". Lower control.max_velocity, or raise amplifier.supply.");
        }
        if (stepper.microsteps() < SMOOTH_MICROSTEPS) {
            double resonant = stepper.ringingFrequency() * stepper.fullStep() / stepper.microsteps();
            warnings.add("With so few microsteps, the stepper resonates near " + rpm(resonant)
                    + " and can lose steps there. Raise amplifier.microsteps.");
        }
        if (figures.reflectedInertia() > CHATTER_INERTIA * MachineData.rigidInertia(drive)) {
            drive.links().stream()
                    .filter(link -> !link.isRigid() && link.backEfficiency() < CHATTER_EFFICIENCY)
                    .forEach(
                            link -> warnings.add(
                                    "Stage '" + link.name()
                                            + "' is elastic and self-locking, or nearly so. It can chatter while it brakes its load, and stall the stepper. Check a fast stop with run."));
        }
        double ringing = stepper.ringingFrequency(MachineData.rigidInertia(drive));
        double longest = Math.min(stepper.fullStep() / speed, 0.25 / ringing) / MIN_SAMPLES;
        if (control.get(Control.CURRENT_PERIOD) > longest) {
            warnings.add("The current loop is too slow for this stepper's step rate or ringing, so it can lose steps."
                    + " Set simulation.step and control.current_period to " + Words.number(0.5e6 * longest, 1)
                    + " us or less.");
        }
        return warnings;
    }

    private static String rpm(double speed) {
        return Words.number(speed * 30 / Math.PI, 3) + " rpm";
    }
}
