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

/** All that a log shows of a drive: its winding, its mechanics, or both, with a drive file that has them. */
public final class Identification {
    /**
     * What the user asks for.
     *
     * @param axis of the log's position and effort
     * @param cutoff of the filter in Hz, or empty to choose it from the noise
     * @param refine whether to go on from least squares by simulating
     */
    public record Request(Axis axis, OptionalDouble cutoff, boolean refine, Optional<Mounting> mounting) {}

    /** How well the models fit one log. Each part is there if the log has its columns. */
    public record Match(Optional<Comparison> voltage, Optional<Comparison> effort, Optional<Rerun> rerun) {}

    private final Readings fitted;
    private final Request request;
    private final List<String> doubts = new ArrayList<>();
    private final Optional<WindingFit> windingFit;
    private final Optional<WindingFit.Model> winding;
    private final Optional<AxisFit> axisFit;
    private final Optional<RigidModel> leastSquares;
    private final Optional<RigidModel> rigid;
    private final Optional<Source> assumed;
    private final Optional<Mounting> mounting;
    private final Optional<Drive> drive;

    /** Fits a log that has {@code effort}, or {@code voltage} and {@code current}, beside {@code position} or {@code speed}. */
    public Identification(Readings log, Request request) throws BadInputException {
        this.request = request;
        fitted = log;
        windingFit = prepareWinding(log);
        winding = windingFit.map(this::fitWinding);
        axisFit = prepare(log);
        leastSquares = axisFit.map(AxisFit::fit);
        Optional<RigidModel> heavy =
                leastSquares.filter(model -> model.inertia().value() > 0);
        assumed = heavy.filter(model -> request.mounting().isEmpty())
                .map(model -> Mounting.assumed(request.axis(), axisFit.orElseThrow(), model, winding));
        mounting = (assumed.isPresent()
                        ? Optional.of(new Mounting(DriveFile.read(assumed.get(), List.of()), false))
                        : request.mounting())
                .map(given -> winding.map(given::with).orElse(given));
        rigid = heavy.filter(model -> request.refine())
                .map(model -> log.has("reference")
                        ? Rerun.refine(log, mounting.orElseThrow(), model)
                        : axisFit.orElseThrow().refine(model))
                .or(() -> leastSquares);
        rigid.ifPresent(
                model -> doubts.addAll(AxisFit.doubts(model, request.axis() == Axis.LINEAR ? "mass" : "inertia")));
        drive = rigid.filter(model -> model.inertia().value() <= 0).isPresent()
                ? Optional.empty()
                : mounting.map(base ->
                        rigid.map(model -> base.with(model, doubts::add)).orElse(base.drive()));
    }

    private Optional<WindingFit> prepareWinding(Readings log) throws BadInputException {
        return log.has("voltage") ? Optional.of(new WindingFit(log, request.cutoff())) : Optional.empty();
    }

    private WindingFit.Model fitWinding(WindingFit fit) {
        WindingFit.Model model = request.refine() ? fit.refine(fit.fit()) : fit.fit();
        doubts.addAll(fit.doubts(model));
        return model;
    }

    /** Without a column of effort, a fitted torque constant makes one of the current. */
    private Optional<AxisFit> prepare(Readings log) throws BadInputException {
        if (!log.has("effort") && winding.orElseThrow().torqueConstant().value() > 0) {
            WindingFit.addEffort(log, winding.orElseThrow());
        }
        return log.has("effort") ? Optional.of(new AxisFit(log, request.cutoff())) : Optional.empty();
    }

    /** Compares the models with the log that they were fitted to. */
    public Match match() {
        return match(fitted, windingFit, axisFit);
    }

    /** Compares them with another log of the same columns. */
    public Match match(Readings other) throws BadInputException {
        return match(other, prepareWinding(other), prepare(other));
    }

    private Match match(Readings log, Optional<WindingFit> voltage, Optional<AxisFit> effort) {
        return new Match(
                voltage.flatMap(fit -> winding.map(fit::voltage)),
                effort.flatMap(fit -> rigid.map(fit::effort)),
                drive.filter(any -> log.has("reference"))
                        .map(any -> Rerun.of(log, mounting.orElseThrow(), rigid.orElseThrow())));
    }

    public Request request() {
        return request;
    }

    public Optional<WindingFit.Model> winding() {
        return winding;
    }

    /** Returns the mechanics, refined if that was asked for. */
    public Optional<RigidModel> rigid() {
        return rigid;
    }

    /** Returns the mechanics as least squares gave them. */
    public Optional<RigidModel> leastSquares() {
        return leastSquares;
    }

    public Optional<AxisFit> axisFit() {
        return axisFit;
    }

    /** Returns the drive with what was fitted, unless there is no inertia to build one on. */
    public Optional<Drive> drive() {
        return drive;
    }

    /** Returns the file that stands in where no drive was given. */
    public Optional<Source> assumed() {
        return assumed;
    }

    /** Returns what the log leaves open, in sentences. */
    public List<String> doubts() {
        return List.copyOf(doubts);
    }
}
