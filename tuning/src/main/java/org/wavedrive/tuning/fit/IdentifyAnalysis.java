package org.wavedrive.tuning.fit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.Source;
import org.wavedrive.core.Internal;
import org.wavedrive.core.control.Fault;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.measurement.log.LogOptions;
import org.wavedrive.tuning.AnalysisOption;
import org.wavedrive.tuning.Checks;
import org.wavedrive.tuning.TestDrives;

/**
 * Fits the mass or inertia, the friction, the delay and the motor's winding to a log, and builds a drive that has them.
 * docs/identification.md describes the method. Any thread may call it.
 */
public final class IdentifyAnalysis {
    /** Above this relative RMS error of the voltage, the model of the winding does not describe the log. */
    private static final double POOR_FIT = 0.25;

    private IdentifyAnalysis() {}

    /** Where in a drive the position and the force or torque were logged. */
    public enum Place {
        OUTPUT,
        MOTOR
    }

    /**
     * Says which columns to use, and how. A column is given by its name or its number from 1, with an optional unit after a
     * colon, as in {@code "qm:mm"}. Each method changes this object and returns it.
     *
     * <p>A fit needs the position or the speed. It also needs the force or torque, or else the voltage or the duty cycle.
     */
    public static final class Options {
        final Map<ColumnRole, String> columns = new EnumMap<>(ColumnRole.class);
        LogOptions format = LogOptions.NONE;
        Optional<String> gain = Optional.empty();
        OptionalDouble interval = OptionalDouble.empty();
        OptionalDouble cutoff = OptionalDouble.empty();
        Optional<Drive> drive = Optional.empty();
        Optional<Place> place = Optional.empty();
        Optional<Path> validation = Optional.empty();
        Optional<String> duty = Optional.empty();
        OptionalDouble fullScale = OptionalDouble.empty();
        OptionalDouble supply = OptionalDouble.empty();
        boolean refine;
        boolean arm;

        /** Names the column of time. The default is the column that the header shows to be time, or else the first. */
        public Options time(String column) {
            return column(ColumnRole.TIME, column);
        }

        /** Gives the time between two rows in s, for a log that has no usable column of time. */
        public Options interval(double seconds) {
            interval = OptionalDouble.of(seconds);
            return this;
        }

        /** Names the column of the measured position or angle. */
        public Options position(String column) {
            return column(ColumnRole.POSITION, column);
        }

        /** Names the column of the measured speed. */
        public Options speed(String column) {
            return column(ColumnRole.SPEED, column);
        }

        /** Names the column of the motor's force or torque, or of a signal that {@link #gain} converts to it. */
        public Options effort(String column) {
            return column(ColumnRole.EFFORT, column);
        }

        /** Gives the force or torque per unit of the effort column, with its unit, as in {@code "35 N/V"}. */
        public Options gain(String quantity) {
            gain = Optional.of(quantity);
            return this;
        }

        /** Names the column of the motor's voltage. Alone it gives a {@link VoltageModel}. With {@link #current}, the winding is fitted. */
        public Options voltage(String column) {
            return column(ColumnRole.VOLTAGE, column);
        }

        /** Names the column of the PWM duty cycle, in place of the voltage. Its sign is the direction. */
        public Options duty(String column) {
            duty = Optional.of(column);
            return this;
        }

        /** Gives the value of that column which means a full duty cycle, such as 255. The default is 1, or 100 for percent. */
        public Options fullScale(double value) {
            fullScale = OptionalDouble.of(value);
            return this;
        }

        /** Gives the voltage in V at a full duty cycle. */
        public Options supply(double volts) {
            supply = OptionalDouble.of(volts);
            return this;
        }

        /** Says whether to fit the weight of an arm. By default it is fitted if the {@link #drive} has a gravity torque and the arm swings. */
        public Options arm(boolean wanted) {
            arm = wanted;
            return this;
        }

        /** Names the column of the motor's current. */
        public Options current(String column) {
            return column(ColumnRole.CURRENT, column);
        }

        /** Names the column of the commanded position. The log is then replayed under the controller of {@link #drive}. */
        public Options reference(String column) {
            return column(ColumnRole.REFERENCE, column);
        }

        /** Gives the drive whose load is to be fitted. Without one, a motor and a screw that can move the load are assumed. */
        public Options drive(Drive logged) {
            drive = Optional.of(logged);
            return this;
        }

