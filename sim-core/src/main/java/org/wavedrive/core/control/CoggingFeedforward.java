package org.wavedrive.core.control;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wavedrive.core.drive.Compensation;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Harmonic;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.param.Section;

/**
 * The current that cancels the motor's cogging: {@code -sum of amplitude sin(order (angle + speed lead) + phase)/kt}. The
 * lead looks ahead by the time from the encoder's reading to the torque. It runs in each sample of the current loop, and
 * allocates nothing.
 */
final class CoggingFeedforward {
    /**
     * A harmonic fades out while its phase lead grows by 1 rad to this value, in rad. The current loop is then too slow
     * to follow it, and would add to the ripple.
     */
    private static final double MAX_PHASE_LEAD = 3;

    /** The phase of each harmonic per unit of motor travel, in rad per rad or per m. */
    private final double[] wavenumbers;
    /** The amplitude of each harmonic, in A. */
    private final double[] currents;

    private final double[] phases;
    private final double lead;

    private CoggingFeedforward(Section compensation, Section machine) {
        List<Section> terms = compensation.get(Compensation.COGGING);
        wavenumbers = terms.stream()
                .mapToDouble(term -> term.get(Harmonic.ORDER) * Machine.cycleRatio(machine))
                .toArray();
        currents = terms.stream()
                .mapToDouble(term -> Harmonic.amplitude(term) / machine.get(Motor.TORQUE_CONSTANT))
                .toArray();
        phases = terms.stream().mapToDouble(term -> term.get(Harmonic.PHASE)).toArray();
        lead = compensation.get(Compensation.COGGING_LEAD);
    }

    /** Returns the feed-forward of a configuration, or null if it compensates no cogging. */
    static @Nullable CoggingFeedforward of(ControllerConfig config) {
        Section compensation = config.get(Drive.COMPENSATION);
        return compensation.get(Compensation.COGGING).isEmpty()
                ? null
                : new CoggingFeedforward(compensation, config.get(ControllerConfig.MACHINE));
    }

    /**
     * Fills in the lead of a {@code [compensation]} section that has cogging harmonics. At low frequencies, the measured
     * current lags its command by {@code R/ki}, and the true current is ahead of the measured one by the sensor's delay.
     */
    static Section withLead(Section compensation, Drive drive, Section control) {
        if (compensation.get(Compensation.COGGING).isEmpty()) {
            return compensation.without(Compensation.COGGING_LEAD);
        }
        double resistance = drive.motor().resistance();
        double ki = control.get(Control.CURRENT_KI);
        double loop =
                ki > 0 ? resistance / ki : drive.motor().inductance() / (resistance + control.get(Control.CURRENT_KP));
        double lead = loop + drive.encoder().delay() - drive.get(Drive.SENSORS).get(Sensors.CURRENT_DELAY);
        return compensation.withDefault(
                Compensation.COGGING_LEAD,
                Math.max(0, Math.min(lead, Compensation.COGGING_LEAD.range().max())));
    }

    /** Returns the current in A for a measured position in rad or m, and a measured speed in rad/s or m/s. */
    double current(double position, double speed) {
        double ahead = speed * lead;
        double sum = 0;
        for (int i = 0; i < currents.length; i++) {
            double share = Math.min(1, MAX_PHASE_LEAD - wavenumbers[i] * Math.abs(ahead));
            if (share > 0) {
                sum -= share * currents[i] * Math.sin(wavenumbers[i] * (position + ahead) + phases[i]);
            }
        }
        return sum;
    }
}
