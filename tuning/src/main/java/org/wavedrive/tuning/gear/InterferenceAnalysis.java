package org.wavedrive.tuning.gear;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.wavedrive.core.drive.Wave;
import org.wavedrive.core.param.InvalidParametersException;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;
import org.wavedrive.gear.Duty;
import org.wavedrive.gear.Gear;
import org.wavedrive.gear.Tolerances;
import org.wavedrive.gear.mesh.Dimensions;
import org.wavedrive.gear.mesh.Equilibrium;
import org.wavedrive.gear.mesh.MeshException;
import org.wavedrive.gear.mesh.Onset;
import org.wavedrive.gear.mesh.PartErrors;
import org.wavedrive.gear.mesh.Structure;
import org.wavedrive.gear.mesh.ToleranceStack;
import org.wavedrive.gear.mesh.Variant;

/** Finds the torque at which the tooth tips of the elastic mesh start to collide, and how it depends on the design. */
public final class InterferenceAnalysis {
    /**
     * The choices of the analysis.
     *
     * @param quick whether to skip the sweeps and the sensitivity analysis
     */
    public record Options(boolean quick) {}

    /**
     * The result of the analysis.
     *
     * @param file the values of the gear file, as the user gave them
     * @param gear the {@code [gear]} section with every value that was used
     * @param camOffset the distance of the cam from the centre of the circular spline, in m
     * @param stack the tolerances behind that offset, if the file has a tolerance grade above 0
     * @param onset the equilibrium at the torque at which tip interference starts
     * @param rating the comparison with the rated torque, if the file has a duty
     * @param sweeps the onset torques in N m with one design parameter changed at a time
     * @param sensitivity the onset torques in N m with each assumed value reduced and then increased
     */
    public record Result(
            Section file,
            Section gear,
            double camOffset,
            Optional<ToleranceStack> stack,
            Equilibrium onset,
            Optional<Rating> rating,
            List<Variant.Outcome> sweeps,
            List<Variant.Outcome> sensitivity,
            List<String> warnings) {
        /** Returns the keys that the result gives a wave stage of a drive. */
        public Section stage() {
            return withInterferenceTorque(Wave.SCHEMA.empty(), onset);
        }
    }

    /**
     * The onset compared with the duty.
     *
     * @param torque the rated torque, in N m
     * @param margin the onset torque divided by the rated torque
     */
    public record Rating(double torque, double margin) {}

    private InterferenceAnalysis() {}

    /** Returns how often {@link #run} will report progress. */
    public static int progressSteps(Section file, Options options) {
        return options.quick() ? 0 : Variant.sweeps(file).size() + Variant.sensitivityCount(file);
    }

    /**
     * Analyses a {@link Gear#FILE}, on all processor cores.
     *
     * @param progress is called after each variant, on any thread
     * @throws InvalidParametersException if no such gear exists; it names the key to change
     * @throws MeshException if the gear of the file jams, or its solution does not converge
     */
    public static Result run(Section file, Options options, Runnable progress) {
        Section errorKeys = file.get(Gear.ERRORS);
        Dimensions gear = Dimensions.of(file);
        PartErrors errors = PartErrors.worstCase(errorKeys, gear.bore());
        Structure structure = new Structure(gear);
        Equilibrium onset = Onset.of(structure, errors);

        List<Variant> sweeps = options.quick() ? List.of() : Variant.sweeps(file);
        List<Variant> sensitivity = options.quick() ? List.of() : Variant.sensitivity(file, structure);
        List<Variant.Outcome> outcomes = Variant.evaluate(
                Stream.concat(sweeps.stream(), sensitivity.stream()).toList(), variant -> {
                    try {
                        // The tolerance stack is a Monte Carlo simulation, so it is repeated only if the errors change.
                        Section variantKeys = variant.get(Gear.ERRORS);
                        Structure variantStructure = new Structure(Dimensions.of(variant));
                        return Onset.of(
                                        variantStructure,
                                        variantKeys.equals(errorKeys)
                                                ? errors
                                                : PartErrors.worstCase(variantKeys, gear.bore()))
                                .torque();
                    } finally {
                        progress.run();
                    }
                });

        Optional<Double> rated = file.find(Gear.DUTY).map(duty -> duty.get(Duty.TORQUE));
        return new Result(
                file,
                structure.values(),
                errors.fixedOffset().abs() + errors.turningOffset().abs(),
                errorKeys
                        .find(Tolerances.GRADE)
                        .filter(grade -> grade > 0)
                        .map(grade -> new ToleranceStack(grade.intValue(), gear.bore())),
                onset,
                rated.map(torque -> new Rating(torque, onset.torque() / torque)),
                outcomes.subList(0, sweeps.size()),
                outcomes.subList(sweeps.size(), outcomes.size()),
                rated
                        .filter(torque -> torque > onset.torque())
                        .map(torque ->
                                "The tooth tips collide below the rated torque of " + Words.number(torque, 4) + " Nm.")
                        .stream()
                        .toList());
    }

    static Section withInterferenceTorque(Section stage, Equilibrium onset) {
        return stage.with(Wave.INTERFERENCE_TORQUE, Words.rounded(onset.torque(), 3));
    }
}
