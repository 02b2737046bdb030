package org.wavedrive.cli;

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
    private static final int REDRAW_MILLIS = 200;

    private final long steps;
    private final Terminal terminal;
    private final long start = System.nanoTime();
    private @Nullable ProgressBar bar;

    Progress(long steps, Terminal terminal) {
        this.steps = steps;
        this.terminal = terminal;
    }

    @Override
    public void accept(Simulation simulation) {
        if (simulation.steps() % STEPS_PER_LOOK != 0 || !Terminal.LIVE) {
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
                    .setConsumer(new DelegatingProgressBarConsumer(terminal::status, Terminal.WIDTH))
                    .build();
        }
        if (bar != null) {
            bar.stepTo(simulation.steps());
        }
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            terminal.status("");
        }
    }
}
