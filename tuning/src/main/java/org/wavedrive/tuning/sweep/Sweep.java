package org.wavedrive.tuning.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.wavedrive.config.BadInputException;

/** Plays the runs of a {@link Study} that a folder has no result for yet. */
public final class Sweep {
    /** Every {@code count}-th run, starting with the {@code number}-th. Numbers count from 1. */
    public record Shard(int number, int count) {
        public static final Shard ALL = new Shard(1, 1);

        boolean holds(int run) {
            return run % count == number - 1;
        }
    }

    private final Study study;
    private final Path folder;
    private final SortedMap<Integer, Result> results;

    /** Reads the results that the folder has, from any shard. With {@code restart} they are deleted instead. */
    public Sweep(Study study, Path folder, boolean restart) throws IOException, BadInputException {
        this.study = study;
        this.folder = folder;
        for (Path file : restart ? Journal.files(folder, study) : List.<Path>of()) {
            Files.delete(file);
        }
        results = new ConcurrentSkipListMap<>(Journal.read(folder, study));
    }

    /** Returns the runs of a shard that are still to do. */
    public int[] missing(Shard shard) {
        return IntStream.range(0, study.plan().size())
                .filter(run -> shard.holds(run) && !results.containsKey(run))
                .toArray();
    }

    /**
     * Plays them.
     *
     * @param progress is called on any of the threads after each run
     */
    public void play(Shard shard, int threads, Runnable progress) throws IOException, InterruptedException {
        int[] runs = missing(shard);
        if (runs.length == 0) {
            return;
        }
        AtomicInteger next = new AtomicInteger();
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try (Journal journal = new Journal(folder, study, shard)) {
            Callable<Integer> worker = () -> {
                for (int at; !Thread.interrupted() && (at = next.getAndIncrement()) < runs.length; ) {
                    Result result = study.play(runs[at]);
                    journal.add(result);
                    results.put(result.run(), result);
                    progress.run();
                }
                return 0;
            };
            for (Future<Integer> done : pool.invokeAll(Collections.nCopies(threads, worker))) {
                done.get();
            }
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof IOException io) {
                throw io;
            }
            throw new IllegalStateException(failure.getCause());
        } finally {
            pool.shutdownNow();
        }
    }

    /** Returns the results so far, by run. */
    public List<Result> results() {
        return List.copyOf(results.values());
    }
}
