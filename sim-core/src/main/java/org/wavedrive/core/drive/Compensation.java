package org.wavedrive.core.drive;

import java.util.List;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Schema;
import org.wavedrive.core.param.Section;

/** The keys of {@code [compensation]}: the errors that the controller believes in, which may differ from the plant's. */
public final class Compensation {
    public static final Key<Double> BACKLASH = Key.number(
                    "backlash", Dimension.POSITION, Range.NOT_NEGATIVE, "The total backlash, at the output.")
            .orDerived("0; after a stepping gear, the model's backlash");
    public static final Key<List<Section>> LEAD_ERROR =
            Key.sections("lead_error", ErrorPoint.LIMIT, "The output's error by position.", ErrorPoint.SCHEMA);
    public static final Key<List<Section>> ERROR =
            Key.sections("error", Harmonic.LIMIT, "The output's periodic error.", Harmonic.OF_POSITION);
    public static final Key<String> STAGE = Key.text("stage", "The stage by whose input the orders of `error` count.")
            .orDerived("the motor");

    public static final Schema SCHEMA = Schema.of("compensation", BACKLASH, LEAD_ERROR, ERROR, STAGE);

    private Compensation() {}
}
