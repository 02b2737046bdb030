package org.wavedrive.config.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.wavedrive.config.toml.Node;
import org.wavedrive.config.toml.Scalars;
import org.wavedrive.config.toml.SectionReader;
import org.wavedrive.config.toml.UnitContext;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.sim.Expectation;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.core.sim.Signals;
import org.wavedrive.measurement.text.Spelling;
import org.wavedrive.measurement.unit.BadValueException;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.measurement.unit.Quantity;

/** Reads one {@code [[expect]]} entry. */
final class ExpectationReader {
    private final SectionReader reader;
    private final Signals signals;
    private final double duration;

    /** Takes the scenario's duration in s, or NaN if the duration could not be read. */
    ExpectationReader(SectionReader reader, Signals signals, double duration) {
        this.reader = reader;
        this.signals = signals;
        this.duration = duration;
    }

    /** Returns the expectation, or records the entry's mistakes and returns nothing. */
    Optional<Expectation> read(Node.Table entry) {
        Node name = entry.entries().get(ScenarioKeys.SIGNAL.name());
        Optional<Signal> signal = entry.text(ScenarioKeys.SIGNAL.name())
                .flatMap(text -> signals.find(text).or(() -> signals.find(text.strip())));
        if (signal.isEmpty()) {
            List<String> known = signals.all().stream().map(Signal::name).toList();
            reader.mistakes()
                    .add(
                            name == null ? entry.place() : name.place(),
                            name == null
                                    ? "expect: 'signal' is missing; add it"
                                    : "the drive has no signal " + name.show() + "; "
                                            + Spelling.suggestion(
                                                    entry.text(ScenarioKeys.SIGNAL.name())
                                                            .orElse(""),
                                                    known));
            return Optional.empty();
        }
        UnitContext scope =
                UnitContext.of(signal.get().axis()).about(signal.get().dimension());
        return reader.readWhole(withLabelAsNumber(entry, signal.get()), ScenarioKeys.EXPECT, scope)
                .flatMap(values -> build(values, entry, signal.get()));
    }

    /** Replaces the name of a state or a fault in {@code equals} with its number. */
    private Node.Table withLabelAsNumber(Node.Table entry, Signal signal) {
        String key = ScenarioKeys.EQUALS.name();
        Node.Table copy = entry.without(List.of());
        if (!signal.labels().isEmpty()
                && entry.entries().get(key) instanceof Node.Scalar scalar
                && !(scalar.value() instanceof Number)) {
            long number = 0;
            try {
                number = signal.labels().indexOf(Scalars.text(scalar, signal.labels()));
            } catch (BadValueException bad) {
                reader.note(key, scalar, bad);
            }
            copy.entries().put(key, new Node.Scalar(scalar.place(), number));
        }
        return copy;
    }

    private Optional<Expectation> build(Section values, Node.Table entry, Signal signal) {
        Expectation.Statistic statistic =
                Expectation.Statistic.valueOf(values.get(ScenarioKeys.STATISTIC).toUpperCase(Locale.ROOT));
        double from = values.find(ScenarioKeys.INSTANT).orElse(values.get(ScenarioKeys.FROM));
        double to = values.find(ScenarioKeys.INSTANT)
                .or(() -> values.find(ScenarioKeys.TO))
                .orElse(duration);
        // A tolerance or a change of 5 degC is 5 K, whereas a temperature of 5 degC is 278.15 K.
        boolean difference =
                statistic == Expectation.Statistic.PEAK_TO_PEAK || statistic == Expectation.Statistic.CHANGE;
        BiFunction<Key<Double>, Boolean, Optional<Double>> get = (key, relative) -> values.find(key)
                .map(value -> value
                        - (relative && signal.dimension() == Dimension.TEMPERATURE
                                ? entry.text(key.name())
                                        .map(Quantity::temperatureZero)
                                        .orElse(0.0)
                                : 0));
        double within = get.apply(ScenarioKeys.WITHIN, true).orElseThrow();
        Optional<Double> centre = get.apply(ScenarioKeys.EQUALS, difference);
        double min = centre.map(value -> value - within)
                .or(() -> get.apply(ScenarioKeys.MIN, difference))
                .orElse(Double.NEGATIVE_INFINITY);
        double max = centre.map(value -> value + within)
                .or(() -> get.apply(ScenarioKeys.MAX, difference))
                .orElse(Double.POSITIVE_INFINITY);
        String unit = Stream.of(ScenarioKeys.EQUALS, ScenarioKeys.MIN, ScenarioKeys.MAX)
                .flatMap(key -> entry.text(key.name()).stream())
                .findFirst()
                .map(Quantity::unitOf)
                .orElse("");
        Expectation expectation =
                new Expectation(values.get(ScenarioKeys.LABEL), signal.name(), from, to, statistic, min, max, unit);
        List<String> inconsistencies = inconsistencies(values, expectation);
        inconsistencies.forEach(message -> reader.mistakes().add(entry.place(), "expect: " + message));
        return inconsistencies.isEmpty() ? Optional.of(expectation) : Optional.empty();
    }

    private List<String> inconsistencies(Section values, Expectation expectation) {
        boolean bounded = values.has(ScenarioKeys.MIN) || values.has(ScenarioKeys.MAX);
        List<String> inconsistencies = new ArrayList<>();
        if (values.has(ScenarioKeys.INSTANT) && (values.has(ScenarioKeys.FROM) || values.has(ScenarioKeys.TO))) {
            inconsistencies.add("give either an instant with 'at', or an interval with 'from' and 'to'");
        }
        if (bounded == values.has(ScenarioKeys.EQUALS) || (bounded && values.has(ScenarioKeys.WITHIN))) {
            inconsistencies.add("give either 'equals' with an optional 'within', or 'min' and/or 'max'");
        } else if (expectation.min() > expectation.max()) {
            inconsistencies.add("'min' is above 'max'; swap them");
        }
        if (Math.max(expectation.from(), expectation.to()) > duration) {
            inconsistencies.add("the time to check is after the end of the scenario at "
                    + Display.text(duration, Dimension.TIME) + "; increase 'duration'");
        } else if (expectation.from() > expectation.to()) {
            inconsistencies.add("'from' is after 'to'; swap them");
        } else if (expectation.from() == expectation.to()
                && expectation.statistic() != Expectation.Statistic.EVERY_VALUE) {
            inconsistencies.add("a statistic needs a time interval; give 'from' and 'to'");
        }
        return inconsistencies;
    }
}
