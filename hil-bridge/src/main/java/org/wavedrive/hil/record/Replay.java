package org.wavedrive.hil.record;

import com.google.gson.JsonParseException;
import java.io.Closeable;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.TraceWriter;
import org.wavedrive.core.param.Words;
import org.wavedrive.core.sim.Event;
import org.wavedrive.core.sim.EventLog;
import org.wavedrive.core.sim.Outcome;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.hil.loop.Engine;
import org.wavedrive.hil.loop.Request;

/** Runs a recording again, as fast as it can, and compares every row of its trace. For one thread. */
public final class Replay implements Closeable {
    /** Room for a drive, a scenario and its tables. */
    private static final int LONGEST_HEADER = 200 << 20;

    private static final int LONGEST_LINE = 1 << 20;

    /**
     * How a replay compared.
     *
     * @param rows how many rows of the trace were compared
     * @param difference the first that differs, in words, or empty text
     * @param complete whether the recording has its end, and was not cut
     */
    public record Result(long rows, String difference, boolean complete, Outcome outcome) {}

    private final Lines requests;
    private final Lines trace;
    private final Header header;
    private final EventLog log = new EventLog();
    private final Engine engine;
    private final List<Signal> signals;

    /** Opens a folder that {@link Recorder} has written. */
    public Replay(Path folder) throws IOException, BadInputException {
        requests = new Lines(folder.resolve(Recorder.RECORDING));
        header = header(requests);
        engine = new Engine(header.setup(), (time, what, subject) -> log.add(Event.of(time, what, subject)));
        signals = header.signals().stream()
                .flatMap(name -> engine.signals().find(name).stream())
                .toList();
        trace = new Lines(folder.resolve(Recorder.TRACE));
    }

    private static Header header(Lines lines) throws IOException, BadInputException {
        String line = Objects.requireNonNullElse(lines.next(LONGEST_HEADER), "{}");
        Header header = parse(line, Header.class, lines);
        if (header.format() > Header.FORMAT) {
            throw lines.mistake("the recording has format " + header.format() + ", and this release reads format "
                    + Header.FORMAT + "; it needs a later wavedrive");
        }
        if (!header.isWhole()) {
            throw lines.mistake("the recording's first line is cut or damaged");
        }
        return header;
    }

    private static <T> T parse(String line, Class<T> type, Lines lines) throws BadInputException {
        try {
            return Optional.ofNullable(Recorder.GSON.fromJson(line, type))
                    .orElseThrow(() -> new JsonParseException("empty"));
        } catch (JsonParseException damaged) {
            throw lines.mistake("this line of the recording is damaged");
        }
    }

    public Engine engine() {
        return engine;
    }

    /**
     * Plays it up to its end, or to the last whole row of its trace if it was cut.
     *
     * @param copy gets the new trace
     * @param observer gets every signal's values at the start and after each tick
     */
    public Result play(Writer copy, Consumer<double[]> observer) throws IOException, BadInputException {
        StringWriter fresh = new StringWriter();
        TraceWriter writer = new TraceWriter(fresh, TraceWriter.titles(signals));
        List<Integer> columns = signals.stream().map(engine.signals()::indexOf).toList();
        double[] values = new double[engine.signals().all().size()];
        String difference = compare(trace.next(LONGEST_LINE), fresh, copy, "The header");
        long rows = 0;
        Entry entry = nextEntry();
        String row = trace.next(LONGEST_LINE);
        while (true) {
            engine.read(values);
            observer.accept(values);
            if (engine.ticks() % header.ticksPerRow() == 0 && row != null) {
                writer.row(engine.time(), columns, column -> values[column]);
                String found = compare(row, fresh, copy, "At " + Words.number(engine.time(), 9) + " s, the row");
                difference = difference.isEmpty() ? found : difference;
                rows++;
                row = trace.next(LONGEST_LINE);
            }
            for (; entry != null && entry.end() == null && entry.tick() <= engine.ticks(); entry = nextEntry()) {
                engine.apply(request(entry));
            }
            boolean ends = entry != null && entry.end() != null;
            boolean endsBeforeNextRow = ends && Objects.requireNonNull(entry).tick() < rows * header.ticksPerRow();
            if ((ends && Objects.requireNonNull(entry).tick() <= engine.ticks())
                    || (row == null && !endsBeforeNextRow)) {
                break;
            }
            engine.tick();
        }
        engine.diagnose();
        boolean complete = entry != null && Entry.COMPLETE.equals(entry.end()) && entry.tick() == engine.ticks();
        boolean overlong = complete && row != null && difference.isEmpty();
        return new Result(
                rows,
                overlong ? "The trace goes on after the recording's end." : difference,
                complete,
                engine.outcome(log));
    }

    private @Nullable Entry nextEntry() throws IOException, BadInputException {
        String line = requests.next(LONGEST_LINE);
        return line == null ? null : parse(line, Entry.class, requests);
    }

    private Request request(Entry entry) throws BadInputException {
        Request request = entry.json() != null
                ? engine.requests().json(entry.json())
                : entry.line() != null ? engine.requests().line(entry.line()) : Request.bad("it holds none");
        if (request.isMalformed() || entry.tick() < engine.ticks()) {
            throw requests.mistake("this line of the recording is damaged: "
                    + (request.isMalformed() ? request.remark() : "it is out of order"));
        }
        return request;
    }

    /** Moves what was just written to the copy, and returns how it differs from the recorded line. */
    private String compare(@Nullable String recorded, StringWriter fresh, Writer copy, String what) throws IOException {
        String line = fresh.toString();
        fresh.getBuffer().setLength(0);
        copy.write(line);
        return recorded == null || line.equals(recorded + "\n") || sameNumbers(line.strip(), recorded)
                ? ""
                : what + " of the trace differs.";
    }

    /** Another release of Java may spell the same double with other digits. */
    private static boolean sameNumbers(String one, String other) {
        try {
            return Arrays.equals(
                    Stream.of(one.split(",", -1))
                            .mapToDouble(Double::parseDouble)
                            .toArray(),
                    Stream.of(other.split(",", -1))
                            .mapToDouble(Double::parseDouble)
                            .toArray());
        } catch (NumberFormatException notNumbers) {
            return false;
        }
    }

    @Override
    public void close() throws IOException {
        try (requests) {
            trace.close();
        }
    }
}
