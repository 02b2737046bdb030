package org.wavedrive.core.drive;

import java.util.List;
import java.util.OptionalDouble;
import org.wavedrive.core.Internal;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Problems;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;

/** The derived values of a drive's DC bus, and the rules between its keys. Any thread may call these methods. */
@Internal
public final class DcBus {
    /** The default chopper voltage as a multiple of the supply, which leaves room for the supply's tolerance. */
    private static final double CHOPPER_PER_SUPPLY = 1.2;
    /** The default overvoltage threshold as a multiple of the chopper voltage. */
    private static final double OVERVOLTAGE_PER_CHOPPER = 1.1;
    /** The default overvoltage threshold without a chopper, as a multiple of the supply. */
    private static final double OVERVOLTAGE_PER_SUPPLY = 1.3;
    /** The time constant in s with which the default bleed resistor discharges the capacitor. */
    private static final double BLEED_TIME_CONSTANT = 300;

    private DcBus() {}

    /** Returns whether the bus has a capacitor. Without one, the supply holds the bus at its own voltage. */
    public static boolean hasCapacitor(Drive drive) {
        return drive.get(Drive.AMPLIFIER).has(Amplifier.BUS_CAPACITANCE);
    }

    /** Returns the bleed resistor of a bus that has a capacitor, in ohm. */
    public static double bleedResistance(Drive drive) {
        Section amplifier = drive.get(Drive.AMPLIFIER);
        return amplifier
                .find(Amplifier.BLEED_RESISTOR)
                .orElse(BLEED_TIME_CONSTANT / amplifier.get(Amplifier.BUS_CAPACITANCE));
    }

    /** Returns the bus voltage in V above which the chopper conducts, if there is a brake resistor. */
    public static OptionalDouble chopperVoltage(Drive drive) {
        Section amplifier = drive.get(Drive.AMPLIFIER);
        if (!amplifier.has(Amplifier.BRAKE_RESISTOR)) {
            return OptionalDouble.empty();
        }
        double supply = amplifier.get(Amplifier.SUPPLY);
        double trip = drive.get(Drive.PROTECTION).find(Protection.OVERVOLTAGE).orElse(0.0);
        double belowTrip = trip > 0 ? supply + 2 * (trip - supply) / 3 : Double.POSITIVE_INFINITY;
        return OptionalDouble.of(
                amplifier.find(Amplifier.CHOPPER_VOLTAGE).orElse(Math.min(CHOPPER_PER_SUPPLY * supply, belowTrip)));
    }

    /** Returns the bus voltage in V above which the drive faults, if that check is on. */
    public static OptionalDouble overvoltage(Drive drive) {
        Section protection = drive.get(Drive.PROTECTION);
        if (protection.has(Protection.OVERVOLTAGE)) {
            double given = protection.get(Protection.OVERVOLTAGE);
            return given > 0 ? OptionalDouble.of(given) : OptionalDouble.empty();
        }
        if (!hasCapacitor(drive)) {
            return OptionalDouble.empty();
        }
        OptionalDouble chopper = chopperVoltage(drive);
        return OptionalDouble.of(
                chopper.isPresent()
                        ? OVERVOLTAGE_PER_CHOPPER * chopper.getAsDouble()
                        : OVERVOLTAGE_PER_SUPPLY * drive.get(Drive.AMPLIFIER).get(Amplifier.SUPPLY));
    }

    /** Returns a {@code [protection]} section with the drive's overvoltage threshold, if that check is on. */
    public static Section withOvervoltage(Drive drive, Section protection) {
        OptionalDouble threshold = overvoltage(drive);
        return threshold.isPresent() ? protection.with(Protection.OVERVOLTAGE, threshold.getAsDouble()) : protection;
    }

    /** Reports the mistakes between the keys of the bus, in a section of {@link Drive#SCHEMA}. */
    static void check(Section values, Problems problems) {
        Section amplifier = values.get(Drive.AMPLIFIER);
        for (Key<Double> resistor : List.of(Amplifier.BRAKE_RESISTOR, Amplifier.BLEED_RESISTOR)) {
            problems.when(
                    () -> amplifier.has(resistor) && !amplifier.has(Amplifier.BUS_CAPACITANCE),
                    "amplifier." + resistor,
                    "needs a bus_capacitance, because without one the supply holds the bus at a constant voltage; add it");
        }
        problems.when(
                () -> amplifier.has(Amplifier.CHOPPER_VOLTAGE) && !amplifier.has(Amplifier.BRAKE_RESISTOR),
                "amplifier.chopper_voltage",
                "the chopper also needs a brake_resistor; add it");
        double supply = amplifier.get(Amplifier.SUPPLY);
        problems.when(
                () -> amplifier.get(Amplifier.CHOPPER_VOLTAGE) <= supply,
                "amplifier.chopper_voltage",
                "must be above the supply of " + volts(supply) + ", or the brake resistor would be on all the time");
        double trip = values.get(Drive.PROTECTION).get(Protection.OVERVOLTAGE);
        if (trip > 0 && trip <= supply) {
            problems.add(
                    "protection.overvoltage",
                    "must be above the supply of " + volts(supply)
                            + ", or the drive would fault as soon as it is enabled");
        } else if (trip > 0 && trip <= amplifier.get(Amplifier.CHOPPER_VOLTAGE)) {
            problems.add(
                    "protection.overvoltage",
                    "must be above amplifier.chopper_voltage, or the drive would fault before the chopper conducts");
        }
    }

    private static String volts(double voltage) {
        return Words.number(voltage, 4) + " V";
    }
}
