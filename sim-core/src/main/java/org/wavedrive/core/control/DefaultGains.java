package org.wavedrive.core.control;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.Modes;
import org.wavedrive.core.drive.MotorParameters;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Section;

/**
 * Derives the gains and filters that a drive file does not give. The defaults favour robustness over bandwidth.
 *
 * <p>Seen from the motor, any chain is passive: its phase stays within 90 degrees. The velocity loop is therefore
 * stable at any gain wherever its delays and filters lag by less than 60 degrees. Above that frequency, the rule keeps
 * the loop gain below one half in every contact state of the chain.
 */
final class DefaultGains {
    private static final double SAFE_LAG = Math.toRadians(60);
    private static final double SAFE_GAIN = 0.5;
    /** The allowed phase lag of delays and filters at the crossover, in rad. */
    private static final double CROSSOVER_LAG = 0.3;
    /**
     * The integrator's corner frequency and the position loop's gain are both lower than the crossover by this factor.
     */
    private static final double SPACING = 5;
    /** The maximum current that one sensor count may command, as a fraction of the stall current. */
    private static final double COUNT_NOISE = 0.05;
    /** The ratio between scanned frequencies. It is fine enough to find the peak of a resonance with 0.5 % damping. */
    private static final double SCAN_RATIO = 1.005;

    private final Drive drive;
    private final MotorParameters motor;
    private final Section sensors;
    private final Figures figures;
    private final List<Mobility> contactStates;
    private final double inertia;
    private final double torqueConstant;
    private final double currentPeriod;
    /** The current loop's gain per sample. It is 1/4 with one sample of delay, which gives critical damping. */
    private final double currentGain;
    /** The lowest resonance with the motor locked, in rad/s. */
    private final double antiresonance;

    private DefaultGains(Drive drive, double currentPeriod) {
        this.drive = drive;
        this.motor = drive.motor();
        this.sensors = drive.get(Drive.SENSORS);
        this.figures = new Figures(drive);
        this.contactStates = Mobility.contactStates(drive);
        this.inertia = figures.reflectedInertia();
        this.torqueConstant = motor.torqueConstant();
        this.currentPeriod = currentPeriod;
        this.currentGain = 0.375 / (1.5 + sensors.get(Sensors.CURRENT_DELAY) / currentPeriod);
        this.antiresonance =
                2 * Math.PI * Modes.motorHeld(drive).stream().findFirst().orElse(Double.POSITIVE_INFINITY);
    }

    /** Fills in the gains and filters of a {@code [control]} section that already has its periods. */
    static Section fill(Drive drive, Section control) {
        DefaultGains rule = new DefaultGains(drive, control.get(Control.CURRENT_PERIOD));
        return rule.feedForward(rule.outerLoops(rule.notches(rule.speedWindow(rule.currentLoop(control)))));
    }

    /** The PI controller's zero cancels the winding's pole, {@code exp(-R T/L)}, exactly. */
    private Section currentLoop(Section control) {
        double resistance = motor.resistance();
        double decay = resistance * currentPeriod / motor.inductance();
        return control.withDefault(Control.CURRENT_KP, currentGain * resistance / Math.expm1(decay))
                .withDefault(Control.CURRENT_KI, currentGain * resistance / currentPeriod)
                .withDefault(Control.EMF_FEEDFORWARD, motor.emfConstant());
    }

    /**
     * Chooses the speed window. A longer window gives less noise but more delay, so this takes the shortest one at
     * which noise no longer limits the gain.
     */
    private Section speedWindow(Section control) {
        double period = control.get(Control.VELOCITY_PERIOD);
        Section chosen = control.withDefault(Control.SPEED_WINDOW, period);
        for (int count = 2;
                !control.has(Control.SPEED_WINDOW)
                        && count <= Control.LONGEST_SPEED_WINDOW
                        && count * period <= 0.1
                        && noiseBound(chosen)
                                < Math.min(CROSSOVER_LAG / path(chosen).delay(), antiresonance / 2);
                count++) {
            chosen = control.with(Control.SPEED_WINDOW, count * period);
        }
        return chosen;
    }

    private double noiseBound(Section control) {
        double jitter = drive.encoder().resolution() + 3 * drive.encoder().noise();
        return COUNT_NOISE
                * figures.stallCurrent()
                * torqueConstant
                * control.get(Control.SPEED_WINDOW)
                / (jitter * inertia);
    }

    private VelocityPath path(Section control) {
        return new VelocityPath(control, drive.encoder().delay(), currentPeriod / currentGain);
    }

    /**
     * Unless the file sets a filter, places notches on the resonances that limit the gain, if that raises the crossover
     * by 50 % or more.
     */
    private Section notches(Section control) {
        if (Control.FILTER_FREQUENCIES.stream().anyMatch(control::has)) {
            return control;
        }
        Section best = control;
        Section tried = control;
        Peak peak = peak(control);
        double bestCrossover = crossover(control, peak);
        for (Key<Double> notch : List.of(Control.NOTCH_FREQUENCY, Control.NOTCH2_FREQUENCY)) {
            double hertz = peak.resonance() / (2 * Math.PI);
            if (hertz == 0
                    || crossover(tried, peak) < peak.bound()
                    || hertz * control.get(Control.VELOCITY_PERIOD) > 0.45) {
                break;
            }
            tried = tried.with(notch, hertz);
            peak = peak(tried);
            if (crossover(tried, peak) > 1.5 * bestCrossover) {
                best = tried;
                bestCrossover = crossover(tried, peak);
            }
        }
        return best;
    }

