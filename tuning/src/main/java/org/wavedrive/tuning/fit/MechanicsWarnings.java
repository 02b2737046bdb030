package org.wavedrive.tuning.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.tuning.AnalysisOption;

/** Gives the reasons to doubt a {@link MechanicsFit}, each with what to do about it. */
final class MechanicsWarnings {
    /** A delay of more rows than this, and of more than {@link #LONG_DELAY}, probably comes from the logging. */
    private static final double MANY_ROWS = 2;

    /** In s. */
    private static final double LONG_DELAY = 0.005;

    /** What the input and the parameters are called. */
    private record Names(String input, String inertia, String viscous, String coulomb, String offset) {}

    private final MechanicsFit fit;
    private final RigidModel model;
    private final Axis axis;
    private final boolean byVoltage;
    private final Names names;
    private final List<Phrase> warnings = new ArrayList<>();

    private MechanicsWarnings(MechanicsFit fit, RigidModel model, Axis axis, boolean byVoltage) {
        this.fit = fit;
        this.model = model;
        this.axis = axis;
        this.byVoltage = byVoltage;
        boolean linear = axis == Axis.LINEAR;
        names = byVoltage
                ? new Names("input", "gain kA", "gain kV", "gain kS", "gain kG")
                : new Names(
                        linear ? "force" : "torque",
                        linear ? "mass" : "inertia",
                        "viscous friction",
                        "Coulomb friction",
                        "offset");
    }

    static List<Phrase> of(MechanicsFit fit, RigidModel model, Axis axis, boolean byVoltage) {
        MechanicsWarnings found = new MechanicsWarnings(fit, model, axis, byVoltage);
        found.quality();
        if (!fit.isBad()) {
            found.rests();
            found.excitation();
            found.delay();
        }
        return List.copyOf(found.warnings);
    }

    private void warn(Object... parts) {
        warnings.add(Phrase.of(parts));
    }

    private void quality() {
        Phrase causes = Phrase.of(
                " Check the columns. Usual causes are a changing load, a current or voltage limit, backlash, an end stop, and a",
                " resonance, for which you can set ",
                AnalysisOption.CUTOFF,
                " lower.",
                axis == Axis.ROTARY && !fit.log().isArm
                        ? Phrase.of(" If the load is an arm, give ", IdentifyOption.ARM, ".")
                        : "");
        if (fit.isBad()) {
            warn("A rigid body with friction does not reproduce this log, so do not use the values.", causes);
        } else if (fit.isReversed()) {
            warn(
                    "A positive ",
                    names.input(),
                    " moves this axis backward. The model fits well with the opposite sign, and the values are for that sign. To confirm it, ",
                    byVoltage || fit.log().columns.has(ColumnRole.CURRENT)
                            ? "give the position or the speed a negative unit, as in \"2:-1 rpm\"."
                            : Phrase.of("give a negative ", AnalysisOption.GAIN, "."));
        } else if (fit.isRough()) {
            warn("The model reproduces this log only roughly.", causes);
        }
    }

    private void rests() {
        if (fit.skipsRests() && !fit.isReversed()) {
            warn(
                    "At rest, more than the fitted friction holds the axis, such as a brake, cogging or static friction. Only the moves were fitted and simulated.");
        }
    }

    private void excitation() {
        if (fit.hasOneLevel()) {
            warn(
                    "The ",
                    names.input(),
                    " has only one level while the axis moves, so friction cannot be told from a smaller ",
                    names.input(),
                    byVoltage
                            ? ". kS is therefore included in the gain, kV and kA, which hold only near this level."
                            : ". The log gives the time constant, but cannot fix the scale of the " + names.inertia()
                                    + " and the friction.",
                    " Record steps of two sizes, or let the axis coast to a stop.");
            return;
        }
        if (!model.inertia().isKnown()) {
            warn(
                    "The log does not excite the ",
                    names.inertia(),
                    ": the speed changes too little compared with the noise. Record harder starts and stops.");
        } else if (isWeak(model.inertia(), 0.1)) {
            warn(
                    "The log excites the ",
                    names.inertia(),
                    " only weakly: its standard deviation is over 10 % of its value.");
        }
        if (fit.log().isArm) {
            if (!model.levelAngle().isKnown() || isWeak(model.gravity(), 0.1)) {
                warn(
                        "The log hardly shows the arm's weight. Record moves in both directions, over a wider range of angles.");
            }
        } else if (!model.offset().isKnown()) {
            includedInCoulomb(names.offset(), "in one direction");
        }
        if (!model.viscous().isKnown()) {
            includedInCoulomb(names.viscous(), "at one speed");
        } else if (isWeak(model.coulomb(), 0.2) && isWeak(model.viscous(), 0.2)) {
            warn(
                    "The log hardly separates the ",
                    names.viscous(),
                    " from the ",
                    names.coulomb(),
                    ". Record moves at more speeds.");
        }
        if (Stream.of(model.viscous(), model.coulomb())
                .anyMatch(friction -> friction.value() < -3 * friction.deviation())) {
            warn(
                    "A fitted friction is negative, which a drive file does not allow. The axis may not be rigid, or its friction may depend on the load.");
        }
    }

    private static boolean isWeak(Estimate estimate, double share) {
        return estimate.deviation() > share * Math.abs(estimate.value());
    }

    private void includedInCoulomb(String name, String how) {
        warn(
                "The log does not excite the ",
                name,
                ": the axis moves ",
                how,
                " only, so the ",
                name,
                " is included in the ",
                names.coulomb(),
                ".");
    }

    private void delay() {
        double delay = model.delay().value();
        if (model.inertia().isKnown() && fit.isBySimulation() && !model.delay().isKnown()) {
            warn(
                    "The log does not show the delay between its columns, so the values assume that there is none. Record steps or a chirp.");
        } else if (model.hasFilteredSpeed()
                || Math.abs(delay)
                        > Math.max(
                                Math.max(LONG_DELAY, MANY_ROWS * fit.log().interval),
                                3 * model.delay().deviation())) {
            warn(
                    "The motion is logged ",
                    Display.fitting(delay, "s").text(Math.abs(delay), 3),
                    delay > 0 ? " later" : " earlier",
                    " than the ",
                    names.input(),
                    ". ",
                    fit.log().hasPosition || delay < 0 ? "The fit allows for that." : filter(delay),
                    " If the controller's own feedback has this delay too, add it to the drive's [sensors] before you tune.");
        }
    }

    private Phrase filter(double delay) {
        Phrase advice = Phrase.of(" If the log has the position, give that as ", ColumnRole.POSITION, ".");
        if (!model.hasFilteredSpeed()) {
            return Phrase.of(
                    "The fit takes that for a pure delay. If the speed was filtered, the ",
                    names.inertia(),
                    " is too large, possibly by more than its standard deviation.",
                    advice);
        }
        boolean averaged = model.speedWindow().isKnown();
        return Phrase.of(
                "The speed seems to have passed ",
                averaged ? "a moving average over " : "a first-order filter of ",
                Display.fitting(delay, "s").text((averaged ? model.speedWindow() : model.speedFilter()).value(), 3),
                ", which is fitted too. If the real filter is of another kind, the ",
                names.inertia(),
                " can be off by 10 % or more, which its standard deviation does not cover.",
                advice);
    }
}
