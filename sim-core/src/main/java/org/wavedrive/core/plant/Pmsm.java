package org.wavedrive.core.plant;

import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.MotorParameters;
import org.wavedrive.core.table.Curve;

/**
 * A permanent-magnet synchronous motor in the rotor's frame, with amplitude-invariant currents, on an averaged inverter
 * whose voltage vector is at most {@code supply/sqrt(3)} long. With {@code we = p w}:
 *
 * <pre>
 * Ld did/dt = ud - R id + we Lq iq
 * Lq diq/dt = uq - R iq - we Ld id - (k/1.5) w
 * torque    = k iq + 1.5 p (Ld - Lq) id iq + cogging
 * </pre>
 *
 * <p>A linear motor obeys the same equations, with w in m/s, {@code p = 2 pi/magnet_period} and a force for the torque.
 */
final class Pmsm extends MotorModel {
    private final Winding d;
    private final Winding q;
    private final double electricalRatio;
    /** The angle that the cogging orders refer to, per unit of travel. */
    private final double cycleRatio;

    private final double inductanceD;
    private final double inductanceQ;
    private final double saliency;
    private final double modulation;
    private final Curve cogging;
    private final Rectifier diodes = new Rectifier();

    private double voltageD;
    private double electricalSpeed;
    private double meanD;
    private double meanQ;
    private boolean regulating;
    private double coggingTorque;
    private double alpha;
    private double beta;

    Pmsm(Drive drive) {
        super(drive);
        MotorParameters motor = drive.motor();
        electricalRatio = motor.electricalRatio();
        cycleRatio = 2 * Math.PI / motor.cycle();
        inductanceD = motor.dAxisInductance();
        inductanceQ = motor.inductance();
        saliency = 1.5 * electricalRatio * (inductanceD - inductanceQ);
        modulation = motor.modulation();
        d = new Winding(heating.resistance(), inductanceD, drive.step());
        q = new Winding(heating.resistance(), inductanceQ, drive.step());
        cogging = Curve.ofHarmonics(drive.get(Drive.MOTOR).get(Motor.COGGING));
    }

    @Override
    void begin(Body rotor) {
        double midAngle = rotor.position + rotor.velocity / (2 * rate);
        double emf = emfConstant * rotor.velocity;
        electricalSpeed = electricalRatio * rotor.velocity;
        coggingTorque = cogging.evaluate(cycleRatio * midAngle);
        limiting = false;
        regulating = false;
        torque = coggingTorque;
        drag = 0;
        updateRectifying(emf / modulation, d.current != 0 || q.current != 0);
        if (isOpen()) {
            return;
        }
        if (rectifying) {
            rectify(electricalRatio * midAngle, emf);
        } else if (source == Source.CURRENT) {
            regulate(0, command, emf);
        } else {
            applyCommand(electricalRatio * midAngle);
            solveCurrents(emf);
            if (length(d.endCurrent(meanD), q.endCurrent(meanQ)) > currentLimit) {
                regulate(d.endCurrent(meanD), q.endCurrent(meanQ), emf);
            }
        }
        double perAmpere = torqueConstant + saliency * meanD;
        drag = regulating ? 0 : Math.max(0, perAmpere * emfConstant * d.impedance / determinant() * rate);
        torque += perAmpere * meanQ + drag * rotor.velocity / rate;
    }

    private void applyCommand(double electricalAngle) {
        voltageD = 0;
        voltage = command;
        if (source == Source.STATOR_VOLTAGE) {
            double cos = Math.cos(electricalAngle);
            double sin = Math.sin(electricalAngle);
            voltageD = command * cos + commandBeta * sin;
            voltage = commandBeta * cos - command * sin;
        }
        limitVoltage();
    }

    /** Limits the voltage vector to the available length, and returns whether it had to be shortened. */
    private boolean limitVoltage() {
        double excess = length(voltageD, voltage) / (supply * modulation);
        if (excess > 1) {
            voltageD /= excess;
            voltage /= excess;
        }
        return excess > 1;
    }

    /** Applies the voltage that gives these currents at the end of the step, as far as the limits allow. */
    private void regulate(double endD, double endQ, double emf) {
        double excess = Math.max(1, length(endD, endQ) / currentLimit);
        aimAt(endD / excess, endQ / excess, emf);
        regulating = !limitVoltage();
        limiting = regulating && excess > 1;
        if (!regulating) {
            solveCurrents(emf);
        }
    }

    /** Applies the voltage at which the diodes of the disabled bridge hold the terminals. */
    private void rectify(double electricalAngle, double emf) {
        aimAt(0, 0, emf);
        regulating = !diodes.clamp(voltageD, voltage, emf, d, q, electricalAngle, supply);
        if (!regulating) {
            voltageD = diodes.voltageD;
            voltage = diodes.voltageQ;
            solveCurrents(emf);
        }
    }

    /** Sets the mean currents and the voltages that give these currents at the end of the step. */
    private void aimAt(double endD, double endQ, double emf) {
        meanD = d.meanCurrent(endD);
        meanQ = q.meanCurrent(endQ);
        voltageD = d.impedance * meanD - d.carried() - electricalSpeed * inductanceQ * meanQ;
        voltage = q.impedance * meanQ - q.carried() + electricalSpeed * inductanceD * meanD + emf;
    }

    private void solveCurrents(double emf) {
        double driveD = voltageD + d.carried();
        double driveQ = voltage + q.carried() - emf;
        double determinant = determinant();
        meanD = (q.impedance * driveD + electricalSpeed * inductanceQ * driveQ) / determinant;
        meanQ = (d.impedance * driveQ - electricalSpeed * inductanceD * driveD) / determinant;
    }

    private double determinant() {
        return d.impedance * q.impedance + electricalSpeed * electricalSpeed * inductanceD * inductanceQ;
    }

    private static double length(double x, double y) {
        return Math.sqrt(x * x + y * y);
    }

    @Override
    void commit(Body rotor, double startSpeed) {
        if (isOpen()) {
            voltage = emfConstant * rotor.velocity;
            d.current = 0;
            q.current = 0;
            meanD = 0;
            meanQ = 0;
        } else if (!regulating) {
            solveCurrents(emfConstant * rotor.travel * rate);
        }
        // A regulated current needs the voltage for the step's mean speed, and not for its start speed.
        double addedEmf = regulating ? emfConstant * (rotor.travel * rate - startSpeed) : 0;
        meanPower = 1.5 * (voltageD * meanD + (voltage + addedEmf) * meanQ);
        boolean blocked = rectifying && regulating;
        d.current = blocked ? 0 : d.endCurrent(meanD);
        q.current = blocked ? 0 : q.endCurrent(meanQ);
        double cos = Math.cos(electricalRatio * rotor.position);
        double sin = Math.sin(electricalRatio * rotor.position);
        alpha = d.current * cos - q.current * sin;
        beta = d.current * sin + q.current * cos;
        if (heating.add(1.5 * (meanD * meanD + meanQ * meanQ))) {
            d.setResistance(heating.resistance());
            q.setResistance(heating.resistance());
        }
    }

    @Override
    double current() {
        return q.current;
    }

    @Override
    double fieldCurrent() {
        return d.current;
    }

    @Override
    double presentTorque() {
        return (torqueConstant + saliency * d.current) * q.current + coggingTorque;
    }

    @Override
    double power() {
        return 1.5 * (voltageD * d.current + voltage * q.current);
    }

    @Override
    double currentAlpha() {
        return alpha;
    }

    @Override
    double currentBeta() {
        return beta;
    }
}
