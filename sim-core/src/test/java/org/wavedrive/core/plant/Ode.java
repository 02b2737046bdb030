package org.wavedrive.core.plant;

import java.util.function.BiConsumer;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;

/** Equations for Commons Math that do not depend on time. */
record Ode(int size, BiConsumer<double[], double[]> rates) implements FirstOrderDifferentialEquations {
    @Override
    public int getDimension() {
        return size;
    }

    @Override
    public void computeDerivatives(double time, double[] state, double[] rate) {
        rates.accept(state, rate);
    }
}
