package org.wavedrive.tuning.accuracy;

import static org.wavedrive.tuning.fit.ColumnRole.DEVIATION;
import static org.wavedrive.tuning.fit.ColumnRole.DIRECTION;
import static org.wavedrive.tuning.fit.ColumnRole.POSITION;
import static org.wavedrive.tuning.fit.ColumnRole.TARGET;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.drive.Compensation;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.log.Log;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.tuning.AnalysisOption;
import org.wavedrive.tuning.Checks;
import org.wavedrive.tuning.ProgressListener;
import org.wavedrive.tuning.fit.ColumnRole;
import org.wavedrive.tuning.fit.ColumnSelector;
import org.wavedrive.tuning.fit.LogColumns;

/** Runs the positioning test of ISO 230-2 on a simulated axis, or evaluates a measured one. Any thread may call it. */
public final class AccuracyAnalysis {
    /** A warning names the lines of at most this many stray stops. */
    private static final int NAMED_STRAYS = 10;

    private AccuracyAnalysis() {}

    /** A stop that lies far from the others at its target, with its line in the table and its distance from them in rad or m. */
    public record Stray(int line, double distance) {}

    /**
     * The test cycle for a simulated axis.
     *
     * @param from the first target, in rad or m; by default the targets span the middle 80 % of the travel
     * @param to the last target
     * @param runs how often each target is approached from each side
     * @param effort a constant external force or torque, in N or N m; positive pushes forward
     * @param feed the speed between two targets, in rad/s or m/s; {@link Feed} gives the default
     * @param acceleration the acceleration of those moves, in rad/s^2 or m/s^2
     */
    public record CycleOptions(
            OptionalDouble from,
            OptionalDouble to,
            int targets,
            int runs,
            double effort,
            OptionalDouble feed,
            OptionalDouble acceleration) {}

    /** The columns of a measured table. With neither a position nor a deviation given, the header decides between them. */
    public record TableOptions(
            String target, String direction, Optional<String> position, Optional<String> deviation) {}

    /**
     * The figures of a simulated or a measured test.
     *
     * @param name the name of the drive or of the table
     * @param motorAxis whether the motor is rotary or linear, which decides the units of the compensation's cogging
     * @param table the measured table, if the test was not simulated
     * @param feed how the axis moved, if the test was simulated
     * @param compensation the {@code [compensation]} that cancels the errors, if the controller can use one
     * @param strays the measured stops that the figures include, but the compensation leaves out
     */
    public record Result(
            String name,
            Axis axis,
            Axis motorAxis,
            AccuracyFigures figures,
            Optional<LogColumns> table,
            Optional<Feed> feed,
            Optional<Section> compensation,
            List<Stray> strays) {
        /** Returns a sentence for each reason to doubt the figures or the compensation. */
        public List<Phrase> warnings() {
            List<Phrase> warnings = new ArrayList<>();
            if (!figures.hasEnoughStops()) {
                warnings.add(
                        Phrase.of("The standard asks for at least 5 targets, each reached 5 times from each side."));
            }
            strays.stream().limit(NAMED_STRAYS).map(this::straying).forEach(warnings::add);
            if (strays.size() > NAMED_STRAYS) {
                warnings.add(Phrase.of("The same holds for ", strays.size(), " stops in all."));
            }
            feed.filter(Feed::mayCoast).ifPresent(fast -> warnings.add(coasting(fast)));
            if (table.isPresent() && figures.overshoots()) {
                warnings.add(
                        Phrase.of(
                                "The axis stops beyond its targets in both directions, which backlash cannot cause, so none is compensated."
                                        + " The load may coast, the controller may compensate too much backlash, or the directions may be swapped."));
            }
            return warnings;
        }

        private Phrase straying(Stray stray) {
            return Phrase.of(
                    "The stop in line ",
                    stray.line(),
                    " lies ",
                    Display.fitting(stray.distance(), Dimension.POSITION, axis).text(stray.distance(), 3),
                    " from the others at its target; check it for a typing error. The figures include it, but the compensation leaves it out.");
        }

        private Phrase coasting(Feed fast) {
            String effect =
                    "The load may coast across the backlash as it stops, so the reversal error and the compensation may be wrong. ";
            return fast.coastingLimit() > 0
                    ? Phrase.of(
                            effect,
                            "Lower ",
                            AnalysisOption.ACCELERATION,
                            " to less than ",
                            Display.text(fast.coastingLimit(), Dimension.ACCELERATION, axis),
                            ".")
                    : Phrase.of(effect, "Nothing holds it on one flank; give it its load.coulomb_friction.");
        }
    }

