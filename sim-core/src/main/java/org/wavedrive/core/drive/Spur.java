package org.wavedrive.core.drive;

import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Problems;
import org.wavedrive.core.param.Schema;
import org.wavedrive.core.param.Section;

/** The keys of a spur gear stage, in addition to those of {@link Stage}. */
public final class Spur {
    public static final Key<Long> INPUT_TEETH = Key.integer(
                    "input_teeth", 1, 100_000, "The number of teeth of the driving gear.")
            .required();
    public static final Key<Long> OUTPUT_TEETH = Key.integer(
                    "output_teeth", 1, 100_000, "The number of teeth of the driven gear.")
            .required();

    public static final Schema SCHEMA = Stage.COUPLING.extend("spur", INPUT_TEETH, OUTPUT_TEETH);

    private Spur() {}

    static final class Law extends StageLaw {
        Law(Section values) {
            super(values);
        }

        @Override
        double slope() {
            return (double) values.get(INPUT_TEETH) / values.get(OUTPUT_TEETH);
        }

        @Override
        void check(String path, Problems problems) {
            // Any two tooth counts are valid.
        }
    }
}
