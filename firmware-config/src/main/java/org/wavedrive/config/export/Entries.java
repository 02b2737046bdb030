package org.wavedrive.config.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.control.Filters;
import org.wavedrive.core.control.Machine;
import org.wavedrive.core.drive.Compensation;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Harmonic;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.Shaper;
import org.wavedrive.core.drive.Solver;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Section;

/** Lists the values to export: all keys of a configuration, followed by the discrete-time values that firmware needs. */
final class Entries {
    /** A linear motor exports the same names as a rotary one, so that one firmware can serve both. These need another comment. */
    private static final Map<Key<?>, String> LINEAR_MEANINGS = Map.of(
            Machine.OUTPUT_PER_RADIAN, "The output travel per unit of motor travel, which is 1 for a linear motor.",
            Machine.ENCODER_COUNTS, "0, because the encoder of a linear motor is its scale.",
            Machine.SCALE_RESOLUTION, "The resolution of the motor's scale; 0 for an ideal scale. [m]",
            Machine.POLE_PAIRS, "The number of electrical cycles per magnet period.",
            Motor.TORQUE_CONSTANT, "The force per ampere of peak phase current. [N/A]",
            Harmonic.ORDER, "The number of cycles per magnet period.");

    private final Axis axis;
    private final Axis motor;
    private final List<Entry> entries = new ArrayList<>();

    private Entries(Axis axis, Axis motor) {
        this.motor = motor;
        this.axis = axis;
    }

    static List<Entry> of(ControllerConfig config) {
        Entries list = new Entries(config.axis(), config.motorAxis());
        list.section("", config.values());
        list.perSample(config.get(Drive.CONTROL), config.get(ControllerConfig.MACHINE));
        list.shaper(config.get(Drive.CONTROL));
        return list.entries;
    }

    private void section(String prefix, Section section) {
        for (Key<?> key : section.schema().keys()) {
            // A drive that compensates no cogging exports no empty table for it.
            section.find(key)
                    .filter(value -> !(key.equals(Compensation.COGGING) && value.equals(List.of())))
                    .ifPresent(value -> add(prefix + key, key, value));
        }
    }

    private void add(String path, Key<?> key, Object value) {
        if (value instanceof Section inner) {
            section(path + ".", inner);
        } else if (value instanceof Number number) {
            entries.add(new Entry(
                    path,
                    value instanceof Long ? Entry.Shape.INTEGER : Entry.Shape.NUMBER,
                    List.of(number.doubleValue()),
                    meaning(key)));
        } else if (value instanceof Boolean flag) {
            integer(path, flag ? 1 : 0, key.meaning() + " [0 false, 1 true]");
        } else if (!key.choices().isEmpty()) {
            String codes = IntStream.range(0, key.choices().size())
                    .mapToObj(i -> i + " " + key.choices().get(i))
                    .collect(Collectors.joining(", "));
            integer(path, key.choices().indexOf(value.toString()), key.meaning() + " [" + codes + "]");
        } else if (value instanceof List<?> items && key.kind() == Key.Kind.NUMBERS) {
            list(path, items.stream().map(Double.class::cast).toList(), meaning(key));
        } else if (value instanceof List<?> rows) {
            for (Key<?> column : key.schemas().get(0).keys()) {
                list(
                        path + "." + column,
                        rows.stream()
                                .map(row -> (Double) ((Section) row).get(column))
                                .toList(),
                        key.meaning() + " " + meaning(column));
            }
        }
    }

    private String meaning(Key<?> key) {
        String linearMeaning = motor == Axis.LINEAR ? LINEAR_MEANINGS.get(key) : null;
        if (linearMeaning != null) {
            return linearMeaning;
        }
        String unit = key.dimension(motor).unit(axis);
        String text = key.equals(Harmonic.ORDER) ? "The number of cycles per motor revolution." : key.meaning();
        return unit.isEmpty() ? text : text + " [" + unit + "]";
    }

    private String unit(Dimension dimension) {
        return dimension.forMotor(motor).unit(axis);
    }

