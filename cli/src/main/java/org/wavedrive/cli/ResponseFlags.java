package org.wavedrive.cli;

import java.util.Optional;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Range;
import org.wavedrive.tuning.fit.IdentifyAnalysis;
import org.wavedrive.tuning.frf.MeasuredBodeAnalysis;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The options of {@code bode} that say how a frequency response is measured from a log. */
final class ResponseFlags {
    @Option(
            names = "--input",
            paramLabel = "C",
            description = "The column of the input. A fit needs the motor's current, torque or force.")
    Optional<String> input = Optional.empty();

    @Option(
            names = "--output",
            paramLabel = "C",
            description = "The column of the output. A fit needs a speed or a position, of the motor or of the load.")
    Optional<String> output = Optional.empty();

    @Option(
            names = "--excitation",
            paramLabel = "C",
            description =
                    "The column of the chirp or noise that was injected into a closed loop. It removes the loop's bias.")
    Optional<String> excitation = Optional.empty();

    @Option(
            names = "--gain",
            paramLabel = "GAIN",
            description = "The motor's torque or force per unit of the input, such as \"0.5 Nm/V\".")
    Optional<String> gain = Optional.empty();

    @Option(names = "--time", paramLabel = "C", description = LogFlags.TIME)
    Optional<String> time = Optional.empty();

    @Option(names = "--interval", paramLabel = "TIME", description = "The time between rows, in place of --time.")
    Optional<String> interval = Optional.empty();

    @Option(
            names = "--stage",
            paramLabel = "NAME",
            description = "The stage that gets the fitted spring (default: the softest, or the last if all are rigid).")
    Optional<String> stage = Optional.empty();

    @Option(
            names = "--at",
            paramLabel = "output|motor",
            description =
                    "Whether the output column is scaled as the drive's output or as its motor (default: found from the log).")
    Optional<IdentifyAnalysis.Place> place = Optional.empty();

    @CommandLine.Mixin
    LogFlags format = new LogFlags();

    MeasuredBodeAnalysis.Options options() throws BadInputException {
        Inputs.require(
                input.isPresent() && output.isPresent(),
                "--data",
                "name the two columns with --input and --output; 'wavedrive log FILE' lists a file's columns");
        MeasuredBodeAnalysis.Options options =
                new MeasuredBodeAnalysis.Options(input.orElseThrow(), output.orElseThrow());
        excitation.ifPresent(options::excitation);
        gain.ifPresent(options::gain);
        time.ifPresent(options::time);
        stage.ifPresent(options::stage);
        place.ifPresent(options::at);
        Inputs.quantity("--interval", interval, Dimension.TIME, Axis.ROTARY, Range.POSITIVE)
                .ifPresent(options::interval);
        return options;
    }
}
