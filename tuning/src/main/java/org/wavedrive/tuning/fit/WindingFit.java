package org.wavedrive.tuning.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.measurement.unit.Display;

/** Fits {@code u = R i + L di/dt + k w} to a log of {@code voltage}, {@code current}, and {@code speed} or {@code position}. */
public final class WindingFit {
    /** With more than this share of its power being noise, the current's slope shows no inductance. */
    private static final double DROWNED = 0.1;

    /** In ohm, H and N m/A. */
    public record Model(Estimate resistance, Estimate inductance, Estimate torqueConstant) {
        private static Model of(List<Estimate> fitted) {
            return new Model(fitted.get(0), fitted.get(2), fitted.get(1));
        }

        private List<Estimate> inFittingOrder() {
            return List.of(resistance, torqueConstant, inductance);
        }
    }

    private final Readings log;
    private final double[] voltage;
    private final double[] speed;
    private final List<double[]> regressors;
    private final int[] rows;

    /** Prepares a log. Without a cutoff in Hz, one is chosen from the log's noise. */
    WindingFit(Readings log, OptionalDouble cutoff) throws BadInputException {
        this.log = log;
        double[] current = log.get("current");
        Smoother smoother = cutoff.isPresent()
                ? Smoother.given(log, cutoff.getAsDouble())
                : Smoother.quieting(log, current, 1, Double.POSITIVE_INFINITY);
        voltage = smoother.smooth(log.get("voltage"));
        speed = log.has("speed") ? smoother.smooth(log.get("speed")) : smoother.derivative(log.get("position"), 1);
        regressors = List.of(
                smoother.smooth(current),
                speed,
                smoother.noiseShare(log, current, 1) < DROWNED
                        ? smoother.derivative(current, 1)
                        : new double[current.length]);
        rows = log.inner(smoother.margin()).toArray();
    }

    Model fit() {
        return Model.of(Regression.of(regressors, voltage, rows).estimates());
    }

    /** Compares the smoothed voltage with what a model needs for the measured current and speed. */
    Comparison voltage(Model model) {
        return Comparison.ofSum(voltage, model.inFittingOrder(), regressors, rows);
    }

    /** Refines a model so that, driven by the measured voltage and speed, it follows the measured current. */
    Model refine(Model start) {
        if (!(start.resistance().value() > 0)) {
            return start;
        }
        double[] current = log.get("current");
        double[] applied = log.get("voltage");
        double[] turning = log.has("speed") ? log.get("speed") : speed;
        return Model.of(Comparison.refine(start.inFittingOrder(), values -> {
            // Exact for a voltage that is linear between rows.
            double x = values[0] * log.interval() / Math.max(0, values[2]);
            double decay = Math.exp(-x);
            double lag = -Math.expm1(-x) / x;
            double[] simulated = current.clone();
            for (int row = 1; row < simulated.length; row++) {
                double before = (applied[row - 1] - values[1] * turning[row - 1]) / values[0];
                double now = (applied[row] - values[1] * turning[row]) / values[0];
                simulated[row] = now + decay * (simulated[row - 1] - before) - lag * (now - before);
            }
            return new Comparison(current, simulated, rows);
        }));
    }

    /** Gives a log the effort that a model makes of its current. */
    static void addEffort(Readings log, Model model) {
        log.put(
                "effort",
                DoubleStream.of(log.get("current"))
                        .map(current -> current * model.torqueConstant().orZero())
                        .toArray());
    }

    /** Returns what the log leaves open about a model, in sentences. */
    List<String> doubts(Model model) {
        List<String> doubts = new ArrayList<>();
        if (!model.resistance().isKnown()
                || model.resistance().deviation() > 0.2 * model.resistance().value()) {
            doubts.add("The log does not excite the resistance well. Add a load, or harder starts.");
        }
        if (!model.torqueConstant().isKnown()) {
            doubts.add(
                    "The log does not excite the torque constant: the motor stands, or its speed keeps in step with its current, so the resistance includes the back-EMF.");
        }
        if (!model.inductance().isKnown()) {
            doubts.add(
                    "The log does not excite the inductance: the current changes too little for its noise. Add steps of voltage.");
        } else if (model.inductance().value()
                < 5 * log.interval() * model.resistance().value()) {
            doubts.add(
                    "The inductance is not resolved: L/R is under five rows, and a voltage that is logged half a row late changes it by "
                            + Display.fitting(model.resistance().value() * log.interval() / 2, "H")
                                    .text(model.resistance().value() * log.interval() / 2, 2)
                            + ". Log faster.");
        }
        return doubts;
    }
}
