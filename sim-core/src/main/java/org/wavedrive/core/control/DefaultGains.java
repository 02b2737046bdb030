package org.wavedrive.core.control;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.Modes;
import org.wavedrive.core.drive.MotorParameters;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Section;

/**
 * The rule that gives the gains and filters which a drive file leaves out. They favour robustness over bandwidth.
 *
 * <p>Seen from the motor, any chain is passive: its phase stays within 90 degrees. So the velocity loop is safe at any
 * gain as long as its delays and filters lag by less than 60 degrees, and above that frequency the rule keeps the loop's
 * gain below a half, in every form that the chain takes.
 */
final class DefaultGains {
    private static final double SAFE_LAG = Math.toRadians(60);
    private static final double SAFE_GAIN = 0.5;
    /** The lag of delays and filters at the crossover, in rad. */
    private static final double CROSSOVER_LAG = 0.3;
    /** The integrator's corner and the position loop each lie this far below the crossover. */
    private static final double SPACING = 5;
    /** The share of the stall current that one count of the encoder may ask for. */
    private static final double COUNT_NOISE = 0.05;
    /** Fine enough to see the peak of a resonance with 0.5 % damping. */
    private static final double SCAN_RATIO = 1.005;

    private final Drive drive;
    private final MotorParameters motor;
    private final Section sensors;
    private final Figures figures;
    private final List<Mobility> forms;
    private final double inertia;
    private final double torqueConstant;
    private final double currentPeriod;
    /** The current loop's gain per sample: a quarter, which is critically damped with one sample of delay. */
    private final double currentGain;
    /** The lowest resonance with the motor held, in rad/s. */
    private final double antiresonance;

    private DefaultGains(Drive drive, double currentPeriod) {
        this.drive = drive;
        this.motor = drive.motor();
        this.sensors = drive.get(Drive.SENSORS);
        this.figures = new Figures(drive);
        this.forms = Mobility.forms(drive);
        this.inertia = figures.reflectedInertia();
        this.torqueConstant = motor.torqueConstant();
        this.currentPeriod = currentPeriod;
        this.currentGain = 0.375 / (1.5 + sensors.get(Sensors.CURRENT_DELAY) / currentPeriod);
        this.antiresonance =
                2 * Math.PI * Modes.motorHeld(drive).stream().findFirst().orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns a {@code [control]} section that has its periods, with its gains and filters filled in. */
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

    /** A longer window is quieter but later. This is the shortest at which the delay, not the noise, limits the gain. */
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
        double jitter = Sensors.encoderResolution(sensors) + 3 * sensors.get(Sensors.ENCODER_NOISE);
        return COUNT_NOISE
                * figures.stallCurrent()
                * torqueConstant
                * control.get(Control.SPEED_WINDOW)
                / (jitter * inertia);
    }

    private VelocityPath path(Section control) {
        return new VelocityPath(control, sensors.get(Sensors.ENCODER_DELAY), currentPeriod / currentGain);
    }

    /** Unless the file sets a filter, puts a notch on the resonance that limits the gain, where that gains a half. */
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
     * The highest loop gain above the safe lag.
     *
     * @param resonance the resonance that causes it, in rad/s, or 0 if none does
     * @param bound the crossover at which it reaches the safe gain, in rad/s
     */
    private record Peak(double resonance, double bound) {}

    private Peak peak(Section control) {
        VelocityPath path = path(control);
        double start = path.frequencyOfLag(SAFE_LAG);
        double highest = 0;
        double where = start;
        for (double omega = start; omega < 30 / path.delay() || omega < 10 * start; omega *= SCAN_RATIO) {
            double pathGain = path.at(omega).abs();
            for (Mobility form : forms) {
                double gain = pathGain * form.at(omega).motor().abs();
                if (gain > highest) {
                    highest = gain;
                    where = omega;
                }
            }
        }
        // A peak at the very start of the range may be the flank of a resonance just below it.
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
        boolean hasScale =
                sensors.has(Sensors.SCALE_RESOLUTION) && drive.steppingIndex().isEmpty();
        control = control.with(Control.BANDWIDTH, crossover / (2 * Math.PI))
                .withDefault(Control.VELOCITY_KI, kp * crossover / SPACING)
                .withDefault(Control.FEEDBACK, hasScale ? "output" : "motor");
        boolean dualLoop = Control.isDualLoop(control);
        double lateness = control.get(Control.POSITION_PERIOD) / 2 + (dualLoop ? sensors.get(Sensors.SCALE_DELAY) : 0);
        double positionGain = 1 / (SPACING / crossover + 3 * Math.max(0, lateness - 0.5 / crossover));
        return control.withDefault(
                Control.POSITION_KP,
                dualLoop
                        ? Math.min(positionGain, Math.min(scaleNoiseBound(kp), dualLoopBound(control, crossover)))
                        : positionGain);
    }

    /** Behind a high ratio, one count of a scale is a long way at the motor. */
    private double scaleNoiseBound(double velocityGain) {
        double jitter =
                (sensors.get(Sensors.SCALE_RESOLUTION) + 3 * sensors.get(Sensors.SCALE_NOISE)) / drive.meanSlope();
        return COUNT_NOISE * figures.stallCurrent() / (velocityGain * jitter);
    }

    /** A scale sees the load's resonance in the wrong phase, so the position loop's gain there must stay below a half. */
    private double dualLoopBound(Section control, double crossover) {
        VelocityPath path = path(control);
        Mobility whole = forms.get(0);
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
        // While the backlash is open nothing damps the load.
        return SAFE_GAIN / highest / (figures.backlash(0) > 0 ? 3 : 1);
    }

    private Section feedForward(Section control) {
        return control.withDefault(Control.ACCELERATION_FEEDFORWARD, inertia / torqueConstant)
                .withDefault(Control.FRICTION_FEEDFORWARD, figures.coulombFriction() / torqueConstant)
                .withDefault(Control.VISCOUS_FEEDFORWARD, figures.viscousFriction() / torqueConstant);
    }
}
