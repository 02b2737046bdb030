package org.wavedrive.core.control;

import org.apache.commons.math3.complex.Complex;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.param.Section;

/** The part of the velocity loop between its PI controller and the motor torque: filters, sampling and delays. */
final class VelocityPath {
    private final double period;
    private final double window;
    private final double deadTime;
    private final double currentLag;
    private final Filters filters = new Filters();

    /** Takes the encoder's delay and the time constant of the closed current loop, both in s. */
    VelocityPath(Section control, double encoderDelay, double currentLag) {
        this.period = control.get(Control.VELOCITY_PERIOD);
        this.window = control.get(Control.SPEED_WINDOW);
        this.currentLag = currentLag / 2;
        this.deadTime = (period + window) / 2 + encoderDelay + currentLag / 2;
        filters.configure(control::get, period);
    }

    /** Returns the total delay in s, excluding the filters. */
    double delay() {
        return deadTime + currentLag;
    }

    /** Returns the gain and phase at an angular frequency in rad/s. */
    Complex at(double omega) {
        double averaging = sinc(omega * window / 2) * sinc(omega * period / 2);
        return new Complex(Math.cos(omega * deadTime), -Math.sin(omega * deadTime))
                .multiply(averaging)
                .divide(new Complex(1, omega * currentLag))
                .multiply(filters.response(omega * period));
    }

    /** Returns the lowest angular frequency at which the path lags by the given angle, to within 2 %. */
    double frequencyOfLag(double angle) {
        double omega = 1e-3 * angle / delay();
        while (-at(omega).getArgument() < angle) {
            omega *= 1.02;
        }
        return omega;
    }

    private static double sinc(double x) {
        return Math.sin(x) / x;
    }
}
