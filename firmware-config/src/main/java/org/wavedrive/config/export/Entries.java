package org.wavedrive.config.export;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.control.Filters;
import org.wavedrive.core.control.Machine;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Harmonic;
import org.wavedrive.core.drive.Solver;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Section;

/** Lists a configuration's values as their keys declare them, and then what firmware needs of them per sample. */
final class Entries {
    private final Axis axis;
    private final List<Entry> entries = new ArrayList<>();

    private Entries(Axis axis) {
        this.axis = axis;
    }

    static List<Entry> of(ControllerConfig config) {
        Entries list = new Entries(config.axis());
        list.section("", config.values());
        list.perSample(config.get(Drive.CONTROL), config.get(ControllerConfig.MACHINE));
        return list.entries;
    }

    private void section(String prefix, Section section) {
        for (Key<?> key : section.schema().keys()) {
            section.find(key).ifPresent(value -> add(prefix + key, key, value));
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
        } else if (!key.choices().isEmpty()) {
            String codes = IntStream.range(0, key.choices().size())
                    .mapToObj(i -> i + " " + key.choices().get(i))
                    .collect(Collectors.joining(", "));
            whole(path, key.choices().indexOf(value.toString()), key.meaning() + " [" + codes + "]");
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
        String unit = key.dimension().unit(axis);
        String text = key.equals(Harmonic.ORDER) ? "Cycles per turn of the motor." : key.meaning();
        return unit.isEmpty() ? text : text + " [" + unit + "]";
    }

    private void perSample(Section control, Section machine) {
        double current = control.get(Control.CURRENT_PERIOD);
        double velocity = control.get(Control.VELOCITY_PERIOD);
        double position = control.get(Control.POSITION_PERIOD);
        double window = control.get(Control.SPEED_WINDOW);
        long counts = machine.get(Machine.ENCODER_COUNTS);
        double count = counts == 0 ? 0 : 2 * Math.PI / counts;
        String output = Dimension.POSITION.unit(axis);
        whole(
                "sample.velocity_divider",
                Solver.count(velocity, current),
                "Samples of the current loop per sample of the velocity loop.");
        whole(
                "sample.position_divider",
                Solver.count(position, velocity),
                "Samples of the velocity loop per sample of the position loop.");
        whole(
                "sample.speed_window",
                Solver.count(window, velocity),
                "Samples of the velocity loop in the speed window.");
        number(
                "sample.current_ki",
                control.get(Control.CURRENT_KI) * current,
                "Added to the integral in each sample, per error. [V/A]");
        number(
                "sample.velocity_ki",
                control.get(Control.VELOCITY_KI) * velocity,
                "Added to the integral in each sample, per error. [A*s/rad]");
        number("sample.angle_per_count", count, "Of the motor's encoder; 0 if it is ideal. [rad]");
        number(
                "sample.output_per_count",
                count * machine.get(Machine.OUTPUT_PER_RADIAN),
                "The output's mean travel per count. [" + output + "]");
        number("sample.speed_per_count", count / window, "The motor's speed per count in the speed window. [rad/s]");
        number(
                "sample.max_velocity",
                control.get(Control.MAX_VELOCITY) * position,
                "Per sample of the position loop. [" + output + "]");
        number(
                "sample.max_acceleration",
                control.get(Control.MAX_ACCELERATION) * position * position,
                "Per sample squared. [" + output + "]");
        number(
                "sample.max_jerk",
                control.get(Control.MAX_JERK) * position * position * position,
                "Per sample cubed. [" + output + "]");
        List<String> names = List.of("notch", "notch2", "lowpass");
        List<double[]> filters = Filters.coefficients(control);
        for (int i = 0; i < names.size(); i++) {
            list(
                    "sample." + names.get(i),
                    DoubleStream.of(filters.get(i)).boxed().toList(),
                    "b0, b1, b2, a1, a2 of y = b0 x + b1 x' + b2 x'' - a1 y' - a2 y'', at the velocity loop's rate.");
        }
    }

    private void number(String path, double value, String meaning) {
        entries.add(new Entry(path, Entry.Shape.NUMBER, List.of(value), meaning));
    }

    private void whole(String path, int value, String meaning) {
        entries.add(new Entry(path, Entry.Shape.INTEGER, List.of((double) value), meaning));
    }

    private void list(String path, List<Double> values, String meaning) {
        entries.add(new Entry(path, Entry.Shape.LIST, values, meaning));
    }
}
