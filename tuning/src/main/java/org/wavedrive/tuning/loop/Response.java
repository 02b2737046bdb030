package org.wavedrive.tuning.loop;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.wavedrive.core.table.Polyline;

/** A frequency response: a complex gain at each of some ascending frequencies, which are numbered from 0. Immutable. */
public final class Response {
    /** Aliases from further away than this many times a loop's rate are too weak to count. */
    private static final int IMAGES = 6;

    /** A frequency within this factor of a point counts as covered by it. */
    private static final double NEAR = 1.04;

    final double[] hertz;
    final double[] real;
    final double[] imaginary;

    /** The number of poles in the right half-plane. */
    final int unstablePoles;

    private Response(double[] hertz, int unstablePoles) {
        this.hertz = hertz;
        this.unstablePoles = unstablePoles;
        real = new double[hertz.length];
        imaginary = new double[hertz.length];
    }

    /** Takes a value for each frequency, by its number. */
    static Response of(double[] hertz, IntFunction<Complex> values) {
        return of(hertz, 0, values);
    }

    /** Takes a value for each frequency, of a system that has some poles in the right half-plane. */
    static Response of(double[] hertz, int unstablePoles, IntFunction<Complex> values) {
        Response response = new Response(hertz, unstablePoles);
        for (int i = 0; i < hertz.length; i++) {
            Complex value = values.apply(i);
            response.real[i] = value.getReal();
            response.imaginary[i] = value.getImaginary();
        }
        return response;
    }

    /** Returns {@code exp(-j omega time)}. */
    static Complex delay(double omega, double time) {
        return new Complex(Math.cos(omega * time), -Math.sin(omega * time));
    }

    /** Returns the mean of a value that is held for some samples of a period. */
    static Complex hold(double omega, double period, int samples) {
        return samples == 1
                ? Complex.ONE
                : Complex.ONE
                        .subtract(delay(omega, samples * period))
                        .divide(Complex.ONE.subtract(delay(omega, period)).multiply(samples));
    }

    /** Returns a PI controller whose integral includes the present sample. */
    static Complex pi(double omega, double period, double kp, double ki) {
        return new Complex(ki * period)
                .divide(Complex.ONE.subtract(delay(omega, period)))
                .add(kp);
    }

    Complex at(int i) {
        return new Complex(real[i], imaginary[i]);
    }

    Response times(Response other) {
        Response product = new Response(hertz, unstablePoles + other.unstablePoles);
        for (int i = 0; i < hertz.length; i++) {
            product.real[i] = real[i] * other.real[i] - imaginary[i] * other.imaginary[i];
            product.imaginary[i] = real[i] * other.imaginary[i] + imaginary[i] * other.real[i];
        }
        return product;
    }

    /** Returns {@code offset + factor * this}. */
    Response scaled(double factor, double offset) {
        Response scaled = new Response(hertz, unstablePoles);
        for (int i = 0; i < hertz.length; i++) {
            scaled.real[i] = offset + factor * real[i];
            scaled.imaginary[i] = factor * imaginary[i];
        }
        return scaled;
    }

    /** Returns the part up to a frequency in Hz. */
    Response upTo(double highest) {
        return of(DoubleStream.of(hertz).filter(each -> each <= highest).toArray(), this::at);
    }

    /**
     * Returns what is seen by a loop that reads only one in so many samples of a period in s. Each frequency up to half that
     * loop's rate gains its aliases, as far as this response reaches.
     */
    Response sampledEvery(int samples, double period) {
        double rate = 1 / (samples * period);
        if (samples == 1) {
            return upTo(rate / 2);
        }
        double last = 0.49995 * rate;
        double[] slow = DoubleStream.of(hertz)
                .filter(each -> each < NEAR * last)
                .map(each -> Math.min(each, last))
                .distinct()
                .toArray();
        Polyline x = new Polyline(hertz, real);
        Polyline y = new Polyline(hertz, imaginary);
        return of(slow, i -> {
            Complex sum = Complex.ZERO;
            for (int image = -Math.min(IMAGES, samples / 2); image <= Math.min(IMAGES, (samples - 1) / 2); image++) {
                double alias = slow[i] + image * rate;
                double folded = Math.abs(alias);
                if (folded < NEAR * hertz[size() - 1]) {
                    sum = sum.add(new Complex(x.at(folded), Math.signum(alias) * y.at(folded)));
                }
            }
            return sum;
        });
    }

