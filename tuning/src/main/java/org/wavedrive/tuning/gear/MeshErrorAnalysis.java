package org.wavedrive.tuning.gear;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathUtils;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.drive.Wave;
import org.wavedrive.core.param.InvalidParametersException;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;
import org.wavedrive.gear.Construction;
import org.wavedrive.gear.Duty;
import org.wavedrive.gear.Gear;
import org.wavedrive.gear.Tolerances;
import org.wavedrive.gear.mesh.Assembly;
import org.wavedrive.gear.mesh.Dimensions;
import org.wavedrive.gear.mesh.Equilibrium;
import org.wavedrive.gear.mesh.ErrorMap;
import org.wavedrive.gear.mesh.MeshException;
import org.wavedrive.gear.mesh.Onset;
import org.wavedrive.gear.mesh.PartErrors;
import org.wavedrive.gear.mesh.Position;
import org.wavedrive.gear.mesh.Structure;
import org.wavedrive.gear.mesh.TwistCurve;
import org.wavedrive.gear.mesh.Variant;
import org.wavedrive.tuning.AnalysisOption;

/** Computes the transmission error and the torsional stiffness of the elastic mesh under load. */
public final class MeshErrorAnalysis {
    /** The torques of a drive's error tables, as multiples of the torque of the analysis. */
    private static final double[] TORQUE_FACTORS = {-4, -1, -0.25, 0.25, 1, 4};

    private static final int MOUNTING_ANGLES = 12;

    /** A smaller torque, in N m, does not hold the output against one side of its backlash. */
    private static final double MIN_TORQUE = 1e-6;

    /**
     * The choices of the analysis.
     *
     * @param torque the output torque in N m, which must not be 0; a positive torque resists the motion
     * @param quick whether to skip the search for the best mounting angle and the sensitivity analysis
     */
    public record Options(double torque, boolean quick) {
        /** Checks a user's choices for a {@link Gear#FILE}. The default torque is the rated torque of the file's duty. */
        public static Options of(Section file, OptionalDouble torque, boolean quick) throws BadInputException {
            if (torque.isEmpty() && !file.has(Gear.DUTY)) {
                throw new BadInputException(
                        AnalysisOption.TORQUE.phrase(),
                        "the gear file has no rated torque; set this option, or add a [duty] section with a torque");
            }
            double chosen = torque.orElseGet(() -> file.get(Gear.DUTY).get(Duty.TORQUE));
            if (Math.abs(chosen) < MIN_TORQUE) {
                throw new BadInputException(
                        AnalysisOption.TORQUE.phrase(),
                        "at " + Words.number(chosen, 3)
                                + " Nm the output can be anywhere within its backlash; use a small torque instead");
            }
            return new Options(chosen, quick);
        }
    }

    /**
     * The result of the analysis. Angles and errors are in rad.
     *
     * @param file the values of the gear file, as the user gave them
     * @param gear the {@code [gear]} section with every value that was used
     * @param map the error at the torque of the analysis, on the fine grid
     * @param minPerCamTurn the smallest peak-to-peak error in one revolution of the cam
     * @param maxPerCamTurn the largest peak-to-peak error in one revolution of the cam
     * @param worst the equilibrium at the position with the largest error
     * @param levels the error at several torques, in ascending order
     * @param onset the equilibrium at which tip interference starts, if the search found one
     * @param mountings the error by mounting angle on the coarse grid, starting with the angle of the file
     * @param best the best of those mountings on the fine grid, with its angle between 0 and 2 pi
     * @param baseline the mounting of the file on the coarse grid, with which the sensitivity results compare
     * @param sensitivity the peak-to-peak error on the coarse grid, with each assumed value reduced and then increased
     * @param warnings a sentence for each part of the analysis that gave no result
     */
    public record Result(
            Section file,
            Section gear,
            ErrorMap map,
            double minPerCamTurn,
            double maxPerCamTurn,
            Equilibrium worst,
            List<ErrorMap> levels,
            Optional<Equilibrium> onset,
            TwistCurve twist,
            List<Mounting> mountings,
            Optional<Mounting> best,
            Optional<Mounting> baseline,
            List<Variant.Outcome> sensitivity,
            List<String> warnings) {
        /** Returns the keys that the result gives a wave stage of a drive. */
        public Section stage() {
            Section stage = Wave.SCHEMA
                    .empty()
                    .with(Wave.FLEX_TEETH, gear.get(Gear.FLEX_TEETH))
                    .with(Wave.RIGID_TEETH, gear.get(Gear.RIGID_TEETH))
                    .with(Wave.FIXED, gear.get(Wave.FIXED))
                    .with(Stage.STIFFNESS, twist.stiffnesses())
                    .with(Stage.STIFFNESS_BREAKS, twist.breaks())
                    .with(Stage.BACKLASH, twist.backlash())
                    .with(
                            Wave.LOADED_ERROR,
                            levels.stream().map(Result::errorTable).toList());
            return onset.map(state -> InterferenceAnalysis.withInterferenceTorque(stage, state))
                    .orElse(stage);
        }

        private static Section errorTable(ErrorMap level) {
            return Wave.LEVEL
                    .empty()
                    .with(Wave.TORQUE, level.torque())
                    .with(
                            Stage.ERROR,
                            level.terms().stream().map(ErrorMap.Term::harmonic).toList());
        }
    }

