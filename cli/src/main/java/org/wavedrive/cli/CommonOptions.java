package org.wavedrive.cli;

import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.wavedrive.report.Provenance;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options that every command has. */
final class CommonOptions {
    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            order = 90,
            description = "Overrides a file's value: --set \"screw.lead=5 mm\". A stage is addressed by its name.")
    List<String> overrides = new ArrayList<>();

    @Option(names = "--json", order = 91, description = "Prints one JSON object, in SI units, and nothing else.")
    boolean json;

    @CommandLine.Spec(CommandLine.Spec.Target.MIXEE)
    @Nullable
    CommandSpec spec;

    /** Returns what this command was given. The broker's options are left out, since a page is made to be handed on. */
    Provenance provenance(List<String> inputs) {
        CommandSpec command = Objects.requireNonNull(spec);
        List<String> options = command.commandLine().getParseResult().matchedOptionsSet().stream()
                .filter(option -> !option.longestName().matches("--(set|json|out|junit|mqtt.*)"))
                .map(option -> option.arity().max() == 0
                        ? option.longestName()
                        : option.originalStringValues().stream()
                                .map(value -> option.longestName() + " " + value)
                                .collect(Collectors.joining(" ")))
                .toList();
        return new Provenance(
                command.qualifiedName(),
                inputs,
                overrides,
                options,
                ZonedDateTime.now(ZoneId.systemDefault()),
                new Main.Version().getVersion()[0]);
    }

    Terminal terminal() {
        CommandLine command = Objects.requireNonNull(spec).commandLine();
        return new Terminal(command.getOut(), command.getErr(), json);
    }
}
