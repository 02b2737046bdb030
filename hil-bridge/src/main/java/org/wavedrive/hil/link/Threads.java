package org.wavedrive.hil.link;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.wavedrive.core.Internal;

/** The links' threads are daemons, because a peer that has stopped reading can hold one in a write for ever. */
@Internal
public final class Threads {
    private Threads() {}

    /** Returns a daemon thread that is not started yet. */
    public static Thread daemon(String name, Runnable work) {
        Thread thread = new Thread(work, "wavedrive-" + name);
        thread.setDaemon(true);
        return thread;
    }

    /** Waits for a thread to end, but no longer than some milliseconds. */
    public static void await(Thread thread, long millis) {
        try {
            thread.join(millis);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Sleeps for about some milliseconds. */
    public static void pause(long millis) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(millis));
    }
}
