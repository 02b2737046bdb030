package org.wavedrive.hil.record;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.Strictness;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.hil.input.ParsedSetup;
import org.wavedrive.hil.loop.Engine;
import org.wavedrive.hil.loop.Request;
import org.wavedrive.hil.loop.Sample;
import org.wavedrive.measurement.log.TraceWriter;

/**
 * Records a session while it runs: the requests go to {@code recording.jsonl}, and the samples to {@code trace.csv}.
 * Each request is flushed before any sample that it affects. So both files can be truncated at any moment, as by
 * {@code kill -9}, and still replay. Only one thread may call.
 */
public final class Recorder implements Closeable {
    static final String RECORDING = "recording.jsonl";
    static final String TRACE = "trace.csv";
    static final Gson GSON = new GsonBuilder()
            .setStrictness(Strictness.STRICT)
            .disableHtmlEscaping()
            .create();

    private static final List<String> RESULTS = List.of(RECORDING, TRACE, "summary.json", "report.html");
    private static final long FLUSH_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private final Writer requests;
    private final TraceWriter trace;
    private final List<Integer> columns;
    private final long ticksPerRow;
    private long lastTick;
    private long flushedAt;
    private boolean unflushed;
    private boolean overflowed;
    private List<String> failures = List.of();

    /** Starts a recording. Results that are in the folder already are moved to {@code previous-N} within it. */
    public Recorder(Path folder, ParsedSetup input, Engine engine, List<Signal> signals, long ticksPerRow)
            throws IOException {
        Header header = Header.of(input, signals, ticksPerRow);
        this.ticksPerRow = ticksPerRow;
        columns = signals.stream().map(engine.signals()::indexOf).toList();
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        moveEarlierResults(folder);
        requests = Files.newBufferedWriter(folder.resolve(RECORDING), StandardOpenOption.CREATE_NEW);
        trace = new TraceWriter(
                Files.newBufferedWriter(folder.resolve(TRACE), StandardOpenOption.CREATE_NEW),
                TraceWriter.titles(signals));
        write(header);
        flush();
    }

    private static void moveEarlierResults(Path folder) throws IOException {
        List<Path> earlier =
                RESULTS.stream().map(folder::resolve).filter(Files::exists).toList();
        Path aside = IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> folder.resolve("previous-" + n))
                .filter(path -> !Files.exists(path))
                .findFirst()
                .orElseThrow();
        for (Path file : earlier) {
            Files.move(file, Files.createDirectories(aside).resolve(file.getFileName()));
        }
    }

    /** Writes a sample. It must come from a {@link Mailbox.Kind#RECORDER} mailbox that receives every tick. */
    public void accept(Sample sample) throws IOException {
        if (sample.lostBefore() > 0 && !overflowed) {
            write(Entry.last(lastTick, Entry.OVERFLOW, List.of()));
            overflowed = true;
        }
        Request request = sample.request();
        if (request == null) {
            row(sample);
        } else if (!overflowed) {
            write(Entry.of(sample.tick(), request));
        }
    }

    private void row(Sample sample) throws IOException {
        lastTick = sample.tick();
        if (sample.tick() % ticksPerRow != 0) {
            return;
        }
        if (unflushed) {
            requests.flush();
            unflushed = false;
        }
        trace.row(sample.time(), columns, sample::value);
    }

    /** Flushes both files, if the last flush was more than 100 ms ago. Call it often. */
    public void flushIfDue() throws IOException {
        if (System.nanoTime() - flushedAt > FLUSH_NANOS) {
            flush();
        }
    }

    private void flush() throws IOException {
        requests.flush();
        trace.flush();
        flushedAt = System.nanoTime();
    }

    private void write(Object line) throws IOException {
        requests.write(GSON.toJson(line) + "\n");
        unflushed = true;
    }

    /** Returns whether the disk was so slow that samples were lost, and the recording ends early. */
    public boolean hasOverflowed() {
        return overflowed;
    }

    /** Stores the reasons why the run failed, so that its replay fails too. Call it before closing. */
    public void noteFailures(List<String> reasons) {
        failures = reasons;
    }

    @Override
    public void close() throws IOException {
        try (trace;
                requests) {
            if (!overflowed) {
                write(Entry.last(lastTick, Entry.COMPLETE, failures));
            }
        }
    }
}
