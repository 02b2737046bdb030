package org.wavedrive.dashboard.model;

import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wavedrive.hil.link.Threads;

/** A computation that runs off the window's thread, whose result that thread picks up. */
final class Background<T> {
    private @Nullable FutureTask<T> task;

    /** Starts one. The result of one that is under way is dropped. */
    void start(Callable<T> work) {
        task = new FutureTask<>(work);
        Threads.daemon("tuning", task).start();
    }

    boolean isBusy() {
        return task != null;
    }

    /** Hands on the result, or what went wrong, once it is there. */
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
