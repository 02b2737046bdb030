package org.wavedrive.tuning.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.DriveFile;
import org.wavedrive.config.Source;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.text.Phrase;

/** Fits a drive's winding, its mechanics, or both to one log, and builds the drive that has them. */
final class Identification {
    /**
     * The settings of the fit.
     *
     * @param axis of the log's position and effort
     * @param cutoff of the filter in Hz, or empty to choose it from the noise
     * @param refine whether to improve the least-squares fit by simulating the model
     */
    record Request(Axis axis, OptionalDouble cutoff, boolean refine, Optional<LoggedDrive> loggedDrive) {}

    private final LogColumns fitted;
    private final Request request;
    private final List<Phrase> warnings = new ArrayList<>();
    private final Optional<WindingFit> windingFit;
    private final Optional<WindingModel> winding;
    private final Optional<AxisFit> axisFit;
    private final Optional<RigidModel> leastSquares;
    private final Optional<RigidModel> rigid;
    private final Optional<Source> assumed;
    private final Optional<LoggedDrive> loggedDrive;
    private final Optional<Drive> drive;

    /** Fits a log that has the position or the speed, and either the force or torque, or the voltage and the current. */
    Identification(LogColumns log, Request request) throws BadInputException {
        this.request = request;
        fitted = log;
        windingFit = prepareWinding(log);
        winding = windingFit.map(this::fitWinding);
        axisFit = prepare(log);
        leastSquares = axisFit.map(AxisFit::fit);
        Optional<RigidModel> heavy =
                leastSquares.filter(model -> model.inertia().value() > 0);
        assumed = heavy.filter(model -> request.loggedDrive().isEmpty())
                .map(model -> LoggedDrive.assumed(request.axis(), axisFit.orElseThrow(), model, winding));
        loggedDrive = (assumed.isPresent()
                        ? Optional.of(new LoggedDrive(DriveFile.read(assumed.get(), List.of()), false))
                        : request.loggedDrive())
                .map(given -> winding.map(given::with).orElse(given));
        rigid = heavy.filter(model -> request.refine())
                .map(model -> log.has(ColumnRole.REFERENCE)
                        ? ClosedLoopReplay.refine(log, loggedDrive.orElseThrow(), model)
                        : axisFit.orElseThrow().refine(model))
                .or(() -> leastSquares);
        rigid.ifPresent(model -> warnings.addAll(AxisFit.warnings(model, request.axis())));
        drive = rigid.filter(model -> model.inertia().value() <= 0).isPresent()
                ? Optional.empty()
                : loggedDrive.map(
                        base -> rigid.map(model -> base.with(model, this::warn)).orElse(base.drive()));
    }

    private void warn(String sentence) {
        warnings.add(Phrase.of(sentence));
    }

    private Optional<WindingFit> prepareWinding(LogColumns log) throws BadInputException {
        return log.has(ColumnRole.VOLTAGE) ? Optional.of(new WindingFit(log, request.cutoff())) : Optional.empty();
    }

    private WindingModel fitWinding(WindingFit fit) {
        WindingModel model = request.refine() ? fit.refine(fit.fit()) : fit.fit();
        fit.warnings(model).forEach(this::warn);
        return model;
    }

    /** If the log has no torque, it is computed from the current and the fitted torque constant. */
    private Optional<AxisFit> prepare(LogColumns log) throws BadInputException {
        if (!log.has(ColumnRole.EFFORT)
                && winding.orElseThrow().torqueConstant().value() > 0) {
            WindingFit.addEffort(log, winding.orElseThrow());
        }
        return log.has(ColumnRole.EFFORT) ? Optional.of(new AxisFit(log, request.cutoff())) : Optional.empty();
    }

    /** Compares the models with the log that they were fitted to. */
    ModelMatch match() {
        return match(fitted, windingFit, axisFit);
    }

    /** Compares them with another log of the same columns. */
    ModelMatch match(LogColumns other) throws BadInputException {
        return match(other, prepareWinding(other), prepare(other));
    }

    private ModelMatch match(LogColumns log, Optional<WindingFit> voltage, Optional<AxisFit> effort) {
        return new ModelMatch(
                log,
                voltage.flatMap(fit -> winding.map(fit::voltage)),
                effort.flatMap(fit -> rigid.map(fit::effort)),
                drive.filter(any -> log.has(ColumnRole.REFERENCE))
                        .map(any -> ClosedLoopReplay.of(log, loggedDrive.orElseThrow(), rigid.orElseThrow())));
    }

    Optional<WindingModel> winding() {
        return winding;
    }

    /** Returns the mechanics, refined if that was asked for. */
    Optional<RigidModel> rigid() {
        return rigid;
    }

    /** Returns the mechanics as least squares gave them. */
    Optional<RigidModel> leastSquares() {
        return leastSquares;
    }

    Optional<AxisFit> axisFit() {
        return axisFit;
    }

    /** Returns the drive with what was fitted, unless there is no inertia to build one on. */
    Optional<Drive> drive() {
        return drive;
    }

    /** Returns the file that stands in where no drive was given. */
    Optional<Source> assumed() {
        return assumed;
    }

    /** Returns a sentence for each parameter that the log does not determine well. */
    List<Phrase> warnings() {
        return List.copyOf(warnings);
    }
}
