package org.wavedrive.core.sim;

import java.util.stream.Stream;

/** A sender that is one client, as on a serial line. It has one series for each way to enable the drive. */
final class SoleSender extends Sender {
    private static final CommandBatch.Drives[] WAYS = {
        CommandBatch.Drives.BY_CONTROLWORD,
        CommandBatch.Drives.BY_ENABLE_ALONE,
        CommandBatch.Drives.BY_ENABLE_WITH_MOTION
    };

    /** A master that takes its enable back within this many cycles of another's stop only follows the statusword. */
    private static final int REFLEX_CYCLES = 5;
    /** Its enable is no decision until this long after that stop, in s. */
    private static final double REFLEX_TIME = 0.1;

    private final Series[] series =
            Stream.generate(Series::new).limit(WAYS.length).toArray(Series[]::new);

    private final Series controlword = series[0];
    private double stoppedAt;
    private int heldCycles;
    private boolean withdrewByReflex;

    @Override
    Intent classify(CommandBatch batch, double now, double pause) {
        if (batch.asks(CommandBatch.Drives.BY_CONTROLWORD)) {
            controlword.held |= withdrewByReflex && now - stoppedAt < REFLEX_TIME;
            withdrewByReflex = false;
            heldCycles = Math.min(REFLEX_CYCLES + 1, heldCycles + 1);
        }
        boolean enables = false;
        boolean held = false;
        for (int i = 0; i < WAYS.length; i++) {
            held |= series[i].held;
            if (batch.asks(WAYS[i])) {
                series[i].add(now, pause);
                enables |= !series[i].held;
            }
        }
        return enables ? Intent.ENABLES : held ? Intent.REPEATS : Intent.MOVES;
    }

    @Override
    void stopped(CommandBatch batch, double now, double pause) {
        withdrewByReflex |= batch.withdraws(CommandBatch.Drives.BY_CONTROLWORD)
                && controlword.held
                && controlword.isStreaming(now, pause)
                && heldCycles <= REFLEX_CYCLES;
        for (int i = 0; i < WAYS.length; i++) {
            if (batch.withdraws(WAYS[i])) {
                series[i].restart();
            } else if (batch.asks(WAYS[i]) && !batch.drives()) {
                // It keeps its enable up beside its stop, so the next cycle's enable is no new decision.
                series[i].held |= series[i].isStreaming(now, pause);
            }
        }
    }

    @Override
    void holdRepeats(double now, double pause) {
        if (!controlword.held) {
            stoppedAt = now;
            heldCycles = 0;
        }
        for (int i = 0; i < WAYS.length; i++) {
            series[i].held |= series[i].wouldRepeat(WAYS[i] == CommandBatch.Drives.BY_ENABLE_ALONE, now, pause);
        }
    }

    @Override
    void releaseRepeats() {
        withdrewByReflex = false;
        for (Series each : series) {
            each.held = false;
        }
    }
}
