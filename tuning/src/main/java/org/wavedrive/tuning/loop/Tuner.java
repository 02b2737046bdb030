package org.wavedrive.tuning.loop;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.ScenarioFile;
import org.wavedrive.config.scenario.TrialMove;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.control.Fault;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Initial;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.core.text.Words;

/** Finds the highest gains that meet a {@link Goal} on the linear model, and lowers them until the nonlinear model meets it too. */
final class Tuner {
    private static final int MAX_ATTEMPTS = 16;
    private static final double GAIN_REDUCTION = 0.85;

    private Tuner() {}

    /** Tunes a drive. The result is empty if no gain keeps the margins. */
    static Optional<TuneAnalysis.Result> tune(Drive drive, Goal goal) {
        ControllerConfig config = ControllerConfig.of(drive);
        Section present = config.get(Drive.CONTROL);
        Scenario move;
        try {
            move = ScenarioFile.read(TrialMove.of(config, Initial.positionOf(drive)), drive, List.of());
        } catch (BadInputException impossible) {
            throw new IllegalStateException("the built-in trial move is not valid", impossible);
        }
        // The default jerk follows the bandwidth, and tuning must not change the moves.
        Section kept = TuneAnalysis.KEYS.stream()
                .filter(key -> !goal.keepSpeedWindow() || !key.equals(Control.SPEED_WINDOW))
                .reduce(drive.get(Drive.CONTROL).without(Control.BANDWIDTH), Section::without, (one, other) -> other)
                .with(Control.MAX_JERK, rounded(present.get(Control.MAX_JERK)));
        Section plain = kept.with(Control.NOTCH_FREQUENCY, 0.0);
        GainSearch search = new GainSearch(
                drive,
                ControllerConfig.of(with(
                                drive,
                                goal.keepSpeedWindow()
                                        ? plain.with(Control.SPEED_WINDOW, present.get(Control.SPEED_WINDOW))
                                        : plain))
                        .get(Drive.CONTROL),
                goal);
        if (!search.hasSucceeded()) {
            return Optional.empty();
        }
        GainCheck before = check(drive, goal, new MoveTest(drive, move));
        double share = 1;
        for (int attempt = 1; ; attempt++, share *= GAIN_REDUCTION) {
            Section found = search.control(share);
            Section tuned = kept;
            for (Key<Double> key : TuneAnalysis.KEYS) {
                boolean needed =
                        key.defaultValue().filter(found.get(key)::equals).isEmpty()
                                || key.equals(Control.NOTCH_FREQUENCY)
                                || drive.get(Drive.CONTROL).has(key);
                tuned = needed ? tuned.with(key, rounded(found.get(key))) : tuned;
            }
            Drive candidate = with(drive, tuned);
            MoveTest trial = new MoveTest(candidate, move);
            if (!trial.isSettled() && attempt < MAX_ATTEMPTS) {
                continue;
            }
            GainCheck after = check(candidate, goal, trial);
            TuneAnalysis.Result result = new TuneAnalysis.Result(
                    goal, before, after, search.worst(after.control()), share, search.isNoiseLimited());
            if (result.isProven() || attempt == MAX_ATTEMPTS) {
                return Optional.of(result);
            }
        }
    }

    private static double rounded(double value) {
        return Words.rounded(value, 6);
    }

    private static Drive with(Drive drive, Section control) {
        return Drive.of(drive.values().with(Drive.CONTROL, control));
    }

    private static GainCheck check(Drive drive, Goal goal, MoveTest trial) {
        Section control = ControllerConfig.of(drive).get(Drive.CONTROL);
        List<Condition> conditions = Condition.of(drive, OptionalDouble.empty());
        Margins measured = goal.loaded(drive).stream()
                .flatMap(loaded -> conditions.stream().map(condition -> Map.entry(loaded, condition)))
                .toList()
                .parallelStream()
                .map(each -> Chirp.measure(each.getKey(), control, each.getValue()))
                .map(result -> result.fault() == Fault.NONE ? result.velocity() : Margins.FAULTED)
                .reduce(Margins::worst)
                .orElseThrow();
        return new GainCheck(drive, control, Loops.linear(drive, control, conditions.get(0)), measured, trial);
    }
}
