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
    public static final Schema SCHEMA = Schema.of("amplifier", SUPPLY, CURRENT_LIMIT, MICROSTEPS, ANTI_RESONANCE);

    private Amplifier() {}
}
