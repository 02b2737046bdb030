package org.wavedrive.dashboard.scope;

import java.util.Optional;

/** Waits for a channel to cross a level, and then captures every sample in a time span around the crossing. */
public final class Trigger {
    /** The condition that fires the trigger. */
    public enum Condition {
        RISES,
        FALLS,
        /** The drive reports a fault, after it had none. */
        FAULT
    }

    private final String channel;
    private final double level;
    private final double direction;
    private final double before;
    private final double after;
    private double searchedUntil;
    private double fired = Double.NaN;

    /**
     * Arms a trigger.
     *
     * @param now the time from which to search for a crossing, in s
     * @param span the length of the capture, in s
     * @param preTrigger the fraction of the capture that lies before the crossing
     */
    public Trigger(Condition condition, String channel, double level, double now, double span, double preTrigger) {
        this.channel = condition == Condition.FAULT ? "drive.fault" : channel;
        this.level = condition == Condition.FAULT ? 0.5 : level;
        this.direction = condition == Condition.FALLS ? -1 : 1;
        this.before = span * preTrigger;
        this.after = span - before;
        this.searchedUntil = now;
    }

    /** Searches the new samples for the crossing, and returns the capture when it is complete. */
    public Optional<Samples> update(Samples live) {
        int column = live.column(channel);
        for (int i = Math.max(1, live.indexAt(Math.nextUp(searchedUntil)));
                Double.isNaN(fired) && column >= 0 && i < live.size();
                i++) {
            if (direction * (live.value(column, i - 1) - level) < 0
                    && direction * (live.value(column, i) - level) >= 0) {
                fired = live.time(i);
            }
        }
        searchedUntil = live.end();
        return live.end() >= fired + after ? Optional.of(live.copy(fired - before, fired + after)) : Optional.empty();
    }

    /** Returns the time at which the trigger fired, or NaN if it has not fired yet. */
    public double firedAt() {
        return fired;
    }
}
