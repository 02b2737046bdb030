package org.wavedrive.cli;

import java.util.concurrent.TimeUnit;
import org.wavedrive.core.sim.Event;
import org.wavedrive.hil.Server;
import org.wavedrive.hil.loop.Sample;
import org.wavedrive.hil.summary.SummaryText;
import org.wavedrive.report.run.Plots;
import org.wavedrive.report.run.RunSummary;

/** Prints what happens in a session, and collects its samples for the report's plots. */
final class ServeObserver implements Server.Observer {
    private static final long STATUS_INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final Server server;
    private final Plots plots;
    private final Terminal terminal;
    private long lastStatusNanos = System.nanoTime();
    private double time;
    private long overruns;

    ServeObserver(Server server, Plots plots, Terminal terminal) {
        this.server = server;
        this.plots = plots;
        this.terminal = terminal;
    }

    @Override
    public void ready() {
        terminal.tell(SummaryText.ready(server.engine().setup(), server.connections()));
    }

    @Override
    public void event(Event event) {
        terminal.tell(RunSummary.line(event));
    }

    @Override
    public void message(String text) {
        terminal.tell(text);
    }

    @Override
    public void sample(Sample sample) {
        plots.add(signal -> sample.value(server.engine().signals().indexOf(signal)));
        time = sample.time();
        overruns = sample.overruns();
    }

    @Override
    public void idle() {
        if (System.nanoTime() - lastStatusNanos > STATUS_INTERVAL_NANOS) {
            lastStatusNanos = System.nanoTime();
            terminal.status(SummaryText.status(time, overruns, server.connections()));
        }
    }
}
