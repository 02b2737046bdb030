package org.wavedrive.tuning.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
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
import org.wavedrive.core.Numerics;
import org.wavedrive.tuning.ProgressListener;

/** Simulates the runs of a {@link Study} that a folder has no result for yet. */
final class Sweep {
    private final Study study;
    private final Path folder;
    private final SortedMap<Integer, RunRecord> results;
    private final int numerics;
    private final int resultsLeftOut;

    /**
     * Reads the results that the folder has, from any shard. With {@code restart} they are deleted instead. Results of two numerical versions are never mixed: another version's are used only if they are complete and this one has none.
     */
    Sweep(Study study, Path folder, boolean restart) throws IOException, BadInputException {
        this.study = study;
        this.folder = folder;
        for (Path file : restart ? Journal.files(folder, study) : List.<Path>of()) {
            Files.delete(file);
        }
        SortedMap<Integer, Map<Integer, RunRecord>> stored = Journal.read(folder, study);
        numerics = stored.containsKey(Numerics.VERSION)
                ? Numerics.VERSION
                : stored.keySet().stream()
                        .filter(version ->
                                stored.getOrDefault(version, Map.of()).size()
                                        == study.plan().size())
                        .max(Comparator.naturalOrder())
                        .orElse(Numerics.VERSION);
        results = new ConcurrentSkipListMap<>(stored.getOrDefault(numerics, Map.of()));
        resultsLeftOut = stored.values().stream().mapToInt(Map::size).sum() - results.size();
    }

    /** Returns the {@link Numerics#VERSION} of the results. */
    int numerics() {
        return numerics;
    }

    /** Returns a warning if the folder holds results of another numerical version. */
    List<String> warnings() {
        if (numerics != Numerics.VERSION) {
            return List.of("These results are those of a stored sweep, and nothing was simulated. "
                    + Numerics.explain(numerics) + " Restart the sweep to get this release's results.");
        }
        return resultsLeftOut == 0
                ? List.of()
                : List.of("The folder holds " + resultsLeftOut
                        + " results of another numerical version than this release's, which is " + Numerics.VERSION
                        + ". They stay in their journal, and are not used.");
    }

    /** Returns the runs of a shard that are still to do. */
    int[] missing(Shard shard) {
        return IntStream.range(0, study.plan().size())
                .filter(run -> shard.holds(run) && !results.containsKey(run))
                .toArray();
    }

    /**
     * Simulates the runs of a shard that have no result yet.
     *
     * @param progress is called after each run, on the thread that made it
     */
    void simulate(Shard shard, int threads, ProgressListener progress) throws IOException, InterruptedException {
        int[] runs = missing(shard);
        if (runs.length == 0) {
            return;
        }
        AtomicInteger next = new AtomicInteger();
        AtomicInteger finished = new AtomicInteger();
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try (Journal journal = new Journal(folder, study, shard)) {
            Callable<Integer> worker = () -> {
                for (int at; !Thread.interrupted() && (at = next.getAndIncrement()) < runs.length; ) {
                    RunRecord result = study.simulate(runs[at]);
                    journal.add(result);
                    results.put(result.run(), result);
                    progress.reached(finished.incrementAndGet(), runs.length);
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
    List<RunRecord> results() {
        return List.copyOf(results.values());
    }
}
