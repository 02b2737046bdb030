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

    /** The drive that sets the moves: the given one, or that with the default gains if its own break the margins. */
    private final Drive reference;

    private final Goal goal;
    private final MovePlan plan;
    private final Requirements requirements;
    private final GainCheck before;
    private final GainSearch search;

    private Tuner(Drive drive, Goal goal) {
        this.drive = drive;
        this.goal = goal;
        Section present = ControllerConfig.of(drive).get(Drive.CONTROL);
        Variants variants = Variants.of(drive, present, goal);
        // Gains that break the margins are no measure of the jerk or the current that the moves may have.
        boolean sound = Requirements.keepsMargins(goal, variants.worst(present, goal));
        reference = sound ? drive : with(drive, withoutGains(drive, goal));
        plan = MovePlan.of(reference);
        MoveTest yardstick = new MoveTest(reference, plan);
        requirements = new Requirements(goal, yardstick, TuningAdvice.isLimitedByLocking(drive, goal));
        MoveTest trial = reference.equals(drive)
                ? yardstick
                : new MoveTest(drive.with(Drive.CONTROL, Control.MAX_JERK, jerk(reference)), plan);
        before = check(drive, variants, trial);
        search = new GainSearch(drive, defaultGains(reference, goal), present, goal);
    }

    /** Tunes a drive. The result is empty if neither the given gains nor any others keep the margins. */
    static Optional<TuneAnalysis.Result> tune(Drive drive, Goal goal) {
        return new Tuner(drive, goal).tune();
    }

    /** Returns the complete {@code [control]} with the default gains, and no filters. */
    static Section defaultGains(Drive drive, Goal goal) {
        Section present = ControllerConfig.of(drive).get(Drive.CONTROL);
        Section plain = untuned(drive, goal).with(Control.NOTCH_FREQUENCY, 0.0);
        Section start =
                goal.keepSpeedWindow() ? plain.with(Control.SPEED_WINDOW, present.get(Control.SPEED_WINDOW)) : plain;
        return ControllerConfig.of(with(drive, start)).get(Drive.CONTROL);
    }

    /** Returns the keys that tuning leaves alone. The default jerk follows the bandwidth, and tuning must not change the moves. */
    private static Section untuned(Drive drive, Goal goal) {
        return withoutGains(drive, goal).with(Control.MAX_JERK, jerk(drive));
    }

    private static double jerk(Drive drive) {
        return drive.get(Drive.CONTROL)
                .find(Control.MAX_JERK)
                .orElseGet(() ->
                        rounded(ControllerConfig.of(drive).get(Drive.CONTROL).get(Control.MAX_JERK)));
    }

    private static Section withoutGains(Drive drive, Goal goal) {
        return TuneAnalysis.KEYS.stream()
                .filter(key -> !goal.keepSpeedWindow() || !key.equals(Control.SPEED_WINDOW))
                .reduce(drive.get(Drive.CONTROL).without(Control.BANDWIDTH), Section::without, (one, other) -> other);
    }

    private Optional<TuneAnalysis.Result> tune() {
        if (!search.hasSucceeded()) {
            return before.meetsGoal()
                    ? Optional.of(kept("the search finds no others that keep the margins"))
                    : Optional.empty();
        }
        TuneAnalysis.Result found = descend(0);
        Optional<String> objection = objection(found);
        if (!before.meetsGoal() || objection.isEmpty()) {
            return Optional.of(found);
        }
        // The position gain on a scale is chosen with caution. The given one has passed the tests, so it is tried too.
        return Optional.of(before.control())
                .filter(Control::isDualLoop)
                .map(given -> descend(given.get(Control.POSITION_KP)))
                .filter(second -> objection(second).isEmpty())
                .or(() -> Optional.of(kept("the best other gains " + objection.orElseThrow())));
    }

    /** Returns why new gains should not replace given ones that meet the goal. */
    private Optional<String> objection(TuneAnalysis.Result found) {
        return found.after()
                .shortfall()
                .or(() -> requirements.regression(found.after().trial()));
    }

    private TuneAnalysis.Result kept(String reason) {
        return new TuneAnalysis.Result(goal, before, before, before.worst(), 1, false, reason);
    }

    /** Returns the first gains that meet the goal and are not worth lowering, or else the last that were tried. The position gain
     * is at least a floor in 1/s, as far as the margins allow. */
    private TuneAnalysis.Result descend(double floor) {
        Attempt attempt = attempt(1, floor);
        String limit = search.limit();
        for (int count = 1; ; count++) {
            boolean last = count == MAX_ATTEMPTS
                    || requirements.isUseless(attempt.trial())
                    || attempt.drive().get(Drive.CONTROL).get(Control.POSITION_KP) < MIN_POSITION_GAIN;
            Attempt lower = last ? attempt : attempt(attempt.share() * GAIN_REDUCTION, floor);
            Optional<String> objection = requirements.missedBy(attempt.trial());
            if (objection.isEmpty() && !last && isWorthLowering(attempt, lower)) {
                objection = Optional.of(Requirements.TOO_COSTLY);
            }
            if (objection.isEmpty() || last) {
                GainCheck after = calmed(check(attempt.drive(), search.variants(), attempt.trial()));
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

    /** Lower gains widen the default position window, and so hardly calm a swing through it. A window that the user chose stays. */
    private GainCheck calmed(GainCheck found) {
        if (!found.restless()
                || goal.keepSpeedWindow()
                || drive.get(Drive.CONTROL).has(Control.POSITION_WINDOW)
                || Control.isDualLoop(found.control())) {
            return found;
        }
        return RestTest.narrowerWindows(drive, found.control().get(Control.POSITION_WINDOW))
                .mapToObj(window -> found.drive().with(Drive.CONTROL, Control.POSITION_WINDOW, window))
                .map(narrower -> check(narrower, search.variants(), new MoveTest(narrower, plan)))
                .filter(GainCheck::meetsGoal)
                .findFirst()
                .orElse(found);
    }

    private boolean isWorthLowering(Attempt attempt, Attempt lower) {
        double cost = requirements.cost(attempt.trial());
        return requirements.missedBy(lower.trial()).isEmpty()
                && !requirements.hasLargerErrors(lower.trial())
                && (requirements.cost(lower.trial()) < WORTHWHILE * cost
                        || (before.meetsGoal() && cost > requirements.cost(before.trial())));
    }

    private Attempt attempt(double share, double floor) {
        Section found = search.control(share, floor);
        Section tuned = untuned(reference, goal);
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

    /** Measures the drive's own load in every condition, and the ends of the range while motoring. */
    private GainCheck check(Drive checked, Variants variants, MoveTest trial) {
        List<Drive> loads = goal.loaded(checked);
        Optional<Double> restless = RestTest.restlessLoad(checked, goal);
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
                restless.isPresent(),
                requirements
                        .missedOnLinearModel(checked, control, worst)
                        .or(() -> requirements.missedBy(trial))
                        .or(() -> restless.map(load -> Requirements.restlessWith(checked, load)))
                        .or(() -> requirements.missedByChirp(measured)));
    }
}
