package org.wavedrive.dashboard.model;

import com.google.gson.Gson;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wavedrive.config.scenario.Commands;
import org.wavedrive.core.drive.Link;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.sim.Event;
import org.wavedrive.dashboard.scope.Samples;
import org.wavedrive.measurement.unit.BadValueException;

/** The drive that the window shows, with its samples and alarms. Every command to the drive goes through this class. */
public final class DriveSession implements AutoCloseable {
    /** The data is marked as stale when no sample has arrived for this long. */
    static final long STALE_NANOS = TimeUnit.MILLISECONDS.toNanos(700);

    private static final int MAX_ALARMS = 200;
    private static final int MAX_PENDING_REPLIES = 256;
    /**
     * A jog command is repeated at this interval of the drive's time, which is well within the default watchdog time.
     */
    private static final double JOG_REPEAT_SECONDS = 0.04;

    private static final Gson GSON = new Gson();

    private final Feed feed;
    private final Tuning tuning;
    private final List<Alarm> alarms = new ArrayList<>();
    private final TreeMap<Long, Runnable> pendingReplies = new TreeMap<>();
    private final Feed.Listener listener = new Listener();
    private long lastId;
    private long lastSampleNanos = System.nanoTime();
    private boolean wasStale;
    private boolean inControl;
    private double speed = 1;
    private double jogVelocity;
    private double lastJogTime;
    private @Nullable Demonstration demonstration;
    private String message = "";
    private boolean messageIsError;

    /** Creates a session, which takes ownership of the feed. A remote drive starts read-only. */
    public DriveSession(Feed feed) {
        this.feed = feed;
        this.inControl = !feed.isRemote();
        this.tuning = new Tuning(this);
    }

    /** Moves a simulated axis back and forth until the user gives a command. */
    public void demonstrate() {
        demonstration = new Demonstration(feed.config());
        showMessage("A demonstration move is running. It ends when you give any command.", false);
    }

    /** Receives new samples, events and replies, and continues a jog or the demonstration. Call it in every frame. */
    public void update() {
        if (feed.poll(listener) || speed == 0) {
            lastSampleNanos = System.nanoTime();
        }
        if (isStale() && !wasStale) {
            jogVelocity = 0;
            inControl &= !feed.isRemote();
            raise(new Alarm(
                    samples().end(),
                    "No data is arriving from the drive.",
                    "Check the link, and check that the drive is still running."));
        }
        wasStale = isStale();
        if (jogVelocity != 0 && samples().end() >= lastJogTime + JOG_REPEAT_SECONDS) {
            jog(jogVelocity);
        }
        if (demonstration != null) {
            demonstration
                    .next(samples())
                    .ifPresent(command ->
                            feed.send(++lastId, GSON.toJsonTree(command).getAsJsonObject()));
        }
        tuning.update();
    }

    /**
     * Validates a command for this drive, and sends it. The command has the keys of an {@code [[at]]} entry of a
     * scenario file.
     */
    public void command(Map<String, ?> command) throws BadValueException {
        command(command, () -> {});
    }

    /** Validates and sends a command, and runs {@code accepted} when the drive has accepted it. */
    void command(Map<String, ?> command, Runnable accepted) throws BadValueException {
        Commands.read(command, feed.drive());
        if (!inControl) {
            throw new BadValueException("this drive is read-only; take control first");
        }
        demonstration = null;
        showMessage("", false);
        if (!feed.send(++lastId, GSON.toJsonTree(command).getAsJsonObject())) {
            throw new BadValueException("the drive cannot be reached; check the link");
        }
        pendingReplies.put(lastId, accepted);
        pendingReplies.headMap(lastId - MAX_PENDING_REPLIES).clear();
    }

    /** Sends the command of a button. A button has no input field, so an error is shown in the status line. */
    public void press(String key, Object value) {
        try {
            command(Map.of(key, value));
        } catch (BadValueException bad) {
            jogVelocity = 0;
            showMessage("The command was not sent: " + bad.getMessage() + ".", true);
        }
    }

