package org.wavedrive.cli;

import java.util.Iterator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.wavedrive.config.Presets;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

@CommandLine.Command(
        name = "completion",
        description = "Prints a script with which bash or zsh completes commands, options and presets.",
        footer = {"", "Example: source <(wavedrive completion)"})
final class CompletionCommand implements Runnable {
    @CommandLine.Spec
    @Nullable
    CommandSpec spec;

    @Override
    public void run() {
        Objects.requireNonNull(spec).commandLine().getOut().print(AutoComplete.bash("wavedrive", Main.commandLine("")));
    }

    static final class Drives implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Presets.NAMES.iterator();
        }
    }

    static final class Gears implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Presets.GEARS.iterator();
        }
    }
}
