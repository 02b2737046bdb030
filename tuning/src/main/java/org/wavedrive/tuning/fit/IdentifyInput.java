package org.wavedrive.tuning.fit;

import static org.wavedrive.tuning.fit.ColumnRole.CURRENT;
import static org.wavedrive.tuning.fit.ColumnRole.EFFORT;
import static org.wavedrive.tuning.fit.ColumnRole.POSITION;
import static org.wavedrive.tuning.fit.ColumnRole.REFERENCE;
import static org.wavedrive.tuning.fit.ColumnRole.SPEED;
import static org.wavedrive.tuning.fit.ColumnRole.TIME;
import static org.wavedrive.tuning.fit.ColumnRole.VOLTAGE;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Range;
import org.wavedrive.measurement.log.Column;
import org.wavedrive.measurement.log.Log;
import org.wavedrive.measurement.unit.BadValueException;
import org.wavedrive.measurement.unit.Quantity;
import org.wavedrive.tuning.AnalysisOption;
import org.wavedrive.tuning.Checks;
import org.wavedrive.tuning.LogFiles;

/**
 * A log's columns, read and checked for {@link IdentifyAnalysis}.
 *
 * @param axis whether the logged position is linear or rotary
 * @param inVolts false if the column of the voltage holds a duty cycle, because the supply voltage is not known
 * @param evidence of the side of a gear on which the log was taken
 */
record IdentifyInput(LogColumns columns, Axis axis, boolean inVolts, PlaceEvidence evidence) {
    /** Refuses options that contradict each other, before any file is read. */
    static void checkOptions(IdentifyAnalysis.Options options) throws BadInputException {
        Checks.require(
                options.has(POSITION) || options.has(SPEED),
                POSITION,
                "name the column of the position, or else name that of the speed with ",
                SPEED);
        boolean hasVoltage = options.has(VOLTAGE) || options.duty.isPresent();
        Checks.require(
                !options.has(VOLTAGE) || options.duty.isEmpty(),
                IdentifyOption.DUTY,
                "give this or ",
                VOLTAGE,
                ", not both");
        Checks.require(
                hasVoltage || !options.has(CURRENT),
                CURRENT,
                "this needs ",
                VOLTAGE,
                "; to use the current alone, give it as ",
                EFFORT,
                " with a ",
                AnalysisOption.GAIN);
        Checks.require(
                options.has(EFFORT) || hasVoltage,
                EFFORT,
                "name the column of the force or torque, or else that of the ",
                VOLTAGE,
                " or the ",
                IdentifyOption.DUTY);
        Checks.require(
                !options.has(EFFORT) || !hasVoltage || options.has(CURRENT),
                EFFORT,
                "a fit has one input, so give this or the voltage; both are used only with ",
                CURRENT);
        Checks.require(
                !options.arm || options.has(POSITION), IdentifyOption.ARM, "this needs the arm's angle as ", POSITION);
        Checks.requireWithin(options.supply.orElse(1), Range.POSITIVE, "V", IdentifyOption.SUPPLY);
        Checks.requireWithin(options.fullScale.orElse(1), Range.POSITIVE, "", IdentifyOption.FULL_SCALE);
        Checks.require(options.gain.isEmpty() || options.has(EFFORT), AnalysisOption.GAIN, "this needs ", EFFORT);
        Checks.require(
                !options.has(TIME) || options.interval.isEmpty(),
                AnalysisOption.INTERVAL,
                "give this or ",
                TIME,
                ", not both");
        Checks.require(
                !options.has(REFERENCE) || (options.drive.isPresent() && options.has(POSITION) && options.has(EFFORT)),
                REFERENCE,
                "this needs ",
                POSITION,
                ", ",
                EFFORT,
                ", and a ",
                AnalysisOption.DRIVE,
                " whose [control] has the gains that the log was taken with");
        Checks.require(
                options.place.isEmpty() || options.drive.isPresent(),
                AnalysisOption.AT,
                "this needs ",
                AnalysisOption.DRIVE);
        Checks.requireWithin(options.interval.orElse(1), Range.POSITIVE, "s", AnalysisOption.INTERVAL);
        Checks.requireWithin(options.cutoff.orElse(1), Range.POSITIVE, "Hz", AnalysisOption.CUTOFF);
    }

