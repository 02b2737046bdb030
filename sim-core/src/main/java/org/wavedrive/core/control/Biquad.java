package org.wavedrive.core.control;

import org.apache.commons.math3.complex.Complex;
import org.wavedrive.core.math.Limits;

/**
 * A second-order filter, {@code y = b0 x + b1 x' + b2 x'' - a1 y' - a2 y''}, designed by the bilinear transform with
 * frequency prewarping. Its state consists of past inputs and outputs, so new coefficients cause no jump.
 */
final class Biquad {
    private double b0 = 1;
    private double b1;
    private double b2;
    private double a1;
    private double a2;

    private double x1;
    private double x2;
    private double y1;
    private double y2;

    /** Configures a Butterworth low-pass. The frequency is in cycles per sample, and 0 turns the filter off. */
    void lowPass(double frequency) {
        design(frequency, 0, 0, Math.sqrt(2));
    }

    /**
     * Configures the notch {@code (s^2 + depth width s + 1)/(s^2 + width s + 1)}, with s normalised to the frequency.
     */
    void notch(double frequency, double width, double depth) {
        design(frequency, 1, depth * width, width);
    }

    /** Discretises {@code (n2 s^2 + n1 s + 1)/(s^2 + d1 s + 1)}. */
    private void design(double frequency, double n2, double n1, double d1) {
        double k = Math.tan(Math.PI * frequency);
        double scale = frequency == 0 ? 0 : 1 / (1 + d1 * k + k * k);
        b0 = frequency == 0 ? 1 : (n2 + n1 * k + k * k) * scale;
        b1 = 2 * (k * k - n2) * scale;
        b2 = (n2 - n1 * k + k * k) * scale;
        a1 = 2 * (k * k - 1) * scale;
        a2 = (1 - d1 * k + k * k) * scale;
    }

    double filter(double x) {
        double y = Limits.flush(b0 * x + b1 * x1 + b2 * x2 - a1 * y1 - a2 * y2);
        x2 = x1;
        x1 = x;
        y2 = y1;
        y1 = y;
        return y;
    }

    /** Sets the state to the steady state for a constant input. */
    void settle(double value) {
        x1 = value;
        x2 = value;
        y1 = value;
        y2 = value;
    }

    /** Returns the frequency response at an angle per sample, in rad. It allocates, so use it only during set-up. */
    Complex response(double angle) {
        Complex z = new Complex(Math.cos(angle), -Math.sin(angle));
        return z.multiply(b2)
                .add(b1)
                .multiply(z)
                .add(b0)
                .divide(z.multiply(a2).add(a1).multiply(z).add(1));
    }

    double[] coefficients() {
        return new double[] {b0, b1, b2, a1, a2};
    }
}
