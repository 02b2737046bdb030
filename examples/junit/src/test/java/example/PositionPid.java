package example;

import org.wavedrive.core.control.ControlLaw;

/** A PID position controller with acceleration feed-forward. It runs at 2 kHz and commands the motor current. */
final class PositionPid implements ControlLaw {
    /** In A/m. */
    private static final double KP = 6000;

    /** In A/(m s). */
    private static final double KI = 200_000;

    /** In A/(m/s). */
    private static final double KD = 60;

    /** In A/(m/s^2). */
    private static final double ACCELERATION_FEEDFORWARD = 0.19;

    private double integral;

    @Override
    public double period() {
        return 500e-6;
    }

    @Override
    public void reset() {
        integral = 0;
    }

    @Override
    public void update(Inputs in, Outputs out) {
        double error = in.referencePosition() - in.position();
        double current = KP * error
                + integral
                + KD * (in.referenceVelocity() - in.velocity())
                + ACCELERATION_FEEDFORWARD * in.referenceAcceleration();
        // Anti-windup: the integrator stops while the output is clipped.
        if (Math.abs(current) < in.maxCurrent()) {
            integral += KI * error * in.period();
        }
        out.setCurrent(current);
    }
}
