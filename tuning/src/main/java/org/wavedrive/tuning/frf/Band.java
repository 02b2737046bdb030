package org.wavedrive.tuning.frf;

import java.util.List;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.complex.Complex;

/**
 * The measured response, averaged over some neighbouring spectral lines.
 *
 * @param hertz the middle of the band, weighted by the excitation's power
 * @param gain the output's acceleration per input; for an output that is not a motion, the output itself per input
 * @param coherence the fraction of the power that a linear response explains, from 0 to 1
 * @param deviation the standard deviation of the gain, relative to its magnitude
 * @param usable whether the band is excited, and coherent enough to be believed
 * @param parts how the lines were weighted
 */
record Band(double hertz, Complex gain, double coherence, double deviation, boolean usable, List<Part> parts) {
    /** A slice of a band. The weights of a band's parts add up to 1. */
    record Part(double hertz, Complex weight) {}

    /**
     * Averages a model's response in the same way as the measurement. The average flattens a sharp resonance, which would
     * otherwise pass for damping.
     */
    Complex average(DoubleFunction<Complex> response) {
        Complex sum = Complex.ZERO;
        for (Part part : parts) {
            sum = sum.add(response.apply(part.hertz()).multiply(part.weight()));
        }
        return sum;
    }

    /** Returns the natural logarithm of the measurement over a model: the errors of the gain in nepers and of the phase in rad. */
    Complex error(ModalModel model) {
        return gain.divide(average(model::at)).log();
    }
}
