package org.wavedrive.cli;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.toml.TomlText;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Section;
import org.wavedrive.report.analysis.InterferenceReport;
import org.wavedrive.report.analysis.MeshErrorReport;
import org.wavedrive.report.analysis.Report;
import org.wavedrive.tuning.gear.InterferenceAnalysis;
import org.wavedrive.tuning.gear.MeshErrorAnalysis;
import picocli.CommandLine;
import picocli.CommandLine.Option;

@CommandLine.Command(
        name = "mesh",
        description = "Solves the elastic tooth contact of a strain wave gear under load.",
        subcommands = {MeshCommand.TransmissionError.class, MeshCommand.Interference.class},
        footer = {"", "Example: wavedrive mesh error cam-160-error --torque \"80 Nm\" --quick"})
final class MeshCommand {
    /** The options and the output that the two analyses share. */
    abstract static class Analysis extends GearCommand {
        @Option(
                names = "--quick",
                description = "Skips the parameter sweeps and the sensitivity analysis of the assumed values.")
        boolean quick;

        @Option(names = "--toml", description = TOML_HELP)
        boolean toml;

        /**
         * The keys of a stage need neither the sweeps nor the sensitivity analysis, so printing only them is quick too.
         */
        final boolean isQuick() {
            return quick || (toml && !common.json);
        }

        final int publish(Report report, Section stage, String page) throws BadInputException, IOException {
            List<String> keys = TomlText.given(stage, Axis.ROTARY);
            if (toml && !common.json) {
                common.terminal().warn(report.warnings(Flags.SPELLING));
                common.terminal().result(keys, new JsonObject());
                return Exit.DONE;
            }
            return publish(
                    report,
                    page + ".html",
                    Map.of(
                            result(page + ".toml"),
                            "# Paste this into a [[stage]] of type \"wave\".\n" + String.join("\n", keys) + "\n"),
                    List.of(gearName));
        }
    }

    @CommandLine.Command(
            name = "error",
            description =
                    "Computes the transmission error at a torque, the best mounting angle of the circular spline, the torsional stiffness and the backlash.",
            footer = {"", "Example: wavedrive mesh error cam-160-error --torque \"80 Nm\" --quick"})
    static final class TransmissionError extends Analysis {
        @Option(
                names = "--torque",
                paramLabel = "TORQUE",
                description = "The output torque (default: duty.torque). A positive torque resists the motion.")
        Optional<String> torque = Optional.empty();

        @Override
        public Integer call() throws BadInputException, IOException {
            OptionalDouble given =
                    Inputs.quantity("--torque", torque, Dimension.TORQUE, Axis.ROTARY, new Range(-1e7, 1e7));
            MeshErrorAnalysis.Options options = MeshErrorAnalysis.Options.of(analyse(file -> file), given, isQuick());
            MeshErrorAnalysis.Result result = analyse(file -> {
                try (Progress progress =
                        new Progress("Solving", MeshErrorAnalysis.progressSteps(file, options), common.terminal())) {
                    return MeshErrorAnalysis.run(file, options, progress);
                }
            });
            return publish(MeshErrorReport.of(result), result.stage(), "mesh-error");
        }
    }

    @CommandLine.Command(
            name = "interference",
            description =
                    "Computes the torque at which the tooth tips start to collide, and how it depends on the design.",
            footer = {"", "Example: wavedrive mesh interference cam-160-interference --set errors.grade=8 --quick"})
    static final class Interference extends Analysis {
        @Override
        public Integer call() throws BadInputException, IOException {
            InterferenceAnalysis.Options options = new InterferenceAnalysis.Options(isQuick());
            InterferenceAnalysis.Result result = analyse(file -> {
                try (Progress progress = new Progress(
                        "Sweeping", InterferenceAnalysis.progressSteps(file, options), common.terminal())) {
                    return InterferenceAnalysis.run(file, options, progress);
                }
            });
            return publish(InterferenceReport.of(result), result.stage(), "mesh-interference");
        }
    }
}
