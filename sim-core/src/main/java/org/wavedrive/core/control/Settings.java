package org.wavedrive.core.control;

import java.util.List;
import java.util.stream.Stream;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Schema;
import org.wavedrive.core.param.Section;

/**
 * The gains, filters, limits and thresholds that may change while a controller runs. It allocates nothing after
 * construction.
 */
public final class Settings {
    private static final List<Key<?>> FIXED = List.of(
            Control.CURRENT_PERIOD,
            Control.VELOCITY_PERIOD,
            Control.POSITION_PERIOD,
            Control.SPEED_WINDOW,
            Control.GRAVITY_FEEDFORWARD,
            Control.SHAPER_FREQUENCY,
            Control.SHAPER_DAMPING,
            Control.BANDWIDTH);

    /** The keys of {@code [control]} that may change. */
    public static final List<Key<Double>> CONTROL = live(Control.SCHEMA);
    /** The keys of {@code [protection]} that may change. */
    public static final List<Key<Double>> PROTECTION = live(Protection.SCHEMA);

    private static final List<Key<Double>> ALL =
            Stream.concat(CONTROL.stream(), PROTECTION.stream()).toList();

    private final double[] values;
    private final Section control;
    private final double velocityPeriod;

    Settings(ControllerConfig config) {
        // A key that a configuration may lack belongs to a feature that 0 turns off.
        values = ALL.stream()
                .mapToDouble(key -> config.get(CONTROL.contains(key) ? Drive.CONTROL : Drive.PROTECTION)
                        .find(key)
                        .orElse(0.0))
                .toArray();
        control = config.get(Drive.CONTROL);
        velocityPeriod = control.get(Control.VELOCITY_PERIOD);
    }

    @SuppressWarnings("unchecked") // A key of kind NUMBER is a Key<Double>.
    private static List<Key<Double>> live(Schema schema) {
        return schema.keys().stream()
                .filter(key -> key.kind() == Key.Kind.NUMBER && !FIXED.contains(key))
                .map(key -> (Key<Double>) key)
                .toList();
    }

    /**
     * Returns the present value of a number in {@code [control]} or {@code [protection]}, in SI units. This may
     * allocate only for a key that cannot change while the controller runs.
     *
     * @throws org.wavedrive.core.param.MissingValueException if the key belongs to neither section
     */
    public double get(Key<Double> key) {
        int index = ALL.indexOf(key);
        return index < 0 ? control.get(key) : values[index];
    }

    /** Returns a threshold, or infinity if it is 0 and therefore off. */
    double threshold(Key<Double> key) {
        return get(key) > 0 ? get(key) : Double.POSITIVE_INFINITY;
    }

    Reply set(Key<Double> key, double value) {
        int index = ALL.indexOf(key);
        if (index < 0) {
            return Reply.FIXED_WHILE_RUNNING;
        }
        if (!Double.isFinite(value)) {
            return Reply.NOT_FINITE;
        }
        if (!key.range().contains(value)
                || (Control.FILTER_FREQUENCIES.contains(key) && value * velocityPeriod >= 0.5)) {
            return Reply.OUT_OF_RANGE;
        }
        values[index] = value;
        return Reply.OK;
    }
}
