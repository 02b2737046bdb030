package org.wavedrive.cli;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.wavedrive.config.BadInputException;
import org.wavedrive.measurement.text.StagedFiles;
import org.wavedrive.report.Json;
import org.wavedrive.report.Provenance;
import org.wavedrive.report.run.HtmlReport;
import org.wavedrive.report.run.JUnitReport;
import org.wavedrive.report.run.RunResult;
import org.wavedrive.report.run.RunSummary;

/** The files that tell of a run. They are staged before it, so that a bad path shows at once, and renamed after it. */
final class Results implements AutoCloseable {
    private final StagedFiles files = new StagedFiles();
    private final @Nullable Path folder;
    private final List<String> inputs;
    private final Map<Path, BiFunction<RunResult, JsonObject, String>> contents = new LinkedHashMap<>();

    /** The folder gets the summary and the report. No result may replace one of the inputs. */
    Results(@Nullable Path folder, @Nullable Path junit, Provenance provenance) throws BadInputException {
        this.folder = folder;
        this.inputs = provenance.inputs();
        try {
            if (folder != null) {
                contents.put(stage("summary.json"), (result, summary) -> Json.text(summary) + "\n");
                contents.put(stage("report.html"), (result, summary) -> HtmlReport.of(result, provenance));
            }
            if (junit != null) {
                contents.put(Inputs.stage(files, junit, inputs), (result, summary) -> JUnitReport.of(result));
            }
        } catch (BadInputException bad) {
            close();
            throw bad;
        }
    }

    private Path stage(String name) throws BadInputException {
        return Inputs.stage(files, Objects.requireNonNull(folder).resolve(name), inputs);
    }

    /** Returns a writer for the folder's trace, or one that discards it if there is no folder. */
    Writer trace() throws IOException, BadInputException {
        return folder == null ? Writer.nullWriter() : Files.newBufferedWriter(stage("trace.csv"));
    }

    /**
     * Writes the files, prints the summary, and returns the exit status that the links and the expectations give.
     *
     * @param more fields for the summary, beside those of every run
     * @param lines what they say, for people
     */
    int finish(RunResult result, JsonObject more, List<String> lines, Terminal terminal) throws IOException {
        JsonObject summary = RunSummary.json(result);
        more.entrySet().forEach(field -> summary.add(field.getKey(), field.getValue()));
        for (Map.Entry<Path, BiFunction<RunResult, JsonObject, String>> file : contents.entrySet()) {
            Files.writeString(file.getKey(), file.getValue().apply(result, summary));
        }
        files.commit();
        List<String> all = new ArrayList<>(RunSummary.lines(result));
        all.addAll(lines);
        all.add(result.headline() + (folder == null ? "" : " Report: " + folder.resolve("report.html")));
        terminal.warn(result.warnings());
        result.linkFailures().forEach(failure -> terminal.tell("wavedrive: " + failure));
        terminal.result(all, summary);
        return !result.linkFailures().isEmpty() ? Exit.BROKEN : result.passed() ? Exit.DONE : Exit.FAILED;
    }

    @Override
    public void close() {
        files.close();
    }
}
