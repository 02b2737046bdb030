package org.wavedrive.tuning.loop;

import java.util.List;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.param.Section;

/** Finds the position gain that goes with a velocity loop. */
final class PositionGain {
    /** Half a count of error may command this fraction of the motor's friction. */
    private static final double SHARE_OF_FRICTION = 0.7;

    private PositionGain() {}

    /**
     * Returns the gain in 1/s.
     *
     * @param control a complete {@code [control]} with a position gain of 1
     * @param share the fraction of its highest gain that the velocity loop has
     * @param floor a gain on a scale that is known not to hunt, or 0
     */
    static double of(Drive drive, Goal goal, Variants variants, Section control, double share, double floor) {
        double crossover = 2 * Math.PI * control.get(Control.BANDWIDTH);
        double velocityGain = control.get(Control.VELOCITY_KP);
        boolean onScale = Control.isDualLoop(control);
        Section sensors = drive.get(Drive.SENSORS);
        double jitter = onScale
                ? (sensors.get(Sensors.SCALE_RESOLUTION) + 3 * sensors.get(Sensors.SCALE_NOISE)) / drive.meanSlope()
                : 0;
        double quiet = goal.noiseCurrent(drive) / (velocityGain * jitter);
        List<Response> loops = variants.positionLoops(variants.loops(control), control);
        double highest = GainSearch.bisect(
                Math.min(crossover / 1000, quiet),
                Math.min(crossover / 2, quiet),
                gain -> loops.stream().allMatch(loop -> keeps(Margins.of(loop.scaled(gain, 0)), goal)));
        if (!onScale) {
            return withoutDither(drive, velocityGain, highest);
        }
        // The linear model does not show that a scale's loop can hunt, nor that nothing damps the load while the
        // backlash is open.
        return Math.max(Math.min(floor, highest), share * highest / (new Figures(drive).backlash(0) > 0 ? 3 : 1));
    }

    /** A very low gain crosses over below the lowest frequency, where nothing lags yet. */
    private static boolean keeps(Margins margins, Goal goal) {
        return (margins.stable() && margins.crossovers().isEmpty())
                || margins.keeps(
                        Math.max(GainSearch.POSITION_MARGIN, goal.phaseMargin()),
                        goal.gainMargin() * GainSearch.GAIN_RESERVE);
    }

    /**
     * If half a count of error overcomes the motor's friction, a target between two counts keeps the motor dithering across their
     * edge. The gain is lowered to prevent that, unless the friction is so low that more than half of the gain would be lost.
     */
    private static double withoutDither(Drive drive, double velocityGain, double highest) {
        double friction = drive.motor().coulombFriction() / drive.motor().torqueConstant();
        double still =
                SHARE_OF_FRICTION * friction / (velocityGain * drive.encoder().resolution() / 2);
        return still > highest / 2 ? Math.min(still, highest) : highest;
    }
}
