package org.wavedrive.tuning.loop;

import java.util.List;
import java.util.OptionalDouble;
import org.wavedrive.core.Internal;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Section;

/**
 * The linearised loops of a drive with its own gains, and their margins. Any thread may use it.
 *
 * @param control the drive's {@code [control]} section, with its defaults filled in
 * @param current the current loop's margins
 * @param points one operating point, or for a stepping gear its move and then its dwell
 */
@Internal
public record Linearisation(Section control, Margins current, List<OperatingPoint> points) {
    /** The loops in one condition, with the margins of the velocity loop and of the position loop. */
    public record OperatingPoint(Condition condition, Loops loops, Margins velocity, Margins position) {}

    /**
     * Linearises a drive while it moves forward against a load.
     *
     * @param effort the load in N m or N; {@link Condition#of} gives the default
     */
    public static Linearisation of(Drive drive, OptionalDouble effort) {
        Section control = ControllerConfig.of(drive).get(Drive.CONTROL);
        List<Condition> conditions = Condition.of(drive, effort);
        return new Linearisation(
                control,
                Loops.current(drive, control, conditions.get(0)),
                conditions.stream()
                        .map(condition -> {
                            Loops loops = Loops.linear(drive, control, condition);
                            return new OperatingPoint(
                                    condition, loops, Margins.of(loops.velocity()), Margins.of(loops.position()));
                        })
                        .toList());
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
        return current.stable()
                && points.stream()
                        .allMatch(point ->
                                point.velocity().stable() && point.position().stable());
    }
}