    /** The peak-to-peak error with the circular spline mounted at an angle, both in rad. */
    public record Mounting(double angle, double peakToPeak) {}

    private final Section file;
    private final double torque;
    private final Runnable progress;
    private final Structure structure;
    private final PartErrors errors;
    private final List<String> warnings = new ArrayList<>();

    private MeshErrorAnalysis(Section file, double torque, Runnable progress) {
        this.file = file;
        this.torque = torque;
        this.progress = progress;
        structure = new Structure(Dimensions.of(file));
        errors = PartErrors.of(file.get(Gear.ERRORS));
    }

    /** Returns approximately how often {@link #run} will report progress. */
    public static int progressSteps(Section file, Options options) {
        int fineMaps = options.quick() ? 1 : 2;
        int coarseMaps =
                TORQUE_FACTORS.length - 1 + (options.quick() ? 0 : MOUNTING_ANGLES + Variant.sensitivityCount(file));
        return fineMaps * ErrorMap.Grid.FINE.size() + coarseMaps * ErrorMap.Grid.COARSE.size() + TwistCurve.SOLVES;
    }

    /**
     * Analyses a {@link Gear#FILE}, on all processor cores.
     *
     * @param progress is called after each solved position, on any thread
     * @throws InvalidParametersException if no such gear exists; it names the key to change
     * @throws MeshException if tooth tips collide up to the torque of the analysis, or a solution does not converge
     */
    public static Result run(Section file, Options options, Runnable progress) {
        return new MeshErrorAnalysis(file, options.torque(), progress).analyse(options.quick());
    }

    private Result analyse(boolean quick) {
        // A gear that jams with no load is reported as such, before any torque is applied.
        new Assembly(structure, errors).solveWithoutInterference(new Position(0, 0), 0);
        ErrorMap map = new ErrorMap(structure, errors, torque, ErrorMap.Grid.FINE, progress);
        DoubleSummaryStatistics perCamTurn = IntStream.range(0, map.grid().flex())
                .mapToDouble(map::peakToPeak)
                .summaryStatistics();
        Equilibrium worst = new Assembly(structure, errors).solve(map.worstPosition(), torque);
        Optional<Equilibrium> onset = attempt(
                "The onset of tip interference was not found",
                () -> Onset.of(
                        structure,
                        PartErrors.worstCase(
                                file.get(Gear.ERRORS), structure.values().get(Construction.BEARING_DIAMETER))));
        List<ErrorMap> levels = levels(map);
        TwistCurve twist = twistCurve();
        List<Mounting> mountings = quick ? List.of() : mountings();
        Mounting present = new Mounting(errors.rigid().phase(), map.peakToPeak());
        Optional<Mounting> best = best(mountings, present);
        Optional<Mounting> baseline = mountings.stream()
                .filter(mounting -> mounting.angle() == present.angle())
                .findFirst();
        List<Variant.Outcome> sensitivity = quick ? List.of() : sensitivity();
        warnOfDiscErrors();
        return new Result(
                file,
                structure.values(),
                map,
                perCamTurn.getMin(),
                perCamTurn.getMax(),
                worst,
                levels,
                onset,
                twist,
                mountings,
                best,
                baseline,
                sensitivity,
                List.copyOf(warnings));
    }

