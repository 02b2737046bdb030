package org.wavedrive.core.plant;

import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Stepper;
import org.wavedrive.core.math.Limits;

/**
 * A two-phase stepper with N rotor teeth, with each phase on an averaged H-bridge. With the electrical angle {@code x =
 * N angle}:
 *
 * <pre>
 * L dia/dt = ua - R ia + k w sin(x)
 * L dib/dt = ub - R ib - k w cos(x)
 * torque   = k (ib cos(x) - ia sin(x)) - detent sin(4 x)
 * </pre>
 *
 * <p>The equations are solved in the stator's frame. In the rotor's frame, the error of each step's rotation would act
 * as negative damping on the rotor, which has little damping of its own. The torque and the back-EMF share one mean
 * coupling per step, so the conversion conserves energy.
 */
final class StepperMotor extends MotorModel {
    private final Winding a;
    private final Winding b;
    private final double teeth;
    private final double detent;

    /** The q axis in the middle of the step, as a unit vector in the stator's frame. */
    private double axisA;

    private double axisB;
    /** The mean torque per ampere on that axis over the step, which is also the mean back-EMF per speed. */
    private double coupling;

    private double voltageA;
    private double voltageB;
    private double currentD;
    private double currentQ;
    private double detentTorque;
    /** Whether the diodes of a phase end its current in this step. */
    private boolean blockedA;

    private boolean blockedB;

    StepperMotor(Drive drive) {
        super(drive);
        teeth = drive.motor().polePairs();
        detent = drive.get(Drive.MOTOR).get(Stepper.DETENT_TORQUE);
        a = new Winding(heating.resistance(), drive.motor().inductance(), drive.step());
        b = new Winding(heating.resistance(), drive.motor().inductance(), drive.step());
    }

    @Override
    void begin(Body rotor) {
        double halfTurn = teeth * rotor.velocity / (2 * rate);
        double angle = teeth * rotor.position + halfTurn;
        axisA = -Math.sin(angle);
        axisB = Math.cos(angle);
        coupling = torqueConstant * sinc(halfTurn);
        torque = detent == 0 ? 0 : detentAt(-axisA, axisB) * sinc(4 * halfTurn);
        drag = 0;
        limiting = false;
        double emf = coupling * rotor.velocity;
        updateRectifying(emf, a.current != 0 || b.current != 0);
        if (isOpen()) {
            return;
        }
        if (rectifying) {
            rectify(emf);
        } else if (source == Source.CURRENT) {
            regulate(-command * Math.sin(angle + halfTurn), command * Math.cos(angle + halfTurn), emf);
        } else {
            boolean inStator = source == Source.STATOR_VOLTAGE;
            double onAxis = Limits.clamp(command, supply);
            voltageA = inStator ? onAxis : onAxis * axisA;
            voltageB = inStator ? Limits.clamp(commandBeta, supply) : onAxis * axisB;
            double endA = a.endCurrent(meanCurrent(a, voltageA - emf * axisA));
            double endB = b.endCurrent(meanCurrent(b, voltageB - emf * axisB));
            if (endA * endA + endB * endB > currentLimit * currentLimit) {
                regulate(endA, endB, emf);
            }
        }
        torque += coupling * (axisA * meanCurrent(a, voltageA) + axisB * meanCurrent(b, voltageB));
        drag = coupling * coupling * a.admittance * rate;
    }

    /** Applies the voltages that give these currents at the end of the step, as far as the limits allow. */
    private void regulate(double endA, double endB, double emf) {
        double excess = Math.max(1, Math.sqrt(endA * endA + endB * endB) / currentLimit);
        double wantedA = a.impedance * a.meanCurrent(endA / excess) - a.carried() + emf * axisA;
        double wantedB = b.impedance * b.meanCurrent(endB / excess) - b.carried() + emf * axisB;
        voltageA = Limits.clamp(wantedA, supply);
        voltageB = Limits.clamp(wantedB, supply);
        limiting = excess > 1 && voltageA == wantedA && voltageB == wantedB;
    }

    /** Applies the voltages at which the diodes of the disabled bridges hold the terminals. */
    private void rectify(double emf) {
        double blockingA = a.impedance * a.meanCurrent(0) - a.carried() + emf * axisA;
        double blockingB = b.impedance * b.meanCurrent(0) - b.carried() + emf * axisB;
        voltageA = Rectifier.clampPhase(blockingA, emf * axisA, supply);
        voltageB = Rectifier.clampPhase(blockingB, emf * axisB, supply);
        blockedA = voltageA == blockingA;
        blockedB = voltageB == blockingB;
    }

    private static double meanCurrent(Winding phase, double netVoltage) {
        return (netVoltage + phase.carried()) * phase.admittance;
    }

    /** Returns {@code -detent sin(4 x)} from the sine and cosine of x. */
    private double detentAt(double sin, double cos) {
        return -4 * detent * sin * cos * (cos * cos - sin * sin);
    }

    private static double sinc(double x) {
        return x == 0 ? 1 : Math.sin(x) / x;
    }

    @Override
    void commit(Body rotor, double startSpeed) {
        double meanA = 0;
        double meanB = 0;
        if (isOpen()) {
            voltage = emfConstant * rotor.velocity;
            a.current = 0;
            b.current = 0;
        } else {
            double emf = coupling * rotor.travel * rate;
            voltage = voltageA * axisA + voltageB * axisB;
            meanA = meanCurrent(a, voltageA - emf * axisA);
            meanB = meanCurrent(b, voltageB - emf * axisB);
            a.current = rectifying && blockedA ? 0 : a.endCurrent(meanA);
            b.current = rectifying && blockedB ? 0 : b.endCurrent(meanB);
        }
        double sin = Math.sin(teeth * rotor.position);
        double cos = Math.cos(teeth * rotor.position);
        currentD = a.current * cos + b.current * sin;
        currentQ = b.current * cos - a.current * sin;
        detentTorque = detentAt(sin, cos);
        meanPower = voltageA * meanA + voltageB * meanB;
        if (heating.add(meanA * meanA + meanB * meanB)) {
            a.setResistance(heating.resistance());
            b.setResistance(heating.resistance());
        }
    }

    @Override
    double current() {
        return currentQ;
    }

    @Override
    double fieldCurrent() {
        return currentD;
    }

    @Override
    double presentTorque() {
        return torqueConstant * currentQ + detentTorque;
    }

    @Override
    double power() {
        return meanPower;
    }

    @Override
    double currentAlpha() {
        return a.current;
    }

    @Override
    double currentBeta() {
        return b.current;
    }
}
