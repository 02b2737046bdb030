package org.wavedrive.core.sim;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;

/** The declaration of one value that can be recorded, plotted or checked. Immutable. */
public final class Signal {
    private final String name;
    private final Dimension dimension;
    private final Axis axis;
    private final String meaning;
    private final List<String> labels;
    private final boolean recordedByDefault;
    private final ToDoubleFunction<Simulation> reader;

    Signal(
            String name,
            Dimension dimension,
            Axis axis,
            String meaning,
            List<String> labels,
            boolean recordedByDefault,
            ToDoubleFunction<Simulation> reader) {
        this.name = name;
        this.dimension = dimension;
        this.axis = axis;
        this.meaning = meaning;
        this.labels = labels;
        this.recordedByDefault = recordedByDefault;
        this.reader = reader;
    }

    /** Returns the signal's present value in SI units. Call this on the simulation's thread; it allocates nothing. */
    public double read(Simulation simulation) {
        return reader.applyAsDouble(simulation);
    }

    public String name() {
        return name;
    }

    public Dimension dimension() {
        return dimension;
    }

    public Axis axis() {
        return axis;
    }

    /** Returns the signal's SI unit, or empty text for a dimensionless number. */
    public String unit() {
        return dimension.unit(axis);
    }

    /** Returns the description for the reference manual. */
    public String meaning() {
        return meaning;
    }

    /** Returns the names of the values 0, 1, 2 and so on of an enumerated signal. Other signals have an empty list. */
    public List<String> labels() {
        return labels;
    }

    /** Returns whether the signal is recorded by default, when the user selects no signals. */
    public boolean isUsual() {
        return recordedByDefault;
    }

    @Override
    public String toString() {
        return name;
    }
}
