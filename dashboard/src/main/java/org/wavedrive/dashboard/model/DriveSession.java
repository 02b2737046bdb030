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

/** The drive in hand: its samples, its alarms, and the one way by which commands reach it. */
public final class DriveSession implements AutoCloseable {
    /** Without a sample for this long, the data is marked as stale. */
    static final long STALE_NANOS = TimeUnit.MILLISECONDS.toNanos(700);

    private static final int MOST_ALARMS = 200;
    private static final int MOST_UNANSWERED = 256;
    /** A jog is repeated this often, in the drive's time: well within the usual watchdog. */
    private static final double JOG_REPEAT = 0.04;

    private static final Gson GSON = new Gson();

    private final Feed feed;
    private final Tuning tuning;
    private final List<Alarm> alarms = new ArrayList<>();
    private final TreeMap<Long, Runnable> unanswered = new TreeMap<>();
    private final Feed.Listener listener = new Listener();
    private long lastId;
    private long heardAt = System.nanoTime();
    private boolean wasStale;
    private boolean inControl;
    private double speed = 1;
    private double jog;
    private double joggedAt;
    private @Nullable Demonstration demonstration;
    private String message = "";
    private boolean trouble;

    /** Takes a feed over. A remote drive starts read-only. */
    public DriveSession(Feed feed) {
        this.feed = feed;
        this.inControl = !feed.isRemote();
        this.tuning = new Tuning(this);
    }

    /** Moves a simulation to and fro until the user gives a command. */
    public void demonstrate() {
        demonstration = new Demonstration(feed.config());
        say("This is a demonstration move. Any command ends it.", false);
    }

    /** Takes in what has come, and repeats what must be. Call it in every frame. */
    public void update() {
        if (feed.poll(listener) || speed == 0) {
            heardAt = System.nanoTime();
        }
        if (isStale() && !wasStale) {
            jog = 0;
            inControl &= !feed.isRemote();
            raise(new Alarm(
                    samples().end(),
                    "No data comes from the drive.",
                    "Check the link, and that the drive still runs."));
        }
        wasStale = isStale();
        if (jog != 0 && samples().end() >= joggedAt + JOG_REPEAT) {
            jog(jog);
        }
        if (demonstration != null) {
            demonstration
                    .next(samples())
                    .ifPresent(command ->
                            feed.send(++lastId, GSON.toJsonTree(command).getAsJsonObject()));
        }
        tuning.update();
    }

    /** Checks a command against the drive, with the keys of an {@code [[at]]} entry, and sends it if it is good. */
    public void command(Map<String, ?> command) throws BadValueException {
        command(command, () -> {});
    }

    /** The same, with something to do once the drive has accepted it. */
    void command(Map<String, ?> command, Runnable accepted) throws BadValueException {
        Commands.read(command, feed.drive());
        if (!inControl) {
            throw new BadValueException("this drive is read-only; take control first");
        }
        demonstration = null;
        say("", false);
        if (!feed.send(++lastId, GSON.toJsonTree(command).getAsJsonObject())) {
            throw new BadValueException("the drive cannot be reached");
        }
        unanswered.put(lastId, accepted);
        unanswered.headMap(lastId - MOST_UNANSWERED).clear();
    }

    /** Sends a command that has no field to be marked at, and says so if it cannot go. */
    public void press(String key, Object value) {
        try {
            command(Map.of(key, value));
        } catch (BadValueException bad) {
            jog = 0;
            say("Not sent: " + bad.getMessage() + ".", true);
        }
    }

    /** Runs at a velocity until this is called with 0. */
    public void jog(double velocity) {
        if (velocity != 0 || jog != 0) {
            jog = velocity;
            joggedAt = samples().end();
            press(
                    "velocity",
                    velocity + " " + Dimension.VELOCITY.unit(feed.drive().axis()));
        }
    }

    /** Brakes on the quick-stop ramp, or ends an open-loop command. */
    public void stop() {
        jog = 0;
        press(samples().column("drive.state") < 0 ? "stop" : "quick_stop", true);
    }

    /** A cause that still waits to be acknowledged is not listed again, or its repeats would bury the others. */
    private void raise(Alarm alarm) {
        if (alarms.stream()
                .anyMatch(other -> !other.acknowledged && other.cause().equals(alarm.cause()))) {
            return;
        }
        alarms.add(0, alarm);
        alarms.subList(Math.min(MOST_ALARMS, alarms.size()), alarms.size()).clear();
    }

    /** Returns the alarms, newest first. */
    public List<Alarm> alarms() {
        return List.copyOf(alarms);
    }

    public void acknowledge() {
        alarms.forEach(alarm -> alarm.acknowledged = true);
    }

    /** Shows a line to the user, as a plain remark or as trouble. */
    public void say(String text, boolean isTrouble) {
        message = text;
        trouble = isTrouble;
    }

    public String message() {
        return message;
    }

    public boolean isMessageTrouble() {
        return trouble;
    }

    /** Returns whether the samples have stopped coming, or the link is known to be down. */
    public boolean isStale() {
        return System.nanoTime() - heardAt > STALE_NANOS || !feed.trouble().isEmpty();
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

    /** Slows a local simulation to a share of real time, or pauses it with 0. */
    public void setSpeed(double share) {
        speed = share;
        feed.setSpeed(share);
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

    /** Returns the place in the chain of the wave gear to show: the stepping one, or else the last. */
    public OptionalInt gear() {
        List<Link> links = feed.drive().links();
        return IntStream.concat(
                        IntStream.range(0, links.size())
                                .filter(i -> links.get(i).law().hasWaveGenerator()),
                        feed.drive().steppingIndex().stream())
                .reduce((earlier, later) -> later);
    }

    /** Returns the signal that is the angle of that gear's wave generator, or of the motor if there is no gear. */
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
                    say(event.message(), event.kind() != Event.Kind.NOTICE);
                }
            });
        }

        @Override
        public void reply(long id, boolean accepted, String remark) {
            Runnable then = unanswered.remove(id);
            if (accepted && then != null) {
                then.run();
            }
            if (!remark.isEmpty()) {
                jog = accepted ? jog : 0;
                say((accepted ? "Note: " : "Refused: ") + remark + ".", !accepted);
            }
        }

        @Override
        public void message(String text) {
            say(text, true);
        }
    }
}