    static IdentifyInput read(Path file, IdentifyAnalysis.Options options) throws BadInputException {
        return of(LogFiles.read(file, options.format), options);
    }

    static IdentifyInput of(Log log, IdentifyAnalysis.Options options) throws BadInputException {
        ColumnSelector columns = new ColumnSelector(log);
        if (options.interval.isPresent()) {
            columns.addTime(options.interval.getAsDouble());
        } else {
            columns.addTime(options.column(TIME));
        }
        Axis axis = options.has(POSITION)
                ? columns.axis(POSITION, options.column(POSITION).orElseThrow(), Dimension.POSITION)
                : columns.axis(SPEED, options.column(SPEED).orElseThrow(), Dimension.VELOCITY);
        OptionalDouble period = options.has(POSITION)
                ? columns.addUnwrapped(POSITION, options.column(POSITION).orElseThrow(), axis)
                : OptionalDouble.empty();
        columns.add(SPEED, options.column(SPEED), Dimension.VELOCITY, axis);
        if (options.has(REFERENCE)) {
            double[] reference =
                    columns.add(REFERENCE, options.column(REFERENCE).orElseThrow(), Dimension.POSITION, axis);
            period.ifPresent(size -> columns.add(REFERENCE, Wrapping.unwrapped(reference, size)));
        }
        boolean inVolts = VoltageColumn.add(columns, options);
        columns.add(CURRENT, options.column(CURRENT), Dimension.CURRENT, axis);
        if (options.has(EFFORT)) {
            addEffort(columns, options.column(EFFORT).orElseThrow(), options.gain, axis);
        }
        LogColumns even = columns.inEvenParts();
        if (period.isPresent() && even.has(REFERENCE)) {
            // The two columns may begin on different sides of a wrap.
            double size = period.getAsDouble();
            double shift = size * Math.rint((even.get(POSITION)[0] - even.get(REFERENCE)[0]) / size);
            even.put(
                    REFERENCE,
                    DoubleStream.of(even.get(REFERENCE))
                            .map(value -> value + shift)
                            .toArray());
        }
        return new IdentifyInput(even, axis, inVolts, evidence(columns, options, axis));
    }

    private static PlaceEvidence evidence(ColumnSelector columns, IdentifyAnalysis.Options options, Axis axis)
            throws BadInputException {
        ColumnRole role = options.has(POSITION) ? POSITION : SPEED;
        String motion = columns.column(role, options.column(role).orElseThrow()).name();
        if (!options.has(EFFORT)) {
            return new PlaceEvidence(motion, "", OptionalDouble.empty());
        }
        if (options.gain.isEmpty()) {
            return new PlaceEvidence(
                    motion,
                    columns.column(EFFORT, options.column(EFFORT).orElseThrow()).name(),
                    OptionalDouble.empty());
        }
        String gain = options.gain.get();
        try {
            int slash = gain.lastIndexOf('/');
            double torque = Quantity.parse(gain.substring(0, Math.max(0, slash)), Dimension.EFFORT, axis);
            double current = Quantity.size(gain.substring(slash + 1).strip(), Dimension.CURRENT, axis);
            return new PlaceEvidence(motion, "", OptionalDouble.of(torque / current));
        } catch (BadValueException notPerCurrent) {
            return new PlaceEvidence(motion, "", OptionalDouble.empty());
        }
    }

