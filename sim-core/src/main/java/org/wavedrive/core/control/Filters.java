package org.wavedrive.core.control;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.complex.Complex;
import org.wavedrive.core.Internal;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Section;

/** The two notch filters and the low-pass filter on the velocity loop's output. */
@Internal
public final class Filters {
    private final Biquad notch = new Biquad();
    private final Biquad notch2 = new Biquad();
    private final Biquad lowPass = new Biquad();

    Filters() {}

    /** Returns the filters of a complete {@code [control]} section. */
    public static Filters of(Section control) {
        Filters filters = new Filters();
        filters.configure(control::get, control.get(Control.VELOCITY_PERIOD));
        return filters;
    }

    /**
     * Returns {@code b0, b1, b2, a1, a2} of the notch, the second notch and the low-pass of a complete
     * {@code [control]} section, for {@code y = b0 x + b1 x' + b2 x'' - a1 y' - a2 y''} at the velocity loop's rate.
     */
    public static List<double[]> coefficients(Section control) {
        Filters filters = of(control);
        return List.of(filters.notch.coefficients(), filters.notch2.coefficients(), filters.lowPass.coefficients());
    }

    void configure(ToDoubleFunction<Key<Double>> values, double period) {
        notch.notch(
                values.applyAsDouble(Control.NOTCH_FREQUENCY) * period,
                values.applyAsDouble(Control.NOTCH_WIDTH),
                values.applyAsDouble(Control.NOTCH_DEPTH));
        notch2.notch(
                values.applyAsDouble(Control.NOTCH2_FREQUENCY) * period,
                values.applyAsDouble(Control.NOTCH2_WIDTH),
                values.applyAsDouble(Control.NOTCH2_DEPTH));
        lowPass.lowPass(values.applyAsDouble(Control.LOWPASS_FREQUENCY) * period);
    }

    double filter(double value) {
        return lowPass.filter(notch2.filter(notch.filter(value)));
    }

    void settle(double value) {
        notch.settle(value);
        notch2.settle(value);
        lowPass.settle(value);
    }

    /**
     * Returns the combined frequency response at an angle per sample, in rad. It allocates, so use it only during
     * set-up.
     */
    public Complex response(double angle) {
        return notch.response(angle).multiply(notch2.response(angle)).multiply(lowPass.response(angle));
    }
}
