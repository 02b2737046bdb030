package org.wavedrive.tuning.loop;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;

/**
 * Finds the highest gains that meet a {@link Goal} on the linear model, and lowers them until the nonlinear model meets it too and
 * lower gains no longer cost less. Given gains that meet the goal stay unless the new ones are better.
 */
final class Tuner {
    private static final int MAX_ATTEMPTS = 16;
    private static final double GAIN_REDUCTION = 0.85;

    /** Below this position gain in 1/s, an axis cannot settle within the longest rest, so lower gains are not tried. */
    private static final double MIN_POSITION_GAIN = 1;

    /** Lower gains are preferred only if they cut the cost to this fraction. */
    private static final double WORTHWHILE = 0.93;

    /** A drive with the gains at a share of the highest, and its test. */
    private record Attempt(double share, Drive drive, MoveTest trial) {}

    private final Drive drive;
    private final Goal goal;
    private final MovePlan plan;
    private final Requirements requirements;
    private final GainCheck before;
    private final GainSearch search;

    private Tuner(Drive drive, Goal goal) {
        this.drive = drive;
        this.goal = goal;
        plan = MovePlan.of(drive);
        MoveTest trial = new MoveTest(drive, plan);
        requirements = new Requirements(goal, trial, TuningAdvice.isLimitedByLocking(drive, goal));
        Section present = ControllerConfig.of(drive).get(Drive.CONTROL);
        before = check(drive, Variants.of(drive, present, goal), trial, List.of(drive));
        search = new GainSearch(drive, defaultGains(drive, goal), present, goal);
    }

    /** Tunes a drive. The result is empty if neither the given gains nor any others keep the margins. */
    static Optional<TuneAnalysis.Result> tune(Drive drive, Goal goal) {
        return new Tuner(drive, goal).tune();
    }

    /** Returns the complete {@code [control]} with the default gains, and no filters. */
    static Section defaultGains(Drive drive, Goal goal) {
        Section present = ControllerConfig.of(drive).get(Drive.CONTROL);
        Section plain = untuned(drive, present, goal).with(Control.NOTCH_FREQUENCY, 0.0);
        Section start =
                goal.keepSpeedWindow() ? plain.with(Control.SPEED_WINDOW, present.get(Control.SPEED_WINDOW)) : plain;
        return ControllerConfig.of(with(drive, start)).get(Drive.CONTROL);
    }

    /** Returns the keys that tuning leaves alone. The default jerk follows the bandwidth, and tuning must not change the moves. */
    private static Section untuned(Drive drive, Section present, Goal goal) {
        return TuneAnalysis.KEYS.stream()
                .filter(key -> !goal.keepSpeedWindow() || !key.equals(Control.SPEED_WINDOW))
                .reduce(drive.get(Drive.CONTROL).without(Control.BANDWIDTH), Section::without, (one, other) -> other)
                .with(Control.MAX_JERK, rounded(present.get(Control.MAX_JERK)));
    }

    private Optional<TuneAnalysis.Result> tune() {
        if (!search.hasSucceeded()) {
            return before.meetsGoal()
                    ? Optional.of(kept("the search finds no others that keep the margins"))
                    : Optional.empty();
        }
        TuneAnalysis.Result found = descend();
        if (!before.meetsGoal()) {
            return Optional.of(found);
        }
        return Optional.of(found.after()
                .shortfall()
                .or(() -> requirements.regression(found.after().trial()))
                .map(fault -> kept("the best other gains " + fault))
                .orElse(found));
    }

    private TuneAnalysis.Result kept(String reason) {
        return new TuneAnalysis.Result(goal, before, before, before.worst(), 1, false, reason);
    }

    /** Returns the first gains that meet the goal and are not worth lowering, or else the last that were tried. */
    private TuneAnalysis.Result descend() {
        Attempt attempt = attempt(1);
        String limit = search.limit();
        for (int count = 1; ; count++) {
            boolean last = count == MAX_ATTEMPTS
                    || requirements.isUseless(attempt.trial())
                    || attempt.drive().get(Drive.CONTROL).get(Control.POSITION_KP) < MIN_POSITION_GAIN;
            Attempt lower = last ? attempt : attempt(attempt.share() * GAIN_REDUCTION);
            Optional<String> objection = requirements.missedBy(attempt.trial());
            if (objection.isEmpty() && !last && isWorthLowering(attempt, lower)) {
                objection = Optional.of(Requirements.TOO_COSTLY);
            }
            if (objection.isEmpty() || last) {
                GainCheck after =
                        check(attempt.drive(), search.variants(), attempt.trial(), goal.loaded(attempt.drive()));
                if (after.meetsGoal() || last) {
                    return new TuneAnalysis.Result(
                            goal,
                            before,
                            after,
                            after.worst(),
                            attempt.share(),
                            count == 1 && search.isNoiseLimited(),
                            limit);
                }
                objection = after.shortfall();
            }
            limit = "higher gains " + objection.orElseThrow();
            attempt = lower;
        }
    }

    private boolean isWorthLowering(Attempt attempt, Attempt lower) {
        double cost = requirements.cost(attempt.trial());
        return requirements.missedBy(lower.trial()).isEmpty()
                && !requirements.hasLargerErrors(lower.trial())
                && (requirements.cost(lower.trial()) < WORTHWHILE * cost
                        || (before.meetsGoal() && cost > requirements.cost(before.trial())));
    }

    private Attempt attempt(double share) {
        Section found = search.control(share);
        Section tuned = untuned(drive, before.control(), goal);
        for (Key<Double> key : TuneAnalysis.KEYS) {
            boolean needed = key.defaultValue().filter(found.get(key)::equals).isEmpty()
                    || key.equals(Control.NOTCH_FREQUENCY)
                    || drive.get(Drive.CONTROL).has(key);
            tuned = needed ? tuned.with(key, rounded(found.get(key))) : tuned;
        }
        Drive candidate = with(drive, tuned);
        return new Attempt(share, candidate, new MoveTest(candidate, plan));
    }

    private static double rounded(double value) {
        return Words.rounded(value, 6);
    }

    private static Drive with(Drive drive, Section control) {
        return Drive.of(drive.values().with(Drive.CONTROL, control));
    }

    /** Measures the first of some loads in every condition, and the others while motoring. */
    private GainCheck check(Drive checked, Variants variants, MoveTest trial, List<Drive> loads) {
        Linearisation linear = Linearisation.of(checked, OptionalDouble.empty());
        Section control = linear.control();
        List<Condition> conditions = Condition.of(checked, OptionalDouble.empty());
        Margins measured = Stream.concat(
                        conditions.stream().filter(Condition::isMeasurable).map(each -> Map.entry(loads.get(0), each)),
                        loads.stream().skip(1).map(each -> Map.entry(each, conditions.get(0))))
                .toList()
                .parallelStream()
                .map(each ->
                        Chirp.measure(each.getKey(), control, each.getValue()).velocity())
                .reduce(Margins::worst)
                .orElseThrow();
        Variants.Worst worst = variants.worst(control, goal);
        return new GainCheck(
                checked,
                linear,
                worst.velocity().withBandwidthUpTo(linear.loadResonance()),
                measured,
                trial,
                requirements
                        .missedOnLinearModel(checked, control, worst)
                        .or(() -> requirements.missedBy(trial))
                        .or(() -> requirements.missedByChirp(measured)));
    }
}
