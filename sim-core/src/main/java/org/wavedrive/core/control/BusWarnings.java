package org.wavedrive.core.control;

import java.util.ArrayList;
import java.util.List;
import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.DcBus;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.FieldWeakening;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.MotorParameters;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;

/** Finds a DC bus that cannot take what the motor returns to it at the drive's own limits. */
final class BusWarnings {
    /** A suggested brake resistor is this fraction of the largest one that would just do. */
    private static final double RESISTOR_MARGIN = 0.8;

    private final Drive drive;
    private final MotorParameters motor;
    private final Section amplifier;
    private final Section control;
    private final double overvoltage;
    /** The motor's speed at {@code control.max_velocity}, in rad/s. */
    private final double speed;

    private final List<String> warnings = new ArrayList<>();

    private BusWarnings(Drive drive, Section control) {
        this.drive = drive;
        this.control = control;
        motor = drive.motor();
        amplifier = drive.get(Drive.AMPLIFIER);
        overvoltage = DcBus.overvoltage(drive).orElse(Double.POSITIVE_INFINITY);
        speed = control.get(Control.MAX_VELOCITY) / drive.meanSlope();
    }

    /** Takes a complete {@code [control]} section, and returns the text of each warning. */
    static List<String> about(Drive drive, Section control) {
        if (!DcBus.hasCapacitor(drive)) {
            return List.of();
        }
        BusWarnings found = new BusWarnings(drive, control);
        found.checkLowering();
        if (found.warnings.isEmpty()) {
            found.checkQuickStop();
        }
        found.checkBackEmf();
        return found.warnings;
    }

    /**
     * A weight that is lowered at a steady speed returns its energy whatever that speed is, so a lower speed
     * helps only once the copper loss takes all of it.
     */
    private void checkLowering() {
        Figures figures = new Figures(drive);
        double torque = Weight.of(drive).holding() - figures.coulombFriction() - figures.viscousFriction() * speed;
        double power = returnedPower(torque);
        if (amplifier.has(Amplifier.BRAKE_RESISTOR) || torque <= 0 || power <= 0) {
            return;
        }
        double distance = capacitorRoom() / power * speed * drive.meanSlope();
        if (distance < longestDescent()) {
            warnings.add("Lowering the load by about " + LimitWarnings.distance(distance, drive.axis())
                    + " charges the bus capacitor to protection.overvoltage. The winding takes all of the energy only below "
                    + LimitWarnings.distance(copperLoss(torque) / torque * drive.meanSlope(), drive.axis())
                    + "/s. Add an amplifier.brake_resistor of "
                    + resistorFor(Math.max(power, returnedPower(quickStopTorque()))) + " or less.");
        }
    }

    /** Returns how far the load can go down in one move, in rad or m. An arm's weight does the work of at most 2 rad. */
    private double longestDescent() {
        Section load = drive.get(Drive.LOAD);
        List<Double> travel = load.get(Load.TRAVEL);
        double free = Load.constantEffort(drive) == 0 ? 2 : Double.POSITIVE_INFINITY;
        return travel.isEmpty() ? free : Math.min(free, travel.get(1) - travel.get(0));
    }

    /** Returns the power in W that reaches the bus while the motor brakes with a torque in N m at full speed. */
    private double returnedPower(double torque) {
        return torque * speed - copperLoss(torque);
    }

    /** Returns the winding's loss in W at a torque in N m. A stepper carries its full current under any load. */
    private double copperLoss(double torque) {
        return motor.resistance()
                * (motor.isMicrostepped()
                        ? Math.pow(control.get(Control.CURRENT_LIMIT), 2)
                        : torque * torque / (motor.torqueConstant() * motor.emfConstant()));
    }

    /** Returns the energy in J that the capacitor takes between the supply voltage and the overvoltage threshold. */
    private double capacitorRoom() {
        double supply = amplifier.get(Amplifier.SUPPLY);
        return amplifier.get(Amplifier.BUS_CAPACITANCE) * (overvoltage * overvoltage - supply * supply) / 2;
    }

