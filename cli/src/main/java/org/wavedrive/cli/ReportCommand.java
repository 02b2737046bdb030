package org.wavedrive.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.measurement.text.StagedFiles;
import org.wavedrive.report.Json;
import org.wavedrive.report.analysis.Report;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** A command whose result is a {@link Report}: it goes to the terminal, and as a page into a folder. */
abstract class ReportCommand implements Callable<Integer> {
    static final String DRIVE = "A drive file, or a preset's name.";

    @Option(
            names = "--out",
            paramLabel = "DIR",
            order = 80,
            description = "The folder for the results (default: ${DEFAULT-VALUE}).")
    String out = "wavedrive-out";

    @CommandLine.Mixin
    CommonOptions common = new CommonOptions();

    /** Returns the path of a result in the output folder. */
    final Path result(String name) throws BadInputException {
        return Inputs.path(out).resolve(name);
    }

    /** Writes the page and some more files, none of which may replace an input, and returns the exit status. */
    final int publish(Report report, String page, Map<Path, String> more, List<String> inputs)
            throws BadInputException, IOException {
        return publish(report, result(page), more, inputs, common);
    }

    static int publish(Report report, Path page, Map<Path, String> more, List<String> inputs, CommonOptions common)
            throws BadInputException, IOException {
        Map<Path, byte[]> encoded = new TreeMap<>();
        more.forEach((file, text) -> encoded.put(file, text.getBytes(UTF_8)));
        return publishBytes(report, page, encoded, inputs, common);
    }

    /** The same for files that need not be text. */
    static int publishBytes(Report report, Path page, Map<Path, byte[]> more, List<String> inputs, CommonOptions common)
            throws BadInputException, IOException {
        Terminal terminal = common.terminal();
        Map<Path, byte[]> contents = new TreeMap<>(more);
        contents.put(
                page, report.html(common.provenance(inputs), Flags.SPELLING).getBytes(UTF_8));
        try (StagedFiles files = new StagedFiles()) {
            for (Map.Entry<Path, byte[]> file : contents.entrySet()) {
                Files.write(Inputs.stage(files, file.getKey(), inputs), file.getValue());
            }
            files.commit();
        }
        JsonObject json = report.json(Flags.SPELLING);
        json.add("files", Json.of(contents.keySet()));
        terminal.warn(report.warnings(Flags.SPELLING));
        terminal.result(
                Stream.of(
                                report.lines(Flags.SPELLING).stream(),
                                more.keySet().stream().sorted().map(file -> "Wrote " + file),
                                Stream.of("Report: " + page))
                        .flatMap(lines -> lines)
                        .toList(),
                json);
        return report.passed() ? Exit.DONE : Exit.FAILED;
    }

    /** Refuses {@code --set} where there is no file for it to change. */
    final void refuseOverrides() throws BadInputException {
        if (!common.overrides.isEmpty()) {
            throw new BadInputException(
                    "--set " + common.overrides.get(0),
                    "this changes a value in a drive file, but no drive file is given");
        }
    }
}
