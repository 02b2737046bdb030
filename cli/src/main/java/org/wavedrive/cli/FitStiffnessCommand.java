package org.wavedrive.cli;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.wavedrive.config.BadInputException;
import org.wavedrive.report.analysis.StiffnessReport;
import org.wavedrive.tuning.stiffness.StiffnessAnalysis;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        name = "fit-stiffness",
        description =
                "Fits a stage's stiffness, backlash and hysteresis to a loop of torque and twist, or of force and displacement.",
        footer = {
            "",
            LogFlags.COLUMNS,
            "Example: wavedrive fit-stiffness examples/twist.csv --angle twist --torque torque"
        })
final class FitStiffnessCommand extends ReportCommand {
    @Parameters(paramLabel = "LOG", description = LogFlags.FILE)
    String file = "";

    @Option(
            names = "--angle",
            required = true,
            paramLabel = "C",
            description = "The column of the output's twist or displacement, with the input locked.")
    String angle = "";

    @Option(
            names = "--torque",
            required = true,
            paramLabel = "C",
            description = "The column of the torque or force on the output.")
    String torque = "";

    @Option(
            names = "--gain",
            paramLabel = "GAIN",
            description =
                    "For a sensor's raw signal: the torque or force per unit of that column, such as \"20 Nm/V\".")
    Optional<String> gain = Optional.empty();

    @Option(names = "--toml", description = "Prints only the keys, to paste into a stage.")
    boolean toml;

    @CommandLine.Mixin
    LogFlags format = new LogFlags();

    @Override
    public Integer call() throws BadInputException, IOException {
        refuseOverrides();
        StiffnessAnalysis.Options options = new StiffnessAnalysis.Options(angle, torque).format(format.options());
        gain.ifPresent(options::gain);
        StiffnessAnalysis.Result result = StiffnessAnalysis.run(Inputs.path(file), options);
        if (toml && !common.json) {
            common.terminal().warn(result.warnings());
            common.terminal().result(StiffnessReport.toml(result), new JsonObject());
            return Exit.DONE;
        }
        return publish(
                StiffnessReport.of(result),
                "fit-stiffness.html",
                Map.of(result("stiffness.toml"), StiffnessReport.tomlFile(result)),
                List.of(file));
    }
}
