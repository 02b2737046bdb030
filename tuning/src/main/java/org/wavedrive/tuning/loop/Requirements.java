package org.wavedrive.tuning.loop;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.wavedrive.core.control.Fault;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;
import org.wavedrive.tuning.Direction;

/**
 * Judges gains against a {@link Goal}, and against the gains that the drive was given. Each finding is the predicate of a sentence
 * about the gains, such as "leave the velocity loop unstable".
 *
 * @param given the test of the given gains, or of the default ones if the given ones break the margins
 * @param limitedByLocking whether a back-driven self-locking stage forces the gains below the default ones
 */
record Requirements(Goal goal, MoveTest given, boolean limitedByLocking) {
    /** Gains that calm a self-locking stage are of no use if they raise the following error by more than this factor. */
    private static final int MAX_LOSS = 5;

    /** New gains may take the current of a move up to this fraction of the limit, or as far as the given gains did. */
    private static final double MAX_PEAK_CURRENT = 0.95;

    static final String TOO_COSTLY = "add more ringing of the load or noise than they remove following error";

    /** Errors that differ by less than this factor count as equal. */
    private static final double SAME = 1.01;

    /** Returns whether the velocity and position loops keep a goal's margins. */
    static boolean keepsMargins(Goal goal, Variants.Worst worst) {
        return goal.isKeptBy(worst.velocity()) && goal.isKeptBy(worst.position());
    }

    Optional<String> missedOnLinearModel(Drive drive, Section control, Variants.Worst worst) {
        return missed("the current loop", Loops.currentAboveDips(drive, control))
                .or(() -> missed("the velocity loop", worst.velocity())
                        .map(text -> text + worst.weakest().label(drive)))
                .or(() -> missed("the position loop", worst.position()))
                .or(() -> finding(
                        goal.noiseBinds() && goal.isTooNoisy(drive, control),
                        "let one encoder count command more than " + Words.number(100 * goal.noise(), 3)
                                + " % of the current limit"));
    }

    /** Describes the result of a {@link RestTest}. */
    static String restlessWith(Drive drive, double load) {
        return "let the axis oscillate at rest with a load of " + Words.number(load, 4) + " "
                + Dimension.INERTIA.unit(drive.axis());
    }

    /** A margin that the chirp could not measure is no finding. */
    Optional<String> missedByChirp(Margins measured) {
        return missed("the velocity loop", measured).map(text -> text + " under a chirp on the nonlinear model");
    }

    private Optional<String> missed(String loop, Margins margins) {
        return finding(!margins.stable(), "leave " + loop + " unstable")
                .or(() -> finding(
                        margins.phase() < goal.phaseMargin(),
                        "leave " + loop + " a phase margin of only " + Words.number(Math.toDegrees(margins.phase()), 3)
                                + " deg"))
                .or(() -> finding(
                        margins.gain() < goal.gainMargin(),
                        "leave " + loop + " a gain margin of only " + Words.number(20 * Math.log10(margins.gain()), 3)
                                + " dB"));
    }

    Optional<String> missedBy(MoveTest trial) {
        return finding(trial.fault() != Fault.NONE, "end the test moves in the fault " + Words.of(trial.fault()))
                .or(() -> finding(trial.chatters(), "let the self-locking stage chatter in a steady run"))
                .or(() -> finding(!trial.isCalm(), "let the axis hunt or oscillate after a move or an overload"))
                .or(() -> finding(
                        !limitedByLocking && given.isSettled() && !trial.isSettled(),
                        "leave the axis short of its target after a move"))
                .or(() -> finding(
                        !trial.equals(given) && trial.nearlyHunts() && !given.huntsAcrossCounts(),
                        "come close to hunting across the encoder's counts"))
                .or(() -> finding(
                        isUseless(trial),
                        "follow the moves more than " + MAX_LOSS + " times worse than the given gains"))
                .or(() -> finding(
                        trial.peakCurrent() > Math.max(MAX_PEAK_CURRENT, given.peakCurrent()),
                        "drive the current of a move to its limit"));
    }

    boolean isUseless(MoveTest trial) {
        return limitedByLocking && trial.rmsError() > MAX_LOSS * given.rmsError();
    }

    /** Returns how new gains are worse than the given ones, if they are. */
    Optional<String> regression(MoveTest trial) {
        return finding(hasLargerErrors(trial), "give a larger following error in a move or after a disturbance")
                .or(() -> finding(cost(trial) > cost(given), TOO_COSTLY));
    }

    boolean hasLargerErrors(MoveTest trial) {
        return isLarger(trial, each -> each.rmsError(Direction.FORWARD))
                || isLarger(trial, each -> each.rmsError(Direction.BACKWARD))
                || isLarger(trial, MoveTest::peakError)
                || isLarger(trial, MoveTest::disturbanceError);
    }

    private boolean isLarger(MoveTest trial, ToDoubleFunction<MoveTest> error) {
        return error.applyAsDouble(trial) > SAME * error.applyAsDouble(given);
    }

    /**
     * Returns {@code hypot(e, w r) d^(1/4) (1 + (n/N)^2)}, of which only ratios matter. Here e is the RMS following error, r the load's
     * RMS ringing, w its weight, d the error after the disturbance, n the current's RMS noise in motion, and N the goal's noise.
     */
    double cost(MoveTest trial) {
        // A disturbance that does not break the friction loose leaves no error at all.
        double disturbance = Math.max(trial.disturbanceError(), trial.rmsError());
        return Math.hypot(trial.rmsError(), goal.ringingWeight() * trial.rmsRinging())
                * Math.pow(disturbance, 0.25)
                * (1 + Math.pow(trial.movingNoise() / goal.noise(), 2));
    }

    private static Optional<String> finding(boolean found, String text) {
        return found ? Optional.of(text) : Optional.empty();
    }
}
