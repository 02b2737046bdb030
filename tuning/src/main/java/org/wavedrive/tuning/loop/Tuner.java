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
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.core.text.Words;

/** Tunes a drive: the highest gains that keep a {@link Goal} on the linear model, lowered until the nonlinear one agrees. */
public final class Tuner {
    /** The keys of {@code [control]} that tuning sets. */
    public static final List<Key<Double>> KEYS = List.of(
            Control.SPEED_WINDOW,
            Control.CURRENT_KP,
            Control.CURRENT_KI,
            Control.EMF_FEEDFORWARD,
            Control.VELOCITY_KP,
            Control.VELOCITY_KI,
            Control.POSITION_KP,
            Control.VELOCITY_FEEDFORWARD,
            Control.ACCELERATION_FEEDFORWARD,
            Control.FRICTION_FEEDFORWARD,
            Control.VISCOUS_FEEDFORWARD,
            Control.NOTCH_FREQUENCY,
            Control.NOTCH_WIDTH,
            Control.NOTCH_DEPTH,
            Control.NOTCH2_FREQUENCY,
            Control.NOTCH2_WIDTH,
            Control.NOTCH2_DEPTH,
            Control.LOWPASS_FREQUENCY);

    private static final int TRIES = 16;
    private static final double RETREAT = 0.85;

    /**
     * How a drive does with one set of gains.
     *
     * @param control its complete {@code [control]}
     * @param loops linearised with the load as it is in the file, and a stepping gear in a move
     * @param measured the velocity loop's worst margins by chirp, over the range of load and both sectors
     */
    public record Proof(Drive drive, Section control, Loops loops, Margins measured, Trial trial) {
        /** Returns the velocity loop's margins in {@link #loops}. */
        public Margins nominal() {
            return Margins.of(loops.velocity());
        }

        /** Returns whether the chirps were too noisy to show the margins. */
        public boolean isUnmeasured() {
            return Double.isNaN(measured.phase());
        }

        /** Returns whether it settles, and no chirp shows less than a goal's margins. */
        public boolean meets(Goal goal) {
            return trial.isSettled() && (isUnmeasured() || measured.keeps(goal.phaseMargin(), goal.gainMargin()));
        }
    }

    /**
     * What tuning came to.
     *
     * @param worst the tuned velocity loop's margins on the linear model, over every load and form
     * @param share of the linear model's highest gain, that the nonlinear one bore
     * @param noiseLimited whether sensor noise, and not a margin, set that highest gain
     */
    public record Result(Goal goal, Proof before, Proof after, Margins worst, double share, boolean noiseLimited) {
        /** Returns whether the tuned drive keeps the goal on both models. */
        public boolean isProven() {
            return worst.keeps(goal.phaseMargin(), goal.gainMargin()) && after.meets(goal);
        }
    }

    private Tuner() {}

    /** Tunes a drive. Nothing comes back if no gain keeps the margins. */
    public static Optional<Result> tune(Drive drive, Goal goal) {
        ControllerConfig config = ControllerConfig.of(drive);
        Section present = config.get(Drive.CONTROL);
        Scenario move;
        try {
            move = ScenarioFile.read(TrialMove.of(config), drive, List.of());
        } catch (BadInputException ours) {
            throw new IllegalStateException(ours);
        }
        // The default jerk follows the bandwidth, and tuning must not change the moves.
        Section kept = KEYS.stream()
                .filter(key -> !goal.live() || !key.equals(Control.SPEED_WINDOW))
                .reduce(drive.get(Drive.CONTROL).without(Control.BANDWIDTH), Section::without, (one, other) -> other)
                .with(Control.MAX_JERK, rounded(present.get(Control.MAX_JERK)));
        Section plain = kept.with(Control.NOTCH_FREQUENCY, 0.0);
        GainSearch search = new GainSearch(
                drive,
                ControllerConfig.of(with(
                                drive,
                                goal.live()
                                        ? plain.with(Control.SPEED_WINDOW, present.get(Control.SPEED_WINDOW))
                                        : plain))
                        .get(Drive.CONTROL),
                goal);
        if (!search.hasSucceeded()) {
            return Optional.empty();
        }
        Proof before = prove(drive, goal, new Trial(drive, move));
        double share = 1;
        for (int attempt = 1; ; attempt++, share *= RETREAT) {
            Section found = search.control(share);
            Section tuned = kept;
            for (Key<Double> key : KEYS) {
                boolean needed =
                        key.defaultValue().filter(found.get(key)::equals).isEmpty()
                                || key.equals(Control.NOTCH_FREQUENCY)
                                || drive.get(Drive.CONTROL).has(key);
                tuned = needed ? tuned.with(key, rounded(found.get(key))) : tuned;
            }
            Drive candidate = with(drive, tuned);
            Trial trial = new Trial(candidate, move);
            if (!trial.isSettled() && attempt < TRIES) {
                continue;
            }
            Proof after = prove(candidate, goal, trial);
            Result result =
                    new Result(goal, before, after, search.worst(after.control()), share, search.isNoiseLimited());
            if (result.isProven() || attempt == TRIES) {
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

    private static Proof prove(Drive drive, Goal goal, Trial trial) {
        Section control = ControllerConfig.of(drive).get(Drive.CONTROL);
        List<Condition> conditions = Condition.of(drive, OptionalDouble.empty());
        Margins measured = goal.loaded(drive).stream()
                .flatMap(loaded -> conditions.stream().map(condition -> Map.entry(loaded, condition)))
                .toList()
                .parallelStream()
                .map(each -> Chirp.measure(each.getKey(), control, each.getValue()))
                .map(result -> result.fault() == Fault.NONE ? result.velocity() : new Margins(false, 0, 0, 0, 0, 0))
                .reduce(Margins::worst)
                .orElseThrow();
        return new Proof(drive, control, Loops.linear(drive, control, conditions.get(0)), measured, trial);
    }
}