        /** Says where in that drive the log was taken. The default is the output, unless the units, the column's name or the fit show the motor. */
        public Options at(Place where) {
            place = Optional.of(where);
            return this;
        }

        /** Sets the cutoff of the low-pass filter in Hz. By default it is chosen from the log's noise. */
        public Options cutoff(double hertz) {
            cutoff = OptionalDouble.of(hertz);
            return this;
        }

        /** Says whether to fit by simulation even where least squares is as good. The default is false. */
        public Options refine(boolean wanted) {
            refine = wanted;
            return this;
        }

        /** Gives a second log with the same columns. It is not fitted, and shows how well the model predicts. */
        public Options validate(Path log) {
            validation = Optional.of(log);
            return this;
        }

        /** Gives the character between two columns, where the file leaves it open. */
        public Options separator(char character) {
            return format(format.withSeparator(String.valueOf(character)));
        }

        /** Gives the decimal mark, a point or a comma, where the file leaves it open. */
        public Options decimal(char mark) {
            return format(format.withDecimal(String.valueOf(mark)));
        }

        /** Gives the file's code page, such as {@code windows-1251}, if it is neither Unicode nor Western. */
        public Options encoding(String charset) {
            return format(format.withEncoding(charset));
        }

        /** Names the sheet, the variable or the segment to read, in a file that has several tables. */
        public Options table(String name) {
            return format(format.withTable(name));
        }

        @Internal
        public Options format(LogOptions all) {
            format = all;
            return this;
        }

        private Options column(ColumnRole role, String column) {
            columns.put(role, column);
            return this;
        }

        Optional<String> column(ColumnRole role) {
            return Optional.ofNullable(columns.get(role));
        }

        boolean has(ColumnRole role) {
            return columns.containsKey(role);
        }
    }

    /**
     * What a log shows of a drive.
     *
     * @param axis whether the logged position is linear or rotary
     * @param mechanics the fitted rigid axis, if the force or torque is known
     * @param winding the fitted winding, if the voltage and the current were logged
     * @param voltageModel the response to the voltage, if neither the current nor the force or torque was logged
     * @param drive the drive with the fitted values; empty if the fit gave nothing trustworthy to build it on
     * @param details what the report shows beside these
     */
    public record Result(
            Axis axis,
            Optional<RigidModel> mechanics,
            Optional<WindingModel> winding,
            Optional<VoltageModel> voltageModel,
            Optional<Drive> drive,
            @Internal Details details) {
        @Internal
        public Result {}

        /** Returns whether the models reproduce the log. If they do not, {@link #warnings} says why. */
        public boolean fits() {
            return details.fits();
        }

        /**
         * Returns the RMS error of the speed when the model is driven by the logged input, relative to the measured speed's
         * standard deviation. It is empty if there is no mass or inertia to simulate.
         */
        public Optional<Double> simulationError() {
            return details.fitted().simulated().map(SimulatedMotion::error);
        }

        /**
         * Returns the RMS error of the force or torque, or else of the winding's voltage, relative to the measured signal's RMS.
         * If the log gives neither, this is the {@link #simulationError}.
         */
        public double error() {
            return details.fitted().error();
        }

        /** Returns the same error in the second log, if {@link Options#validate} gave one. */
        public Optional<Double> validationError() {
            return details.validation().map(ModelMatch::error);
        }

        /** Returns a sentence for each reason to doubt the result. */
        public List<String> warnings() {
            return details.warnings().stream().map(Phrase::plain).toList();
        }
    }

    /**
     * The parts of a result that only the report needs.
     *
     * @param cutoff of the filter that the force or torque passed, in Hz
     * @param bySimulation whether the mechanics were fitted by simulation, and not by least squares
     * @param beforeRefining the mechanics from least squares, if refining was asked for
     * @param assumed the drive file that stands in where no drive was given
     * @param speedFilter the time constant in s of the filter that the logged speed has passed, if the log shows one
     * @param speedWindow the width in s of a moving average, if that is the filter instead
     * @param place where in the given drive the log is taken to be
     * @param load the load of the result's drive, if the fit has set it
     */
    @Internal
    public record Details(
            ModelMatch fitted,
            Optional<ModelMatch> validation,
            boolean fits,
            Optional<FrictionCurve> friction,
            Optional<Double> cutoff,
            boolean bySimulation,
            Optional<RigidModel> beforeRefining,
            Optional<Source> assumed,
            Optional<Estimate> speedFilter,
            Optional<Estimate> speedWindow,
            Optional<Place> place,
            Optional<FittedLoad> load,
            List<Phrase> warnings) {}

