package org.wavedrive.tuning.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.DriveFile;
import org.wavedrive.config.Source;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.core.text.Words;
import org.wavedrive.tuning.AnalysisOption;

/** Fits a drive's winding, its mechanics, or both to one log, and builds the drive that has them. */
final class Identification {
    /**
     * The settings of the fit.
     *
     * @param axis of the log's position and effort
     * @param cutoff of the filter in Hz, or empty to choose it from the noise
     * @param refine whether to fit by simulation even where least squares is as good
     * @param arm whether to fit an arm's weight
     * @param inVolts whether the column of the voltage is in V, and not a duty cycle
     */
    record Request(
            Axis axis,
            OptionalDouble cutoff,
            boolean refine,
            boolean arm,
            boolean inVolts,
            Optional<LoggedDrive> loggedDrive) {}

    private final LogColumns fitted;
    private final Request request;
    private final boolean byVoltage;
    private final boolean byCurrent;
    private final List<Phrase> warnings = new ArrayList<>();
    private Optional<WindingFit> windingFit = Optional.empty();
    private Optional<WindingModel> winding = Optional.empty();
    private Optional<MechanicsFit> mechanics = Optional.empty();

    /** The model in the units of the log's input. */
    private Optional<RigidModel> asFitted = Optional.empty();

    private Optional<RigidModel> rigid = Optional.empty();
    private Optional<Source> assumed = Optional.empty();
    private Optional<LoggedDrive> loggedDrive;
    private Optional<Drive> drive = Optional.empty();

    /** Fits a log that has the position or the speed, and the force or torque, or the voltage, or the voltage and the current. */
    Identification(LogColumns log, Request request) throws BadInputException {
        this.request = request;
        fitted = log;
        loggedDrive = request.loggedDrive();
        byVoltage = !log.has(ColumnRole.EFFORT) && !log.has(ColumnRole.CURRENT);
        byCurrent = !log.has(ColumnRole.EFFORT) && log.has(ColumnRole.CURRENT);
        fitColumns(0);
        if (log.has(ColumnRole.CURRENT) && delayHelpsWinding()) {
            fitColumns(delay());
        }
        windingFit.ifPresent(fit -> fit.warnings(winding.orElseThrow()).forEach(this::warn));
        if (mechanics.isPresent()) {
            concludeMechanics(mechanics.get());
        } else {
            loggedDrive = withWinding(loggedDrive);
            drive = loggedDrive.map(LoggedDrive::drive);
        }
    }

    private void warn(String sentence) {
        warnings.add(Phrase.of(sentence));
    }

    private double delay() {
        return mechanics
                .filter(fit -> !fit.isBad())
                .map(fit -> fit.model().delay().orZero())
                .orElse(0.0);
    }

    /** The back-EMF belongs to the speed at the time of the current. A delay that only hides a changing load does not help. */
    private boolean delayHelpsWinding() throws BadInputException {
        if (Math.abs(delay()) < fitted.interval()) {
            return false;
        }
        WindingFit aligned = prepareWinding(fitted, delay()).orElseThrow();
        WindingFit asLogged = windingFit.orElseThrow();
        return aligned.voltage(aligned.fit(false)).error()
                <= 1.05 * asLogged.voltage(asLogged.fit(false)).error();
    }

    private void fitColumns(double delay) throws BadInputException {
        windingFit = prepareWinding(fitted, delay);
        winding = windingFit.map(fit -> fit.fit(request.refine()));
        if (addEffort(fitted)) {
            double armRatio = request.arm()
                    ? request.loggedDrive().map(LoggedDrive::outputRatio).orElse(1.0)
                    : 0;
            mechanics = Optional.of(new MechanicsFit(
                    fitted,
                    new MechanicsFit.Settings(
                            byVoltage ? ColumnRole.VOLTAGE : ColumnRole.EFFORT,
                            armRatio,
                            request.cutoff(),
                            request.refine())));
        }
    }

    private Optional<WindingFit> prepareWinding(LogColumns log, double delay) throws BadInputException {
        return log.has(ColumnRole.CURRENT)
                ? Optional.of(new WindingFit(
                        log,
                        request.cutoff(),
                        delay,
                        request.loggedDrive().map(LoggedDrive::torquePerEmf).orElse(1.0)))
                : Optional.empty();
    }

    /** Computes a missing torque from the current and the fitted torque constant, and returns whether the log then has an input. */
    private boolean addEffort(LogColumns log) {
        double constant = winding.map(model -> model.torqueConstant().value()).orElse(Double.NaN);
        if (byCurrent && constant > 0) {
            log.put(
                    ColumnRole.EFFORT,
                    DoubleStream.of(log.get(ColumnRole.CURRENT))
                            .map(current -> current * constant)
                            .toArray());
        }
        return byVoltage || log.has(ColumnRole.EFFORT);
    }

    private Optional<LoggedDrive> withWinding(Optional<LoggedDrive> base) {
        return base.map(given -> trustedWinding().map(given::with).orElse(given));
    }

    private Optional<WindingModel> trustedWinding() {
        return windingFit.flatMap(fit -> winding.map(fit::trusted));
    }

    private static boolean isUsable(MechanicsFit fit) {
        return !fit.isBad()
                && !fit.isReversed()
                && !fit.hasOneLevel()
                && fit.model().inertia().value() > 0;
    }