    private List<ErrorMap> levels(ErrorMap map) {
        List<ErrorMap> levels = new ArrayList<>();
        for (double factor : TORQUE_FACTORS) {
            if (factor == 1) {
                levels.add(map);
            } else {
                attempt(
                                "There is no error table for " + Words.number(factor * torque, 4) + " Nm",
                                () -> new ErrorMap(structure, errors, factor * torque, ErrorMap.Grid.COARSE, progress))
                        .ifPresent(levels::add);
            }
        }
        return levels.stream()
                .sorted(Comparator.comparingDouble(ErrorMap::torque))
                .toList();
    }

    /** Returns the curve up to the rated torque, or up to the torque of the analysis if the gear cannot carry more. */
    private TwistCurve twistCurve() {
        double rated = file.find(Gear.DUTY).map(duty -> duty.get(Duty.TORQUE)).orElse(4 * Math.abs(torque));
        return attempt(
                        "The stiffness is computed only up to " + Words.number(Math.abs(torque), 4) + " Nm",
                        () -> TwistCurve.upTo(structure, errors, rated, progress))
                .orElseGet(() -> TwistCurve.upTo(structure, errors, Math.abs(torque), () -> {}));
    }

    private List<Mounting> mountings() {
        return IntStream.range(0, MOUNTING_ANGLES)
                .mapToObj(i -> errors.rigid().phase() + 2 * Math.PI * i / MOUNTING_ANGLES)
                .flatMap(angle -> mount(angle, ErrorMap.Grid.COARSE).stream())
                .toList();
    }

    /** The coarse grid misses some peaks, so its best angle must also beat the present mounting on the fine grid. */
    private Optional<Mounting> best(List<Mounting> mountings, Mounting present) {
        return mountings.stream()
                .min(Comparator.comparingDouble(Mounting::peakToPeak))
                .map(candidate -> candidate.angle() == present.angle()
                        ? present
                        : mount(candidate.angle(), ErrorMap.Grid.FINE)
                                .filter(fine -> fine.peakToPeak() < present.peakToPeak())
                                .orElse(present))
                .map(best -> new Mounting(MathUtils.normalizeAngle(best.angle(), Math.PI), best.peakToPeak()));
    }

    private Optional<Mounting> mount(double angle, ErrorMap.Grid grid) {
        return attempt(
                "The circular spline cannot be mounted at " + Words.number(Math.toDegrees(angle), 4) + " deg",
                () -> new Mounting(
                        angle, new ErrorMap(structure, errors.mountedAt(angle), torque, grid, progress).peakToPeak()));
    }

    private List<Variant.Outcome> sensitivity() {
        return Variant.evaluate(
                Variant.sensitivity(file, structure),
                variant -> new ErrorMap(
                                new Structure(Dimensions.of(variant)), errors, torque, ErrorMap.Grid.COARSE, progress)
                        .peakToPeak());
    }

    private void warnOfDiscErrors() {
        Section discs = file.get(Gear.ERRORS).get(Tolerances.DISC);
        if (!discs.get(Tolerances.ECCENTRICITIES).isEmpty()
                || !discs.get(Tolerances.HARMONICS).isEmpty()) {
            warnings.add(
                    "The errors of the discs are not included, because the discs turn at a speed of their own. The errors analysis includes them.");
        }
    }

    /** Runs a part of the analysis that may fail. A failure becomes a warning that starts with its consequence. */
    private <T> Optional<T> attempt(String consequence, Supplier<T> calculation) {
        try {
            return Optional.of(calculation.get());
        } catch (MeshException failure) {
            warnings.add(consequence + ": " + failure.getMessage() + ".");
            return Optional.empty();
        }
    }
}
