package org.wavedrive.dashboard.scope;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.measurement.unit.BadValueException;
import org.wavedrive.measurement.unit.Display;

/** The state of the scope: the selected channels, the samples on display, and the trigger. */
public final class Scope {
    /** The quantity on the horizontal axis. */
    public enum Domain {
        TIME,
        FREQUENCY,
        ORDER
    }

    /** The maximum number of channels that can be shown together. */
    public static final int MAX_CHANNELS = 8;

    /** An order spectrum initially shows the orders up to this value. */
    private static final double INITIAL_MAX_ORDER = 20;

    /** A frequency spectrum initially shows the frequencies up to this value, in Hz. */
    private static final double INITIAL_MAX_FREQUENCY = 500;

    private final Viewport timeView = new Viewport();
    private final Viewport spectrumView = new Viewport();
    private final List<String> shown = new ArrayList<>();
    private Samples live;
    private String generator = "";
    private double cycle;
    private @Nullable Samples held;
    private @Nullable Samples overlay;
    private @Nullable Samples spectrum;
    private @Nullable Trigger trigger;
    private Domain domain = Domain.TIME;
    private double triggerTime = Double.NaN;
    private String status = "";

    public Scope(Samples live) {
        this.live = live;
        timeView.show(0, 2);
    }

    /** Switches to another drive's samples. {@code generatorAngle} names the channel of its wave generator angle. */
    public void watch(Samples samples, String generatorAngle) {
        watch(samples, generatorAngle, 2 * Math.PI);
    }

    /** As above, with orders per the given cycle of that channel. For a linear motor it is the magnet period in m. */
    public void watch(Samples samples, String generatorAngle, double orderCycle) {
        cycle = orderCycle;
        live = samples;
        generator = generatorAngle;
        resume();
    }

    /** Scrolls the view to the newest samples, and checks the trigger. Call it in every frame. */
    public void update() {
        Trigger armed = trigger;
        if (armed != null) {
            status = Double.isNaN(armed.firedAt()) ? "Armed: waiting for the trigger." : "Triggered: capturing.";
            armed.update(live).ifPresent(capture -> {
                trigger = null;
                held = capture;
                triggerTime = armed.firedAt();
                timeView.show(capture.start(), capture.end());
                status = "Captured " + capture.size() + " samples.";
            });
        }
        if (held == null) {
            timeView.show(Math.max(0, live.end() - timeView.span()), Math.max(live.end(), timeView.span()));
        }
    }

    /** Arms the trigger. The capture will be as long as the time span in view. */
    public void arm(Trigger.Condition condition, String channel, double level, double preTrigger) {
        resume();
        trigger = new Trigger(condition, channel, level, live.end(), timeView.span(), preTrigger);
    }

    /** Freezes the display on a copy of the whole sample buffer. */
    public void hold() {
        if (held == null) {
            held = live.copy(live.start(), live.end());
            trigger = null;
            status = "The display is frozen. Release Hold to resume.";
        }
    }

    public void resume() {
        held = null;
        trigger = null;
        spectrum = null;
        domain = Domain.TIME;
        triggerTime = Double.NaN;
        status = "";
    }

    /** Opens a log as an overlay behind the channels of the same names. The log starts at the left edge of the view. */
    public void open(Path file) throws BadInputException {
        Samples read = Samples.read(file);
        hold();
        setDomain(Domain.TIME);
        // A capture whose times overlap the view probably comes from this run, so it keeps its own times.
        double shift = read.end() > timeView.from() && read.start() < timeView.to() && read.start() > 0
                ? 0
                : timeView.from() - read.start();
        Samples shifted =
                new Samples(read.channels().stream().map(this::withLiveName).toList(), read.size());
        IntStream.range(0, read.size())
                .forEach(i -> shifted.add(read.time(i) + shift, column -> read.value(column, i)));
        overlay = shifted;
        if (shown.stream().allMatch(name -> shifted.column(name) < 0)) {
            shown.clear();
            shifted.channels().stream().limit(MAX_CHANNELS / 2).forEach(channel -> shown.add(channel.name()));
        }
        status = "Overlay: " + file.getFileName() + ", " + read.size() + " samples.";
    }

    /** Matches a channel to a live channel regardless of case, because a spreadsheet may have changed the header. */
    private Channel withLiveName(Channel channel) {
        return live.column(channel.name()) >= 0
                ? channel
                : live.channels().stream()
                        .map(Channel::name)
                        .filter(channel.name()::equalsIgnoreCase)
                        .findFirst()
                        .map(name -> new Channel(name, channel.unit()))
                        .orElse(channel);
    }

    public void closeOverlay() {
        overlay = null;
    }

    /** Saves the selected channels over the time span in view. */
    public void save(Path file) throws IOException {
        Objects.requireNonNullElse(held, live).write(file, shown, timeView.from(), timeView.to());
    }

    /**
     * Shows the signals over time, or holds them and shows the spectrum of the time span in view. If the spectrum
     * cannot be computed, {@link #status} gives the reason.
     */
    public void setDomain(Domain requested) {
        spectrum = null;
        domain = Domain.TIME;
        if (requested == Domain.TIME) {
            return;
        }
        hold();
        try {
            spectrum = Spectrum.of(
                    samples(),
                    shown,
                    timeView.from(),
                    timeView.to(),
                    requested == Domain.ORDER ? generator : "",
                    cycle);
            spectrumView.show(
                    0, Math.min(spectrum.end(), requested == Domain.ORDER ? INITIAL_MAX_ORDER : INITIAL_MAX_FREQUENCY));
            spectrumView.setCursor(0, Double.NaN);
            spectrumView.setCursor(1, Double.NaN);
            domain = requested;
            status = "Amplitude spectrum over " + Display.text(timeView.span(), Dimension.TIME)
                    + ", with a Hann window.";
        } catch (BadValueException unavailable) {
            status = unavailable.getMessage();
        }
    }

    /** Shows or hides a channel, and returns whether it is now shown. */
    public boolean setShown(String name, boolean show) {
        shown.remove(name);
        if (show && shown.size() < MAX_CHANNELS) {
            shown.add(name);
        } else if (show) {
            status = "The scope shows at most " + MAX_CHANNELS + " signals. Deselect one first.";
        }
        setDomain(domain);
        return shown.contains(name);
    }

    public List<String> shown() {
        return List.copyOf(shown);
    }

    /** Returns the samples to plot: the spectrum, the held samples or the live samples. */
    public Samples samples() {
        return spectrum != null ? spectrum : held != null ? held : live;
    }

    /** Returns the overlay to plot behind them. A spectrum has no overlay. */
    public Optional<Samples> overlay() {
        return Optional.ofNullable(domain == Domain.TIME ? overlay : null);
    }

    public Viewport viewport() {
        return domain == Domain.TIME ? timeView : spectrumView;
    }

    public Domain domain() {
        return domain;
    }

    public boolean isHeld() {
        return held != null;
    }

    /** Returns the trigger time of the capture in view, or NaN if there is none. */
    public double triggerTime() {
        return domain == Domain.TIME ? triggerTime : Double.NaN;
    }

    public String status() {
        return status;
    }
}
