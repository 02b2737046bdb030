package org.wavedrive.core.drive;

import java.util.List;
import java.util.Optional;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Problems;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Schema;
import org.wavedrive.core.param.Section;

/**
 * The keys of a gear that is known by its ratio, in addition to those of {@link Stage}. The four schemas have the same
 * keys and the same equations. The type gives the stage its default name. They share {@link Wave#PEAK_TORQUE} with the strain wave gear.
 */
public final class Gearbox {
    public static final Key<Double> RATIO = Key.number(
                    "ratio",
                    Dimension.RATIO,
                    Range.POSITIVE,
                    "The input speed over the output speed, such as `100` or `\"100:1\"`.")
            .required();

    public static final Key<Double> RATED_TORQUE = Key.number(
                    "rated_torque",
                    Dimension.TORQUE,
                    Range.POSITIVE,
                    "The continuous output torque, which a duty's average torque must not exceed.")
            .orDerived("no rating");

    public static final Schema SCHEMA = Stage.COUPLING.extend("gearbox", RATIO, RATED_TORQUE, Wave.PEAK_TORQUE);
    public static final Schema PLANETARY = Stage.COUPLING.extend("planetary", RATIO, RATED_TORQUE, Wave.PEAK_TORQUE);
    public static final Schema CYCLOIDAL = Stage.COUPLING.extend("cycloidal", RATIO, RATED_TORQUE, Wave.PEAK_TORQUE);
    public static final Schema WORM = Stage.COUPLING.extend("worm", RATIO, RATED_TORQUE, Wave.PEAK_TORQUE);

    private Gearbox() {}

    static class Law extends StageLaw {
        Law(Section values) {
            super(values);
        }

        @Override
        double slope() {
            return 1 / values.get(RATIO);
        }

        @Override
        public Optional<Double> continuousTorque() {
            return values.find(RATED_TORQUE);
        }

        @Override
        public Optional<Double> peakTorque() {
            return values.find(Wave.PEAK_TORQUE);
        }

        @Override
        void check(String path, Problems problems) {
            // Any positive ratio is valid.
        }
    }

    /** A worm gear is never close to the default of no losses. */
    static final class WormLaw extends Law {
        WormLaw(Section values) {
            super(values);
        }

        @Override
        List<String> warnings(String name) {
            return values.has(Stage.EFFICIENCY)
                    ? List.of()
                    : List.of(
                            "The worm gear '" + name
                                    + "' has no efficiency, so it is simulated without losses. Give the catalogue's value; at 50 % or below the gear is self-locking.");
        }
    }
}
