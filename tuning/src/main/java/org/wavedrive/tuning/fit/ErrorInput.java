package org.wavedrive.tuning.fit;

import static org.wavedrive.tuning.fit.ColumnRole.DEVIATION;
import static org.wavedrive.tuning.fit.ColumnRole.EFFORT;
import static org.wavedrive.tuning.fit.ColumnRole.MEASURED;
import static org.wavedrive.tuning.fit.ColumnRole.REFERENCE;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.log.Column;
import org.wavedrive.measurement.log.Log;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.measurement.unit.Quantity;
import org.wavedrive.tuning.AnalysisOption;
import org.wavedrive.tuning.Checks;
import org.wavedrive.tuning.fit.ErrorFitAnalysis.Measure;

/** Turns the two columns of {@code fit-error} into an {@link ErrorCurve}. The measured column's unit decides what is fitted. */
final class ErrorInput {
    private static final int MIN_ROWS = 8;
    private static final double TURN = 2 * Math.PI;

    /** A column of an unknown unit that correlates this well with the reference is a position. */
    private static final double RAMP = 0.99;

    final Measure measure;
    final LogColumns columns;
    final ErrorCurve curve;

    private final ErrorFitAnalysis.Options options;
    private final ColumnSelector selector;
    private final Axis referenceAxis;
    private final ColumnRole role;
    private final Column column;

    ErrorInput(Log log, ErrorFitAnalysis.Options options) throws BadInputException {
        this.options = options;
        selector = new ColumnSelector(log);
        referenceAxis = selector.axis(REFERENCE, options.reference(), Dimension.POSITION);
        Angles.add(selector, REFERENCE, options.reference(), referenceAxis);
        role = options.isDeviation() ? DEVIATION : MEASURED;
        column = selector.column(role, options.measured());
        measure = isPosition() ? addPosition() : addSignal();
        boolean compared = measure.isPosition() && !options.isDeviation();
        Checks.require(
                compared || options.ratio() == 1 || (!measure.isPosition() && referenceAxis == Axis.ROTARY),
                AnalysisOption.RATIO,
                "this does not apply to ",
                measure.isPosition() ? "a deviation" : "a reference that is a length, unless a position is measured",
                "; leave it out");
        Checks.require(options.ratio() != 0, AnalysisOption.RATIO, "this must not be 0");
        double gearing = compared ? 1 : options.ratio();
        double travelPerRadian = travelPerTurn(compared) / TURN;
        columns = selector.completeRows();
        double[] angles = DoubleStream.of(columns.get(REFERENCE))
                .map(position -> referenceAxis == Axis.LINEAR ? position / travelPerRadian : gearing * position)
                .toArray();
        Checks.require(
                angles.length >= MIN_ROWS && StatUtils.variance(angles) > 0,
                Phrase.of(log.name()),
                "the reference does not move in this log, or it has fewer than " + MIN_ROWS + " rows");
        double[] values = columns.get(options.gain().isPresent() ? EFFORT : role);
        if (measure.isPosition()) {
            curve = ErrorCurve.moving(angles, compared ? errors(angles, values, travelPerRadian) : values);
        } else {
            Checks.require(
                    measure.dimension() != Dimension.NUMBER
                            || !(Math.abs(new PearsonsCorrelation().correlation(angles, values)) > RAMP),
                    role.with(options.measured()),
                    column,
                    " follows the reference, so it is a position; give the size of its unit, as in \"",
                    column.number() + ":0.01 deg\"");
            curve = ErrorCurve.steady(angles, values);
        }
    }

    /** Says how the motor's angle was taken from a reference that is an angle, where that decides the orders. */
    List<Phrase> assumptions() {
        if (measure.isPosition() || referenceAxis == Axis.LINEAR) {
            return List.of();
        }
        if (options.ratio() != 1) {
            return List.of(
                    Phrase.of(
                            "The motor's angle is taken as ",
                            Words.number(options.ratio(), 9),
                            " times the reference. Orders and turns are the motor's, and the phases hold only if its encoder is at 0 where the reference is."));
        }
        double ratio = options.drive()
                .filter(drive -> drive.axis() == Axis.ROTARY)
                .map(drive -> 1 / drive.meanSlope())
                .orElse(1.0);
        return measure.isEffort()
                ? List.of(Phrase.of(
                        "The reference is taken as the motor's own angle. If it is ",
                        ratio == 1
                                ? Phrase.of("measured behind a gear, give the gear's ", AnalysisOption.RATIO)
                                : Phrase.of(
                                        "the angle of the drive's output, give ",
                                        AnalysisOption.RATIO.with(Words.number(ratio, 9))),
                        "."))
                : List.of();
    }

    /** A column without a unit counts as a position, so that the user is asked for the unit. */
    private boolean isPosition() {
        return options.isDeviation()
                || Stream.of(Axis.values()).anyMatch(axis -> column.measures(Dimension.POSITION, axis))
                || (options.gain().isEmpty() && !column.isUnitStated() && !Quantity.isUnit(column.unit()));
    }