    private void concludeMechanics(MechanicsFit fit) throws BadInputException {
        RigidModel model = fit.model();
        boolean usable = isUsable(fit);
        if (usable && !byVoltage && loggedDrive.isEmpty()) {
            assumed = Optional.of(LoggedDrive.assumed(request.axis(), fit.log(), model, trustedWinding()));
            loggedDrive = Optional.of(new LoggedDrive(DriveFile.read(assumed.get(), List.of()), false));
        }
        loggedDrive = withWinding(loggedDrive);
        if (usable && request.refine() && fitted.has(ColumnRole.REFERENCE)) {
            model = ClosedLoopReplay.refine(fitted, loggedDrive.orElseThrow(), model);
        }
        asFitted = Optional.of(model);
        warnings.addAll(MechanicsWarnings.of(fit, model, request.axis(), byVoltage));
        if (usable && byVoltage && loggedDrive.isPresent() && !allowsBackEmf(model.viscous(), loggedDrive.get())) {
            return;
        }
        rigid = byVoltage
                ? loggedDrive.filter(any -> usable).map(given -> given.mechanicsBehind(asFitted.orElseThrow()))
                : Optional.of(model.scaled(scale(fit)));
        drive = usable
                ? loggedDrive.map(base -> base.with(rigid.orElseThrow(), this::warn))
                : loggedDrive
                        .filter(any -> winding.isPresent() && !fit.isReversed())
                        .map(LoggedDrive::drive);
    }

    /** Warns if kV is clearly less than the drive's back-EMF alone, and returns whether a datasheet's tolerance can explain it. */
    private boolean allowsBackEmf(Estimate kV, LoggedDrive given) {
        double share = kV.value() / given.backEmf();
        if (!(share + 3 * kV.deviation() / given.backEmf() < 0.99)) {
            return true;
        }
        boolean tolerable = share > LoggedDrive.MIN_EMF_SHARE;
        warnings.add(Phrase.of(
                "kV is only ",
                Words.number(100 * share, 3),
                " % of the back-EMF constant at this drive's ",
                Words.of(given.place()),
                ", so the viscous friction would be negative, and the drive cannot reach the logged speed at the logged voltage. ",
                tolerable ? "Its viscous friction is set to 0." : "No load is computed, and no drive is written.",
                " Check the motor's torque constant, the ratio, the voltage, the unit of the motion, and ",
                AnalysisOption.AT,
                "."));
        return tolerable;
    }

    /** Returns how well the scale of the force or torque is known, as a factor near 1. */
    private Estimate scale(MechanicsFit fit) {
        if (fit.hasOneLevel()) {
            return Estimate.UNKNOWN;
        }
        return new Estimate(
                1,
                winding.filter(any -> byCurrent)
                        .map(model -> model.torqueConstant().deviation()
                                / model.torqueConstant().value())
                        .orElse(0.0));
    }

    /** Compares the models with the log that they were fitted to. */
    ModelMatch match() {
        return match(fitted, windingFit, mechanics.map(fit -> fit.match(asFitted.orElseThrow())));
    }

    /** Compares them with another log of the same columns. */
    ModelMatch match(LogColumns other) throws BadInputException {
        return match(
                other,
                prepareWinding(other, windingFit.map(WindingFit::delay).orElse(0.0)),
                addEffort(other) && mechanics.isPresent()
                        ? Optional.of(mechanics.get().match(asFitted.orElseThrow(), other))
                        : Optional.empty());
    }

    private ModelMatch match(LogColumns log, Optional<WindingFit> voltage, Optional<MechanicsFit.Match> motion) {
        return new ModelMatch(
                log,
                voltage.flatMap(fit -> winding.map(fit::voltage)),
                motion.filter(any -> !byVoltage).flatMap(MechanicsFit.Match::input),
                motion.flatMap(MechanicsFit.Match::simulated),
                rigid.filter(model -> log.has(ColumnRole.REFERENCE)
                                && drive.isPresent()
                                && model.inertia().value() > 0)
                        .map(model -> ClosedLoopReplay.of(log, loggedDrive.orElseThrow(), model)));
    }

    Optional<WindingModel> winding() {
        return winding;
    }

    /** Returns the mechanics, if the force or torque is known. */
    Optional<RigidModel> rigid() {
        return rigid;
    }

    /** Returns the response to the voltage, if the log has neither a current nor a force or torque. */
    Optional<VoltageModel> voltageModel() {
        return asFitted.filter(any -> byVoltage).map(model -> VoltageModel.of(model, request.inVolts()));
    }

    /** Returns the model in the units of the log's input, if it is good enough to compute a load from. */
    Optional<RigidModel> usableModel() {
        return mechanics.filter(Identification::isUsable).flatMap(any -> asFitted);
    }

    Optional<MechanicsFit> mechanics() {
        return mechanics;
    }

    /** Returns friction against speed, if the log determines it. */
    Optional<FrictionCurve> friction() {
        return mechanics
                .filter(fit -> !fit.hasOneLevel() && fit.model().inertia().isKnown())
                .map(fit -> FrictionCurve.of(fit.log(), asFitted.orElseThrow()));
    }

    /** Returns the drive with what was fitted, unless the fit gave nothing to build one on. */
    Optional<Drive> drive() {
        return drive;
    }

    /** Returns the drive that was given, with the place at which the log is taken to be. */
    Optional<LoggedDrive> given() {
        return request.loggedDrive();
    }

    /** Returns the file that stands in where no drive was given. */
    Optional<Source> assumed() {
        return assumed;
    }

    /** Returns a sentence for each reason to doubt the fit. */
    List<Phrase> warnings() {
        return List.copyOf(warnings);
    }
}
