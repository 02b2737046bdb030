package org.wavedrive.core.control;

import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.math.Limits;
import org.wavedrive.core.param.Section;

/**
 * PI control of a stepper's two phase currents, in a frame that turns with the commanded angle. It needs no rotor angle.
 *
 * <p>At the voltage limit the vector is shortened and keeps its direction. The anti-windup is that of {@link
 * CurrentLoop}, so the voltage then points along the current error, as that of a chopper does.
 */
final class PhaseCurrentLoop {
    private final double period;
    private final double inductance;

    private double kp;
    private double kiPerSample;
    private double unwind;
    private double integralX;
    private double integralY;

    PhaseCurrentLoop(Section machine, double period) {
        this.period = period;
        inductance = machine.get(Motor.INDUCTANCE);
    }

    void configure(Settings settings) {
        kp = settings.get(Control.CURRENT_KP);
        kiPerSample = settings.get(Control.CURRENT_KI) * period;
        unwind = kiPerSample > 0 ? kiPerSample / (kp + kiPerSample) : 0;
        if (kiPerSample == 0) {
            reset();
        }
    }

    /**
     * Runs one sample. Angles are electrical, in rad.
     *
     * @param current the length of the wanted current vector, in A
     * @param direction the angle of that vector within the frame
     * @param phase the angle of the frame from phase A, before the damping shifts it
     * @param frameSpeed the frame's speed in rad/s
     */
    void regulate(
            double current,
            double direction,
            double phase,
            double frameSpeed,
            AntiResonance damping,
            Feedback feedback,
            CurrentLoop output) {
        double frame = phase + damping.shift;
        double cos = Math.cos(frame);
        double sin = Math.sin(frame);
        double x = feedback.current * cos + feedback.currentBeta * sin - damping.inducedX;
        double y = feedback.currentBeta * cos - feedback.current * sin - damping.inducedY;
        double errorX = current * Math.cos(direction) - x;
        double errorY = current * Math.sin(direction) - y;
        integralX += kiPerSample * errorX;
        integralY += kiPerSample * errorY;
        double wantedX = kp * errorX + integralX - frameSpeed * inductance * y;
        double wantedY = kp * errorY + integralY + frameSpeed * inductance * x;
        double length = Math.sqrt(wantedX * wantedX + wantedY * wantedY);
        double limit = output.maxVoltage(feedback);
        double scale = length > limit ? limit / length : 1;
        integralX = Limits.flush(integralX + unwind * (scale - 1) * wantedX);
        integralY = Limits.flush(integralY + unwind * (scale - 1) * wantedY);

        // The voltage acts from one to two samples from now.
        double ahead = frame + 1.5 * period * frameSpeed;
        cos = Math.cos(ahead);
        sin = Math.sin(ahead);
        output.alpha = scale * (wantedX * cos - wantedY * sin);
        output.beta = scale * (wantedX * sin + wantedY * cos);
        output.saturation = scale < 1 ? Math.copySign(1, frameSpeed) : 0;
    }

    void reset() {
        integralX = 0;
        integralY = 0;
    }
}
