package org.wavedrive.tuning.frf;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;

/**
 * An elastic axis's acceleration per torque or force: {@code gain s/(s + corner) exp(-s delay)}, times a factor for each
 * mode, and a first-order roll-off.
 *
 * @param gain the reciprocal of the whole inertia; negative if the sensor counts against the input
 * @param corner the viscous friction over the inertia, in rad/s
 * @param delay the time in s by which the output lags at low frequencies, including the roll-off's time constant
 * @param rollOff the time constant in s that stands for a current loop, a speed filter or the like
 */
record ModalModel(double gain, double corner, double delay, double rollOff, List<Mode> modes) {
    /** The number of parameters that come before those of the modes. */
    static final int RIGID_PARAMETERS = 4;

    /** The polynomial {@code (s/w)^2 + 2 damping s/w + 1}, with w = 2 pi hertz. */
    record Root(double hertz, double damping) {
        Complex at(double frequency) {
            double ratio = frequency / hertz;
            return new Complex(1 - ratio * ratio, 2 * damping * ratio);
        }
    }

    /**
     * One resonance. A sensor on the motor also sees an antiresonance. A sensor on the load does not, and its numerator is
     * {@code 1 + 2 damping s/w}, from the damper beside the spring.
     */
    record Mode(Root resonance, Optional<Root> antiresonance) {
        Complex at(double hertz) {
            Complex poles = resonance.at(hertz);
            return (antiresonance.isPresent() ? antiresonance.get().at(hertz) : new Complex(1, poles.getImaginary()))
                    .divide(poles);
        }

        /** Returns the distance between the resonance and the antiresonance, as a natural logarithm. */
        private double separation() {
            return antiresonance
                    .map(zero -> Math.abs(Math.log(resonance.hertz() / zero.hertz())))
                    .orElse(Double.POSITIVE_INFINITY);
        }

        /** Returns whether only a small part vibrates, with less than about a sixth of the inertia of the rest. */
        boolean isMinor() {
            return separation() < 0.08;
        }

        Stream<Root> roots() {
            return Stream.concat(Stream.of(resonance), antiresonance.stream());
        }
    }

    /** Returns the response at a frequency in Hz. */
    Complex at(double hertz) {
        double omega = 2 * Math.PI * hertz;
        double lag = Math.abs(rollOff);
        double phase = omega * (lag - delay);
        Complex value = new Complex(-gain * omega * Math.sin(phase), gain * omega * Math.cos(phase))
                .divide(new Complex(corner - omega * omega * lag, omega * (1 + corner * lag)));
        for (Mode mode : modes) {
            value = value.multiply(mode.at(hertz));
        }
        return value;
    }

    ModalModel with(Mode mode) {
        return new ModalModel(
                gain,
                corner,
                delay,
                rollOff,
                Stream.concat(modes.stream(), Stream.of(mode)).toList());
    }

    /**
     * Returns the same response with its modes in ascending order. A fit may pair any antiresonance with any resonance. Here
     * those that nearly cancel go together, and the others are paired in their order.
     */
    ModalModel sorted() {
        List<Mode> all = new ArrayList<>(
                modes.stream().filter(mode -> mode.antiresonance().isEmpty()).toList());
        List<Root> poles = new ArrayList<>();
        List<Root> zeros = new ArrayList<>();
        modes.forEach(mode -> mode.antiresonance().ifPresent(zero -> {
            poles.add(mode.resonance());
            zeros.add(zero);
        }));
        poles.sort(Comparator.comparingDouble(Root::hertz));
        zeros.sort(Comparator.comparingDouble(Root::hertz));
        while (!poles.isEmpty()) {
            Mode next = poles.stream()
                    .flatMap(pole -> zeros.stream().map(zero -> new Mode(pole, Optional.of(zero))))
                    .filter(Mode::isMinor)
                    .min(Comparator.comparingDouble(Mode::separation))
                    .orElse(new Mode(poles.get(0), Optional.of(zeros.get(0))));
            poles.remove(next.resonance());
            zeros.remove(next.antiresonance().orElseThrow());
            all.add(next);
        }
        all.sort(Comparator.comparingDouble(mode -> mode.resonance().hertz()));
        return new ModalModel(gain, corner, delay, rollOff, List.copyOf(all));
    }

    /**
     * Returns the values that a fit varies, all of the order of 1: the gain's logarithm, the corner, the delay, the roll-off,
     * and then the logarithms of each root's frequency and damping.
     *
     * @param scale an angular frequency within the measured range, in rad/s
     */
    double[] parameters(double scale) {
        return DoubleStream.concat(
                        DoubleStream.of(Math.log(Math.abs(gain)), corner / scale, delay * scale, rollOff * scale),
                        modes.stream()
                                .flatMap(Mode::roots)
                                .flatMapToDouble(
                                        root -> DoubleStream.of(Math.log(root.hertz()), Math.log(root.damping()))))
                .toArray();
    }

    /** The inverse of {@link #parameters}. The sign and the kinds of the modes are those of this model. */
    ModalModel withParameters(double[] values, double scale) {
        List<Mode> changed = new ArrayList<>();
        int at = RIGID_PARAMETERS;
        for (Mode mode : modes) {
            boolean paired = mode.antiresonance().isPresent();
            changed.add(new Mode(root(values, at), paired ? Optional.of(root(values, at + 2)) : Optional.empty()));
            at += paired ? 4 : 2;
        }
        return new ModalModel(
                Math.copySign(Math.exp(values[0]), gain),
                values[1] * scale,
                values[2] / scale,
                values[3] / scale,
                changed);
    }

    private static Root root(double[] values, int at) {
        return new Root(Math.exp(values[at]), Math.exp(values[at + 1]));
    }
}
