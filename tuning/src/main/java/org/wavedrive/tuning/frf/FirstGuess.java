package org.wavedrive.tuning.frf;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.wavedrive.tuning.frf.ModalModel.Mode;
import org.wavedrive.tuning.frf.ModalModel.Root;

/** Finds starting values for {@link ModalFit} by exhaustive search, so that the fit does not end in a local minimum. */
final class FirstGuess {
    /** The damping ratio that a new mode starts with. */
    static final double DAMPING = 0.03;

    /** The longest delay between the columns that is looked for, in s. */
    private static final double MAX_DELAY = 0.05;

    private final List<Band> bands;
    private final double[] weights;

    /** For a root at each band's frequency, the logarithm of its magnitude at every band, less the weighted mean. */
    private final double[][] shapes;

    FirstGuess(List<Band> bands) {
        this.bands = bands;
        // The first guess is rough, so even a precise band must not count for much more than the others.
        weights = bands.stream()
                .mapToDouble(band -> 1 / (0.01 + band.deviation() * band.deviation()))
                .toArray();
        shapes = bands.stream()
                .map(band -> new Root(band.hertz(), DAMPING))
                .map(root -> centred(bands.stream()
                        .mapToDouble(band -> Math.log(root.at(band.hertz()).abs()))
                        .toArray()))
                .toArray(double[][]::new);
    }

    private double[] centred(double[] values) {
        double mean = mean(values);
        return IntStream.range(0, values.length)
                .mapToDouble(i -> values[i] - mean)
                .toArray();
    }

    private double mean(double[] values) {
        double sum = 0;
        double total = 0;
        for (int i = 0; i < values.length; i++) {
            sum += weights[i] * values[i];
            total += weights[i];
        }
        return sum / total;
    }

    private double[] gainErrors(ModalModel model) {
        return bands.stream().mapToDouble(band -> band.error(model).getReal()).toArray();
    }

    /** Returns a model with the one further mode that best explains the magnitude, with or without an antiresonance. */
    ModalModel withMode(ModalModel model, boolean paired) {
        double[] errors = centred(gainErrors(model));
        double[] none = new double[errors.length];
        double best = Double.POSITIVE_INFINITY;
        int bestPole = 0;
        int bestZero = 0;
        for (int pole = 0; pole < errors.length; pole++) {
            for (int zero = 0; zero < (paired ? errors.length : 1); zero++) {
                double cost = cost(errors, shapes[pole], paired ? shapes[zero] : none);
                if (cost < best && !(paired && zero == pole)) {
                    best = cost;
                    bestPole = pole;
                    bestZero = zero;
                }
            }
        }
        return model.with(new Mode(root(bestPole), paired ? Optional.of(root(bestZero)) : Optional.empty()));
    }

    private Root root(int band) {
        return new Root(bands.get(band).hertz(), DAMPING);
    }

    private double cost(double[] errors, double[] pole, double[] zero) {
        double sum = 0;
        for (int i = 0; i < errors.length; i++) {
            sum += weights[i] * Math.abs(errors[i] + pole[i] - zero[i]);
        }
        return sum;
    }

    /** Returns a model with the gain, the sign and the delay that suit its modes best. */
    ModalModel aligned(ModalModel model) {
        double highest = bands.get(bands.size() - 1).hertz();
        double step = 1 / (16 * highest);
        ModalModel plain = new ModalModel(1, model.corner(), 0, 0.1 / (2 * Math.PI * highest), model.modes());
        List<Complex> errors = bands.stream().map(band -> band.error(plain)).toList();
        int steps = (int) Math.min(2000, Math.max(8, MAX_DELAY / step));
        double best = 0;
        double delay = 0;
        for (int shift = -steps; shift <= steps; shift++) {
            double agreement = 0;
            for (int i = 0; i < weights.length; i++) {
                double turn = 2 * Math.PI * bands.get(i).hertz() * shift * step;
                agreement += weights[i] * Math.cos(errors.get(i).getImaginary() + turn);
            }
            if (Math.abs(agreement) > Math.abs(best)) {
                best = agreement;
                delay = shift * step;
            }
        }
        double gain = Math.copySign(Math.exp(mean(gainErrors(plain))), best);
        return new ModalModel(gain, plain.corner(), delay, plain.rollOff(), plain.modes());
    }
}
