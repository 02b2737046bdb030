package org.wavedrive.hil.link;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.wavedrive.core.Internal;

/**
 * Helpers for the threads of the links. These are daemon threads, because a peer that has stopped reading can block a
 * write forever.
 */
@Internal
public final class Threads {
    private Threads() {}

    /** Returns a daemon thread that is not started yet. */
    public static Thread daemon(String name, Runnable work) {
        Thread thread = new Thread(work, "wavedrive-" + name);
        thread.setDaemon(true);
        return thread;
    }

    /** Waits for a thread to end, for at most the given time. With 0 it waits without a limit. */
    public static void await(Thread thread, long millis) {
        try {
            thread.join(millis);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Sleeps for approximately the given time. */
    public static void pause(long millis) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(millis));
    }
}