    private void shaper(Section control) {
        if (Shaper.isOn(control)) {
            Shaper shaper = Shaper.of(control);
            double period = control.get(Control.POSITION_PERIOD);
            list(
                    "sample.shaper_delays",
                    shaper.delays().stream().map(delay -> delay / period).toList(),
                    "The delay of each impulse of the input shaper, in position-loop samples. Interpolate between samples.");
            list(
                    "sample.shaper_amplitudes",
                    shaper.amplitudes(),
                    "The amplitude of each impulse: reference[k] = sum of amplitude * profile[k - delay].");
        }
    }

    private void perSample(Section control, Section machine) {
        double current = control.get(Control.CURRENT_PERIOD);
        double velocity = control.get(Control.VELOCITY_PERIOD);
        double position = control.get(Control.POSITION_PERIOD);
        double window = control.get(Control.SPEED_WINDOW);
        double count = Machine.encoderResolution(machine);
        String output = Dimension.POSITION.unit(axis);
        integer(
                "sample.velocity_divider",
                Solver.count(velocity, current),
                "The number of current-loop samples per velocity-loop sample.");
        integer(
                "sample.position_divider",
                Solver.count(position, velocity),
                "The number of velocity-loop samples per position-loop sample.");
        integer(
                "sample.speed_window",
                Solver.count(window, velocity),
                "The number of velocity-loop samples in the speed window.");
        number(
                "sample.current_ki",
                control.get(Control.CURRENT_KI) * current,
                "The current loop's integral gain multiplied by its sample period. [V/A]");
        number(
                "sample.velocity_ki",
                control.get(Control.VELOCITY_KI) * velocity,
                "The velocity loop's integral gain multiplied by its sample period. ["
                        + unit(Dimension.CURRENT_PER_SPEED) + "]");
        number(
                "sample.angle_per_count",
                count,
                "The motor " + (motor == Axis.LINEAR ? "travel" : "angle")
                        + " per encoder count, or 0 if the encoder is ideal. [" + unit(Dimension.ANGLE) + "]");
        number(
                "sample.output_per_count",
                count * machine.get(Machine.OUTPUT_PER_RADIAN),
                "The mean travel of the output per encoder count. [" + output + "]");
        number(
                "sample.speed_per_count",
                count / window,
                "The motor speed that gives one encoder count in the speed window. [" + unit(Dimension.ANGULAR_SPEED)
                        + "]");
        number(
                "sample.max_velocity",
                control.get(Control.MAX_VELOCITY) * position,
                "The velocity limit multiplied by the position loop's sample period. [" + output + "]");
        number(
                "sample.max_acceleration",
                control.get(Control.MAX_ACCELERATION) * position * position,
                "The acceleration limit multiplied by the square of the position loop's sample period. [" + output
                        + "]");
        number(
                "sample.max_jerk",
                control.get(Control.MAX_JERK) * position * position * position,
                "The jerk limit multiplied by the cube of the position loop's sample period. [" + output + "]");
        List<String> names = List.of("notch", "notch2", "lowpass");
        List<double[]> filters = Filters.coefficients(control);
        for (int i = 0; i < names.size(); i++) {
            list(
                    "sample." + names.get(i),
                    DoubleStream.of(filters.get(i)).boxed().toList(),
                    "The biquad coefficients b0, b1, b2, a1, a2 at the velocity loop's sample rate: "
                            + "y[k] = b0 x[k] + b1 x[k-1] + b2 x[k-2] - a1 y[k-1] - a2 y[k-2].");
        }
    }

    private void number(String path, double value, String meaning) {
        entries.add(new Entry(path, Entry.Shape.NUMBER, List.of(value), meaning));
    }

    private void integer(String path, int value, String meaning) {
        entries.add(new Entry(path, Entry.Shape.INTEGER, List.of((double) value), meaning));
    }

    private void list(String path, List<Double> values, String meaning) {
        entries.add(new Entry(path, Entry.Shape.LIST, values, meaning));
    }
}
