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

    public static final Schema SCHEMA = Schema.of("amplifier", SUPPLY, CURRENT_LIMIT);

    private Amplifier() {}
}
