package org.wavedrive.tuning.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.Internal;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.text.Words;
import org.wavedrive.tuning.AnalysisOption;
import org.wavedrive.tuning.Checks;
import org.wavedrive.tuning.TestDrives;

/**
 * Finds the highest gains that keep given stability margins, and checks them on the nonlinear model. docs/tuning.md
 * describes the method. Any thread may call it; it uses all cores, typically for some seconds.
 */
public final class TuneAnalysis {
    /** The keys of {@code [control]} that tuning sets. */
    @Internal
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

    private TuneAnalysis() {}

    /** How far tuning goes. A setting gives the defaults of the margins and the noise, and the weight of the load's ringing. */
    public enum Setting {
        /** For a quiet axis, or an uncertain model: 60 degrees, 10 dB and 3 % noise. Ringing counts three times. */
        SOFT(60, 3.16, 0.03, 3),
        /** 45 degrees, 6 dB and 10 % noise. Ringing counts as much as following error. */
        NORMAL(45, 2, 0.1, 1),
        /** For the smallest following error on a well-known axis: 35 degrees, 5 dB and 20 % noise. Ringing counts a third. */
        STIFF(35, 1.78, 0.2, 1.0 / 3);

        private final double degrees;
        private final double gainMargin;
        private final double noise;
        private final double ringingWeight;

        Setting(double degrees, double gainMargin, double noise, double ringingWeight) {
            this.degrees = degrees;
            this.gainMargin = gainMargin;
            this.noise = noise;
            this.ringingWeight = ringingWeight;
        }
    }

    /**
     * A key of {@code [control]} that tuning changed by a factor of more than 1.5, or turned on or off. The values are in SI units.
     *
     * @param reason one or two sentences
     */
    public record Change(Key<Double> key, double before, double after, String reason) {}

    /** The requirements that the gains must meet. Each method changes this object and returns it. */
    public static final class Options {
        private Setting setting = Setting.NORMAL;
        private OptionalDouble phase = OptionalDouble.empty();
        private OptionalDouble gain = OptionalDouble.empty();
        private Optional<Range> load = Optional.empty();
        private Range loadFactors = new Range(0.8, 1.25);
        private OptionalDouble countCurrent = OptionalDouble.empty();
        private boolean keepSpeedWindow;

        /** Chooses a setting. The default is {@link Setting#NORMAL}. A margin or a noise that is set takes precedence. */
        public Options setting(Setting chosen) {
            setting = chosen;
            return this;
        }

        /** Sets the velocity loop's phase margin in rad, from 10 to 85 degrees. */
        public Options phaseMargin(double radians) {
            phase = OptionalDouble.of(radians);
            return this;
        }

        /** Sets every loop's gain margin as a factor, from 1.12 to 100. */
        public Options gainMargin(double factor) {
            gain = OptionalDouble.of(factor);
            return this;
        }

        /** Sets the range of the load's mass or inertia over which the margins must hold, in kg or kg m^2. */
        public Options load(double min, double max) {
            load = Optional.of(new Range(Math.min(min, max), Math.max(min, max)));
            return this;
        }

        /** Sets that range as factors on the drive's own load. The default is 0.8 to 1.25. */
        public Options loadFactors(double min, double max) {
            load = Optional.empty();
            loadFactors = new Range(Math.min(min, max), Math.max(min, max));
            return this;
        }

        /** Sets the maximum current per sensor count, as a fraction of the current limit. */
        public Options noise(double fraction) {
            countCurrent = OptionalDouble.of(fraction);
            return this;
        }

        /** Leaves {@code control.speed_window} as it is. A drive that is running cannot change it. */
        public Options keepSpeedWindow() {
            keepSpeedWindow = true;
            return this;
        }

        private Goal goalFor(Drive drive) throws BadInputException {
            double phaseMargin = phase.orElse(Math.toRadians(setting.degrees));
            double gainMargin = gain.orElse(setting.gainMargin);
            double noise = countCurrent.orElse(setting.noise);
            double own = drive.get(Drive.LOAD).get(TestDrives.inertiaKey(drive));
            Range range = load.orElseGet(() -> new Range(own * loadFactors.min(), own * loadFactors.max()));
            Checks.require(
                    phaseMargin >= Math.toRadians(10) && phaseMargin <= Math.toRadians(85),
                    AnalysisOption.PHASE_MARGIN,
                    "this must be from 10 to 85 deg");
            Checks.require(
                    gainMargin >= 1.12 && gainMargin <= 100,
                    AnalysisOption.GAIN_MARGIN,
                    "this must be from 1 to 40 dB");
            Checks.require(noise >= 0.001 && noise <= 1, AnalysisOption.NOISE, "this must be from 0.1 to 100 %");
            Checks.requireWithin(range.min(), Range.NOT_NEGATIVE, "", AnalysisOption.LOAD);
            Checks.requireWithin(range.max(), Range.NOT_NEGATIVE, "", AnalysisOption.LOAD);
            return new Goal(
                    phaseMargin,
                    gainMargin,
                    range,
                    noise,
                    countCurrent.isPresent() || setting == Setting.SOFT,
                    setting.ringingWeight,
                    keepSpeedWindow);
        }
    }

