package org.wavedrive.tuning.gear;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.wavedrive.config.GearFile;
import org.wavedrive.core.param.InvalidParametersException;
import org.wavedrive.core.param.Section;
import org.wavedrive.gear.Batch;
import org.wavedrive.gear.Design;
import org.wavedrive.gear.ErrorModel;
import org.wavedrive.gear.Gear;

/** Computes the transmission error of a disc gear from the tolerances of its parts, which are treated as rigid. */
public final class ErrorAnalysis {
    /**
     * The result of the analysis.
     *
     * @param file the values of the gear file, as the user gave them
     * @param harmonics the error of the sample gear that the seed selects, sorted by order
     * @param batch the peak-to-peak errors of a Monte Carlo batch
     * @param reduction the comparison with the pitch errors, or empty if there are none or no error reaches the output
     * @param discTurns the revolutions of a disc per output revolution
     * @param warnings the warnings of the design, and a sentence for each design check that fails
     */
    public record Result(
            Section file,
            List<ErrorModel.Term> harmonics,
            Batch batch,
            Optional<Reduction> reduction,
            double discTurns,
            List<String> warnings) {
        /** Returns the transmission error of the sample gear at an angle of the wave generator, both in rad. */
        public double errorAt(double angle) {
            return harmonics.stream()
                    .mapToDouble(term -> term.amplitude() * Math.sin(term.order() * angle + term.phase()))
                    .sum();
        }
    }

    /**
     * How much of the pitch errors the mesh averages out.
     *
     * @param pitchErrorSum the sum of the cumulative pitch errors of both splines, as an output angle in rad
     * @param factor that sum divided by the median peak-to-peak error
     */
    public record Reduction(double pitchErrorSum, double factor) {}

    private ErrorAnalysis() {}

    /**
     * Analyses a {@link Gear#FILE}.
     *
     * @throws InvalidParametersException if no such gear exists; it names the key to change
     */
    public static Result run(Section file) {
        Design design = Design.of(file);
        ErrorModel model = new ErrorModel(design);
        List<ErrorModel.Term> harmonics = model.terms();
        Batch batch = model.batch();
        double median = batch.percentile(50);
        double pitchErrorSum = model.pitchErrorSum();
        Stream<String> failedChecks = design.checks().stream()
                .filter(check -> !check.passed())
                .map(check -> "The design fails a check. " + check.name() + ": " + check.fix() + ".");
        return new Result(
                file,
                harmonics,
                batch,
                pitchErrorSum > 0 && median > 0
                        ? Optional.of(new Reduction(pitchErrorSum, pitchErrorSum / median))
                        : Optional.empty(),
                model.discTurns(),
                Stream.concat(design.warnings().stream(), failedChecks).toList());
    }

    /** Returns only the keys of a wave stage with the sample gear, as {@link GearFile#stageKeys} writes them. */
    public static Map<String, String> stageKeys(Section file) {
        return GearFile.stageKeys(Design.of(file));
    }
}
