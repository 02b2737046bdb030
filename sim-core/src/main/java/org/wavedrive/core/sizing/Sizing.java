package org.wavedrive.core.sizing;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.wavedrive.core.Internal;

/** How a duty loads a drive's motor, bus and gears, and whether they fit it. Immutable. */
public final class Sizing {
    /** Whether a part fits the duty. */
    public enum Fit {
        FITS,
        DOES_NOT_FIT,
        /** No figure is beyond its rating, but a rating is missing, or the simulation did not complete the duty. */
        UNKNOWN
    }

    /** The figures of one part of the drive, and the conclusion from them. */
    public static final class Part {
        private final String name;
        private final List<Figure> figures;
        private final Fit fit;
        private final String verdict;
        private final List<String> warnings;

        Part(String name, List<Figure> figures, Fit fit, String verdict, List<String> warnings) {
            this.name = name;
            this.figures = List.copyOf(figures);
            this.fit = fit;
            this.verdict = verdict;
            this.warnings = List.copyOf(warnings);
        }

        /** Returns {@code motor}, {@code bus}, or the name of a stage. */
        public String name() {
            return name;
        }

        public List<Figure> figures() {
            return figures;
        }

        /** Returns a figure, if this part has it. */
        public Optional<Figure> find(Figure.Kind kind) {
            return figures.stream().filter(figure -> figure.kind() == kind).findFirst();
        }

        /** Returns a figure, or throws {@link IllegalArgumentException} if this part does not have it. */
        public Figure get(Figure.Kind kind) {
            return find(kind)
                    .orElseThrow(() -> new IllegalArgumentException(
                            "'" + name + "' has no figure " + kind + "; its figures are " + figures));
        }

        public Fit fit() {
            return fit;
        }

        /** Returns the conclusion in words. It is empty for a bus that has no limit. */
        public String verdict() {
            return verdict;
        }
    }

    private final Part motor;
    private final Part bus;
    private final List<Part> gears;
    private final DutyChart chart;

    Sizing(Part motor, Part bus, List<Part> gears, DutyChart chart) {
        this.motor = motor;
        this.bus = bus;
        this.gears = List.copyOf(gears);
        this.chart = chart;
    }

    public Part motor() {
        return motor;
    }

    /** Returns the figures of the DC bus and of what the motor returns to it. */
    public Part bus() {
        return bus;
    }

    /** Returns the strain wave gears and the gearboxes that have a rating, from the motor to the load. */
    public List<Part> gears() {
        return gears;
    }

    /** Returns the motor, the bus and the gears. */
    public List<Part> parts() {
        return Stream.concat(Stream.of(motor, bus), gears.stream()).toList();
    }

    /** Returns whether the whole drive fits the duty, which it does only if every part does. */
    public Fit fit() {
        List<Fit> fits = parts().stream().map(Part::fit).toList();
        return fits.contains(Fit.DOES_NOT_FIT) ? Fit.DOES_NOT_FIT : fits.contains(Fit.UNKNOWN) ? Fit.UNKNOWN : Fit.FITS;
    }

    /**
     * Returns a warning for each rating that the simulation itself exceeded. What would happen only if the duty repeated
     * is in the verdicts.
     */
    public List<String> warnings() {
        return parts().stream().flatMap(part -> part.warnings.stream()).toList();
    }

    /** Returns the duty on the motor's torque-speed envelope. */
    @Internal
    public DutyChart chart() {
        return chart;
    }
}