    /**
     * Simulates the test.
     *
     * @param source the name of the drive's file, for messages
     * @throws BadInputException if an option is out of range, or the drive refuses a target, faults or does not settle
     */
    public static Result simulate(Drive drive, String source, CycleOptions options, ProgressListener progress)
            throws BadInputException {
        Range range = TestCycle.defaultRange(drive);
        TestCycle cycle = new TestCycle(
                options.from().orElse(range.min()),
                options.to().orElse(range.max()),
                options.targets(),
                options.runs(),
                options.effort());
        Checks.require(
                cycle.from() < cycle.to(),
                AnalysisOption.TO,
                "this must be higher than ",
                AnalysisOption.FROM,
                ", which is ",
                Display.text(cycle.from(), Dimension.POSITION, drive.axis()));
        Checks.requireWithin(cycle.targets(), new Range(2, 1000), "", AnalysisOption.TARGETS);
        Checks.requireWithin(cycle.runs(), new Range(2, 100), "", AnalysisOption.RUNS);
        Feed feed = Feed.of(drive, cycle, options.feed(), options.acceleration());
        AccuracyFigures figures = new AccuracyFigures(cycle.run(drive, feed, source, progress), drive.axis(), source);
        // A stepping gear can only stop at whole steps, and a loop that closes on a scale does not use the tables.
        boolean correctable = drive.steppingIndex().isEmpty()
                && !Control.isDualLoop(ControllerConfig.of(drive).get(Drive.CONTROL));
        return new Result(
                drive.get(Drive.NAME),
                drive.axis(),
                drive.motorAxis(),
                figures,
                Optional.empty(),
                Optional.of(feed),
                correctable ? Optional.of(figures.compensation(drive.get(Drive.COMPENSATION))) : Optional.empty(),
                List.of());
    }

    /** Evaluates a table that has one row for each stop, in any order. */
    public static Result evaluate(Log log, TableOptions options) throws BadInputException {
        Checks.require(
                options.position().isEmpty() || options.deviation().isEmpty(),
                DEVIATION,
                "give this or ",
                POSITION,
                ", not both");
        ColumnSelector selector = new ColumnSelector(log);
        Axis axis = selector.axis(TARGET, options.target(), Dimension.POSITION);
        double[] targets = selector.add(TARGET, options.target(), Dimension.POSITION, axis);
        double[] directions = StopTable.directions(log, selector.column(DIRECTION, options.direction()));
        selector.add(DIRECTION, directions);
        boolean hasDeviations = options.deviation().isPresent()
                || (options.position().isEmpty()
                        && log.columns().stream()
                                .anyMatch(column -> column.name().equalsIgnoreCase(Words.of(DEVIATION))));
        ColumnRole role = hasDeviations ? DEVIATION : POSITION;
        double[] readings = selector.add(
                role, options.deviation().or(options::position).orElse(Words.of(role)), Dimension.POSITION, axis);
        LogColumns table = selector.completeRows();
        int[] lines = IntStream.range(0, log.rows())
                .filter(row ->
                        Stream.of(targets, directions, readings).allMatch(column -> Range.ANY.contains(column[row])))
                .map(log::line)
                .toArray();
        List<TargetStop> stops = StopTable.stops(table);
        AccuracyFigures figures = new AccuracyFigures(stops, axis, log.name());
        SortedMap<Integer, Double> strays = StrayStops.find(stops);
        List<TargetStop> trusted = IntStream.range(0, stops.size())
                .filter(i -> !strays.containsKey(i))
                .mapToObj(stops::get)
                .toList();
        return new Result(
                log.name(),
                axis,
                Axis.ROTARY,
                figures,
                Optional.of(table),
                Optional.empty(),
                Optional.of(new AccuracyFigures(trusted, axis, log.name()).compensation(Compensation.SCHEMA.empty())),
                strays.entrySet().stream()
                        .map(stray -> new Stray(lines[stray.getKey()], stray.getValue()))
                        .toList());
    }
}
