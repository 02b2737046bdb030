package org.wavedrive.tuning.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.measurement.unit.Display;

/** Fits {@code u = R i + L di/dt + k w} to a log of voltage, current, and speed or position. */
final class WindingFit {
    /** If noise is more than this fraction of the power of the current's slope, the inductance is not fitted. */
    private static final double MAX_NOISE_SHARE = 0.1;

    private final LogColumns log;
    private final double[] voltage;
    private final double[] speed;
    private final List<double[]> regressors;
    private final int[] rows;
    private final double delay;
    private final double torquePerEmf;

    /**
     * Prepares a log.
     *
     * @param cutoff in Hz, or empty to choose it from the log's noise
     * @param delay the time in s by which the motion was logged later than the current
     * @param torquePerEmf the torque constant over the back-EMF constant: 1 for a DC motor, and 1.5 for three phases
     */
    WindingFit(LogColumns log, OptionalDouble cutoff, double delay, double torquePerEmf) throws BadInputException {
        if (!ZeroPhaseFilter.suits(log)) {
            throw new BadInputException(
                    log.name(),
                    "fitting the winding needs at least " + ZeroPhaseFilter.MIN_ROWS
                            + " rows with no gap, and this log has " + log.longestPart());
        }
        this.log = log;
        this.delay = delay;
        this.torquePerEmf = torquePerEmf;
        double[] current = log.get(ColumnRole.CURRENT);
        ZeroPhaseFilter filter = cutoff.isPresent()
                ? ZeroPhaseFilter.given(log, cutoff.getAsDouble())
                : ZeroPhaseFilter.forNoiseOf(log, current, 1, Double.POSITIVE_INFINITY);
        voltage = filter.smooth(log.get(ColumnRole.VOLTAGE));
        speed = log.has(ColumnRole.SPEED)
                ? filter.smooth(aligned(ColumnRole.SPEED))
                : filter.derivative(aligned(ColumnRole.POSITION), 1);
        regressors = List.of(
                filter.smooth(current),
                speed,
                filter.noiseShare(current, 1) < MAX_NOISE_SHARE
                        ? filter.derivative(current, 1)
                        : new double[current.length]);
        rows = log.inner(filter.margin() + (int) Math.abs(delay / log.interval()))
                .toArray();
    }

    /** Returns the motion at the times of the current, scaled so that its factor in the equation is the torque constant. */
    private double[] aligned(ColumnRole motion) {
        return DoubleStream.of(log.delayed(log.get(motion), -delay))
                .map(value -> value / torquePerEmf)
                .toArray();
    }

    double delay() {
        return delay;
    }

    /** Fits by least squares, and then by simulation if that is wanted. */
    WindingModel fit(boolean refined) {
        WindingModel plain =
                WindingModel.of(Regression.of(regressors, voltage, rows).estimates());
        WindingModel model = refined ? refine(plain) : plain;
        if (!isUnresolved(model)) {
            return model;
        }
        Estimate inductance = model.inductance();
        return new WindingModel(
                model.resistance(),
                new Estimate(inductance.value(), Math.hypot(inductance.deviation(), halfSample(model))),
                model.torqueConstant());
    }

    /** Returns the change of the inductance in H if the voltage is logged half a sample late. */
    private double halfSample(WindingModel model) {
        return model.resistance().value() * log.interval() / 2;
    }

    /** Returns whether the time constant L/R is shorter than five samples. */
    private boolean isUnresolved(WindingModel model) {
        return model.inductance().value() < 10 * halfSample(model);
    }

    /** Returns the values that the log determines well enough for a drive file. */
    WindingModel trusted(WindingModel model) {
        return isUnresolved(model)
                ? new WindingModel(model.resistance(), Estimate.UNKNOWN, model.torqueConstant())
                : model;
    }

    /** Compares the smoothed voltage with what a model needs for the measured current and speed. */
    Comparison voltage(WindingModel model) {
        return Comparison.ofSum(voltage, model.inFittingOrder(), regressors, rows);
    }

    /** Refines a model so that, driven by the measured voltage and speed, it follows the measured current. */
    private WindingModel refine(WindingModel start) {
        if (!(start.resistance().value() > 0)) {
            return start;
        }
        double[] current = log.get(ColumnRole.CURRENT);
        double[] applied = log.get(ColumnRole.VOLTAGE);
        double[] turning = log.has(ColumnRole.SPEED) ? aligned(ColumnRole.SPEED) : speed;
        int[] followers = log.inner(1).toArray();
        return WindingModel.of(Comparison.refine(start.inFittingOrder(), values -> {
            // Exact for a voltage that is linear between rows.
            double x = values[0] * log.interval() / Math.max(0, values[2]);
            double decay = Math.exp(-x);
            double lag = -Math.expm1(-x) / x;
            double[] simulated = current.clone();
            for (int row : followers) {
                double before = (applied[row - 1] - values[1] * turning[row - 1]) / values[0];
                double now = (applied[row] - values[1] * turning[row]) / values[0];
                simulated[row] = now + decay * (simulated[row - 1] - before) - lag * (now - before);
            }
            return new Comparison(current, simulated, rows);
        }));
    }

    /** Returns a sentence for each parameter that the log does not determine well. */
    List<String> warnings(WindingModel model) {
        List<String> warnings = new ArrayList<>();
        if (!model.resistance().isKnown()
                || model.resistance().deviation() > 0.2 * model.resistance().value()) {
            warnings.add("The log does not excite the resistance well. Record it under load, or with harder starts.");
        }
        if (!model.torqueConstant().isKnown()) {
            warnings.add(
                    "The log does not excite the torque constant: the motor stands still, or its speed is proportional to its current, so the back-EMF is included in the resistance.");
        }
        if (!model.inductance().isKnown()) {
            warnings.add(
                    "The log does not excite the inductance: the current changes too little compared with its noise. Record steps of the voltage.");
        } else if (isUnresolved(model)) {
            warnings.add(
                    "The inductance is not resolved: the time constant L/R is shorter than five samples. A voltage that is logged half a sample late would change the inductance by "
                            + Display.fitting(halfSample(model), "H").text(halfSample(model), 2)
                            + ". Its standard deviation includes that, and it is not written to the drive file. Record at a higher sample rate.");
        }
        return warnings;
    }
}