    /**
     * The highest loop gain at the frequencies where the lag exceeds {@link #SAFE_LAG}.
     *
     * @param resonance the resonance that causes the peak, in rad/s, or 0 if it is not a resonance
     * @param bound the crossover at which the peak reaches {@link #SAFE_GAIN}, in rad/s
     */
    private record Peak(double resonance, double bound) {}

    private Peak peak(Section control) {
        VelocityPath path = path(control);
        double start = path.frequencyOfLag(SAFE_LAG);
        double highest = 0;
        double where = start;
        for (double omega = start; omega < 30 / path.delay() || omega < 10 * start; omega *= SCAN_RATIO) {
            double pathGain = path.at(omega).abs();
            for (Mobility state : contactStates) {
                double gain = pathGain * state.at(omega).motor().abs();
                if (gain > highest) {
                    highest = gain;
                    where = omega;
                }
            }
        }
        // A peak at the very start of the range may be the slope of a resonance just below it.
        double below = Modes.free(drive).stream()
                .map(hertz -> 2 * Math.PI * hertz)
                .filter(mode -> mode <= start && mode > 0.7 * start)
                .findFirst()
                .orElse(0.0);
        return new Peak(where > start ? where : below, SAFE_GAIN / (highest * inertia));
    }

    private double crossover(Section control, Peak peak) {
        return Math.min(
                Math.min(path(control).frequencyOfLag(CROSSOVER_LAG), antiresonance / 2),
                Math.min(peak.bound(), noiseBound(control)));
    }

    private Section outerLoops(Section given) {
        double wanted = given.find(Control.BANDWIDTH)
                .map(hertz -> 2 * Math.PI * hertz)
                .orElseGet(() -> crossover(given, peak(given)));
        Section control = given.withDefault(Control.VELOCITY_KP, wanted * inertia / torqueConstant);
        double kp = control.get(Control.VELOCITY_KP);
        double crossover = kp > 0 ? kp * torqueConstant / inertia : wanted;
        boolean hasScale = drive.motorAxis() == Axis.ROTARY
                && sensors.has(Sensors.SCALE_RESOLUTION)
                && drive.steppingIndex().isEmpty();
        control = control.with(Control.BANDWIDTH, crossover / (2 * Math.PI))
                .withDefault(Control.VELOCITY_KI, kp * crossover / SPACING)
                .withDefault(Control.FEEDBACK, hasScale ? "output" : "motor");
        boolean dualLoop = Control.isDualLoop(control);
        double delay = control.get(Control.POSITION_PERIOD) / 2 + (dualLoop ? sensors.get(Sensors.SCALE_DELAY) : 0);
        double positionGain = 1 / (SPACING / crossover + 3 * Math.max(0, delay - 0.5 / crossover));
        return control.withDefault(
                Control.POSITION_KP,
                dualLoop
                        ? Math.min(positionGain, Math.min(scaleNoiseBound(kp), dualLoopBound(control, crossover)))
                        : positionGain);
    }

    /**
     * Limits the position gain by the scale's noise. With a high ratio, one count of the scale is a large motor angle.
     */
    private double scaleNoiseBound(double velocityGain) {
        double jitter =
                (sensors.get(Sensors.SCALE_RESOLUTION) + 3 * sensors.get(Sensors.SCALE_NOISE)) / drive.meanSlope();
        return COUNT_NOISE * figures.stallCurrent() / (velocityGain * jitter);
    }

    /**
     * Limits the position gain for stability. A scale sees the load's resonance in opposite phase, so the loop gain
     * there must stay below one half.
     */
    private double dualLoopBound(Section control, double crossover) {
        VelocityPath path = path(control);
        Mobility whole = contactStates.get(0);
        double highest = 0;
        for (double omega = crossover; omega < 30 / path.delay(); omega *= SCAN_RATIO) {
            Mobility.Response chain = whole.at(omega);
            Complex loop = new Complex(control.get(Control.VELOCITY_KP), -control.get(Control.VELOCITY_KI) / omega)
                    .multiply(torqueConstant)
                    .multiply(path.at(omega))
                    .multiply(chain.motor());
            highest = Math.max(
                    highest, loop.divide(loop.add(1)).multiply(chain.load()).abs() / omega);
        }
        // While the backlash is open, nothing damps the load.
        return SAFE_GAIN / highest / (figures.backlash(0) > 0 ? 3 : 1);
    }

    private Section feedForward(Section control) {
        return control.withDefault(Control.ACCELERATION_FEEDFORWARD, inertia / torqueConstant)
                .withDefault(Control.FRICTION_FEEDFORWARD, figures.coulombFriction() / torqueConstant)
                .withDefault(Control.VISCOUS_FEEDFORWARD, figures.viscousFriction() / torqueConstant);
    }
}
