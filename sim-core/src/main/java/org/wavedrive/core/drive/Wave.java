package org.wavedrive.core.drive;

import java.util.List;
import java.util.Optional;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Problems;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Schema;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;

/**
 * The keys of a strain wave (harmonic) gear, in addition to those of {@link Stage}. The input is the wave generator.
 */
public final class Wave {
    public static final Key<Long> FLEX_TEETH = Key.integer(
                    "flex_teeth", 2, 100_000, "The number of teeth of the flexspline.")
            .requiredUnless("ratio");
    public static final Key<Long> RIGID_TEETH = Key.integer(
                    "rigid_teeth", 2, 100_000, "The number of teeth of the circular spline.")
            .requiredUnless("ratio");
    public static final Key<Double> RATIO = Key.number(
                    "ratio",
                    Dimension.RATIO,
                    new Range(2, 50_000),
                    "The reduction ratio, in place of the tooth counts. A catalogue's ratio holds with the circular spline fixed; add 1 if the flexspline is fixed.")
            .orDerived("from the tooth counts");
    public static final Key<String> FIXED = Key.choice(
                    "fixed",
                    List.of("rigid", "flex"),
                    "The member that is held: `rigid` is the circular spline and `flex` is the flexspline. The other member is the output.")
            .orElse("rigid");
    public static final Key<Double> SKIP_TORQUE = Key.number(
                    "skip_torque",
                    Dimension.TORQUE,
                    Range.POSITIVE,
                    "The ratcheting torque: the output torque above which the teeth skip.")
            .orDerived("never");
    public static final Key<Section> STEPPING = Key.section(
            "stepping",
            "The sectors of a stepping gear, which makes two steps per revolution of the wave generator.",
            Stepping.SCHEMA);

    /** Only a drive file can have this key. The file reader replaces it with the values of the gear that it names. */
    public static final Key<String> GEAR = Key.text(
            "gear",
            "A [gear file](gears.md) or gear preset that supplies the tooth counts, `fixed`, `error` and `move_angle`.");

    public static final Key<Double> INTERFERENCE_TORQUE = Key.number(
                    "interference_torque",
                    Dimension.TORQUE,
                    Range.POSITIVE,
                    "The output torque above which the tooth tips interfere. Exceeding it causes a warning.")
            .orDerived("never");

    public static final Key<Double> TORQUE = Key.number(
                    "torque",
                    Dimension.TORQUE,
                    Range.ANY,
                    "The output torque at which this error applies. Torques must be in ascending order.")
            .required();
    public static final Schema LEVEL = Schema.of("error at a torque", TORQUE, Stage.ERROR);
    public static final Key<List<Section>> LOADED_ERROR = Key.sections(
            "loaded_error",
            8,
            "The kinematic error at several output torques. It is interpolated by the load and added to `error`.",
            LEVEL);

    public static final Key<Double> RATED_TORQUE = Key.number(
                    "rated_torque",
                    Dimension.TORQUE,
                    Range.POSITIVE,
                    "The output torque at which the gear reaches `rated_life` when it runs at `rated_speed`.")
            .orDerived("no rating");
    public static final Key<Double> RATED_SPEED = Key.number(
                    "rated_speed",
                    Dimension.ANGULAR_SPEED,
                    Range.POSITIVE,
                    "The input speed to which `rated_torque` and `rated_life` refer.")
            .orElse(2000 * Math.PI / 30);
    public static final Key<Double> RATED_LIFE = Key.number(
                    "rated_life",
                    Dimension.TIME,
                    Range.POSITIVE,
                    "The L10 life of the wave generator's bearing at `rated_torque` and `rated_speed`.")
            .orElse(7000 * 3600.0);
    public static final Key<Double> PEAK_TORQUE = Key.number(
                    "peak_torque",
                    Dimension.TORQUE,
                    Range.POSITIVE,
                    "The limit for the repeated peak torque at the output, as in starting and stopping.")
            .orDerived("no rating");