    private Measure addPosition() throws BadInputException {
        Checks.require(
                options.gain().isEmpty() && options.drive().isEmpty(),
                options.gain().isPresent() ? AnalysisOption.GAIN : AnalysisOption.DRIVE,
                "this converts a current to a torque, but ",
                column,
                " is a position; leave it out");
        Axis axis = selector.axis(role, options.measured(), Dimension.POSITION);
        Angles.add(selector, role, options.measured(), axis);
        return Measure.of(Dimension.POSITION, axis);
    }

    /** Adds any other quantity, as the motor's torque or force if the options say how. */
    private Measure addSignal() throws BadInputException {
        if (options.gain().isPresent()) {
            String gain = options.gain().get();
            String effortUnit =
                    Quantity.unitOf(gain).replaceFirst("/[^/]*$", "").strip();
            Axis axis =
                    Display.named(effortUnit, Dimension.EFFORT, Axis.LINEAR).isPresent() ? Axis.LINEAR : Axis.ROTARY;
            selector.addEffort(options.measured(), gain, axis);
            return Measure.of(Dimension.EFFORT, axis);
        }
        Optional<Axis> effort = Stream.of(Axis.values())
                .filter(axis -> column.measures(Dimension.EFFORT, axis))
                .findFirst();
        if (effort.isPresent()) {
            selector.add(role, options.measured(), Dimension.EFFORT, effort.get());
            return Measure.of(Dimension.EFFORT, effort.get());
        }
        if (options.drive().isPresent()) {
            Drive drive = options.drive().get();
            double[] currents = selector.add(role, options.measured(), Dimension.CURRENT, Axis.ROTARY);
            double constant = drive.motor().torqueConstant();
            selector.add(
                    role,
                    DoubleStream.of(currents).map(current -> constant * current).toArray());
            return Measure.of(Dimension.EFFORT, drive.motorAxis());
        }
        Optional<Measure> known =
                Display.withSiUnit(column.unit()).map(Map.Entry::getKey).flatMap(Measure::ofUnit);
        if (known.isPresent() || column.isText()) {
            Measure found = known.orElse(Measure.of(Dimension.NUMBER, Axis.ROTARY));
            selector.add(role, options.measured(), found.dimension(), found.axis());
            return found;
        }
        selector.add(role, column.stream().toArray());
        return new Measure(Dimension.NUMBER, Axis.ROTARY, column.unit());
    }

    /** Returns the linear travel in one turn, in m, or else the turn itself if neither column is a length that travels. */
    private double travelPerTurn(boolean compared) throws BadInputException {
        Checks.require(
                !compared || referenceAxis == Axis.ROTARY || measure.axis() == Axis.LINEAR,
                MEASURED.with(options.measured()),
                "the reference is a length, so the measured position must be a length too");
        boolean linear = (compared ? measure.axis() : referenceAxis) == Axis.LINEAR;
        OptionalDouble lead = options.lead();
        if (linear && lead.isEmpty() && options.drive().isPresent()) {
            Drive drive = options.drive().get();
            return drive.motorAxis() == Axis.LINEAR ? drive.motor().cycle() : motorTravel(drive);
        }
        Checks.require(
                lead.isPresent() == linear,
                AnalysisOption.LEAD,
                compared ? "the measured position" : "the reference",
                linear
                        ? " is a length, so give its travel in one turn, or a linear motor's magnet period"
                        : " is an angle, so it has no lead; leave this out");
        Checks.require(lead.orElse(TURN) != 0, AnalysisOption.LEAD, "this must not be 0");
        return lead.orElse(TURN);
    }

    /** Returns how far the output of a linear axis travels in one turn of its rotary motor, in m. */
    private static double motorTravel(Drive drive) throws BadInputException {
        Checks.require(
                drive.axis() == Axis.LINEAR,
                AnalysisOption.DRIVE,
                "the reference is a length, but this drive is rotary");
        return TURN * drive.slope(drive.links().size());
    }

    /** Returns the measured minus the nominal positions. */
    private double[] errors(double[] angles, double[] measured, double travelPerRadian) throws BadInputException {
        double slope = travelPerRadian / options.ratio();
        Checks.require(Double.isFinite(slope), AnalysisOption.RATIO, "this must not be 0");
        double travel = new Covariance().covariance(angles, measured) / StatUtils.variance(angles) / slope;
        Checks.require(
                Math.abs(travel - 1) <= 0.1,
                Phrase.of(columns.name()),
                "the measured position moves ",
                Words.number(travel, 5),
                " times as far as the reference predicts; check both units, and give ",
                AnalysisOption.RATIO,
                " or ",
                AnalysisOption.LEAD,
                ", with a minus sign if it counts in the opposite direction. If the column holds only the error, name it with ",
                DEVIATION);
        // Two angles that wrap may start a whole turn apart.
        double turns =
                measure.axis() == Axis.ROTARY && slope == 1 ? TURN * Math.rint((measured[0] - angles[0]) / TURN) : 0;
        return IntStream.range(0, angles.length)
                .mapToDouble(row -> measured[row] - slope * angles[row] - turns)
                .toArray();
    }
}
