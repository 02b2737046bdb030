package org.wavedrive.gear.mesh;

import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Runs independent tasks on all processor cores. */
final class Parallel {
    private Parallel() {}

    /**
     * Returns the results of the tasks in the order of their indices. If tasks fail, it throws the failure with the
     * lowest index, so that the outcome does not depend on timing.
     */
    static <T> List<T> map(int count, IntFunction<T> task) {
        // The tasks differ greatly in duration, so each thread takes the next task when it becomes free.
        List<FutureTask<T>> tasks = IntStream.range(0, count)
                .mapToObj(index -> new FutureTask<>(() -> task.apply(index)))
                .toList();
        IntStream.range(0, Runtime.getRuntime().availableProcessors())
                .parallel()
                .forEach(thread -> tasks.forEach(FutureTask::run));
        return tasks.stream().map(Parallel::result).toList();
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
