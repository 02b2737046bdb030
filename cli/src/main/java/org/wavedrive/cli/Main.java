package org.wavedrive.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.Mistake;
import org.wavedrive.config.Source;
import org.wavedrive.core.param.InvalidParametersException;
import org.wavedrive.gear.mesh.MeshException;
import org.wavedrive.hil.link.LinkException;
import org.wavedrive.measurement.text.StagedFiles;
import picocli.CommandLine;

/** The entry point. */
@CommandLine.Command(
        name = "wavedrive",
        description = "Simulates a servo drive: motor, gears, screw, load and controller.",
        scope = CommandLine.ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        usageHelpWidth = 100,
        sortOptions = false,
        footer = {
            "",
            "Start with:  wavedrive run stepping-positioner",
            "Exit status: 0 done, 1 a check failed, 2 bad input, 3 a link or the machine failed."
        })
public final class Main {
    private static final Pattern CHOICES = Pattern.compile("expected one of \\[([A-Z_, ]+)] \\(case-insensitive\\)");

    private static final List<Class<?>> COMMANDS = List.of(
            RunCommand.class,
            CheckCommand.class,
            PresetsCommand.class,
            ExportCommand.class,
            GearCommand.Geometry.class,
            GearCommand.Errors.class,
            MeshCommand.class,
            LogCommand.class,
            IdentifyCommand.class,
            FitErrorCommand.class,
            FitStiffnessCommand.class,
            BodeCommand.class,
            TuneCommand.class,
            AccuracyCommand.class,
            SweepCommand.class,
            ServeCommand.class,
            ReplayCommand.class,
            PortsCommand.class,
            DashboardCommand.class,
            CompletionCommand.class);

    private Main() {}

    public static void main(String[] args) {
        System.exit(run(
                args,
                new PrintWriter(new OutputStreamWriter(System.out, UTF_8), true),
                new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true)));
    }

    /** Runs one command, and returns its exit status. */
    static int run(String[] args, PrintWriter out, PrintWriter err) {
        Terminal terminal = new Terminal(out, err, List.of(args).contains("--json"));
        CommandLine line = commandLine(args.length == 0 ? "" : args[0])
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((mistake, given) -> usage(mistake, terminal))
                .setExecutionExceptionHandler((failure, command, parsed) -> explain(failure, terminal));
        int status;
        try {
            status = line.execute(args);
        } catch (OutOfMemoryError full) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            terminal.fail(List.of(new Mistake(
                    "wavedrive",
                    0,
                    "this needs more than the " + megabytes
                            + " MB of memory that Java may use; set WAVEDRIVE_JAVA_OPTS=-Xmx" + 4 * megabytes + "m")));
            status = Exit.BROKEN;
        }
        out.flush();
        err.flush();
        return status;
    }

    /** Returns the parser for the command of that name, or else for all. Reading each one's options costs start-up time. */
    static CommandLine commandLine(String name) {
        List<Class<?>> named = COMMANDS.stream()
                .filter(command ->
                        command.getAnnotation(CommandLine.Command.class).name().equals(name))
                .toList();
        CommandLine line = new CommandLine(new Main());
        (named.isEmpty() ? COMMANDS : named).forEach(line::addSubcommand);
        // An example must stay on one line, to be pasted.
        Map<String, CommandLine.IHelpSectionRenderer> sections = new HashMap<>(line.getHelpSectionMap());
        sections.put(
                CommandLine.Model.UsageMessageSpec.SECTION_KEY_FOOTER,
                help -> String.format(
                        String.join("%n", help.commandSpec().usageMessage().footer()) + "%n"));
        return line.setHelpSectionMap(sections);
    }

    private static int usage(CommandLine.ParameterException mistake, Terminal terminal) {
        CommandLine command = mistake.getCommandLine();
        if (!command.getSubcommands().isEmpty() && !(mistake instanceof CommandLine.UnmatchedArgumentException)) {
            command.usage(command.getErr());
        }
        String name = command.getCommandSpec().qualifiedName();
        String hint = mistake instanceof CommandLine.UnmatchedArgumentException unmatched
                        && !unmatched.getSuggestions().isEmpty()
                ? "did you mean '" + unmatched.getSuggestions().get(0) + "'?"
                : "see '" + name + " --help'";
        terminal.fail(List.of(new Mistake(name, 0, choicesInLowerCase(mistake) + "; " + hint)));
        return Exit.BAD_INPUT;
    }

    /** picocli lists an enum's constants in capitals, but the manual and the help write them in lower case. */
    private static String choicesInLowerCase(CommandLine.ParameterException mistake) {
        return CHOICES.matcher(String.valueOf(mistake.getMessage()))
                .replaceFirst(found -> "expected one of " + found.group(1).toLowerCase(Locale.ROOT) + ",");
    }

    private static int explain(Exception failure, Terminal terminal) {
        if (failure instanceof BadInputException bad) {
            terminal.fail(bad.mistakes(Flags.SPELLING));
            return Exit.BAD_INPUT;
        }
        if (failure instanceof InvalidParametersException invalid) {
            terminal.fail(invalid.problems().stream()
                    .map(problem -> new Mistake(problem.path(), 0, problem.message()))
                    .toList());
            return Exit.BAD_INPUT;
        }
        if (failure instanceof MeshException mesh) {
            terminal.fail(List.of(new Mistake("wavedrive mesh", 0, mesh.getMessage())));
            return Exit.FAILED;
        }
        if (failure instanceof LinkException link) {
            terminal.fail(List.of(new Mistake("wavedrive", 0, link.phrase().in(Flags.SPELLING))));
            return Exit.BROKEN;
        }
        Throwable cause = failure instanceof UncheckedIOException unchecked ? unchecked.getCause() : failure;
        String message = cause instanceof IOException io
                ? "the results could not be written, and earlier results are unchanged: " + StagedFiles.reason(io)
                : "this is a bug in wavedrive, not a mistake in your input: " + failure + " at "
                        + Stream.of(failure.getStackTrace()).findFirst().orElse(null);
        terminal.fail(List.of(new Mistake("wavedrive", 0, message)));
        return Exit.BROKEN;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "wavedrive "
                        + Source.ofResource(Main.class, "version.txt").text().strip()
            };
        }
    }
}
