package org.wavedrive.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.wavedrive.core.sim.Simulation;

/** A progress bar that appears on a terminal once a run has taken a second, and is wiped at its end. */
final class Progress implements Consumer<Simulation>, AutoCloseable {
    private static final long PATIENCE = TimeUnit.SECONDS.toNanos(1);
    private static final int STEPS_PER_LOOK = 1 << 14;
    private static final int WIDTH = 78;
    private static final int REDRAW_MILLIS = 200;

    private final long steps;
    private final PrintWriter err;
    private final long start = System.nanoTime();
    // The launcher knows whether standard error is a terminal. Java can only tell that of input and output together.
    private final boolean wanted = Boolean.getBoolean("wavedrive.terminal");
    private @Nullable ProgressBar bar;

    Progress(long steps, Terminal terminal) {
        this.steps = steps;
        this.err = terminal.progress();
    }

    @Override
    public void accept(Simulation simulation) {
        if (simulation.steps() % STEPS_PER_LOOK != 0 || !wanted) {
            return;
        }
        if (bar == null && System.nanoTime() - start > PATIENCE) {
            bar = new ProgressBarBuilder()
                    .setTaskName("Simulating")
                    .setInitialMax(steps)
                    .setUnit(" s", Math.max(1, simulation.stepsIn(1)))
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(REDRAW_MILLIS)
                    .startsFrom(simulation.steps(), Duration.ofNanos(System.nanoTime() - start))
                    .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                    .build();
        }
        if (bar != null) {
            bar.stepTo(simulation.steps());
        }
    }

    private void draw(String line) {
        err.print("\r" + line);
        err.flush();
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            draw(" ".repeat(WIDTH) + "\r");
        }
    }
}
