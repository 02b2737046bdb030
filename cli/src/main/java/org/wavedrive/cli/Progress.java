package org.wavedrive.cli;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.wavedrive.tuning.ProgressListener;

/** A progress bar that appears on a terminal once some work has taken a second, and is wiped at its end. Any thread may call it. */
final class Progress implements ProgressListener, Runnable, AutoCloseable {
    private static final long DELAY_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final int REDRAW_MILLIS = 200;

    private final ProgressBarBuilder builder;
    private final Terminal terminal;
    private final long start = System.nanoTime();
    private @Nullable ProgressBar bar;
    private long done;

    /** Makes a bar whose total comes with the first report. */
    Progress(String task, Terminal terminal) {
        this(task, 0, terminal);
    }

    Progress(String task, long total, Terminal terminal) {
        this.terminal = terminal;
        builder = new ProgressBarBuilder()
                .setTaskName(task)
                .setInitialMax(total)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(REDRAW_MILLIS)
                .setConsumer(new DelegatingProgressBarConsumer(terminal::status, Terminal.WIDTH));
    }

    /** Shows the count in a unit of some size. */
    Progress in(String unit, long size) {
        builder.setUnit(" " + unit, size);
        return this;
    }

    /** Counts one more piece as done. */
    @Override
    public synchronized void run() {
        reach(done + 1);
    }

    @Override
    public synchronized void reached(long count, long total) {
        builder.setInitialMax(total);
        reach(Math.max(done, count));
    }

    synchronized void reach(long count) {
        done = count;
        if (bar == null && Terminal.LIVE && System.nanoTime() - start > DELAY_NANOS) {
            bar = builder.startsFrom(done, Duration.ofNanos(System.nanoTime() - start))
                    .build();
        }
        if (bar != null) {
            bar.stepTo(done);
        }
    }

    @Override
    public synchronized void close() {
        if (bar != null) {
            bar.close();
            terminal.status("");
        }
    }
}