    public static final Schema SCHEMA = Stage.COUPLING
            .extend(
                    "wave",
                    GEAR,
                    RATIO,
                    FLEX_TEETH,
                    RIGID_TEETH,
                    FIXED,
                    SKIP_TORQUE,
                    INTERFERENCE_TORQUE,
                    LOADED_ERROR,
                    STEPPING,
                    RATED_TORQUE,
                    RATED_SPEED,
                    RATED_LIFE,
                    PEAK_TORQUE)
            .alsoNamed("harmonic");

    private Wave() {}

    static final class Law extends StageLaw {
        Law(Section values) {
            super(values);
        }

        /**
         * The ratio is {@code zg/(zb - zg)} with the circular spline fixed, and {@code zb/(zb - zg)} with the
         * flexspline fixed.
         */
        @Override
        double slope() {
            if (!hasTeeth()) {
                return 1 / values.get(RATIO);
            }
            long outputTeeth = values.get(values.get(FIXED).equals("rigid") ? FLEX_TEETH : RIGID_TEETH);
            double ratio = (double) outputTeeth / toothDifference();
            return 1 / ratio;
        }

        private boolean hasTeeth() {
            return values.has(FLEX_TEETH) || values.has(RIGID_TEETH);
        }

        /** A gear that is given by its ratio has the usual difference of two teeth. */
        private long toothDifference() {
            return hasTeeth() ? Math.abs(values.get(RIGID_TEETH) - values.get(FLEX_TEETH)) : 2;
        }

        private long flexTeeth() {
            return hasTeeth()
                    ? values.get(FLEX_TEETH)
                    : Math.round(2 * values.get(RATIO)) - (values.get(FIXED).equals("rigid") ? 0 : 2);
        }

        private void checkRatio(String path, Problems problems) {
            if (values.has(FLEX_TEETH) != values.has(RIGID_TEETH)) {
                problems.add(path, "give both flex_teeth and rigid_teeth, or only the ratio");
            } else if (toothDifference() > 0 && Math.abs(values.get(RATIO) - 1 / slope()) > 0.5) {
                problems.add(
                        path,
                        "the tooth counts give a ratio of " + Words.number(1 / slope(), 6)
                                + "; remove the ratio, or remove flex_teeth and rigid_teeth");
            }
        }

        @Override
        Optional<Section> stepping() {
            return values.find(STEPPING);
        }

        @Override
        public boolean hasWaveGenerator() {
            return true;
        }

        @Override
        public List<Section> loadedError() {
            return values.get(LOADED_ERROR);
        }

        @Override
        public Optional<Double> skipTorque() {
            return values.find(SKIP_TORQUE);
        }

        @Override
        public Optional<Double> interferenceTorque() {
            return values.find(INTERFERENCE_TORQUE);
        }

        @Override
        public Optional<GearRating> rating() {
            return values.find(RATED_TORQUE)
                    .map(torque -> new GearRating(torque, values.get(RATED_SPEED), values.get(RATED_LIFE)));
        }

        @Override
        public Optional<Double> peakTorque() {
            return values.find(PEAK_TORQUE);
        }

        @Override
        void check(String path, Problems problems) {
            if (values.has(RATIO)) {
                problems.check(() -> checkRatio(path + "." + RATIO, problems));
            }
            problems.check(() -> checkTeeth(path, problems));
            problems.check(() -> checkLoadedError(path, problems));
        }

        private void checkTeeth(String path, Problems problems) {
            long difference = toothDifference();
            if (difference == 0) {
                problems.add(
                        path + "." + RIGID_TEETH,
                        "must differ from flex_teeth, or the output never turns; it is usually flex_teeth + 2");
            } else if (values.has(STEPPING)) {
                Stepping.closureComplaint(values.get(STEPPING).get(Stepping.MOVE_ANGLE), flexTeeth(), difference)
                        .ifPresent(complaint ->
                                problems.add(path + "." + STEPPING + "." + Stepping.MOVE_ANGLE, complaint));
            }
        }

        private void checkLoadedError(String path, Problems problems) {
            List<Section> levels = loadedError();
            for (int i = 1; i < levels.size(); i++) {
                if (levels.get(i).get(TORQUE) <= levels.get(i - 1).get(TORQUE)) {
                    problems.add(
                            path + "." + LOADED_ERROR + "[" + i + "]",
                            "torques must be in ascending order; sort the entries and remove duplicates");
                }
            }
        }
    }
}
