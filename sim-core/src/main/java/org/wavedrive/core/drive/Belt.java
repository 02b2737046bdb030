package org.wavedrive.core.drive;

import java.util.Optional;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Problems;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Schema;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;

/**
 * The keys of a pulley that pulls a belt, or of a pinion on a rack, in addition to those of {@link Stage}. The output
 * is linear. A belt between two pulleys is a {@link Gearbox}.
 */
public final class Belt {
    public static final Key<Double> PITCH_DIAMETER = Key.number(
                    "pitch_diameter", Dimension.LENGTH, Range.POSITIVE, "The pitch diameter of the pulley or pinion.")
            .requiredUnless("teeth");
    public static final Key<Long> TEETH = Key.integer(
            "teeth",
            1,
            100_000,
            "The number of teeth of the pulley or pinion. It needs `pitch`, or a rack's `module`.");
    public static final Key<Double> PITCH =
            Key.number("pitch", Dimension.LENGTH, Range.POSITIVE, "The distance from one tooth to the next.");
    public static final Key<Double> MODULE = Key.number(
            "module", Dimension.LENGTH, Range.POSITIVE, "The module of the teeth, which is `pitch` over pi.");

    public static final Schema SCHEMA = Stage.COUPLING.extend("belt", PITCH_DIAMETER, TEETH, PITCH);
    public static final Schema RACK = Stage.COUPLING.extend("rack", PITCH_DIAMETER, TEETH, PITCH, MODULE);

    private Belt() {}

    static Law belt(Section values) {
        return new Law(values, 0.5e-3, true);
    }

    static Law rack(Section values) {
        return new Law(values, 50e-6, false);
    }

    static final class Law extends StageLaw {
        /** A catalogue rounds the pitch diameter. */
        private static final double TOLERANCE = 0.01;

        private final double typicalDeflection;
        private final boolean hasBelt;

        private Law(Section values, double typicalDeflection, boolean hasBelt) {
            super(values);
            this.typicalDeflection = typicalDeflection;
            this.hasBelt = hasBelt;
        }

        @Override
        public boolean hasBelt() {
            return hasBelt;
        }

        /** The slope is the pitch radius. Teeth and pitch give it exactly, so they come first. */
        @Override
        double slope() {
            return values.has(TEETH) && pitch().isPresent()
                    ? values.get(TEETH) * pitch().orElseThrow() / (2 * Math.PI)
                    : values.get(PITCH_DIAMETER) / 2;
        }

        private Optional<Double> pitch() {
            return values.find(PITCH).or(() -> values.find(MODULE).map(module -> Math.PI * module));
        }

        @Override
        double typicalDeflection(Axis output) {
            return typicalDeflection;
        }

        @Override
        void check(String path, Problems problems) {
            if (values.has(PITCH) && values.has(MODULE)) {
                problems.add(path + "." + MODULE, "module and pitch describe the same spacing; remove one of them");
            } else if (values.has(TEETH) && pitch().isEmpty() && !values.has(PITCH_DIAMETER)) {
                problems.add(
                        path + "." + TEETH,
                        "the travel per turn also depends on the size of the teeth; add "
                                + (values.schema().keys().contains(MODULE) ? MODULE : PITCH)
                                + ", such as \"2 mm\", or give pitch_diameter");
            } else if (values.has(PITCH_DIAMETER)
                    && Math.abs(values.get(PITCH_DIAMETER) / (2 * slope()) - 1) > TOLERANCE) {
                problems.add(
                        path + "." + PITCH_DIAMETER,
                        "teeth and pitch give a pitch diameter of " + Words.number(2e3 * slope(), 4)
                                + " mm; remove pitch_diameter, or remove teeth and pitch");
            }
        }
    }
}
