package org.wavedrive.tuning.loop;

import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Modes;
import org.wavedrive.core.drive.MotorParameters;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.drive.Solver;
import org.wavedrive.core.param.Section;

/**
 * The plant of the velocity loop: from the current command to the sensors, with the current loop closed. Holds, the sample
 * of delay at the amplifier, sensor delays, back-EMF and its feed-forward are exact, and so is the aliasing of resonances
 * from above half the loop's rate.
 */
final class SampledPlant {
    /** Aliases up to this many times the loop's rate away are included. */
    private static final int IMAGES = 2;

    private static final double COARSE = 1.03;

    /** Fine enough to follow the peak of a resonance with 1 % damping. */
    private static final double FINE = 1.004;

    /** The ratio of neighbouring frequencies if a spring has less damping than that. */
    private static final double FINEST = 1.0007;

    final double[] hertz;
    private final Drive drive;
    private final Section control;
    private final LinearChain chain;
    private final double period;
    private final double step;
    private final double encoderDelay;
    private final double scaleDelay;
    private final double currentDelay;
    private final double currentKp;
    private final double currentKi;
    private final double resistance;
    private final double inductance;
    private final double torqueConstant;
    private final double emfConstant;

    // The encoder's and the scale's angle, per ampere of current command and per volt of feed-forward.
    private final Complex[] encoderByCurrent;
    private final Complex[] encoderByVoltage;
    private final Complex[] scaleByCurrent;
    private final Complex[] scaleByVoltage;

    /** The winding's sampled current and the rotor's and load's angles, per volt of voltage command. */
    private record PerVolt(Complex current, Complex angle, Complex outputAngle) {}

    /** Takes the current loop's gains and the periods from a complete {@code [control]}. */
    SampledPlant(Drive drive, Section control, LinearChain chain, double[] hertz) {
        this.drive = drive;
        this.control = control;
        this.chain = chain;
        this.hertz = hertz;
        MotorParameters motor = drive.motor();
        period = control.get(Control.CURRENT_PERIOD);
        step = drive.step();
        encoderDelay = drive.encoder().delay();
        scaleDelay = drive.get(Drive.SENSORS).get(Sensors.SCALE_DELAY);
        currentDelay = drive.get(Drive.SENSORS).get(Sensors.CURRENT_DELAY);
        currentKp = control.get(Control.CURRENT_KP);
        currentKi = control.get(Control.CURRENT_KI);
        resistance = motor.resistance();
        inductance = motor.inductance();
        torqueConstant = motor.torqueConstant();
        emfConstant = motor.emfConstant();
        encoderByCurrent = zeros();
        encoderByVoltage = zeros();
        scaleByCurrent = zeros();
        scaleByVoltage = zeros();
        IntStream.range(0, hertz.length).forEach(this::addAliases);
    }

    private Complex[] zeros() {
        return Collections.nCopies(hertz.length, Complex.ZERO).toArray(Complex[]::new);
    }

    /** Returns frequencies from well below a drive's crossover to half a rate, close together where it may resonate. */
    static double[] frequencies(Drive drive, Section control, double period) {
        double nyquist = 0.5 / period;
        double fineFrom = 0.3 * Modes.motorHeld(drive).stream().findFirst().orElse(Double.POSITIVE_INFINITY);
        double fine = Damping.below(drive, 2 * Damping.MINIMUM).isEmpty() ? FINE : FINEST;
        double lowest = Math.min(0.1, Math.min(control.get(Control.BANDWIDTH) / 200, nyquist / 2000));
        return DoubleStream.concat(
                        DoubleStream.iterate(
                                lowest,
                                each -> each < 0.998 * nyquist,
                                each -> each * (each < fineFrom ? COARSE : fine)),
                        DoubleStream.of(0.9999 * nyquist))
                .toArray();
    }

    private void addAliases(int i) {
        double outer = control.get(Control.VELOCITY_PERIOD);
        int samples = Solver.count(outer, period);
        for (int image = -Math.min(IMAGES, samples / 2); image <= Math.min(IMAGES, (samples - 1) / 2); image++) {
            double omega = 2 * Math.PI * (hertz[i] + image / outer);
            PerVolt response = perVolt(omega);
            Complex regulator = regulator(omega);
            Complex held = Response.hold(omega, period, samples)
                    .divide(regulator.multiply(response.current()).add(1));
            Complex encoder = held.multiply(response.angle()).multiply(sensorDelay(omega, encoderDelay));
            Complex scale = held.multiply(response.outputAngle()).multiply(sensorDelay(omega, scaleDelay));
            encoderByVoltage[i] = encoderByVoltage[i].add(encoder);
            encoderByCurrent[i] = encoderByCurrent[i].add(encoder.multiply(regulator));
            scaleByVoltage[i] = scaleByVoltage[i].add(scale);
            scaleByCurrent[i] = scaleByCurrent[i].add(scale.multiply(regulator));
        }
    }

