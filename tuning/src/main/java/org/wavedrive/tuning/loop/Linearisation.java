package org.wavedrive.tuning.loop;

import java.util.List;
import java.util.OptionalDouble;
import org.wavedrive.core.Internal;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Section;

/**
 * The linearised loops of a drive with its own gains, and their margins. Any thread may use it.
 *
 * @param control the drive's {@code [control]} section, with its defaults filled in
 * @param current the current loop's margins
 * @param points one for each {@link Condition}, with motoring first
 * @param loadResonance the load's lowest resonance with the motor held, in Hz, or infinity. No bandwidth exceeds it.
 */
@Internal
public record Linearisation(Section control, Margins current, List<OperatingPoint> points, double loadResonance) {
    /**
     * The loops in one condition.
     *
     * @param position the position loop's margins, which are NaN if open backlash or a dwell cuts it off from its scale
     * @param resonances of the mechanics, as the motor sees them, in Hz and below half the velocity loop's rate
     */
    public record OperatingPoint(
            Condition condition,
            Loops loops,
            Margins velocity,
            Margins position,
            List<Double> resonances,
            List<Double> antiresonances) {
        /** Returns whether the velocity loop and the position loop are both stable. */
        public boolean stable() {
            return velocity.stable() && position.stable();
        }
    }

    /**
     * Linearises a drive in each of its conditions.
     *
     * @param effort the load in N m or N; {@link Condition#of} gives the default
     */
    public static Linearisation of(Drive drive, OptionalDouble effort) {
        Section control = ControllerConfig.of(drive).get(Drive.CONTROL);
        List<Condition> conditions = Condition.of(drive, effort);
        double resonance = LinearChain.at(drive, conditions.get(0)).loadResonance();
        return new Linearisation(
                control,
                Loops.current(drive, control),
                conditions.stream()
                        .map(condition -> point(Loops.plant(drive, control, condition), control, resonance))
                        .toList(),
                resonance);
    }

    /** Resonances are read from the mechanics alone, because the speed window has peaks and dips of its own. */
    private static OperatingPoint point(SampledPlant plant, Section control, double loadResonance) {
        Loops loops = Loops.of(plant, control);
        LinearChain chain = plant.chain();
        Response mobility = Response.of(
                plant.hertz, i -> chain.at(2 * Math.PI * plant.hertz[i]).speed());
        Margins velocity = Margins.of(loops.velocity()).withBandwidthUpTo(loadResonance);
        Margins position = Margins.of(loops.position()).withBandwidthUpTo(loadResonance);
        return new OperatingPoint(
                chain.condition(),
                loops,
                velocity,
                chain.isWhole() || !Control.isDualLoop(control)
                        ? position.withStability(position.stable() && velocity.stable())
                        : Margins.UNKNOWN,
                mobility.peaks(1),
                mobility.peaks(-1));
    }

    /** Returns the operating point at which the motor drives the load. */
    public OperatingPoint motoring() {
        return points.get(0);
    }

    /** Returns the load that the drive moves against, in N m or N. */
    public double effort() {
        return points.get(0).condition().effort();
    }

    /** Returns the velocity loop's worst margins over the operating points. */
    public Margins velocity() {
        return points.stream()
                .map(OperatingPoint::velocity)
                .reduce(Margins::worst)
                .orElseThrow();
    }

    /** Returns the position loop's worst margins over the operating points. */
    public Margins position() {
        return points.stream()
                .map(OperatingPoint::position)
                .reduce(Margins::worst)
                .orElseThrow();
    }

    /** Returns whether the current, velocity and position loops are all stable at every operating point. */
    public boolean stable() {
        return current.stable() && points.stream().allMatch(OperatingPoint::stable);
    }
}
