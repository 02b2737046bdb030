package org.wavedrive.tuning.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.Numerics;

/**
 * The results of a sweep on disk, one line of JSON for each run as it ends. Each shard writes a file of its own, named after
 * the {@link Fingerprint}, so an interrupted sweep loses nothing and other sweeps' files are left alone. Each line
 * says which {@link Numerics#VERSION} made it.
 */
final class Journal implements Closeable {
    private static final int FORMAT = 1;
    private static final Pattern FILE_NAME = Pattern.compile("sweep-(\\w+)\\..*\\.jsonl");
    private static final Gson GSON = new Gson();

    private final Writer writer;

    /** Opens a shard's file to add to it. */
    Journal(Path folder, Study study, Shard shard) throws IOException {
        Path file = Files.createDirectories(folder)
                .resolve("sweep-" + study.fingerprint().name() + ".v" + Numerics.VERSION + "." + shard.number() + "-of-"
                        + shard.count() + ".jsonl");
        boolean resumed = Files.exists(file);
        writer = Files.newBufferedWriter(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        // An interruption may have left half a line.
        writer.write(resumed ? "\n" : "");
    }

    /** Any thread may call it. */
    synchronized void add(RunRecord result) throws IOException {
        JsonObject line = new JsonObject();
        line.addProperty("format", FORMAT);
        line.addProperty("numerics", Numerics.VERSION);
        line.addProperty("run", result.run());
        line.add("actuals", numbers(result.actuals()));
        line.add("slacks", numbers(result.margins()));
        line.add("finals", numbers(result.finals()));
        line.addProperty("event", result.event());
        line.addProperty("error", result.error());
        writer.write(line + "\n");
        writer.flush();
    }

    private static JsonElement numbers(List<Double> values) {
        JsonArray array = new JsonArray();
        values.forEach(value ->
                array.add(Double.isFinite(value) ? new JsonPrimitive(value) : new JsonPrimitive(value.toString())));
        return array;
    }

    /** Returns the journals of a study in a folder. */
    static List<Path> files(Path folder, Study study) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        Map<String, List<Path>> byName = new TreeMap<>();
        try (Stream<Path> all = Files.list(folder)) {
            for (Path file : all.sorted().toList()) {
                Matcher name = FILE_NAME.matcher(String.valueOf(file.getFileName()));
                if (name.matches()) {
                    byName.computeIfAbsent(name.group(1), any -> new ArrayList<>())
                            .add(file);
                }
            }
        }
        Fingerprint fingerprint = study.fingerprint();
        List<Path> files = new ArrayList<>();
        for (Map.Entry<String, List<Path>> sweep : byName.entrySet()) {
            if (sweep.getKey().equals(fingerprint.name())
                    || fingerprint.wasNamed(
                            sweep.getKey(), fingerprint.hasInvalidRuns() ? errors(sweep.getValue()) : Map.of())) {
                files.addAll(sweep.getValue());
            }
        }
        return files;
    }

    /** Returns the stored error message of each run that has one. Journals of a later format have none that can be read. */
    private static Map<Integer, String> errors(List<Path> files) throws IOException {
        Map<Integer, String> errors = new HashMap<>();
        try {
            forEach(files, stored -> {
                if (!stored.result().error().isEmpty()) {
                    errors.put(stored.result().run(), stored.result().error());
                }
            });
        } catch (BadInputException laterFormat) {
            return Map.of();
        }
        return errors;
    }

    private static void forEach(List<Path> files, Consumer<Stored> action) throws IOException, BadInputException {
        for (Path file : files) {
            try (BufferedReader lines = new BufferedReader(new InputStreamReader(Files.newInputStream(file), UTF_8))) {
                for (String line; (line = lines.readLine()) != null; ) {
                    parse(line, file).ifPresent(action);
                }
            }
        }
    }

    /** Returns what all of them hold, by numerical version and then by run. A damaged line counts as a run that is still to do. */
    static SortedMap<Integer, Map<Integer, RunRecord>> read(Path folder, Study study)
            throws IOException, BadInputException {
        SortedMap<Integer, Map<Integer, RunRecord>> results = new TreeMap<>();
        forEach(files(folder, study), stored -> {
            if (fits(stored.result(), study)) {
                results.computeIfAbsent(stored.numerics(), version -> new TreeMap<>())
                        .put(stored.result().run(), stored.result());
            }
        });
        return results;
    }

    private record Stored(int numerics, RunRecord result) {}

    private static Optional<Stored> parse(String line, Path file) throws BadInputException {
        try {
            JsonObject object = GSON.fromJson(line, JsonObject.class);
            if (object == null
                    || !Stream.of("format", "run", "actuals", "slacks", "finals", "event", "error")
                            .allMatch(object::has)) {
                return Optional.empty();
            }
            if (object.get("format").getAsInt() != FORMAT) {
                throw new BadInputException(
                        file.toString(),
                        "this release reads format " + FORMAT + "; a later format needs a later wavedrive");
            }
            Function<String, List<Double>> numbers = name -> object.getAsJsonArray(name).asList().stream()
                    .map(JsonElement::getAsDouble)
                    .toList();
            return Optional.of(new Stored(
                    object.has("numerics") ? object.get("numerics").getAsInt() : 1,
                    new RunRecord(
                            object.get("run").getAsInt(),
                            numbers.apply("actuals"),
                            numbers.apply("slacks"),
                            numbers.apply("finals"),
                            object.get("event").getAsString(),
                            object.get("error").getAsString())));
        } catch (JsonParseException
                | NumberFormatException
                | IllegalStateException
                | UnsupportedOperationException
                | ClassCastException damaged) {
            return Optional.empty();
        }
    }

    private static boolean fits(RunRecord result, Study study) {
        return result.run() >= 0
                && result.run() < study.plan().size()
                && result.actuals().size() == study.expectations().size()
                && result.margins().size() == study.expectations().size()
                && result.finals().size() == study.recorded().size();
    }

    @Override
    public synchronized void close() throws IOException {
        writer.close();
    }
}