    /** Returns the part from the last peak at which the gain exceeds 1, or everything if there is no such peak. */
    Response fromLastPeak() {
        int first = IntStream.range(1, size())
                .filter(i -> gain(i) > 1 && gain(i) > gain(i - 1))
                .max()
                .orElse(0);
        return of(DoubleStream.of(hertz).skip(first).toArray(), i -> at(first + i));
    }

    /** Returns a biquad's response, if this is that of a delay of one sample. The coefficients are {@code b0, b1, b2, a1, a2}. */
    Response biquad(double[] c) {
        Response filter = new Response(hertz, 0);
        for (int i = 0; i < hertz.length; i++) {
            // Both polynomials are multiplied by z, which is the conjugate of the delay.
            double topReal = c[1] + (c[0] + c[2]) * real[i];
            double topImaginary = (c[2] - c[0]) * imaginary[i];
            double bottomReal = c[3] + (1 + c[4]) * real[i];
            double bottomImaginary = (c[4] - 1) * imaginary[i];
            double scale = 1 / (bottomReal * bottomReal + bottomImaginary * bottomImaginary);
            filter.real[i] = scale * (topReal * bottomReal + topImaginary * bottomImaginary);
            filter.imaginary[i] = scale * (topImaginary * bottomReal - topReal * bottomImaginary);
        }
        return filter;
    }

    /** Returns {@code L/(1 + L)} of an open loop. */
    public Response closed() {
        return of(hertz, i -> at(i).divide(at(i).add(1)));
    }

    /** Returns the number of frequencies. */
    public int size() {
        return hertz.length;
    }

    /** Returns a frequency in Hz. */
    public double hertz(int i) {
        return hertz[i];
    }

    /** Returns the magnitude at a frequency. */
    public double gain(int i) {
        return Math.sqrt(real[i] * real[i] + imaginary[i] * imaginary[i]);
    }

    /** Returns the magnitude at a frequency, in dB. */
    public double decibels(int i) {
        return 20 * Math.log10(gain(i));
    }

    /** Returns the phase in rad, from -3 pi/2 to pi/2, so that it is continuous around -pi. */
    public double phase(int i) {
        double angle = Math.atan2(imaginary[i], real[i]);
        return angle > Math.PI / 2 ? angle - 2 * Math.PI : angle;
    }

    /** Returns the frequencies of the peaks of {@code gain * frequency}, or with -1 of its dips, that stand out by 3 dB on both sides. */
    List<Double> peaks(int sign) {
        double[] level = IntStream.range(0, size())
                .mapToDouble(i -> sign * 20 * Math.log10(gain(i) * hertz[i]))
                .toArray();
        return IntStream.range(1, size() - 1)
                .filter(i -> level[i] > level[i - 1]
                        && level[i] >= level[i + 1]
                        && falls(level, i, -1)
                        && falls(level, i, 1))
                .mapToObj(this::hertz)
                .toList();
    }

    /** Returns whether a level falls by 3 dB on one side of a point, within an octave and before it rises above it. */
    private boolean falls(double[] level, int top, int direction) {
        return IntStream.iterate(
                        top + direction,
                        i -> i >= 0
                                && i < size()
                                && level[i] <= level[top]
                                && Math.abs(Math.log(hertz[i] / hertz[top])) < Math.log(2),
                        i -> i + direction)
                .anyMatch(i -> level[i] < level[top] - 3);
    }
}