    /**
     * A drive before and after tuning. Use the new gains only if {@link #isProven}.
     *
     * @param goal the requirements
     * @param before the drive with the gains that it was given
     * @param after the drive with the new gains, or with the given ones if {@link #keepsGivenGains}
     * @param worst the tuned velocity loop's worst margins on the linear model, in every condition and over the range of load and of stiffness
     * @param share the fraction of the linear model's highest gain that is used
     * @param noiseLimited whether sensor noise, and not a margin, set the gain
     * @param limit why the gain is no higher, or why the given gains stay, as a clause
     */
    public record Result(
            @Internal Goal goal,
            @Internal GainCheck before,
            @Internal GainCheck after,
            Margins worst,
            @Internal double share,
            boolean noiseLimited,
            @Internal String limit) {
        @Internal
        public Result {}

        /** Returns whether the tuned drive keeps the margins on both models, and does not hunt after a move. */
        public boolean isProven() {
            return after.meetsGoal();
        }

        /** Returns whether the given gains stay, because they meet the requirements and no better ones were found. */
        public boolean keepsGivenGains() {
            return after.drive().equals(before.drive());
        }

        /** Returns the large changes, each with its reason. */
        public List<Change> changes() {
            return GainChanges.of(this);
        }

        /** Returns the keys that are written although they are no gains, each with its reason. */
        @Internal
        public List<Change> addedLimits() {
            return GainChanges.addedLimits(this);
        }

        /** Returns the drive with the new gains in its {@code [control]}. */
        public Drive drive() {
            return after.drive();
        }

        /** Returns the tuned velocity loop's margins, linearised with the drive's own load, in its worst condition. */
        public Margins velocityLoop() {
            return after.nominal();
        }

        /** Returns the tuned position loop's margins, linearised with the drive's own load, in its worst condition. */
        public Margins positionLoop() {
            return after.position();
        }

        /** Returns the load's resonance with the motor held, in Hz, if it is what limits the velocity loop's bandwidth. */
        @Internal
        public Optional<Double> limitingAntiresonance() {
            return Optional.of(after.linear().loadResonance())
                    .filter(hertz -> hertz < 1.2 * velocityLoop().bandwidth());
        }

        /** Returns a sentence for each reason to doubt the new gains. */
        public List<String> warnings() {
            List<String> warnings = new ArrayList<>();
            Damping.warning(drive()).ifPresent(warnings::add);
            if (drive().encoder().resolution() == 0) {
                warnings.add(
                        "The encoder is ideal, and the quantisation noise of a real one may not allow these gains. Give sensors."
                                + (drive().motorAxis() == Axis.LINEAR
                                        ? Sensors.SCALE_RESOLUTION
                                        : Sensors.ENCODER_COUNTS)
                                + ".");
            }
            double ringing = after.trial().ringing();
            if (ringing > 2 * before.trial().ringing()
                    && ringing > after.trial().rmsError()) {
                warnings.add(
                        "The load rings more than before, because a motor that is held stiffly no longer damps it. If that matters, use the soft setting or an input shaper.");
            }
            if (after.isCalm() && !after.isSettled()) {
                warnings.add(
                        "Friction holds the axis outside control.position_window for a while after a move. If that matters, widen the window.");
            }
            if (goal.isTooNoisy(drive(), after.control())) {
                warnings.add(
                        "With the given gains, one encoder count commands more than "
                                + Words.number(100 * goal.noise(), 3)
                                + " % of the current limit. Set the noise explicitly to get quieter gains, which follow less well.");
            }
            if (after.isUnmeasured()) {
                warnings.add(
                        "Noise or friction hides the response to the chirp, so the margins come from the linear model alone.");
            }
            return warnings;
        }
    }

    /**
     * Tunes a drive.
     *
     * @return empty if no gain keeps the margins over the range of load; {@link #explainFailure} says why
     * @throws BadInputException if an option is out of its range
     */
    public static Optional<Result> run(Drive drive, Options options) throws BadInputException {
        Checks.requireServo(drive, "tune");
        return Tuner.tune(drive, options.goalFor(drive));
    }

    /**
     * Says in sentences why {@link #run} gave no proven gains, and what would help. It may tune changed drives to find that out.
     *
     * @param result what {@link #run} returned
     * @throws BadInputException if an option is out of its range
     */
    public static String explainFailure(Drive drive, Options options, Optional<Result> result)
            throws BadInputException {
        return TuningAdvice.of(drive, options.goalFor(drive), result);
    }
}