    /** Jogs at a velocity, in rad/s or m/s, until this method is called with 0. */
    public void jog(double velocity) {
        if (velocity != 0 || jogVelocity != 0) {
            jogVelocity = velocity;
            lastJogTime = samples().end();
            press(
                    "velocity",
                    velocity + " " + Dimension.VELOCITY.unit(feed.drive().axis()));
        }
    }

    /**
     * Sends a quick stop. A plant without a controller has no quick stop, so its open-loop command is ended instead.
     */
    public void stop() {
        jogVelocity = 0;
        press(samples().column("drive.state") < 0 ? "stop" : "quick_stop", true);
    }

    /**
     * Adds an alarm, unless an unacknowledged alarm has the same cause. Repeats would otherwise hide the other alarms.
     */
    private void raise(Alarm alarm) {
        if (alarms.stream()
                .anyMatch(other -> !other.acknowledged && other.cause().equals(alarm.cause()))) {
            return;
        }
        alarms.add(0, alarm);
        alarms.subList(Math.min(MAX_ALARMS, alarms.size()), alarms.size()).clear();
    }

    /** Returns the alarms, newest first. */
    public List<Alarm> alarms() {
        return List.copyOf(alarms);
    }

    public void acknowledge() {
        alarms.forEach(alarm -> alarm.acknowledged = true);
    }

    /** Shows a message in the status line, highlighted if it is an error. */
    public void showMessage(String text, boolean isError) {
        message = text;
        messageIsError = isError;
    }

    public String message() {
        return message;
    }

    public boolean isMessageError() {
        return messageIsError;
    }

    /** Returns whether samples have stopped arriving, or the link is known to be down. */
    public boolean isStale() {
        return System.nanoTime() - lastSampleNanos > STALE_NANOS
                || !feed.linkProblem().isEmpty();
    }

    public boolean isInControl() {
        return inControl;
    }

    public void setInControl(boolean take) {
        if (!take) {
            jog(0);
        }
        inControl = take || !feed.isRemote();
    }

    /** Sets the speed of a local simulation as a fraction of real time. A factor of 0 pauses the simulation. */
    public void setSpeed(double factor) {
        speed = factor;
        feed.setSpeed(factor);
    }

    public Feed feed() {
        return feed;
    }

    public Samples samples() {
        return feed.samples();
    }

    public Tuning tuning() {
        return tuning;
    }

    /**
     * Returns the index of the stage to draw: the stepping gear if there is one, otherwise the last strain wave gear.
     */
    public OptionalInt gear() {
        List<Link> links = feed.drive().links();
        return IntStream.concat(
                        IntStream.range(0, links.size())
                                .filter(i -> links.get(i).law().hasWaveGenerator()),
                        feed.drive().steppingIndex().stream())
                .reduce((earlier, later) -> later);
    }

    /**
     * Returns the name of the signal for that gear's wave generator angle, or for the motor angle if there is no gear.
     */
    public String generatorSignal() {
        int gear = gear().orElse(0);
        return gear == 0 ? "motor.angle" : feed.drive().links().get(gear - 1).name() + ".position";
    }

    @Override
    public void close() {
        jog(0);
        feed.close();
    }

    private final class Listener implements Feed.Listener {
        @Override
        public void event(Event event) {
            Alarm.of(event).ifPresentOrElse(DriveSession.this::raise, () -> {
                if (event.kind() != Event.Kind.STATE) {
                    showMessage(event.message(), event.kind() != Event.Kind.NOTICE);
                }
            });
        }

        @Override
        public void reply(long id, boolean accepted, String remark) {
            Runnable onAccepted = pendingReplies.remove(id);
            if (accepted && onAccepted != null) {
                onAccepted.run();
            }
            if (!remark.isEmpty()) {
                jogVelocity = accepted ? jogVelocity : 0;
                showMessage((accepted ? "Note: " : "The drive refused the command: ") + remark + ".", !accepted);
            }
        }

        @Override
        public void message(String text) {
            showMessage(text, true);
        }
    }
}
