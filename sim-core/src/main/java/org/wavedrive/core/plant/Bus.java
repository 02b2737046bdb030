package org.wavedrive.core.plant;

import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.DcBus;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Section;

/**
 * The DC bus: a capacitor that the supply charges through an ideal diode, a bleed resistor, and a braking chopper.
 *
 * <p>The state is the capacitor's energy, {@code d(C U^2/2)/dt = -P - U^2/Rbleed - duty U^2/Rbrake}, so the bus gains
 * exactly what the bridge returns. The chopper is averaged like the bridge: its duty cycle holds the bus at the chopper
 * voltage, until the resistor is on all the time. The resistors are solved implicitly, which is stable for any step.
 */
final class Bus {
    private final double step;
    private final double halfCapacitance;
    /** The fraction of its energy that the capacitor keeps over one step with the bleed resistor. */
    private final double keptByBleeding;
    /** The same fraction with the brake resistor on all the time. */
    private final double keptByBraking;

    private final double energyAtChopperVoltage;
    private double supply;
    private double energy;

    /** Whether the brake resistor's circuit is broken. */
    boolean resistorBroken;
    /** The bus voltage in V. */
    double voltage;
    /** The mean power in the brake resistor over the last step, in W. */
    double chopperPower;
    /** The energy that the brake resistor has dissipated since the start, in J. */
    double chopperEnergy;

    /** Creates the bus of a drive that has a bus capacitance, charged to the supply voltage. */
    Bus(Drive drive) {
        Section amplifier = drive.get(Drive.AMPLIFIER);
        step = drive.step();
        halfCapacitance = amplifier.get(Amplifier.BUS_CAPACITANCE) / 2;
        keptByBleeding = keptWith(DcBus.bleedResistance(drive));
        keptByBraking = keptWith(amplifier.find(Amplifier.BRAKE_RESISTOR).orElse(Double.POSITIVE_INFINITY));
        energyAtChopperVoltage = energyAt(DcBus.chopperVoltage(drive).orElse(Double.POSITIVE_INFINITY));
        setSupply(amplifier.get(Amplifier.SUPPLY));
    }

    private double keptWith(double resistance) {
        return 1 / (1 + step / (resistance * halfCapacitance));
    }

    private double energyAt(double volts) {
        return halfCapacitance * volts * volts;
    }

    /** Sets the supply voltage in V. A higher one charges the bus at once; a lower one leaves it charged. */
    void setSupply(double volts) {
        supply = volts;
        recharge();
    }

    /** Advances by one step, in which the bridge has drawn a mean power in W. The power is negative while braking. */
    void advance(double power) {
        energy = (energy - power * step) * keptByBleeding;
        double dissipated = 0;
        if (energy > energyAtChopperVoltage && !resistorBroken) {
            dissipated = energy - Math.max(energyAtChopperVoltage, energy * keptByBraking);
            energy -= dissipated;
        }
        chopperPower = dissipated / step;
        chopperEnergy += dissipated;
        recharge();
    }

    private void recharge() {
        if (energy > energyAt(supply)) {
            voltage = Math.sqrt(energy / halfCapacitance);
        } else {
            energy = energyAt(supply);
            voltage = supply;
        }
    }
}
