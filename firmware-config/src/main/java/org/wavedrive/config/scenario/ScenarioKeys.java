package org.wavedrive.config.scenario;

import java.util.List;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Schema;
import org.wavedrive.core.sim.Expectation;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.log.LogOptions;

/** The keys of a scenario file, beside the {@link Command}s and the {@link Defect}s. */
public final class ScenarioKeys {
    private static final Range TIMES = new Range(0, 10_000_000);

    static final Key<Double> DURATION = Key.number(
                    "duration", Dimension.TIME, new Range(0.0000001, TIMES.max()), "How long to simulate.")
            .required();
    static final Key<Double> INITIAL_POSITION =
            Key.number("output.position", Dimension.POSITION, Range.ANY, "Moves the load alone before the start.");
    public static final Schema ROOT = Schema.of("scenario", DURATION, Key.text("name", "For the reader."));
    public static final Schema INITIAL = Schema.of("initial", INITIAL_POSITION);

    static final Key<Double> TIME = Key.number(
                    "time", Dimension.TIME, TIMES, "When the entry is carried out, to the nearest step.")
            .required();
    static final Key<Double> SPEED = Key.number(
                    "speed", Dimension.VELOCITY, Range.POSITIVE, "Of `move_to` or `move_by`.")
            .orDerived("`control.max_velocity`");
    static final Key<Double> STEP_RATE = Key.number("step_rate", Dimension.FREQUENCY, Range.POSITIVE, "Of `steps`.")
            .orDerived("from `control.max_velocity`");
    public static final Schema AT = Schema.of("at", TIME, SPEED, STEP_RATE);

    static final Key<String> LABEL =
            Key.text("name", "What reports call the expectation.").orElse("");
    static final Key<String> SIGNAL = Key.text("signal", "The signal's name.").required();
    static final Key<Double> INSTANT = Key.number("at", Dimension.TIME, TIMES, "Checks one instant.");
    static final Key<Double> FROM = Key.number("from", Dimension.TIME, TIMES, "Checks every step from here.")
            .orElse(0.0);
    static final Key<Double> TO = Key.number("to", Dimension.TIME, TIMES, "Checks every step up to here.")
            .orDerived("the end");
    static final Key<String> STATISTIC = Key.choice(
                    "statistic", Words.all(Expectation.Statistic.values()), "What is checked of the values.")
            .orElse("every_value");
    static final Key<Double> EQUALS = value("equals", "The value; a name for `drive.state` and `drive.fault`.");
    static final Key<Double> WITHIN = Key.number(
                    "within", Dimension.SUBJECT, Range.NOT_NEGATIVE, "The tolerance on `equals`.")
            .orElse(0.0);
    static final Key<Double> MIN = value("min", "The lower bound.");
    static final Key<Double> MAX = value("max", "The upper bound.");
    public static final Schema EXPECT =
            Schema.of("expect", SIGNAL, LABEL, INSTANT, FROM, TO, STATISTIC, EQUALS, WITHIN, MIN, MAX);

    static final Key<Double> START = value("from", "The first value.").orElse(0.0);
    static final Key<Double> END =
            value("to", "The last value, which then holds.").required();
    static final Key<Double> LENGTH = Key.number("duration", Dimension.TIME, Range.POSITIVE, "How long it takes.")
            .required();
    static final Key<Double> AMPLITUDE =
            value("amplitude", "Half of peak to peak.").required();
    static final Key<Double> OFFSET = value("offset", "The mean value.").orElse(0.0);
    static final Key<Double> FREQUENCY = frequency("frequency", "Cycles per second.");
    static final Key<Double> PHASE = Key.number("phase", Dimension.ANGLE, Range.ANY, "At the entry's time.")
            .orElse(0.0);
    static final Key<Double> FIRST_FREQUENCY = frequency("from", "The first frequency.");
    static final Key<Double> LAST_FREQUENCY = frequency("to", "The last frequency.");
    static final Key<String> FILE = Key.text(
                    "file", "A table with time in its first column, relative to the scenario's folder.")
            .required();
    static final Key<String> COLUMN = Key.text("column", "A name or a number from 1, with an optional unit: `\"u:V\"`.")
            .orElse("2");
    static final Key<String> TIME_UNIT =
            Key.text("time_unit", "The unit of the first column.").orDerived("the header's, or s");
    static final Key<String> SEPARATOR = Key.choice("separator", LogOptions.SEPARATORS, "What parts its columns.")
            .orDerived("from the table");
    static final Key<String> DECIMAL = Key.choice(
                    "decimal", LogOptions.DECIMALS, "Settles a table that could be read either way.")
            .orDerived("from the table");
    static final Schema RAMP = Schema.of("ramp", START, END, LENGTH);
    static final Schema SINE = Schema.of("sine", AMPLITUDE, FREQUENCY, PHASE, OFFSET);
    static final Schema CHIRP = Schema.of("chirp", AMPLITUDE, FIRST_FREQUENCY, LAST_FREQUENCY, LENGTH, OFFSET);
    static final Schema TABLE = Schema.of("table", FILE, COLUMN, TIME_UNIT, SEPARATOR, DECIMAL);
    public static final List<Schema> WAVEFORMS = List.of(RAMP, SINE, CHIRP, TABLE);

    private ScenarioKeys() {}

    private static Key<Double> value(String name, String meaning) {
        return Key.number(name, Dimension.SUBJECT, Range.ANY, meaning);
    }

    private static Key<Double> frequency(String name, String meaning) {
        return Key.number(name, Dimension.FREQUENCY, Range.NOT_NEGATIVE, meaning)
                .required();
    }
}
