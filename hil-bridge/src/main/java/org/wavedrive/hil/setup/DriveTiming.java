package org.wavedrive.hil.setup;

import java.util.List;
import java.util.stream.Collectors;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.Internal;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.drive.Solver;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.InvalidParametersException;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Problem;
import org.wavedrive.core.param.Section;
import org.wavedrive.measurement.unit.Display;

/** Fits a drive to the period of the loop. */
@Internal
public final class DriveTiming {
    private static final List<Key<Double>> SENSOR_DELAYS =
            List.of(Sensors.CURRENT_DELAY, Sensors.ENCODER_DELAY, Sensors.SCALE_DELAY, Sensors.COUNTER_DELAY);

    private DriveTiming() {}

    /**
     * Returns the drive that a role runs. Only the controller role changes the given drive.
     *
     * @param period the period of the loop, in s
     * @throws BadInputException if the drive cannot run at this period
     */
    public static Drive fit(Drive drive, Role role, double period, boolean lockstep) throws BadInputException {
        if (!Setup.PERIODS.contains(period)) {
            throw badPeriod("the period must be from 100 us to 10 ms");
        }
        if (role == Role.CONTROLLER) {
            return forController(drive, period, lockstep);
        }
        if (!Solver.isMultiple(period, drive.step())) {
            throw badPeriod("the period must be a whole multiple of the drive's step, which is "
                    + Display.text(drive.step(), Dimension.TIME));
        }
        return drive;
    }

    /**
     * The controller samples once per period. In real time the link delays every reading by one more period, and the
     * default gains must allow for that.
     */
    private static Drive forController(Drive drive, double period, boolean lockstep) throws BadInputException {
        Section control = drive.get(Drive.CONTROL);
        if (control.find(Control.CURRENT_PERIOD)
                .filter(given -> Math.abs(given / period - 1) > 1e-9)
                .isPresent()) {
            throw badPeriod(
                    "the controller runs once per period, so the period must equal control.current_period; change one of them");
        }
        Section sensors = drive.get(Drive.SENSORS);
        if (!lockstep) {
            for (Key<Double> delay : SENSOR_DELAYS) {
                // The encoder of a linear motor is its scale.
                if (drive.motorAxis() == Axis.ROTARY || !delay.equals(Sensors.ENCODER_DELAY)) {
                    sensors = sensors.with(delay, sensors.get(delay) + period);
                }
            }
        }
        try {
            return Drive.of(drive.values()
                    .with(Drive.SIMULATION, drive.get(Drive.SIMULATION).with(Solver.STEP, period))
                    .with(Drive.CONTROL, control.with(Control.CURRENT_PERIOD, period))
                    .with(Drive.SENSORS, sensors));
        } catch (InvalidParametersException invalid) {
            throw badPeriod("the controller runs once per period, and the drive does not allow that: "
                    + invalid.problems().stream().map(Problem::toString).collect(Collectors.joining("; ")));
        }
    }

    private static BadInputException badPeriod(String message) {
        return new BadInputException(ServeOption.PERIOD.phrase(), message);
    }
}
