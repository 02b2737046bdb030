package org.wavedrive.dashboard.scope;

import java.util.Optional;

/** Waits for a channel to cross a level, and then captures a span around that instant with every sample in it. */
public final class Trigger {
    /** What fires it. */
    public enum Condition {
        RISES,
        FALLS,
        /** The drive's fault goes from none to any. */
        FAULT
    }

    private final String channel;
    private final double level;
    private final double way;
    private final double before;
    private final double after;
    private double searched;
    private double fired = Double.NaN;

    /**
     * Arms a trigger.
     *
     * @param now the time from which it looks, in s
     * @param span of the capture, in s
     * @param preTrigger the share of that which lies before the trigger
     */
    public Trigger(Condition condition, String channel, double level, double now, double span, double preTrigger) {
        this.channel = condition == Condition.FAULT ? "drive.fault" : channel;
        this.level = condition == Condition.FAULT ? 0.5 : level;
        this.way = condition == Condition.FALLS ? -1 : 1;
        this.before = span * preTrigger;
        this.after = span - before;
        this.searched = now;
    }

    /** Looks at what is new in the samples, and returns the capture once it is complete. */
    public Optional<Samples> update(Samples live) {
        int column = live.column(channel);
        for (int i = Math.max(1, live.indexAt(Math.nextUp(searched)));
                Double.isNaN(fired) && column >= 0 && i < live.size();
                i++) {
            if (way * (live.value(column, i - 1) - level) < 0 && way * (live.value(column, i) - level) >= 0) {
                fired = live.time(i);
            }
        }
        searched = live.end();
        return live.end() >= fired + after ? Optional.of(live.copy(fired - before, fired + after)) : Optional.empty();
    }

    /** Returns when it fired, or NaN while it waits. */
    public double firedAt() {
        return fired;
    }
}
