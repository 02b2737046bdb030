package org.wavedrive.core.control;

import java.util.List;
import java.util.Objects;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Homing;
import org.wavedrive.core.drive.HomingMethod;
import org.wavedrive.core.drive.HomingSensors;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Section;

/** Derives the values of {@code [homing]} that a drive file does not give. */
final class DefaultHoming {
    /** The default search distance is this multiple of the longest distance to the switch. */
    private static final double DISTANCE_MARGIN = 1.25;

    /** The maximum default speed of a linear search with no known travel, in m/s. It is assumed. */
    private static final double MAX_BLIND_SEARCH = 0.1;

    private DefaultHoming() {}

    /** Takes a complete {@code [control]} section, and returns a complete {@code [homing]} section. */
    static Section of(Drive drive, Section control) {
        HomingSensors sensors = HomingSensors.of(drive);
        Section homing = drive.get(Drive.HOMING)
                .withDefault(Homing.METHOD, (long) sensors.defaultMethod())
                .withDefault(Homing.SEARCH_VELOCITY, searchVelocity(drive, sensors, control));
        HomingMethod method =
                Objects.requireNonNull(HomingMethod.of(homing.get(Homing.METHOD).doubleValue()));
        homing = homing.withDefault(Homing.LATCH_VELOCITY, homing.get(Homing.SEARCH_VELOCITY) / 10)
                .withDefault(Homing.POSITION, sensors.homePoint(method));
        boolean searches = drive.get(Drive.SENSORS).has(Sensors.HOME_SWITCH)
                || (sensors.hasIndex()
                        && !drive.get(Drive.LOAD).get(Load.TRAVEL).isEmpty());
        return searches ? homing.withDefault(Homing.MAX_DISTANCE, DISTANCE_MARGIN * longestSearch(drive)) : homing;
    }

    private static double searchVelocity(Drive drive, HomingSensors sensors, Section control) {
        Section load = drive.get(Drive.LOAD);
        List<Double> travel = load.get(Load.TRAVEL);
        double search = 0.5 * control.get(Control.MAX_VELOCITY);
        if (travel.isEmpty()) {
            boolean searches = drive.get(Drive.SENSORS).has(Sensors.HOME_SWITCH) || sensors.hasIndex();
            return searches ? blindSearchVelocity(drive.axis(), control) : search;
        }
        // v^2/(2a) + v a/(2j) bounds the stopping distance. Solve for the speed v at which that is half of the
        // distance from the switch to the end stop.
        double room = Math.max(Load.switches(load).min() - travel.get(0), 1e-4 * (travel.get(1) - travel.get(0))) / 2;
        double acceleration = control.get(Control.MAX_ACCELERATION);
        double lost = acceleration * acceleration / (2 * control.get(Control.MAX_JERK));
        return Math.min(search, 2 * acceleration * room / (Math.sqrt(lost * lost + 2 * acceleration * room) + lost));
    }

    /** Without a known travel, the room behind the switch is unknown, so the search is slow. */
    private static double blindSearchVelocity(Axis axis, Section control) {
        double search = 0.1 * control.get(Control.MAX_VELOCITY);
        return axis == Axis.LINEAR ? Math.min(search, MAX_BLIND_SEARCH) : search;
    }

    private static double longestSearch(Drive drive) {
        List<Double> travel = drive.get(Drive.LOAD).get(Load.TRAVEL);
        return travel.isEmpty()
                ? Math.abs(drive.get(Drive.SENSORS).get(Sensors.HOME_SWITCH))
                        + (drive.axis() == Axis.ROTARY ? 2 * Math.PI : 1)
                : travel.get(1) - travel.get(0);
    }
}
