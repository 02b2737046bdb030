package org.wavedrive.core.drive;

import java.util.List;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Schema;
import org.wavedrive.core.param.Section;

/**
 * The keys of {@code [compensation]}: the mechanical errors that the controller assumes and corrects. They may differ
 * from the plant's true errors.
 */
public final class Compensation {
    public static final Key<Double> BACKLASH = Key.number(
                    "backlash",
                    Dimension.POSITION,
                    Range.NOT_NEGATIVE,
                    "The total backlash to compensate, measured at the output.")
            .orDerived("0; the model's backlash if the drive has a stepping gear");
    public static final Key<List<Section>> LEAD_ERROR = Key.sections(
            "lead_error", ErrorPoint.LIMIT, "A table of the output's position error to compensate.", ErrorPoint.SCHEMA);
    public static final Key<List<Section>> ERROR = Key.sections(
            "error",
            Harmonic.LIMIT,
            "The harmonics of the output's periodic error to compensate.",
            Harmonic.OF_POSITION);
    public static final Key<String> STAGE = Key.text(
                    "stage", "The name of the stage whose input revolutions the orders in `error` refer to.")
            .orDerived("the motor");

    public static final Key<List<Section>> COGGING = Key.sections(
            "cogging",
            Harmonic.LIMIT,
            "The harmonics of the motor's cogging, written as in `motor.cogging`. The controller adds the current that cancels them.",
            Harmonic.OF_TORQUE);
    public static final Key<Double> COGGING_LEAD = Key.number(
                    "cogging_lead",
                    Dimension.TIME,
                    new Range(0, 1),
                    "The time by which the cogging compensation looks ahead at the measured speed.")
            .orDerived("the lag of the current loop and the encoder");

    public static final Schema SCHEMA =
            Schema.of("compensation", BACKLASH, LEAD_ERROR, ERROR, STAGE, COGGING, COGGING_LEAD);

    private Compensation() {}
}
