package org.wavedrive.core.drive;

import java.util.List;
import java.util.Optional;
import org.wavedrive.core.Internal;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Problems;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;

/** The mistakes and the warnings about the counter, the index, the Hall sensors, the home switch and homing. */
@Internal
public final class RawSensorRules {
    /** An index pulse within this fraction of a turn from the switch's edge makes homing unreliable. */
    private static final double INDEX_CLEARANCE = 0.05;

    private RawSensorRules() {}

    static void check(Drive drive, Problems problems) {
        Section sensors = drive.get(Drive.SENSORS);
        problems.when(
                () -> sensors.has(Sensors.COUNTER_BITS) && drive.encoder().resolution() == 0,
                "sensors.counter_bits",
                "an ideal encoder has no counts; give sensors."
                        + (drive.motorAxis() == Axis.LINEAR ? Sensors.SCALE_RESOLUTION : Sensors.ENCODER_COUNTS));
        problems.when(
                () -> sensors.get(Sensors.INDEX) && drive.motorAxis() == Axis.LINEAR,
                "sensors.index",
                "a linear motor has no revolutions, and the reference marks of a scale are not modelled; use sensors.home_switch");
        problems.when(
                () -> sensors.has(Sensors.INDEX_ANGLE) && !sensors.get(Sensors.INDEX),
                "sensors.index_angle",
                "the encoder has no index; set sensors.index = true, or remove this key");
        problems.when(
                () -> sensors.get(Sensors.HALL) && drive.motor().commutation() != Commutation.FIELD_ORIENTED,
                "sensors.hall",
                "only a three-phase motor has Hall sensors; remove this key");
        problems.check(() -> checkHomeSwitch(drive, problems));
        problems.check(() -> HomingSensors.of(drive)
                .misfit(drive.get(Drive.HOMING).get(Homing.METHOD))
                .ifPresent(reason -> problems.add("homing.method", reason)));
    }

    private static void checkHomeSwitch(Drive drive, Problems problems) {
        Section sensors = drive.get(Drive.SENSORS);
        for (Key<?> key : List.of(Sensors.HOME_SWITCH_SIDE, Sensors.HOME_SWITCH_WIDTH)) {
            problems.when(
                    () -> sensors.has(key) && !sensors.has(Sensors.HOME_SWITCH),
                    "sensors." + key,
                    "the drive has no home switch; give its position as sensors.home_switch, or remove this key");
        }
        problems.when(
                () -> sensors.has(Sensors.HOME_SWITCH_SIDE) && sensors.has(Sensors.HOME_SWITCH_WIDTH),
                "sensors.home_switch_side",
                "a cam is pressed from home_switch to home_switch + home_switch_width, so it has no side; remove this key");
        Range limits = Load.switches(drive.get(Drive.LOAD));
        double first = sensors.get(Sensors.HOME_SWITCH);
        double last = first + sensors.find(Sensors.HOME_SWITCH_WIDTH).orElse(0.0);
        if (first <= limits.min() || last >= limits.max()) {
            String unit = drive.axis() == Axis.LINEAR ? " mm" : " deg";
            double factor = drive.axis() == Axis.LINEAR ? 1e3 : 180 / Math.PI;
            problems.add(
                    "sensors.home_switch",
                    "the axis cannot reach every edge of this switch; it must lie between the limit switches, at "
                            + Words.number(limits.min() * factor, 5) + " and " + Words.number(limits.max() * factor, 5)
                            + unit);
        }
    }

    static void warn(Drive drive, List<String> warnings) {
        Section control = Control.withPeriods(drive.get(Drive.CONTROL), drive.step());
        counterWarning(drive, control.get(Control.CURRENT_PERIOD)).ifPresent(warnings::add);
        HomingSensors sensors = HomingSensors.of(drive);
        long number = drive.get(Drive.HOMING).find(Homing.METHOD).orElse((long) sensors.defaultMethod());
        HomingMethod method = HomingMethod.of((double) number);
        if (method == null || !method.usesIndex() || method.target() == HomingMethod.Target.NONE) {
            return;
        }
        double turns = (sensors.homePoint(method) - sensors.edge(method)) / sensors.indexSpacing();
        if (Math.abs(Math.IEEEremainder(turns, 1)) < INDEX_CLEARANCE) {
            warnings.add(
                    "An index pulse is within " + Words.number(360 * INDEX_CLEARANCE, 3)
                            + " deg of the motor from the switch edge that homing method " + number
                            + " uses, so the home point can jump by one revolution. Move the switch, or change sensors.index_angle by about 180 deg.");
        }
    }

    /** Returns a warning if the counter can move by half of its range between two readings that are a period in s apart. */
    public static Optional<String> counterWarning(Drive drive, double period) {
        return EncoderCounter.of(drive).flatMap(counter -> {
            double time = counter.halfWrapTime(new Figures(drive).idealMotorSpeed());
            int needed = counter.bits() + Math.getExponent(period / time) + 1;
            return time > period
                    ? Optional.empty()
                    : Optional.of("At the motor's no-load speed, the " + counter.bits()
                            + "-bit counter moves by half of its range in " + Words.number(time * 1e6, 3)
                            + " us, but it is read every " + Words.number(period * 1e6, 4)
                            + " us. Firmware cannot unwrap sensor.counts at that speed. Set sensors.counter_bits to at least "
                            + needed + ", or read the counter more often.");
        });
    }
}
