package org.wavedrive.cli;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.sim.Event;
import org.wavedrive.core.text.Words;
import org.wavedrive.hil.Server;
import org.wavedrive.hil.loop.Engine;
import org.wavedrive.hil.loop.Sample;
import org.wavedrive.hil.loop.Setup;
import org.wavedrive.hil.record.Recorder;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.report.run.Plots;
import org.wavedrive.report.run.RunSummary;

/** Follows a served run: it records and plots the samples, and tells the user what happens. */
final class ServeObserver implements Server.Observer {
    private static final long STATUS_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final Server server;
    private final List<String> links;
    private final Plots plots;
    private final @Nullable Recorder recorder;
    private final Terminal terminal;
    private long statusAt = System.nanoTime();
    private double time;
    private long overruns;
    private boolean toldOfOverflow;

    /** The links are given in words. */
    ServeObserver(Server server, List<String> links, Plots plots, @Nullable Recorder recorder, Terminal terminal) {
        this.server = server;
        this.links = links;
        this.plots = plots;
        this.recorder = recorder;
        this.terminal = terminal;
    }

    @Override
    public void ready() {
        Engine engine = server.engine();
        Setup setup = engine.setup();
        terminal.tell("ready: " + engine.drive().get(Drive.NAME) + " as " + Words.of(setup.role()) + ", "
                + Display.text(setup.period(), Dimension.TIME) + (setup.lockstep() ? " a frame" : " a tick") + ", "
                + (links.isEmpty() ? "with no link" : "on " + String.join(" and ", links)));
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
    public void sample(Sample sample) throws IOException {
        if (recorder != null) {
            recorder.accept(sample);
        }
        if (sample.request() == null) {
            plots.add(signal -> sample.value(server.engine().signals().indexOf(signal)));
            time = sample.time();
            overruns = sample.overruns();
        }
    }

    @Override
    public void idle() throws IOException {
        if (recorder != null) {
            recorder.flushNowAndThen();
            if (recorder.hasOverflowed() && !toldOfOverflow) {
                toldOfOverflow = true;
                terminal.tell("warning: the disk fell behind, so the trace has a gap and a replay will end before it");
            }
        }
        if (System.nanoTime() - statusAt > STATUS_NANOS) {
            statusAt = System.nanoTime();
            terminal.status(Math.round(time) + " s, " + overruns + " overruns"
                    + server.connections().stream()
                            .map(link -> "; " + ServeSummary.brief(link))
                            .collect(Collectors.joining()));
        }
    }
}
