package org.wavedrive.core.drive;

import org.wavedrive.core.Internal;

/**
 * The steady currents that a three-phase motor can carry at a speed, with field weakening. They lie within the circle
 * of the current limit, and within the ellipse {@code (R id - we Lq iq)^2 + (R iq + we Ld id + ke w)^2 <= u^2} of the
 * voltage limit u. The d current is never positive.
 *
 * <p>Speeds are in rad/s, or m/s for a linear motor. Currents and voltages are peak values per phase, in A and V. The
 * object is immutable, and no method allocates.
 */
@Internal
public final class VoltageEllipse {
    /** This many bisections find the q current to 1e-9 of the wanted one. */
    private static final int BISECTIONS = 30;

    private final double resistance;
    private final double inductanceD;
    private final double inductanceQ;
    private final double emfConstant;
    private final double electricalRatio;

    /** Takes the motor's values per phase. The electrical ratio is {@code we/w}. */
    public VoltageEllipse(
            double resistance, double inductanceD, double inductanceQ, double emfConstant, double electricalRatio) {
        this.resistance = resistance;
        this.inductanceD = inductanceD;
        this.inductanceQ = inductanceQ;
        this.emfConstant = emfConstant;
        this.electricalRatio = electricalRatio;
    }

    /** Returns whether any d current within the current limit lets the motor carry this q current. */
    public boolean allows(double currentQ, double speed, double voltage, double currentLimit) {
        // Asking for no voltage at all gives the d current at which the voltage is lowest.
        double currentD = fieldCurrent(currentQ, speed, 0, currentLimit);
        double voltageD = resistance * currentD - electricalRatio * speed * inductanceQ * currentQ;
        double voltageQ = resistance * currentQ + (electricalRatio * inductanceD * currentD + emfConstant) * speed;
        return voltageD * voltageD + voltageQ * voltageQ <= voltage * voltage;
    }

    /**
     * Returns the d current nearest to zero at which the motor needs no more than a voltage. If there is none within
     * the current limit, returns the one at which it needs the lowest voltage.
     */
    public double fieldCurrent(double currentQ, double speed, double voltage, double currentLimit) {
        double reactanceD = electricalRatio * speed * inductanceD;
        // The voltages at id = 0, and then the coefficients of a id^2 + 2 b id + c = 0.
        double voltageD = -electricalRatio * speed * inductanceQ * currentQ;
        double voltageQ = resistance * currentQ + emfConstant * speed;
        double a = resistance * resistance + reactanceD * reactanceD;
        double b = resistance * voltageD + reactanceD * voltageQ;
        double c = voltageD * voltageD + voltageQ * voltageQ - voltage * voltage;
        double root = (Math.sqrt(Math.max(0, b * b - a * c)) - b) / a;
        return root >= 0
                ? 0
                : Math.max(root, -Math.sqrt(Math.max(0, currentLimit * currentLimit - currentQ * currentQ)));
    }

    /** Returns the wanted q current, reduced toward zero as far as the voltage and the current limit require. */
    public double torqueCurrent(double wanted, double speed, double voltage, double currentLimit) {
        if (allows(wanted, speed, voltage, currentLimit)) {
            return wanted;
        }
        // Above the no-load speed only a braking current is possible, around that of a short circuit.
        double inside = allows(0, speed, voltage, currentLimit) ? 0 : shortCircuitCurrent(speed, currentLimit);
        if (inside * wanted < 0) {
            return 0;
        }
        if (Math.abs(wanted) <= Math.abs(inside)) {
            return wanted;
        }
        double outside = wanted;
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (inside + outside) / 2;
            if (allows(middle, speed, voltage, currentLimit)) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return inside;
    }

    /** Returns the q component of the ellipse's centre, after scaling that current vector to the current limit. */
    private double shortCircuitCurrent(double speed, double currentLimit) {
        double reactanceD = electricalRatio * speed * inductanceD;
        double reactanceQ = electricalRatio * speed * inductanceQ;
        double perOhm = Math.abs(emfConstant * speed) / (resistance * resistance + reactanceD * reactanceQ);
        double limit = currentLimit / Math.sqrt(resistance * resistance + reactanceQ * reactanceQ);
        return -Math.copySign(resistance * Math.min(perOhm, limit), speed);
    }
}