    private String resistorFor(double power) {
        return Words.number(RESISTOR_MARGIN * overvoltage * overvoltage / power, 2) + " ohm";
    }

    private double quickStopDeceleration() {
        return control.get(Control.QUICK_STOP_DECELERATION) / drive.meanSlope();
    }

    /** The ramp starts in one step, so the inertia behind a spring swings to twice its deceleration. */
    private double quickStopTorque() {
        Figures figures = new Figures(drive);
        double inertia = 2 * figures.reflectedInertia() - MachineData.rigidInertia(drive);
        double torque = inertia * figures.efficiency() * quickStopDeceleration()
                + Weight.of(drive).holding()
                - figures.coulombFriction()
                - figures.viscousFriction() * speed / 2;
        return Math.min(torque, control.get(Control.CURRENT_LIMIT) * motor.torqueConstant());
    }

    /**
     * During a quick stop, the power that the chopper leaves over falls in proportion to the speed. From P at the start
     * and the slope T a, the capacitor receives {@code P^2/(2 T a)}.
     */
    private void checkQuickStop() {
        double torque = quickStopTorque();
        double power = returnedPower(torque);
        boolean hasChopper = amplifier.has(Amplifier.BRAKE_RESISTOR);
        double excess = power - maxChopperPower();
        double energy = excess * excess / (2 * torque * quickStopDeceleration());
        double room = capacitorRoom();
        if (excess > 0 && energy > room) {
            warnings.add("A quick stop from control.max_velocity returns about "
                    + (hasChopper
                            ? Words.number(power, 3) + " W, which is more than the brake resistor takes"
                            : Words.number(energy, 3) + " J, and the bus capacitor takes " + Words.number(room, 3)
                                    + " J")
                    + " below protection.overvoltage. The drive would fault and coast. "
                    + (hasChopper ? "Lower amplifier.brake_resistor to " : "Add an amplifier.brake_resistor of ")
                    + resistorFor(power)
                    + " or less, or lower the speed.");
        }
    }

    private void checkBackEmf() {
        double emf = motor.emfConstant() * speed / motor.modulation();
        if (FieldWeakening.isOn(control) && emf > overvoltage && rectifiedPower() >= maxChopperPower()) {
            warnings.add(
                    "If the amplifier switches off at control.max_velocity, field weakening ends, and the back-EMF of "
                            + Words.number(emf, 3) + " V charges the bus beyond protection.overvoltage. "
                            + (amplifier.has(Amplifier.BRAKE_RESISTOR) ? "Lower" : "Add an")
                            + " amplifier.brake_resistor, or lower control.max_velocity.");
        }
    }

    /** Returns the power in W that the brake resistor takes at the overvoltage threshold, or 0 without one. */
    private double maxChopperPower() {
        return amplifier
                .find(Amplifier.BRAKE_RESISTOR)
                .map(resistance -> overvoltage * overvoltage / resistance)
                .orElse(0.0);
    }

    /**
     * Estimates the power in W that the diodes feed into a bus at the overvoltage threshold U. The fundamental of their
     * phase voltage is {@code u = 2 U/pi}, in phase with the current, so {@code (u + R i)^2 + (X i)^2 = emf^2}.
     */
    private double rectifiedPower() {
        double voltage = 2 * overvoltage / Math.PI;
        double reactance = motor.electricalRatio() * speed * motor.inductance();
        double impedance = Math.hypot(motor.resistance(), reactance);
        double root = Math.sqrt(
                Math.max(0, Math.pow(impedance * motor.emfConstant() * speed, 2) - Math.pow(reactance * voltage, 2)));
        return 1.5 * voltage * Math.max(0, root - motor.resistance() * voltage) / (impedance * impedance);
    }
}
