package org.wavedrive.core.drive;

import java.util.List;
import org.wavedrive.core.Internal;
import org.wavedrive.core.param.InvalidParametersException;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Problem;
import org.wavedrive.core.param.Problems;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;

/**
 * The design of an input shaper: a few impulses, half a damped period apart, whose vibrations cancel each other. With
 * {@code K = exp(-pi z/sqrt(1 - z^2))}, their amplitudes are in the ratio {@code 1 : K} for ZV, and {@code 1 : 2K : K^2}
 * for ZVD. They add up to 1.
 *
 * @param delays the delay of each impulse in s, starting with 0
 * @param amplitudes the amplitude of each impulse
 */
@Internal
public record Shaper(List<Double> delays, List<Double> amplitudes) {
    /** The maximum delay in periods of the position loop. It bounds the memory of the delay line. */
    private static final int MAX_SAMPLES = 100_000;

    /** Returns whether a {@code [control]} section selects a shaper. */
    public static boolean isOn(Section control) {
        return control.find(Control.SHAPER).filter(type -> !type.equals("none")).isPresent();
    }

    /** Returns the shaper that a complete {@code [control]} section selects. */
    public static Shaper of(Section control) {
        double damping = control.get(Control.SHAPER_DAMPING);
        double root = Math.sqrt(1 - damping * damping);
        double halfPeriod = 0.5 / (control.get(Control.SHAPER_FREQUENCY) * root);
        double first = 1 / (1 + StrictMath.exp(-Math.PI * damping / root));
        double second = 1 - first;
        return control.get(Control.SHAPER).equals("zv")
                ? new Shaper(List.of(0.0, halfPeriod), List.of(first, second))
                : new Shaper(
                        List.of(0.0, halfPeriod, 2 * halfPeriod),
                        List.of(first * first, 2 * first * second, second * second));
    }

    /** Returns the time in s by which the shaper lengthens a move. */
    public double duration() {
        return delays.get(delays.size() - 1);
    }

    /**
     * Fills in the frequency and the damping of a {@code [control]} section that already has its periods. Without a
     * shaper, it removes the shaper's keys.
     *
     * @throws InvalidParametersException if the model has no resonance to default to, or if the shaper is too long
     */
    public static Section withDefaults(Drive drive, Section control) {
        if (!isOn(control)) {
            return without(control);
        }
        List<Double> modes = Modes.motorHeld(drive);
        if (modes.isEmpty() && !control.has(Control.SHAPER_FREQUENCY)) {
            throw invalid("the model has no load resonance to shape for; give shaper_frequency, or give a stage a"
                    + " stiffness and the load an inertia or a mass");
        }
        double damping = modes.isEmpty() ? 0 : Math.PI * modes.get(0) * dampingTime(drive);
        Section filled = control.with(
                        Control.SHAPER_FREQUENCY,
                        control.find(Control.SHAPER_FREQUENCY).orElseGet(() -> modes.get(0)))
                .withDefault(
                        Control.SHAPER_DAMPING,
                        Math.min(damping, Control.SHAPER_DAMPING.range().max()));
        double duration = of(filled).duration();
        if (duration > MAX_SAMPLES * control.get(Control.POSITION_PERIOD)) {
            throw invalid("the shaper would last " + Words.number(duration, 3) + " s, which is more than " + MAX_SAMPLES
                    + " times position_period; raise shaper_frequency, or lengthen position_period");
        }
        return filled;
    }

    /** Returns a {@code [control]} section without a shaper. */
    public static Section without(Section control) {
        return control.without(Control.SHAPER).without(Control.SHAPER_FREQUENCY).without(Control.SHAPER_DAMPING);
    }

    private static InvalidParametersException invalid(String message) {
        return new InvalidParametersException(List.of(new Problem("control." + Control.SHAPER, message)));
    }

    /**
     * Returns the stages' damping divided by their stiffness, in s. Each stage counts by its share of the compliance,
     * which is its share of the strain energy while the load rings. The damping ratio at w is w/2 times this.
     */
    private static double dampingTime(Drive drive) {
        double compliance = 0;
        double weighted = 0;
        for (int i = 0; i < drive.links().size(); i++) {
            Link link = drive.links().get(i);
            if (!link.isRigid()) {
                double stiffness = link.values().get(Stage.STIFFNESS).get(0);
                double atMotor = 1 / (stiffness * Math.pow(drive.slope(i + 1), 2));
                compliance += atMotor;
                weighted += atMotor * link.values().get(Stage.DAMPING) / stiffness;
            }
        }
        return weighted / compliance;
    }

    /** Reports the mistakes in a drive's shaper keys. */
    static void check(Drive drive, Problems problems) {
        Section control = drive.get(Drive.CONTROL);
        for (Key<Double> key : List.of(Control.SHAPER_FREQUENCY, Control.SHAPER_DAMPING)) {
            problems.when(
                    () -> control.has(key) && !control.has(Control.SHAPER),
                    "control." + key,
                    "this has no effect without a shaper; add shaper = \"zv\" or \"zvd\"");
        }
        problems.when(
                () -> isOn(control) && drive.steppingIndex().isPresent(),
                "control." + Control.SHAPER,
                "input shaping cannot work with a stepping gear, whose output does not move in proportion to the motor; remove it");
    }
}
