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
    private final boolean usual;
    private final ToDoubleFunction<Simulation> reader;

    Signal(
            String name,
            Dimension dimension,
            Axis axis,
            String meaning,
            List<String> labels,
            boolean usual,
            ToDoubleFunction<Simulation> reader) {
        this.name = name;
        this.dimension = dimension;
        this.axis = axis;
        this.meaning = meaning;
        this.labels = labels;
        this.usual = usual;
        this.reader = reader;
    }

    /** Returns its present value in SI units. Call it on the simulation's thread; it allocates nothing. */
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

    /** Returns its SI unit, which is empty for a plain number. */
    public String unit() {
        return dimension.unit(axis);
    }

    public String meaning() {
        return meaning;
    }

    /** Returns the names of its values 0, 1, 2 and so on, if it is a choice; else nothing. */
    public List<String> labels() {
        return labels;
    }

    /** Returns whether it is recorded when no signals are named. */
    public boolean isUsual() {
        return usual;
    }

    @Override
    public String toString() {
        return name;
    }
}
