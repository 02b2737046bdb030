package org.wavedrive.tuning.loop;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.control.Fault;
import org.wavedrive.core.control.LimitWarnings;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;

/** Says why a drive could not be tuned, and what would help. A damping or a noise is suggested only after it has been tried. */
final class TuningAdvice {
    private TuningAdvice() {}

    /** Explains a result that is empty or not proven. */
    static String of(Drive drive, Goal goal, Optional<TuneAnalysis.Result> result) {
        ControllerConfig config = ControllerConfig.of(drive);
        if (result.filter(found -> found.after().trial().fault() != Fault.NONE).isPresent()
                && !LimitWarnings.canFollow(drive, config)) {
            return String.join(
                    " ",
                    Stream.concat(
                                    Stream.of(
                                            "The motor lacks the torque for moves at control.max_velocity and control.max_acceleration, whatever the gains."),
                                    LimitWarnings.about(drive, config).stream())
                            .toList());
        }
        if (isLimitedByLocking(drive, goal)
                || result.filter(found -> found.after().trial().chatters()).isPresent()) {
            return "No gains both hold the axis and keep the margins while the load drives the self-locking stage '"
                    + new Figures(drive).selfLockingStages().get(0)
                    + "', as it does in lowering and in braking. The stage's friction then feeds the load's vibration. "
                    + result.map(found -> failedTest(found) + " ").orElse("")
                    + assumedStiffness(drive)
                    + damping(drive, goal)
                            .orElse(
                                    "Add inertia at the stage's input, reduce the load's, or use a stage that does not lock.");
        }
        if (result.isEmpty() || goal.isTooNoisy(drive, Tuner.defaultGains(drive, goal))) {
            Optional<String> noise = noise(drive, goal);
            if (noise.isPresent()) {
                return noise.get();
            }
        }
        return (result.map(TuningAdvice::failedTest).orElse("No gains keep these margins over this range of load.")
                        + " " + assumedStiffness(drive)
                        + damping(drive, goal)
                                .orElse(result.isEmpty() ? "Narrow the range, or lower the margins." : ""))
                .strip();
    }

    private static String failedTest(TuneAnalysis.Result result) {
        return "Even the lowest gains that were tried "
                + result.after().shortfall().orElseThrow() + ".";
    }

    /** Returns a sentence and a space for each stage whose stiffness is assumed. */
    private static String assumedStiffness(Drive drive) {
        return IntStream.range(0, drive.links().size())
                .filter(drive::isStiffnessAssumed)
                .mapToObj(stage -> drive.links().get(stage).name())
                .map(name -> "The stiffness of '" + name + "' is assumed, and this result depends on it, so give "
                        + name + "." + Stage.STIFFNESS + " if you know it. ")
                .collect(Collectors.joining());
    }

    private static Optional<String> noise(Drive drive, Goal goal) {
        return Stream.of(0.1, 0.2, 0.5)
                .filter(noise -> noise > goal.noise()
                        && drive.encoder().resolution() + drive.encoder().noise() > 0)
                .filter(noise -> canTune(drive, goal.withNoise(noise)))
                .findFirst()
                .map(noise ->
                        "The limit on noise is too low for this encoder: no gains pass while one count may command only "
                                + Words.number(100 * goal.noise(), 3)
                                + " % of the current limit. The drive can be tuned with a noise of "
                                + Words.number(100 * noise, 3) + " %. Allow that, or use a finer encoder.");
    }

    private static boolean canTune(Drive drive, Goal goal) {
        return Tuner.tune(drive, goal).filter(TuneAnalysis.Result::isProven).isPresent();
    }

    /** Returns whether the default gains, which suit any passive chain, have little or no gain margin while a self-locking stage is back-driven. */
    static boolean isLimitedByLocking(Drive drive, Goal goal) {
        if (new Figures(drive).selfLockingStages().isEmpty()) {
            return false;
        }
        Section control = Tuner.defaultGains(drive, goal);
        Variants variants = Variants.of(drive, control, goal);
        return variants.plants().stream()
                .filter(plant -> !plant.chain().isPassive())
                .anyMatch(plant ->
                        !Margins.of(Loops.of(plant, control).velocity()).keeps(0, 2));
    }

    private static Optional<String> damping(Drive drive, Goal goal) {
        return Stream.of(Damping.TYPICAL, 0.1)
                .filter(ratio -> {
                    List<Integer> stages = Damping.below(drive, ratio);
                    return !stages.isEmpty() && canTune(Damping.with(drive, stages, ratio), goal);
                })
                .findFirst()
                .map(ratio -> "The drive can be tuned with " + Damping.keys(drive, Damping.below(drive, ratio), ratio)
                        + ", which is " + Words.number(100 * ratio, 2)
                        + " % of critical damping. Use that only if the machine has it.");
    }
}
