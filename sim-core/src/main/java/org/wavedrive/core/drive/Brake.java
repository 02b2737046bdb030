package org.wavedrive.core.drive;

import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Schema;

/** The keys of {@code [brake]}: a spring-applied holding brake on the motor's shaft, which is engaged without power. */
public final class Brake {
    private static final Range DELAY = new Range(0, 10);

    public static final Key<Double> TORQUE = Key.number(
                    "torque", Dimension.TORQUE, Range.POSITIVE, "The torque that the engaged brake holds.")
            .required();
    public static final Key<Double> ENGAGE_TIME = Key.number(
                    "engage_time",
                    Dimension.TIME,
                    DELAY,
                    "The time from switching the brake's coil off until the brake holds.")
            .orElse(0.0);
    public static final Key<Double> RELEASE_TIME = Key.number(
                    "release_time",
                    Dimension.TIME,
                    DELAY,
                    "The time from switching the brake's coil on until the shaft is free.")
            .orElse(0.0);

    public static final Schema SCHEMA = Schema.of("brake", TORQUE, ENGAGE_TIME, RELEASE_TIME);

    private Brake() {}
}
