package org.wavedrive.core.sizing;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.MotorParameters;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.drive.Ratings;
import org.wavedrive.core.drive.Thermal;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.sim.Signals;
import org.wavedrive.core.sim.Simulation;
import org.wavedrive.core.sizing.Figure.Kind;
import org.wavedrive.core.sizing.Figure.Status;
import org.wavedrive.core.text.Words;

/** Compares a motor's duty with its ratings and with its torque-speed envelope. */
final class MotorSizing {
    /**
     * A drive cannot leave its envelope; it falls behind its reference instead. So a duty that comes this close to the
     * edge counts as beyond it.
     */
    private static final double SATURATION = 0.98;

    private final MotorDuty duty;
    private final Simulation simulation;
    private final Drive drive;
    private final MotorParameters motor;
    private final WindingSizing winding;
    private final TorqueEnvelope envelope;
    private final String effort;

    MotorSizing(MotorDuty duty, Simulation simulation) {
        this.duty = duty;
        this.simulation = simulation;
        drive = simulation.plant().drive();
        motor = drive.motor();
        winding = new WindingSizing(duty, drive);
        effort = motor.axis() == Axis.LINEAR ? "force" : "torque";
        double limit = new Figures(drive).stallCurrent();
        if (!duty.openLoop) {
            limit = Math.min(limit, simulation.controller().settings().get(Control.CURRENT_LIMIT));
        }
        double hotResistance = motor.resistance() * Thermal.resistanceFactor(duty.peakTemperature);
        envelope = new TorqueEnvelope(drive.with(Drive.MOTOR, Motor.RESISTANCE, hotResistance), limit);
    }

    Sizing.Part judge(Findings findings) {
        judgeContinuousDuty(findings);
        judgePeaks(findings);
        double rotor = motor.inertia();
        if (rotor > 0) {
            findings.add(Figure.unrated(Kind.INERTIA_RATIO, new Figures(drive).reflectedInertia() / rotor - 1));
        }
        winding.judge(findings);
        return findings.conclude("motor", "The motor");
    }

    private void judgeContinuousDuty(Findings findings) {
        findings.add(
                Figure.atMost(Kind.RMS_TORQUE, duty.rmsTorque(), motor.ratedTorque()),
                "its rms " + effort + " is above its continuous rating");
        // A stepper carries the same current under any load, and never more than its rated one.
        if (motor.isMicrostepped()) {
            return;
        }
        OptionalDouble current = duty.idealSource ? OptionalDouble.empty() : continuousCurrent();
        if (current.isPresent()) {
            findings.add(
                    Figure.atMost(Kind.RMS_CURRENT, Math.sqrt(duty.currents.meanSquare()), current),
                    "its rms current is above "
                            + (current.equals(motor.ratedCurrent())
                                    ? "rated_current"
                                    : "protection.continuous_current"));
        }
        if (duty.unaidedRmsTorque() > continuousTorque().orElse(Double.POSITIVE_INFINITY)
                && duty.rmsTorque() <= continuousTorque().orElseThrow()) {
            findings.doubt("friction helped to hold the load at rest, and without that help its rms " + effort
                    + " would be above its continuous rating");
        }
        if (motor.ratedTorque().isEmpty() && current.isEmpty() && !winding.isRated()) {
            findings.doubt(
                    duty.idealSource
                            ? "an ideal source drove it, so its winding carried no current"
                            : "it has no continuous rating, such as rated_" + effort);
        }
    }

    /** Returns the lower of the motor's rated current and the one that the I2t protection allows, in A. */
    private OptionalDouble continuousCurrent() {
        double allowed = drive.get(Drive.PROTECTION).get(Protection.CONTINUOUS_CURRENT);
        return DoubleStream.concat(motor.ratedCurrent().stream(), DoubleStream.of(allowed))
                .filter(current -> current > 0)
                .min();
    }

    private void judgePeaks(Findings findings) {
        double stall = envelope.stallTorque();
        Figure torque = saturating(Figure.atMost(Kind.PEAK_TORQUE, duty.peakTorque, OptionalDouble.of(stall)));
        findings.add(torque, "it needs all the " + effort + " that the current limit allows");

        Figure speed = Figure.atMost(Kind.PEAK_SPEED, duty.peakSpeed, motor.maxSpeed());
        findings.add(speed, "its speed exceeds max_speed");
        if (speed.isBeyond()) {
            findings.warn("The motor reached " + speedText(duty.peakSpeed) + ", which is above its max_speed of "
                    + speedText(motor.maxSpeed().orElseThrow()) + ".");
        }

        // While braking, the back-EMF helps to drive the current, so only the current limit applies.
        double used = duty.points.outline().stream()
                .mapToDouble(envelope::utilisation)
                .reduce(duty.peakTorque / stall, Math::max);
        Figure reach = saturating(Figure.rated(Kind.ENVELOPE, used, 1, used));
        findings.add(reach);
        if (reach.isBeyond() && !torque.isBeyond()) {
            findings.fail(
                    motor.isMicrostepped()
                            ? "it reaches its pull-out torque"
                            : "it needs all of the supply voltage at speed");
        }
        if (new Signals(drive)
                .find("motor.lost_steps")
                .filter(lost -> lost.read(simulation) != 0)
                .isPresent()) {
            findings.fail("it lost steps");
        }
    }

    /** An open-loop voltage or current may well ask for all that the amplifier has, and an ideal source has no limit. */
    private Figure saturating(Figure figure) {
        if (duty.idealSource) {
            return figure;
        }
        boolean saturated = figure.utilisation().orElseThrow() >= SATURATION;
        return figure.with(duty.openLoop ? Status.NOT_JUDGED : saturated ? Status.BEYOND : Status.WITHIN);
    }

    private String speedText(double speed) {
        return motor.axis() == Axis.LINEAR
                ? Words.number(speed, 4) + " m/s"
                : Words.number(speed * 30 / Math.PI, 5) + " rpm";
    }

    /** Returns the lowest torque in N m that a continuous rating allows, if the motor has any. */
    private OptionalDouble continuousTorque() {
        DoubleStream fromCurrents = Stream.of(continuousCurrent(), Ratings.thermalCurrent(drive))
                .flatMapToDouble(OptionalDouble::stream)
                .map(current -> current * motor.torqueConstant());
        return DoubleStream.concat(motor.ratedTorque().stream(), fromCurrents).min();
    }

    DutyChart chart() {
        double maxSpeed = motor.maxSpeed().orElse(Double.POSITIVE_INFINITY);
        OptionalDouble continuous = continuousTorque();
        return new DutyChart(
                envelope.edge(Double.POSITIVE_INFINITY, maxSpeed),
                continuous.isPresent() ? envelope.edge(continuous.getAsDouble(), maxSpeed) : List.of(),
                duty.points.strokes(false),
                duty.points.strokes(true),
                new DutyChart.Point(duty.meanSpeed(), duty.rmsTorque()));
    }
}
