package org.wavedrive.core.drive;

import java.util.List;
import java.util.Optional;
import org.wavedrive.core.Internal;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Schema;
import org.wavedrive.core.text.Words;

/** The keys of {@code [initial]}: the state in which a simulation starts. */
public final class Initial {
    public static final Key<Double> POSITION = Key.number(
                    "position",
                    Dimension.POSITION,
                    Range.ANY,
                    "The output position at which the whole axis starts, at rest. A stepping gear starts in the nearest dwell.")
            .orDerived("0 at the motor");

    public static final Schema SCHEMA = Schema.of("initial", POSITION);

    private Initial() {}

    /** Returns the nominal output position at the start, in rad or m. */
    public static double positionOf(Drive drive) {
        return drive.get(Drive.INITIAL).find(POSITION).orElse(0.0);
    }

    /** Returns why a drive cannot start at a position in rad or m, or nothing if it can. */
    @Internal
    public static Optional<String> complaint(Drive drive, double position) {
        List<Double> travel = drive.get(Drive.LOAD).get(Load.TRAVEL);
        if (travel.size() < 2 || (position >= travel.get(0) && position <= travel.get(1))) {
            return Optional.empty();
        }
        return Optional.of("lies beyond an end stop; it must be within load.travel, from "
                + Words.number(travel.get(0), 5) + " to " + Words.number(travel.get(1), 5) + " "
                + Dimension.POSITION.unit(drive.axis()));
    }
}
