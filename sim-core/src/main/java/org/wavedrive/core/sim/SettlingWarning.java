package org.wavedrive.core.sim;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.wavedrive.core.Internal;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.control.LimitWarnings;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.Modes;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.sim.SettlingTrial.Result;
import org.wavedrive.core.text.Words;

/**
 * Warns of a drive that does not come to rest with its default gains. Those gains come from a linear model, which knows
 * nothing of rattling in backlash, of stick-slip, or of a self-locking stage's chatter. A drive that can show one of these
 * is therefore tried in a simulation, and so is each suggestion.
 */
@Internal
public final class SettlingWarning {
    private static final String START = "In a trial move with the default gains, ";

    /** A longer settling time gets a warning, in s. */
    private static final double SLOW_SETTLING = 1;

    private record Change(Key<Double> key, double value) {}

    private final Drive drive;
    private final Section control;
    private final Figures figures;

    private SettlingWarning(Drive drive, ControllerConfig config) {
        this.drive = drive;
        this.control = config.get(Drive.CONTROL);
        this.figures = new Figures(drive);
    }

    /** Returns the warning, if there is one. This simulates a few seconds of the drive. */
    public static Optional<String> about(Drive drive, ControllerConfig config) {
        SettlingWarning warning = new SettlingWarning(drive, config);
        if (!warning.hasDefaultGains()) {
            return Optional.empty();
        }
        if (!warning.canRattleOrChatter()) {
            return warning.aboutSoftness();
        }
        // If the motor has the torque for a move, only the chatter can make it fall behind.
        if (warning.canChatter() && LimitWarnings.canFollow(drive, config) && SettlingTrial.fallsBehind(drive)) {
            return Optional.of(
                    START + "the self-locking stage '"
                            + warning.figures.selfLockingStages().get(0)
                            + "' chatters while the load drives it, and the motor falls behind. The stage's friction feeds a vibration of the elastic parts. Check its input_inertia and the damping of the stages, or use a stage that does not lock.");
        }
        return warning.explain(SettlingTrial.of(drive));
    }

    private boolean hasDefaultGains() {
        boolean defaultGains = Stream.of(Control.VELOCITY_KP, Control.VELOCITY_KI, Control.POSITION_KP)
                .noneMatch(drive.get(Drive.CONTROL)::has);
        return defaultGains
                && !drive.motor().isMicrostepped()
                && drive.steppingIndex().isEmpty();
    }

    private boolean canRattleOrChatter() {
        return figures.backlash(0) > 0 || Control.isDualLoop(control) || canChatter();
    }

    /** A low resonance keeps the default gains low, and a small error then builds up the breakaway current only slowly. A
     * geared joint is left out, because its default window of a few arcseconds says nothing of what its user needs. */
    private Optional<String> aboutSoftness() {
        double resonance = Modes.motorHeld(drive).stream().findFirst().orElse(Double.POSITIVE_INFINITY);
        boolean soft = drive.axis() == Axis.LINEAR
                && !drive.get(Drive.CONTROL).has(Control.BANDWIDTH)
                && resonance < 2.01 * control.get(Control.BANDWIDTH);
        double time = soft && figures.coulombFriction() > 0 ? SettlingTrial.settlingTime(drive) : 0;
        return time < SLOW_SETTLING
                ? Optional.empty()
                : Optional.of(
                        START + "friction holds the axis outside position_window for at least " + Words.number(time, 2)
                                + " s, because the load's resonance at " + Words.number(resonance, 3)
                                + " Hz keeps those gains low. Tune the drive, or widen control.position_window.");
    }

    private boolean canChatter() {
        return figures.compliance() > 0 && !figures.selfLockingStages().isEmpty();
    }

    private Optional<String> explain(Result result) {
        return switch (result) {
            case SETTLES, UNKNOWN -> Optional.empty();
            case RATTLES ->
                Optional.of(START + "the current keeps swinging at rest"
                        + (figures.backlash(0) > 0
                                ? ", because the motor rattles in the backlash at a frequency that no notch covers."
                                : ".")
                        + suggestion(lowerGains()));
            case HUNTS ->
                Optional.of(START
                        + "the axis hunts around its target: each time it breaks away, it jumps across position_window."
                        + suggestion(Stream.concat(widerWindows(), lowerGains())));
            case STICKS ->
                Optional.of(START
                        + "friction holds the axis outside position_window for seconds, because so small an error builds up the breakaway current only slowly."
                        + suggestion(Stream.concat(widerWindows(), lowerGains())));
        };
    }

    private Stream<Change> widerWindows() {
        return scaled(Control.POSITION_WINDOW, List.of(2.0, 4.0));
    }

    private Stream<Change> lowerGains() {
        return scaled(Control.BANDWIDTH, List.of(0.5, 0.25));
    }

    /** The values are rounded first, so that the trial tests exactly what the message suggests. */
    private Stream<Change> scaled(Key<Double> key, List<Double> factors) {
        return factors.stream().map(factor -> new Change(key, Words.rounded(factor * control.get(key), 2)));
    }

    private String suggestion(Stream<Change> changes) {
        return changes.filter(change ->
                        SettlingTrial.of(drive.with(Drive.CONTROL, change.key(), change.value())) == Result.SETTLES)
                .findFirst()
                .map(change -> " It settles with control." + change.key() + " = \"" + text(change) + "\".")
                .orElse(" Set the gains and position_window yourself.");
    }

    private String text(Change change) {
        Dimension dimension = change.key().dimension();
        return Words.number(change.value(), 2) + " " + dimension.unit(drive.axis());
    }
}