    private static void addEffort(ColumnSelector columns, String name, Optional<String> gain, Axis axis)
            throws BadInputException {
        if (gain.isPresent()) {
            columns.addEffort(name, gain.get(), axis);
            return;
        }
        Column column = columns.column(EFFORT, name);
        Checks.require(
                column.unit().isEmpty() || column.measures(Dimension.EFFORT, axis),
                EFFORT.with(name),
                "this axis needs ",
                Dimension.EFFORT.noun(axis),
                ", but the column is in ",
                column.unit(),
                "; give the conversion factor with ",
                AnalysisOption.GAIN,
                ", such as \"35 ",
                Dimension.EFFORT.unit(axis),
                "/V\"");
        columns.add(EFFORT, name, Dimension.EFFORT, axis);
    }

    /** Fits the log. If the options leave open on which side of a gear it was taken, the evidence decides. */
    Identification identify(IdentifyAnalysis.Options options) throws BadInputException {
        Identification found = new Identification(columns, request(options, options.place));
        Optional<LoggedDrive> atOutput = loggedDrive(options, options.place)
                .filter(logged -> !logged.atMotor() && PlaceEvidence.isGeared(logged.drive()));
        if (options.place.isPresent()
                || atOutput.isEmpty()
                || found.usableModel().isEmpty()) {
            return found;
        }
        IdentifyAnalysis.Place place = evidence.decide(
                atOutput.get().drive(),
                found.usableModel().get(),
                found.voltageModel().isPresent());
        return place == IdentifyAnalysis.Place.OUTPUT
                ? found
                : new Identification(columns, request(options, Optional.of(place)));
    }

    /** Returns the settings of the fit, once it is clear that they suit this log. */
    private Identification.Request request(IdentifyAnalysis.Options options, Optional<IdentifyAnalysis.Place> place)
            throws BadInputException {
        Checks.require(
                !options.arm || options.drive.map(Drive::axis).orElse(axis) == Axis.ROTARY,
                IdentifyOption.ARM,
                "an arm turns, but this axis is linear; its weight is fitted as the offset");
        Optional<LoggedDrive> loggedDrive = loggedDrive(options, place);
        boolean arm = options.arm
                || loggedDrive
                        .filter(logged -> options.has(POSITION)
                                && logged.drive().get(Drive.LOAD).get(Load.GRAVITY_TORQUE) != 0
                                && Math.abs(logged.outputRatio()) * columns.range(POSITION)
                                        > MechanicsFit.MIN_ARM_SWING)
                        .isPresent();
        return new Identification.Request(axis, options.cutoff, options.refine, arm, inVolts, loggedDrive);
    }

    /** Returns the drive that the user gave, if any, once it is clear that this log can have come from it. */
    private Optional<LoggedDrive> loggedDrive(IdentifyAnalysis.Options options, Optional<IdentifyAnalysis.Place> place)
            throws BadInputException {
        if (options.drive.isEmpty()) {
            return Optional.empty();
        }
        Drive drive = options.drive.get();
        if (place.isEmpty() && options.has(CURRENT)) {
            evidence.requireMotor(drive);
        }
        boolean atMotor = place.map(IdentifyAnalysis.Place.MOTOR::equals)
                .orElse(options.has(CURRENT) || axis != drive.axis() || evidence.showsMotor(drive));
        Axis expected = atMotor ? drive.motorAxis() : drive.axis();
        Checks.require(
                axis == expected,
                AnalysisOption.DRIVE,
                "the log's position is ",
                Dimension.POSITION.noun(axis),
                ", but the position of this drive's ",
                atMotor ? "motor" : "output",
                " is ",
                Dimension.POSITION.noun(expected));
        Checks.require(
                atMotor || !options.has(CURRENT), AnalysisOption.AT, "the winding can only be fitted at the motor");
        Checks.require(
                drive.steppingIndex().isEmpty(),
                AnalysisOption.DRIVE,
                "a stepping gear has no constant reflected inertia; leave ",
                AnalysisOption.DRIVE,
                " out to fit the mean inertia");
        return Optional.of(new LoggedDrive(drive, atMotor));
    }
}
