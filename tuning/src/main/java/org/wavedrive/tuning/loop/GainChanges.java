package org.wavedrive.tuning.loop;

import java.util.List;
import java.util.stream.Stream;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;
import org.wavedrive.tuning.loop.TuneAnalysis.Change;

/** Finds the keys that tuning changed by much, and says why. */
final class GainChanges {
    /** A change by this factor, up or down, is large. */
    private static final double LARGE = 1.5;

    private final TuneAnalysis.Result result;
    private final Section before;
    private final Section after;

    private GainChanges(TuneAnalysis.Result result) {
        this.result = result;
        before = result.before().control();
        after = result.after().control();
    }

    static List<Change> of(TuneAnalysis.Result result) {
        GainChanges changes = new GainChanges(result);
        return TuneAnalysis.KEYS.stream()
                .filter(changes::isLarge)
                .map(key -> new Change(key, changes.before.get(key), changes.after.get(key), changes.reason(key)))
                .toList();
    }

    static List<Change> addedLimits(TuneAnalysis.Result result) {
        GainChanges changes = new GainChanges(result);
        return Stream.concat(
                        changes.added(
                                Control.MAX_JERK,
                                "Its default would change with the gains, so it is written. It is the value that goes with the given gains, or with the default gains if the given ones break the margins."),
                        changes.added(
                                Control.POSITION_WINDOW,
                                "The controller does not damp a slow swing inside the window. With the default window, some load in the range would oscillate at rest."))
                .toList();
    }

    private Stream<Change> added(Key<Double> key, String reason) {
        return result.drive().get(Drive.CONTROL).has(key)
                        && !result.before().drive().get(Drive.CONTROL).has(key)
                ? Stream.of(new Change(key, before.get(key), after.get(key), reason))
                : Stream.empty();
    }

    private boolean isLarge(Key<Double> key) {
        return after.get(key) > LARGE * before.get(key) || before.get(key) > LARGE * after.get(key);
    }

    private String reason(Key<Double> key) {
        boolean rises = after.get(key) > before.get(key);
        if (key.equals(Control.CURRENT_KP) || key.equals(Control.CURRENT_KI)) {
            return "The current loop's integrator cancels the winding's time constant, and its gain is the highest that keeps "
                    + degrees(GainSearch.CURRENT_MARGIN) + " and the gain margin.";
        }
        if (key.equals(Control.SPEED_WINDOW)) {
            return rises
                    ? "A longer window smooths the encoder's counts and the resonances, which allows a higher velocity gain."
                    : "A shorter window has less delay, and the encoder is fine enough for it at this gain.";
        }
        if (key.equals(Control.VELOCITY_KP)) {
            return rises ? "The given gain was lower than the margins and the noise allow." : lowerVelocityGain();
        }
        if (key.equals(Control.VELOCITY_KI)) {
            return "The integrator's corner is a fixed fraction of the crossover, so this gain goes with the square of velocity_kp.";
        }
        if (key.equals(Control.POSITION_KP)
                && !rises
                && !result.goal().isKeptBy(result.before().position())) {
            return "The given gain breaks the position loop's margins. The new one keeps at least "
                    + degrees(GainSearch.POSITION_MARGIN) + " so that it does not overshoot.";
        }
        if (key.equals(Control.POSITION_KP)) {
            return "The position gain follows the velocity loop, and keeps at least "
                    + degrees(GainSearch.POSITION_MARGIN) + " so that it does not overshoot.";
        }
        for (List<Key<Double>> filter : GainSearch.FILTERS) {
            if (filter.contains(key)) {
                return after.get(filter.get(0)) > 0
                        ? "Of the filters that were tried, this one allows the highest velocity gain."
                        : "This filter would allow less than 10 % more gain, so it is off.";
            }
        }
        return "Each feed-forward gets the value that the model gives.";
    }

    /** Only what the velocity gain itself can cause is a reason for it. */
    private String lowerVelocityGain() {
        if (!result.goal().isKeptBy(result.before().worst())) {
            return "The given gain breaks the velocity loop's margins, so it must fall.";
        }
        return result.before().meetsGoal()
                ? "The new gains give no larger errors in the test moves, even with this lower value."
                : "The gain must fall because " + result.limit() + ".";
    }

    private String degrees(double margin) {
        return "a phase margin of "
                + Words.number(Math.toDegrees(Math.max(margin, result.goal().phaseMargin())), 3) + " deg";
    }
}