    private Complex regulator(double omega) {
        return Response.pi(omega, period, currentKp, currentKi);
    }

    private Complex sensorDelay(double omega, double delay) {
        return delay == 0 ? Complex.ONE : Response.delay(omega, step * Math.rint(delay / step));
    }

    /** The mechanics are evaluated at the frequency as the trapezoidal step warps it, so that they match the simulation. */
    private PerVolt perVolt(double omega) {
        double half = omega * step / 2;
        LinearChain.TorqueResponse mechanics = chain.at(omega * Math.tan(half) / half);
        Complex waiting = Response.delay(omega, period);
        Complex applied = waiting.multiply(Complex.ONE.subtract(waiting)).divide(new Complex(0, omega * period));
        Complex winding = new Complex(resistance, omega * inductance);
        Complex current = applied.divide(winding.add(mechanics.speed().multiply(torqueConstant * emfConstant)));

        // Between samples the winding alone ripples, so its own part of the sampled current is taken exactly.
        double decay = Math.exp(-resistance * period / inductance);
        Complex locked = waiting.multiply(waiting)
                .multiply((1 - decay) / resistance)
                .divide(Complex.ONE.subtract(waiting.multiply(decay)));
        Complex impulse = current.multiply(torqueConstant).divide(new Complex(0, omega));
        return new PerVolt(
                current.subtract(applied.divide(winding))
                        .multiply(sensorDelay(omega, currentDelay))
                        .add(readLate(omega, locked)),
                impulse.multiply(mechanics.speed()),
                impulse.multiply(mechanics.outputSpeed()));
    }

    /** A delay by part of a sample reads the locked winding's current on its way from one sample to the next. */
    private Complex readLate(double omega, Complex locked) {
        if (currentDelay == 0) {
            return locked;
        }
        long steps = Math.round(currentDelay / step);
        int stepsPerSample = Solver.count(period, step);
        long samples = steps / stepsPerSample + 1;
        double decay = Math.exp(-resistance / inductance * step * (samples * stepsPerSample - steps));
        return locked.multiply(decay)
                .add(Response.delay(omega, period).multiply((1 - decay) / resistance))
                .multiply(Response.delay(omega, samples * period));
    }

    /** Returns the current loop, opened at its regulator, up to half its own rate. */
    Response currentLoop() {
        double[] own = frequencies(drive, control, period);
        return Response.of(
                own,
                i -> regulator(2 * Math.PI * own[i])
                        .multiply(perVolt(2 * Math.PI * own[i]).current()));
    }

    private Complex estimator(int i, double window) {
        return Complex.ONE
                .subtract(Response.delay(2 * Math.PI * hertz[i], window))
                .divide(window);
    }

    /** Returns the estimated speed per current command, in rad/s per A, with a speed window in s. */
    Response speed(double window) {
        int unstablePoles = UnstablePoles.of(drive, chain, hertz[0], omega -> electricalImpedance(omega, window));
        return Response.of(hertz, unstablePoles, i -> {
            Complex estimator = estimator(i, window);
            Complex fedForward = estimator.multiply(encoderByVoltage[i]).multiply(control.get(Control.EMF_FEEDFORWARD));
            return estimator.multiply(encoderByCurrent[i]).divide(Complex.ONE.subtract(fedForward));
        });
    }

    /** Returns the torque per speed that the back-EMF causes, less its feed-forward. Sampling is taken as a plain delay. */
    private Complex electricalImpedance(double omega, double window) {
        Complex amplifier = Response.delay(omega, 1.5 * period);
        Complex fedForward = Complex.ONE
                .subtract(Response.delay(omega, window))
                .divide(new Complex(0, omega * window))
                .multiply(Response.delay(omega, (control.get(Control.VELOCITY_PERIOD) - period) / 2 + encoderDelay))
                .multiply(amplifier)
                .multiply(control.get(Control.EMF_FEEDFORWARD));
        Complex winding = new Complex(currentKp, -currentKi / omega)
                .multiply(amplifier)
                .add(new Complex(resistance, omega * inductance));
        return new Complex(emfConstant)
                .subtract(fedForward)
                .multiply(torqueConstant)
                .divide(winding);
    }

    /** Returns the frequencies in Hz at which the encoder sees a resonance, including the aliases of faster ones. */
    List<Double> sampledResonances() {
        return Response.of(hertz, i -> encoderByCurrent[i].multiply(hertz[i])).peaks(1);
    }

    /** Returns the position that the position loop closes on, as an angle of the motor, per A, given the {@link #speed}. */
    Response position(Response speed, double window) {
        boolean onScale = Control.isDualLoop(control);
        return Response.of(
                hertz,
                i -> onScale
                        ? scaleByCurrent[i].add(
                                scaleByVoltage[i].multiply(speed.at(i)).multiply(control.get(Control.EMF_FEEDFORWARD)))
                        : speed.at(i).divide(estimator(i, window)));
    }

    LinearChain chain() {
        return chain;
    }
}