    /** A drive's load at its output, in the SI units of that output's axis. */
    @Internal
    public record FittedLoad(Axis axis, double inertia, double viscous, double coulomb) {
        static FittedLoad of(Drive drive) {
            Section load = drive.get(Drive.LOAD);
            return new FittedLoad(
                    drive.axis(),
                    load.get(TestDrives.inertiaKey(drive)),
                    load.get(Load.VISCOUS_FRICTION),
                    load.get(Load.COULOMB_FRICTION));
        }
    }

    /**
     * Fits a measurement file, in any of the forms that docs/logs.md lists.
     *
     * @throws BadInputException if the options contradict each other, or the file cannot be read or is of no use for a fit
     */
    public static Result run(Path file, Options options) throws BadInputException {
        IdentifyInput.checkOptions(options);
        IdentifyInput input = IdentifyInput.read(file, options);
        Optional<LogColumns> second = Optional.empty();
        if (options.validation.isPresent()) {
            IdentifyInput other = IdentifyInput.read(options.validation.get(), options);
            Checks.require(
                    other.axis() == input.axis(),
                    AnalysisOption.VALIDATE.with(other.columns().name()),
                    "one of the two logs is linear and the other rotary");
            second = Optional.of(other.columns());
        }
        return run(input, second, options);
    }

    static Result run(IdentifyInput input, Optional<LogColumns> second, Options options) throws BadInputException {
        Identification found = input.identify(options);
        ModelMatch fitted = found.match();
        Optional<ModelMatch> validation =
                second.isPresent() ? Optional.of(found.match(second.get())) : Optional.empty();
        List<Phrase> warnings = new ArrayList<>();
        Stream.concat(Stream.of(fitted), validation.stream())
                .flatMap(match -> match.replay().stream())
                .map(ClosedLoopReplay::fault)
                .filter(fault -> fault != Fault.NONE)
                .forEach(fault -> warnings.add(Phrase.of(
                        "The simulated drive faulted when it replayed the log in closed loop. ",
                        fault.cause(),
                        " ",
                        fault.advice())));
        found.given().flatMap(input.evidence()::warning).ifPresent(warnings::add);
        warnings.addAll(found.warnings());
        boolean windingFits = fitted.voltage()
                .filter(voltage -> !(voltage.error() <= POOR_FIT))
                .isEmpty();
        if (!windingFits) {
            warnings.add(
                    Phrase.of(
                            "The model of the winding does not reproduce the voltage, so do not use the values. Check the columns."));
        }
        if (validation
                .flatMap(ModelMatch::simulated)
                .filter(motion -> motion.misfit() > MotionFit.BAD)
                .isPresent()) {
            warnings.add(Phrase.of("The model does not reproduce the speed in the validation log."));
        }
        Optional<MechanicsFit> mechanics = found.mechanics();
        boolean byEffort = found.voltageModel().isEmpty();
        return new Result(
                input.axis(),
                found.rigid(),
                found.winding(),
                found.voltageModel(),
                found.drive().filter(any -> windingFits),
                new Details(
                        fitted,
                        validation,
                        windingFits
                                && mechanics
                                        .filter(fit -> fit.isBad() || fit.isReversed())
                                        .isEmpty(),
                        found.friction(),
                        mechanics.filter(any -> byEffort).flatMap(MechanicsFit::cutoff),
                        mechanics.filter(MechanicsFit::isBySimulation).isPresent(),
                        mechanics
                                .filter(fit -> options.refine && byEffort && !fit.hasOneLevel())
                                .flatMap(MechanicsFit::leastSquares),
                        found.assumed(),
                        mechanics.map(fit -> fit.model().speedFilter()).filter(Estimate::isKnown),
                        mechanics.map(fit -> fit.model().speedWindow()).filter(Estimate::isKnown),
                        found.given().map(LoggedDrive::place),
                        found.drive()
                                .filter(any ->
                                        windingFits && found.usableModel().isPresent())
                                .map(FittedLoad::of),
                        List.copyOf(warnings)));
    }
}
