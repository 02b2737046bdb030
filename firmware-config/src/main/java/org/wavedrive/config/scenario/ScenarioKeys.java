package org.wavedrive.config.scenario;

import java.util.List;
import org.wavedrive.core.drive.Initial;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Schema;
import org.wavedrive.core.sim.Expectation;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.log.LogOptions;

/**
 * The keys of a scenario file, other than the {@link Command}s and the {@link Defect}s. The schemas are public so that
 * the reference page can be generated from them.
 */
public final class ScenarioKeys {
    private static final Range TIMES = new Range(0, 10_000_000);

    static final Key<Double> DURATION = Key.number(
                    "duration", Dimension.TIME, new Range(0.0000001, TIMES.max()), "The simulated time.")
            .required();
    static final Key<Double> INITIAL_POSITION = Key.number(
            "output.position",
            Dimension.POSITION,
            Range.ANY,
            "The position of the load at the start. Only parts that are rigidly joined to the load move with it, so an elastic stage starts deflected.");
    public static final Schema ROOT = Schema.of(
            "scenario", DURATION, Key.text("name", "A description of the scenario. It has no effect on the run."));
    public static final Schema INITIAL = Schema.of("initial", Initial.POSITION, INITIAL_POSITION);

    static final Key<Double> TIME = Key.number(
                    "time",
                    Dimension.TIME,
                    TIMES,
                    "The time at which the entry is executed, rounded to the nearest simulation step.")
            .required();
    static final Key<Double> SPEED = Key.number(
                    "speed",
                    Dimension.VELOCITY,
                    Range.POSITIVE,
                    "The maximum speed of the `move_to` or `move_by` command in the same entry.")
            .orDerived("`control.max_velocity`");
    static final Key<Double> STEP_RATE = Key.number(
                    "step_rate",
                    Dimension.FREQUENCY,
                    Range.POSITIVE,
                    "The number of steps per second for the `steps` command in the same entry.")
            .orDerived("from `control.max_velocity`");
    public static final Schema AT = Schema.of("at", TIME, SPEED, STEP_RATE);

    static final Key<String> LABEL =
            Key.text("name", "The name of the expectation in reports.").orElse("");
    static final Key<String> SIGNAL =
            Key.text("signal", "The name of the signal to check.").required();
    static final Key<Double> INSTANT = Key.number(
            "at",
            Dimension.TIME,
            TIMES,
            "The instant at which the signal is checked. Give either this, or `from` and `to`.");
    static final Key<Double> FROM = Key.number(
                    "from",
                    Dimension.TIME,
                    TIMES,
                    "The start of the interval in which the signal is checked at every step.")
            .orElse(0.0);
    static final Key<Double> TO =
            Key.number("to", Dimension.TIME, TIMES, "The end of that interval.").orDerived("the end of the run");
    static final Key<String> STATISTIC = Key.choice(
                    "statistic",
                    Words.all(Expectation.Statistic.values()),
                    "Whether the bounds apply to every value in the interval, or to a statistic of those values.")
            .orElse("every_value");
    static final Key<Double> EQUALS = value(
            "equals",
            "The expected value. For `drive.state` and `drive.fault`, give the name of the state or the fault.");
    static final Key<Double> WITHIN = Key.number(
                    "within", Dimension.SUBJECT, Range.NOT_NEGATIVE, "The tolerance on `equals`.")
            .orElse(0.0);
    static final Key<Double> MIN = value("min", "The lower bound.");
    static final Key<Double> MAX = value("max", "The upper bound.");
    public static final Schema EXPECT =
            Schema.of("expect", SIGNAL, LABEL, INSTANT, FROM, TO, STATISTIC, EQUALS, WITHIN, MIN, MAX);

    static final Key<Double> START =
            value("from", "The value at the start of the ramp.").orElse(0.0);
    static final Key<Double> END = value("to", "The value at the end of the ramp, which is held afterwards.")
            .required();
    static final Key<Double> LENGTH = Key.number(
                    "duration", Dimension.TIME, Range.POSITIVE, "The duration of the ramp or the chirp.")
            .required();
    static final Key<Double> AMPLITUDE = value("amplitude", "The amplitude, which is half of the peak-to-peak value.")
            .required();
    static final Key<Double> OFFSET = value("offset", "The mean value.").orElse(0.0);
    static final Key<Double> FREQUENCY = frequency("frequency", "The frequency of the sine.");
    static final Key<Double> PHASE = Key.number(
                    "phase", Dimension.ANGLE, Range.ANY, "The phase of the sine at the time of the entry.")
            .asPhase()
            .orElse(0.0);
    static final Key<Double> FIRST_FREQUENCY = frequency("from", "The frequency at the start of the chirp.");
    static final Key<Double> LAST_FREQUENCY = frequency("to", "The frequency at the end of the chirp.");
    static final Key<String> FILE = Key.text(
                    "file", "The path of a table with time in its first column, relative to the scenario's folder.")
            .required();
    static final Key<String> COLUMN = Key.text(
                    "column",
                    "The name or the number (from 1) of the column of values, with an optional unit after a colon: `\"u:V\"`.")
            .orElse("2");
    static final Key<String> TIME_UNIT =
            Key.text("time_unit", "The unit of the first column.").orDerived("from the header, or else s");
    static final Key<String> SEPARATOR = Key.choice(
                    "separator", LogOptions.SEPARATORS, "The character that separates the table's columns.")
            .orDerived("from the table");
    static final Key<String> DECIMAL = Key.choice(
                    "decimal",
                    LogOptions.DECIMALS,
                    "The table's decimal mark. It is needed only if the numbers are ambiguous, such as `1,500`.")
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
