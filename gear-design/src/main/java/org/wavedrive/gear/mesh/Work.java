package org.wavedrive.gear.mesh;

import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Spreads independent pieces over all cores. */
final class Work {
    private Work() {}

    /** Returns the pieces' results in order. If any fails, the first failure in that order is thrown, whichever came first in time. */
    static <T> List<T> inOrder(int count, IntFunction<T> piece) {
        // Pieces differ much in length, so each thread takes the next when it is free.
        List<FutureTask<T>> tasks = IntStream.range(0, count)
                .mapToObj(index -> new FutureTask<>(() -> piece.apply(index)))
                .toList();
        IntStream.range(0, Runtime.getRuntime().availableProcessors())
                .parallel()
                .forEach(thread -> tasks.forEach(FutureTask::run));
        return tasks.stream().map(Work::result).toList();
    }

    private static <T> T result(FutureTask<T> task) {
        try {
            return task.get();
        } catch (ExecutionException failure) {
            throw failure.getCause() instanceof RuntimeException own
                    ? own
                    : new IllegalStateException(failure.getCause());
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(interrupted);
        }
    }
}
