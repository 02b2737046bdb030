package org.wavedrive.core.plant;

import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.math.Limits;

/** A DC motor, {@code L di/dt = u - R i - k w}, on an amplifier with a supply limit and a current limit. */
final class DcMotor extends MotorModel {
    private final Winding winding;
    /** Whether the amplifier regulates the current in this step, so that the voltage follows from the current. */
    private boolean regulating;

    private double target;
    private double current;

    DcMotor(Drive drive) {
        super(drive);
        winding = new Winding(heating.resistance(), drive.motor().inductance(), drive.step());
    }

    @Override
    void begin(Body rotor) {
        limiting = false;
        regulating = false;
        double emf = emfConstant * rotor.velocity;
        updateRectifying(emf, winding.current != 0);
        if (isOpen()) {
            torque = 0;
            drag = 0;
            return;
        }
        if (source == Source.CURRENT || rectifying) {
            // The diodes act like a regulator that holds the current at zero, as far as the bus voltage allows.
            target = rectifying ? 0 : command;
            regulating = true;
        } else {
            voltage = Limits.clamp(command, supply);
            target = winding.endCurrent((voltage - emf + winding.carried()) * winding.admittance);
        }
        if (Math.abs(target) > currentLimit) {
            target = Math.copySign(currentLimit, target);
            limiting = true;
            regulating = true;
        }
        if (regulating) {
            double needed = voltageFor(target, emf);
            regulating = Math.abs(needed) <= supply;
            limiting &= regulating;
            voltage = Limits.clamp(needed, supply);
        }
        double perVolt = torqueConstant * winding.admittance;
        torque = regulating ? torqueConstant * winding.meanCurrent(target) : perVolt * (voltage + winding.carried());
        drag = regulating ? 0 : perVolt * emfConstant * rate;
    }

    private double voltageFor(double endCurrent, double emf) {
        return winding.impedance * winding.meanCurrent(endCurrent) - winding.carried() + emf;
    }

    @Override
    void commit(Body rotor, double startSpeed) {
        double emf = emfConstant * rotor.travel * rate;
        double mean;
        if (isOpen()) {
            voltage = emfConstant * rotor.velocity;
            mean = 0;
            meanPower = 0;
            winding.current = 0;
            current = 0;
        } else if (regulating) {
            voltage = Limits.clamp(voltageFor(target, emf), supply);
            mean = winding.meanCurrent(target);
            meanPower = voltageFor(target, emf) * mean;
            winding.current = target;
            current = target;
        } else {
            mean = (voltage - emf + winding.carried()) * winding.admittance;
            meanPower = voltage * mean;
            winding.current = winding.endCurrent(mean);
            // The step used the mean back-EMF. A winding with a short time constant has already responded to part of
            // its change.
            current = winding.current
                    - (winding.weight - 0.5) * emfConstant * (rotor.velocity - startSpeed) * winding.conductance;
        }
        if (heating.add(mean * mean)) {
            winding.setResistance(heating.resistance());
        }
    }

    @Override
    double current() {
        return current;
    }

    @Override
    double fieldCurrent() {
        return 0;
    }

    @Override
    double presentTorque() {
        return torqueConstant * current;
    }

    @Override
    double power() {
        return voltage * current;
    }

    @Override
    double currentAlpha() {
        return current;
    }

    @Override
    double currentBeta() {
        return 0;
    }
}
