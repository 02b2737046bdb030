package org.wavedrive.hil.record;

import com.google.gson.JsonParseException;
import java.io.Closeable;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.sim.Event;
import org.wavedrive.core.sim.EventLog;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.hil.input.ParsedSetup;
import org.wavedrive.hil.input.SetupParser;
import org.wavedrive.hil.loop.Engine;
import org.wavedrive.hil.loop.Request;
import org.wavedrive.measurement.log.TraceWriter;

/** Runs a recording again as fast as possible, and compares every row of its trace. Only one thread may call. */
public final class Replay implements Closeable {
    /** This leaves room for a drive, a scenario and its tables. */
    private static final int MAX_HEADER_LENGTH = 200 << 20;

    private static final int MAX_LINE_LENGTH = 1 << 20;

    private final LineReader requests;
    private final LineReader trace;
    private final Header header;
    private final EventLog log = new EventLog();
    private final ParsedSetup input;
    private final Engine engine;
    private final List<Signal> signals;

    /** Opens a folder that {@link Recorder} has written. */
    public Replay(Path folder) throws IOException, BadInputException {
        requests = new LineReader(folder.resolve(Recorder.RECORDING));
        header = header(requests);
        input = SetupParser.parse(header.setup());
        engine = new Engine(input.setup(), (time, what, subject) -> log.add(Event.of(time, what, subject)));
        signals = header.signals().stream()
                .flatMap(name -> engine.signals().find(name).stream())
                .toList();
        trace = new LineReader(folder.resolve(Recorder.TRACE));
    }

    private static Header header(LineReader lines) throws IOException, BadInputException {
        String line = Objects.requireNonNullElse(lines.next(MAX_HEADER_LENGTH), "{}");
        Header header = parse(line, Header.class, lines);
        if (header.format() > Header.FORMAT) {
            throw lines.mistake("the recording has format " + header.format() + ", and this release reads format "
                    + Header.FORMAT + "; it needs a later wavedrive");
        }
        if (!header.isComplete()) {
            throw lines.mistake("the recording's first line is incomplete or damaged");
        }
        return header;
    }

    private static <T> T parse(String line, Class<T> type, LineReader lines) throws BadInputException {
        try {
            return Optional.ofNullable(Recorder.GSON.fromJson(line, type))
                    .orElseThrow(() -> new JsonParseException("empty"));
        } catch (JsonParseException | NumberFormatException damaged) {
            throw lines.mistake("this line of the recording is damaged");
        }
    }

    public ParsedSetup input() {
        return input;
    }

    public Engine engine() {
        return engine;
    }

    /**
     * Replays the recording to its end. A truncated recording is replayed to the last complete row of its trace.
     *
     * @param copy receives the new trace
     * @param observer receives the values of all signals, at the start and after each tick
     */
    public ReplayResult run(Writer copy, Consumer<double[]> observer) throws IOException, BadInputException {
        StringWriter fresh = new StringWriter();
        TraceWriter writer = new TraceWriter(fresh, TraceWriter.titles(signals));
        List<Integer> columns = signals.stream().map(engine.signals()::indexOf).toList();
        double[] values = new double[engine.signals().all().size()];
        TraceComparison comparison = new TraceComparison(signals);
        String titles = pass(fresh, copy);
        if (!titles.equals(Objects.requireNonNullElse(trace.next(MAX_LINE_LENGTH), titles))) {
            comparison.note("The header of the trace differs.");
        }
        long rows = 0;
        Entry entry = nextEntry();
        String row = trace.next(MAX_LINE_LENGTH);
        while (true) {
            engine.read(values);
            observer.accept(values);
            if (engine.ticks() % header.ticksPerRow() == 0 && row != null) {
                writer.row(engine.time(), columns, column -> values[column]);
                comparison.compare(engine.time(), row, pass(fresh, copy));
                rows++;
                row = trace.next(MAX_LINE_LENGTH);
            }
            for (; entry != null && entry.end() == null && entry.tick() <= engine.ticks(); entry = nextEntry()) {
                engine.apply(request(entry));
            }
            boolean ends = entry != null && entry.end() != null;
            boolean dueBeforeNextRow = entry != null && entry.tick() < rows * header.ticksPerRow();
            if ((ends && Objects.requireNonNull(entry).tick() <= engine.ticks())
                    || (row == null && !dueBeforeNextRow)) {
                break;
            }
            engine.tick();
        }
        engine.diagnose();
        boolean complete = entry != null && Entry.COMPLETE.equals(entry.end()) && entry.tick() == engine.ticks();
        if (complete && row != null) {
            comparison.note("The trace continues after the end of the recording.");
        }
        List<String> failures = Optional.ofNullable(entry).map(Entry::failures).orElse(List.of());
        return new ReplayResult(
                engine.ticks(),
                engine.time(),
                rows,
                comparison,
                complete,
                Math.max(1, header.numerics()),
                engine.outcome(log),
                failures.stream().map(String::valueOf).toList());
    }

    private @Nullable Entry nextEntry() throws IOException, BadInputException {
        String line = requests.next(MAX_LINE_LENGTH);
        while (line != null && line.isBlank()) {
            line = requests.next(MAX_LINE_LENGTH);
        }
        return line == null ? null : parse(line, Entry.class, requests);
    }

    private Request request(Entry entry) throws BadInputException {
        Request request = entry.json() != null
                ? engine.requests().json(entry.json())
                : entry.line() != null ? engine.requests().line(entry.line()) : Request.bad("it contains no request");
        if (!request.hasEffect() || entry.tick() < engine.ticks()) {
            throw requests.mistake("this line of the recording is damaged: "
                    + (request.hasEffect() ? "it is out of order" : request.remark()));
        }
        return Objects.requireNonNullElse(entry.rejected(), false)
                ? engine.requests().reject(request, "it was rejected")
                : request;
    }

    /** Moves the line that was just written into the copy, and returns that line without its line ending. */
    private static String pass(StringWriter fresh, Writer copy) throws IOException {
        String line = fresh.toString();
        fresh.getBuffer().setLength(0);
        copy.write(line);
        return line.substring(0, line.length() - 1);
    }

    @Override
    public void close() throws IOException {
        try (requests) {
            trace.close();
        }
    }
}
