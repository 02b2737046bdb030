package org.wavedrive.dashboard.model;

import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wavedrive.hil.link.Threads;

/** Runs a computation on a background thread. The window's thread polls for the result. */
final class BackgroundTask<T> {
    private @Nullable FutureTask<T> task;

    /** Starts a computation. If an earlier computation is still running, its result is discarded. */
    void start(Callable<T> work) {
        task = new FutureTask<>(work);
        Threads.daemon("tuning", task).start();
    }

    boolean isBusy() {
        return task != null;
    }

    /** If the computation has finished, passes its result to {@code done}, or its error message to {@code failed}. */
    void poll(Consumer<T> done, Consumer<String> failed) {
        FutureTask<T> running = task;
        if (running == null || !running.isDone()) {
            return;
        }
        task = null;
        try {
            done.accept(running.get());
        } catch (ExecutionException failure) {
            failed.accept(String.valueOf(
                    Objects.requireNonNullElse(failure.getCause(), failure).getMessage()));
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
