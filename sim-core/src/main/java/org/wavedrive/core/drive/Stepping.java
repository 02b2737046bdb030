package org.wavedrive.core.drive;

import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Schema;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;

/** The keys of a stepping gear's sectors. Wave generator angle 0 is the middle of a dwell. */
public final class Stepping {
    public static final Key<Double> MOVE_ANGLE = Key.number(
                    "move_angle", Dimension.ANGLE, Range.POSITIVE, "The angular width of each of the two move sectors.")
            .required();
    public static final Key<Double> ZONE_HALF_WIDTH = Key.number(
                    "zone_half_width",
                    Dimension.ANGLE,
                    new Range(0, Math.PI / 2),
                    "Half the angular width of the mesh zone. A wider zone smooths the transition between move and dwell.")
            .orElse(Math.toRadians(20));

    public static final Schema SCHEMA = Schema.of("stepping", MOVE_ANGLE, ZONE_HALF_WIDTH);

    private Stepping() {}

    /**
     * Returns why the sectors do not fit the teeth, or nothing if they fit. Both mesh zones must meet the teeth in
     * phase, so a step must be a whole number of tooth pitches. It must also be fewer pitches than the gear advances in
     * half a revolution of the wave generator, to leave room for a dwell.
     */
    public static Optional<String> closureComplaint(double moveAngle, long flexTeeth, long difference) {
        long maxPitches = (difference - 1) / 2;
        double pitches = Math.toDegrees(moveAngle) * difference / 360;
        if (maxPitches == 0) {
            return Optional.of("the sectors cannot close: a tooth difference of " + difference
                    + " leaves no room for a dwell; the nearest valid design is rigid_teeth = " + (flexTeeth + 4)
                    + " with move_angle = \"90 deg\"");
        }
        if (Math.abs(pitches - Math.rint(pitches)) <= 1e-5 && pitches >= 0.5 && pitches <= maxPitches + 0.5) {
            return Optional.empty();
        }
        String nearest = DoubleStream.of(Math.floor(pitches), Math.ceil(pitches))
                .map(whole -> Math.max(1, Math.min((double) maxPitches, whole)))
                .distinct()
                .mapToObj(whole -> "\"" + Words.number(whole * 360 / difference, 8) + " deg\"")
                .collect(Collectors.joining(" or "));
        return Optional.of("the sectors do not close: a step is " + Words.number(pitches, 6)
                + " tooth pitches, but it must be a whole number of pitches and leave room for a dwell; the nearest valid move_angle is "
                + nearest);
    }

    /** Returns the wave generator's angle from the middle of a dwell to where the output starts to move, in rad. */
    public static double stillHalfWidth(Section stepping) {
        return (Math.PI - stepping.get(MOVE_ANGLE)) / 2 - stepping.get(ZONE_HALF_WIDTH);
    }
}
