package org.wavedrive.core.drive;

import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Schema;

/** The keys of {@code [amplifier]}. */
public final class Amplifier {
    public static final Key<Double> SUPPLY = Key.number(
                    "supply", Dimension.VOLTAGE, Range.POSITIVE, "The DC supply (bus) voltage.")
            .required();
    public static final Key<Double> CURRENT_LIMIT = Key.number(
                    "current_limit",
                    Dimension.CURRENT,
                    Range.POSITIVE,
                    "The maximum current. The amplifier reduces its output voltage to stay within it.")
            .orDerived("no limit");

    public static final Key<Long> MICROSTEPS = Key.integer(
                    "microsteps", 1, 1024, "The number of microsteps in a full step of a stepper.")
            .orDerived("16");
    public static final Key<Boolean> ANTI_RESONANCE = Key.flag(
                    "anti_resonance",
                    "Whether a stepper's drive damps the mid-range resonance, as digital drives do. Turn it off for a plain chopper.")
            .orDerived("true");
    public static final Key<Double> BUS_CAPACITANCE = Key.number(
                    "bus_capacitance",
                    Dimension.CAPACITANCE,
                    new Range(1e-6, 1e4),
                    "The capacitance of the DC bus. The supply then only gives current, and braking charges the bus.")
            .orDerived("the supply also absorbs current");
    public static final Key<Double> BLEED_RESISTOR = Key.number(
                    "bleed_resistor",
                    Dimension.RESISTANCE,
                    Range.POSITIVE,
                    "The resistance that is always across the bus, and slowly discharges it.")
            .orDerived("300 s divided by `bus_capacitance`");
    public static final Key<Double> BRAKE_RESISTOR = Key.number(
                    "brake_resistor",
                    Dimension.RESISTANCE,
                    Range.POSITIVE,
                    "The resistor into which the braking chopper discharges the bus.")
            .orDerived("no chopper");
    public static final Key<Double> CHOPPER_VOLTAGE = Key.number(
                    "chopper_voltage",
                    Dimension.VOLTAGE,
                    Range.POSITIVE,
                    "The bus voltage above which the chopper switches the brake resistor on.")
            .orDerived("1.2 x `supply`, or less if `protection.overvoltage` is low");

    public static final Schema SCHEMA = Schema.of(
            "amplifier",
            SUPPLY,
            CURRENT_LIMIT,
            MICROSTEPS,
            ANTI_RESONANCE,
            BUS_CAPACITANCE,
            BLEED_RESISTOR,
            BRAKE_RESISTOR,
            CHOPPER_VOLTAGE);

    private Amplifier() {}
}
