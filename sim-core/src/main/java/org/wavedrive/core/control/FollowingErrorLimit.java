package org.wavedrive.core.control;

import java.util.List;
import org.wavedrive.core.drive.Compensation;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.Harmonic;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.param.Section;

/** Derives the default limit of the following error. All results are at the output, in rad or m. */
final class FollowingErrorLimit {
    /** The limit is this multiple of the greatest error that a healthy drive is expected to show. */
    private static final double MARGIN = 2;

    private final Drive drive;
    private final Figures figures;
    private final Section control;

    /** Takes a complete {@code [control]} section. */
    FollowingErrorLimit(Drive drive, Section control) {
        this.drive = drive;
        this.figures = new Figures(drive);
        this.control = control;
    }

    /** Returns the default of the drive's format. */
    double value() {
        return drive.get(Drive.FORMAT) > 1 ? fromHealthyMove() : fromSpeed();
    }

    /** Returns the default of format 1, which is mostly the distance travelled in 0.1 s. */
    double fromSpeed() {
        return Math.max(0.1 * control.get(Control.MAX_VELOCITY), 2 * errorAtFullCurrent()) + 2 * figures.backlash(0);
    }

    /** Returns the default of format 2. Without a position loop, nothing bounds the error, so it is that of format 1. */
    double fromHealthyMove() {
        if (control.get(Control.POSITION_KP) == 0 || errorAtFullCurrent() == 0) {
            return fromSpeed();
        }
        return MARGIN * (errorAtFullCurrent() + lag() + drop() + mechanics() + control.get(Control.POSITION_WINDOW));
    }

    /**
     * Returns the static error: the position error at which the loops command a current in A, before the position error
     * itself has been integrated. It bounds the error from any load, friction or inertia that this current can move.
     */
    static double staticError(Drive drive, Section gains, double current) {
        double stiffness =
                gains.get(Control.VELOCITY_KI) + gains.get(Control.VELOCITY_KP) * gains.get(Control.POSITION_KP);
        return stiffness > 0 ? current / stiffness * drive.meanSlope() : 0;
    }

    private double errorAtFullCurrent() {
        return staticError(drive, control, control.get(Control.CURRENT_LIMIT));
    }

    /** Returns the error at which the position loop supplies the velocity that the feed-forward lacks or gives late. */
    private double lag() {
        double missing = Math.abs(1 - control.get(Control.VELOCITY_FEEDFORWARD)) * control.get(Control.MAX_VELOCITY);
        double scaleDelay =
                Control.isDualLoop(control) ? drive.get(Drive.SENSORS).get(Sensors.SCALE_DELAY) : 0;
        double late = control.get(Control.MAX_ACCELERATION) * (responseTime() + scaleDelay);
        // With a large error, the position loop commands no more than the velocity that the drive can brake from.
        return Math.max(
                (missing + late) / control.get(Control.POSITION_KP),
                missing * missing / (2 * control.get(Control.QUICK_STOP_DECELERATION)));
    }

    /** Returns the time in s from a change of speed until the motor has its full torque. */
    private double responseTime() {
        return drive.encoder().delay()
                + (control.get(Control.VELOCITY_PERIOD) + control.get(Control.SPEED_WINDOW)) / 2
                + drive.motor().inductance() * control.get(Control.CURRENT_LIMIT) / figures.voltage();
    }

    /**
     * Returns how much further a weight falls when the drive is enabled, because only the torque beyond the holding torque
     * can stop it.
     */
    private double drop() {
        double holding = Weight.of(drive).holding();
        double spare = control.get(Control.CURRENT_LIMIT) * drive.motor().torqueConstant() - holding;
        if (spare <= 0) {
            return 0;
        }
        double inertia = figures.reflectedInertia();
        double speed = holding / inertia * (responseTime() + 1 / (2 * Math.PI * control.get(Control.BANDWIDTH)));
        return speed * speed * inertia / (2 * spare) * drive.meanSlope();
    }

    /** Returns the errors of the mechanics that the position loop sees, and may be too slow to correct. */
    private double mechanics() {
        Section compensation = drive.get(Drive.COMPENSATION);
        double error = Math.max(
                        figures.backlash(0),
                        compensation.find(Compensation.BACKLASH).orElse(0.0))
                + peakToPeak(compensation.get(Compensation.ERROR));
        if (Control.isDualLoop(control)) {
            int load = drive.links().size();
            error += figures.compliance() * figures.stallEffort();
            for (int i = 0; i < load; i++) {
                Section stage = drive.links().get(i).values();
                error += (peakToPeak(stage.get(Stage.ERROR)) + stage.get(Stage.HYSTERESIS))
                        * drive.slope(load)
                        / drive.slope(i + 1);
            }
        }
        return error;
    }

    private static double peakToPeak(List<Section> harmonics) {
        return harmonics.stream()
                .mapToDouble(term -> 2 * Math.abs(Harmonic.amplitude(term)))
                .sum();
    }
}
