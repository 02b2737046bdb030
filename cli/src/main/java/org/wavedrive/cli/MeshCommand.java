package org.wavedrive.cli;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.GearFile;
import org.wavedrive.config.Source;
import org.wavedrive.config.toml.TomlText;
import org.wavedrive.core.drive.Wave;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;
import org.wavedrive.gear.Duty;
import org.wavedrive.gear.Gear;
import org.wavedrive.gear.mesh.ErrorStudy;
import org.wavedrive.gear.mesh.InterferenceStudy;
import org.wavedrive.report.analysis.InterferenceReport;
import org.wavedrive.report.analysis.MeshErrorReport;
import org.wavedrive.report.analysis.Report;
import picocli.CommandLine;
import picocli.CommandLine.Option;

@CommandLine.Command(
        name = "mesh",
        description = "Solves the elastic mesh of a wave gear under load.",
        subcommands = {MeshCommand.KinematicError.class, MeshCommand.Interference.class},
        footer = {"", "Example: wavedrive mesh error cam-160-error --torque \"80 Nm\" --quick"})
final class MeshCommand {
    /** What the two studies share. */
    abstract static class Study extends GearCommand {
        @Option(names = "--quick", description = "Leaves out the sweeps, and the dependence on assumed values.")
        boolean quick;

        @Option(names = "--toml", description = "Prints only the keys for a wave stage, to paste into a drive file.")
        boolean toml;

        final boolean isQuick() {
            return quick || (toml && !common.json);
        }

        final int publish(Report report, Section stage, String page) throws BadInputException, IOException {
            List<String> keys = TomlText.given(stage, Axis.ROTARY);
            if (toml && !common.json) {
                common.terminal().warn(report.warnings());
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
                    "Gives the kinematic error at a torque, the best mounting angle, the stiffness, and a stage's keys.",
            footer = {"", "Example: wavedrive mesh error cam-160-error --torque \"80 Nm\" --quick"})
    static final class KinematicError extends Study {
        @Option(
                names = "--torque",
                paramLabel = "TORQUE",
                description = "At the output; positive resists the motion (default: duty.torque).")
        Optional<String> torque = Optional.empty();

        @Override
        public Integer call() throws BadInputException, IOException {
            OptionalDouble given =
                    Inputs.quantity("--torque", torque, Dimension.TORQUE, Axis.ROTARY, new Range(-1e7, 1e7));
            Inputs.require(
                    Math.abs(given.orElse(1)) >= 1e-6,
                    "--torque",
                    "with no torque the output is anywhere within its backlash; give a small one");
            Source source = Inputs.gear(gearName);
            Inputs.require(
                    given.isPresent() || GearFile.read(source, common.overrides, file -> file.has(Gear.DUTY)),
                    "--torque",
                    "give this, or a [duty] with a torque");
            ErrorStudy study = GearFile.read(source, common.overrides, file -> {
                try (Progress progress =
                        new Progress("Solving", ErrorStudy.pieces(file, isQuick()), common.terminal())) {
                    return new ErrorStudy(
                            file, given.orElseGet(() -> file.get(Gear.DUTY).get(Duty.TORQUE)), isQuick(), progress);
                }
            });
            return publish(MeshErrorReport.of(study), study.stage(), "mesh-error");
        }
    }

    @CommandLine.Command(
            name = "interference",
            description = "Gives the torque at which the tips of the teeth start to collide, and what it depends on.",
            footer = {"", "Example: wavedrive mesh interference cam-160-interference --set errors.grade=8 --quick"})
    static final class Interference extends Study {
        @Override
        public Integer call() throws BadInputException, IOException {
            InterferenceStudy study = GearFile.read(Inputs.gear(gearName), common.overrides, file -> {
                try (Progress progress =
                        new Progress("Sweeping", InterferenceStudy.pieces(file, isQuick()), common.terminal())) {
                    return InterferenceStudy.of(file, isQuick(), progress);
                }
            });
            return publish(
                    InterferenceReport.of(study),
                    Wave.SCHEMA
                            .empty()
                            .with(
                                    Wave.INTERFERENCE_TORQUE,
                                    Words.rounded(study.onset().torque(), 3)),
                    "mesh-interference");
        }
    }
}
