package org.wavedrive.gear.mesh;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.drive.Wave;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;
import org.wavedrive.gear.Duty;
import org.wavedrive.gear.Gear;
import org.wavedrive.gear.Tolerances;

/** A gear's kinematic error and stiffness under load, and what the error depends on. Immutable. */
public final class ErrorStudy {
    /** The torques of a drive's tables, as factors on the one that is asked for. */
    private static final double[] LEVELS = {-4, -1, -0.25, 0.25, 1, 4};

    private static final int MOUNTINGS = 12;

    /** The error's range in rad with the circular spline mounted at an angle. */
    public record Mounting(double phase, double peakToPeak) {}

    private final Section file;
    private final Structure structure;
    private final ErrorMap map;
    private final Equilibrium worst;
    private final List<ErrorMap> levels = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final Optional<Equilibrium> onset;
    private final TwistCurve twist;
    private final List<Mounting> mountings;
    private final Optional<Mounting> best;
    private final List<Variant.Outcome> doubts;

    /** Returns about how often the constructor will report progress. */
    public static int pieces(Section file, boolean quick) {
        return ErrorMap.Grid.FINE.size() * (quick ? 1 : 2)
                + TwistCurve.SOLVES
                + ErrorMap.Grid.COARSE.size()
                        * (LEVELS.length - 1 + (quick ? 0 : MOUNTINGS + Variant.countDoubts(file)));
    }

    /**
     * Studies a {@link Gear#FILE} under a torque in N m. A quick study has no mountings and no doubts.
     *
     * @throws MeshException if tips collide up to that torque, or a solve does not converge
     */
    public ErrorStudy(Section file, double torque, boolean quick, Runnable progress) {
        this.file = file;
        structure = new Structure(Dimensions.of(file));
        Flaws flaws = Flaws.of(file.get(Gear.ERRORS));
        new Assembly(structure, flaws).solveClear(new Position(0, 0), 0);
        map = new ErrorMap(structure, flaws, torque, ErrorMap.Grid.FINE, progress);
        int columns = map.grid().cam();
        int farthest = IntStream.range(0, map.grid().size())
                .boxed()
                .max(Comparator.comparingDouble(i -> Math.abs(map.error(i / columns, i % columns))))
                .orElseThrow();
        worst = new Assembly(structure, flaws).solve(map.position(farthest / columns, farthest % columns), torque);
        onset = attempt(
                "There is no onset torque",
                () -> Onset.of(structure, Flaws.atWorst(file.get(Gear.ERRORS), structure.dimensions.bore())));
        for (double level : LEVELS) {
            (level == 1
                            ? Optional.of(map)
                            : attempt(
                                    "A drive gets no table for " + Words.number(level * torque, 4) + " Nm",
                                    () -> new ErrorMap(
                                            structure, flaws, level * torque, ErrorMap.Grid.COARSE, progress)))
                    .ifPresent(levels::add);
        }
        levels.sort(Comparator.comparingDouble(ErrorMap::torque));
        double rated = file.find(Gear.DUTY).map(duty -> duty.get(Duty.TORQUE)).orElse(4 * Math.abs(torque));
        twist = attempt(
                        "The stiffness is taken up to " + Words.number(Math.abs(torque), 4) + " Nm only",
                        () -> TwistCurve.upTo(structure, flaws, rated, progress))
                .orElseGet(() -> TwistCurve.upTo(structure, flaws, Math.abs(torque), () -> {}));
        mountings = IntStream.range(0, quick ? 0 : MOUNTINGS)
                .mapToDouble(i -> flaws.rigid().phase() + 2 * Math.PI * i / MOUNTINGS)
                .boxed()
                .flatMap(phase -> mount(flaws, phase, ErrorMap.Grid.COARSE, progress).stream())
                .toList();
        // The coarse grid misses some peaks, so its winner must beat the present mounting on the fine one.
        Mounting present = new Mounting(flaws.rigid().phase(), map.peakToPeak());
        best = mountings.stream()
                .min(Comparator.comparingDouble(Mounting::peakToPeak))
                .map(winner -> winner.phase() == present.phase()
                        ? present
                        : mount(flaws, winner.phase(), ErrorMap.Grid.FINE, progress)
                                .filter(fine -> fine.peakToPeak() < present.peakToPeak())
                                .orElse(present));
        doubts = Variant.evaluate(
                quick ? List.of() : Variant.doubts(file, structure),
                variant -> new ErrorMap(
                                new Structure(Dimensions.of(variant)), flaws, torque, ErrorMap.Grid.COARSE, progress)
                        .peakToPeak());
        Section discs = file.get(Gear.ERRORS).get(Tolerances.DISC);
        if (!discs.get(Tolerances.ECCENTRICITIES).isEmpty()
                || !discs.get(Tolerances.HARMONICS).isEmpty()) {
            warnings.add(
                    "The discs' own errors turn at a third rate, and are left out here; wavedrive errors has them.");
        }
    }

    private Optional<Mounting> mount(Flaws flaws, double phase, ErrorMap.Grid grid, Runnable progress) {
        return attempt(
                "The circular spline cannot be mounted at " + Words.number(Math.toDegrees(phase), 4) + " deg",
                () -> new Mounting(
                        phase,
                        new ErrorMap(structure, flaws.mountedAt(phase), map.torque(), grid, progress).peakToPeak()));
    }

    private <T> Optional<T> attempt(String otherwise, Supplier<T> work) {
        try {
            return Optional.of(work.get());
        } catch (MeshException failure) {
            warnings.add(otherwise + ": " + failure.getMessage() + ".");
            return Optional.empty();
        }
    }

    public Section file() {
        return file;
    }

    /** Returns {@code [gear]} with every value that was used. */
    public Section gear() {
        return structure.values();
    }

    /** Returns the error at the torque that was asked for. */
    public ErrorMap map() {
        return map;
    }

    /** Returns the gear where that error is largest. */
    public Equilibrium worst() {
        return worst;
    }

    /** Returns the error at several torques, ascending. */
    public List<ErrorMap> levels() {
        return List.copyOf(levels);
    }

    public Optional<Equilibrium> onset() {
        return onset;
    }

    public TwistCurve twist() {
        return twist;
    }

    /** Returns the range by mounting angle, on the coarse grid, starting with the file's own. */
    public List<Mounting> mountings() {
        return mountings;
    }

    /** Returns the best of those mountings, on the grid of {@link #map()}. */
    public Optional<Mounting> best() {
        return best;
    }

    /** Returns the file's own mounting on the coarse grid, which is what the doubts compare with. */
    public Optional<Mounting> baseline() {
        double own = Flaws.of(file.get(Gear.ERRORS)).rigid().phase();
        return mountings.stream().filter(mounting -> mounting.phase() == own).findFirst();
    }

    /** Returns the range with each assumed value changed, on the coarse grid. */
    public List<Variant.Outcome> doubts() {
        return doubts;
    }

    /** Returns what was left out, in sentences. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Returns a wave stage with what the study gives a drive. */
    public Section stage() {
        Section gear = gear();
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
                        levels.stream()
                                .map(level -> Wave.LEVEL
                                        .empty()
                                        .with(Wave.TORQUE, level.torque())
                                        .with(
                                                Stage.ERROR,
                                                level.terms().stream()
                                                        .map(ErrorMap.Term::harmonic)
                                                        .toList()))
                                .toList());
        return onset.map(state -> stage.with(Wave.INTERFERENCE_TORQUE, Words.rounded(state.torque(), 3)))
                .orElse(stage);
    }
}
