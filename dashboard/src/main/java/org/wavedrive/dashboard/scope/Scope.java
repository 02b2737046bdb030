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

/** The state of the scope: which channels it shows, from which samples, and what its trigger is doing. */
public final class Scope {
    /** What the horizontal axis is. */
    public enum Domain {
        TIME,
        FREQUENCY,
        ORDER
    }

    /** The most channels in view at once. */
    public static final int MOST_CHANNELS = 8;

    /** The orders that a spectrum first shows. */
    private static final double LOW_ORDERS = 20;

    /** The frequencies that it first shows, in Hz. */
    private static final double LOW_FREQUENCIES = 500;

    private final Viewport timeView = new Viewport();
    private final Viewport spectrumView = new Viewport();
    private final List<String> shown = new ArrayList<>();
    private Samples live;
    private String generator = "";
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

    /** Turns to another drive, whose wave generator's angle is the given channel. */
    public void watch(Samples samples, String generatorAngle) {
        live = samples;
        generator = generatorAngle;
        resume();
    }

    /** Follows the live samples, and looks for the trigger. Call it in every frame. */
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

    /** Arms the trigger for a capture as long as the view is wide. */
    public void arm(Trigger.Condition condition, String channel, double level, double preTrigger) {
        resume();
        trigger = new Trigger(condition, channel, level, live.end(), timeView.span(), preTrigger);
    }

    /** Stops following, and keeps a copy of all that the ring holds. */
    public void hold() {
        if (held == null) {
            held = live.copy(live.start(), live.end());
            trigger = null;
            status = "Held.";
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

    /** Shows a file's channels beside those of the same name, with its start at the start of the view. */
    public void open(Path file) throws BadInputException {
        Samples read = Samples.read(file);
        hold();
        setDomain(Domain.TIME);
        // A capture of this very run belongs where it was taken.
        double shift = read.end() > timeView.from() && read.start() < timeView.to() && read.start() > 0
                ? 0
                : timeView.from() - read.start();
        Samples moved =
                new Samples(read.channels().stream().map(this::asSpeltLive).toList(), read.size());
        IntStream.range(0, read.size()).forEach(i -> moved.add(read.time(i) + shift, column -> read.value(column, i)));
        overlay = moved;
        if (shown.stream().allMatch(name -> moved.column(name) < 0)) {
            shown.clear();
            moved.channels().stream().limit(MOST_CHANNELS / 2).forEach(channel -> shown.add(channel.name()));
        }
        status = "Overlay: " + file.getFileName() + ", " + read.size() + " samples.";
    }

    /** A spreadsheet may have changed the case of a header. */
    private Channel asSpeltLive(Channel channel) {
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

    /** Saves the channels in view, over the span in view. */
    public void save(Path file) throws IOException {
        Objects.requireNonNullElse(held, live).write(file, shown, timeView.from(), timeView.to());
    }

    /** Shows time, or holds and shows the spectrum of the span in view. The status says so if there is none. */
    public void setDomain(Domain wanted) {
        spectrum = null;
        domain = Domain.TIME;
        if (wanted == Domain.TIME) {
            return;
        }
        hold();
        try {
            spectrum = Spectrum.of(
                    samples(), shown, timeView.from(), timeView.to(), wanted == Domain.ORDER ? generator : "");
            spectrumView.show(0, Math.min(spectrum.end(), wanted == Domain.ORDER ? LOW_ORDERS : LOW_FREQUENCIES));
            spectrumView.setCursor(0, Double.NaN);
            spectrumView.setCursor(1, Double.NaN);
            domain = wanted;
            status = "Amplitudes over " + Display.text(timeView.span(), Dimension.TIME) + ", with a Hann window.";
        } catch (BadValueException none) {
            status = none.getMessage();
        }
    }

    /** Shows or hides a channel, and returns whether it is now shown. */
    public boolean setShown(String name, boolean show) {
        shown.remove(name);
        if (show && shown.size() < MOST_CHANNELS) {
            shown.add(name);
        } else if (show) {
            status = "Up to " + MOST_CHANNELS + " signals fit. Clear one first.";
        }
        setDomain(domain);
        return shown.contains(name);
    }

    public List<String> shown() {
        return List.copyOf(shown);
    }

    /** Returns what is plotted. */
    public Samples samples() {
        return spectrum != null ? spectrum : held != null ? held : live;
    }

    /** Returns what is plotted beside it. */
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

    /** Returns when the capture in view was triggered, or NaN. */
    public double triggerTime() {
        return domain == Domain.TIME ? triggerTime : Double.NaN;
    }

    public String status() {
        return status;
    }
}
