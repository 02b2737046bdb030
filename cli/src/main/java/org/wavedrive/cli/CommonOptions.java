package org.wavedrive.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options that every command has. */
final class CommonOptions {
    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            order = 90,
            description = "Overrides a file's value: --set \"screw.lead=5 mm\". A stage goes by its name.")
    List<String> overrides = new ArrayList<>();

    @Option(names = "--json", order = 91, description = "Prints one JSON object, in SI units, and nothing else.")
    boolean json;

    @CommandLine.Spec(CommandLine.Spec.Target.MIXEE)
    @Nullable
    CommandSpec spec;

    Terminal terminal() {
        CommandLine command = Objects.requireNonNull(spec).commandLine();
        return new Terminal(command.getOut(), command.getErr(), json);
    }
}
