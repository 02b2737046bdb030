package org.wavedrive.core.sim;

import java.util.stream.Stream;

/** A sender with a single client, such as a serial line. It keeps one history for each way to enable the drive. */
final class SingleClientSender extends Sender {
    private static final CommandBatch.StartMethod[] METHODS = {
        CommandBatch.StartMethod.BY_CONTROLWORD,
        CommandBatch.StartMethod.BY_ENABLE_ALONE,
        CommandBatch.StartMethod.BY_ENABLE_WITH_MOTION
    };

    /**
     * A master that withdraws its enable within this number of cycles after another client's stop is only reacting
     * automatically to the statusword.
     */
    private static final int REACTION_CYCLES = 5;
    /** The next enable from such a master does not count as deliberate until this time after the stop, in s. */
    private static final double REACTION_HOLD_TIME = 0.1;

    private final RequestHistory[] histories =
            Stream.generate(RequestHistory::new).limit(METHODS.length).toArray(RequestHistory[]::new);

    private final RequestHistory controlword = histories[0];
    private double stoppedAt;
    private int blockedCycles;
    private boolean withdrewAutomatically;

    @Override
    Intent classify(CommandBatch batch, double now, double pause) {
        if (batch.requests(CommandBatch.StartMethod.BY_CONTROLWORD)) {
            controlword.blocked |= withdrewAutomatically && now - stoppedAt < REACTION_HOLD_TIME;
            withdrewAutomatically = false;
            blockedCycles = Math.min(REACTION_CYCLES + 1, blockedCycles + 1);
        }
        boolean enables = false;
        boolean blocked = false;
        for (int i = 0; i < METHODS.length; i++) {
            blocked |= histories[i].blocked;
            if (batch.requests(METHODS[i])) {
                histories[i].add(now, pause);
                enables |= !histories[i].blocked;
            }
        }
        return enables ? Intent.ENABLES : blocked ? Intent.REPEATS : Intent.MOVES;
    }

    @Override
    void stopped(CommandBatch batch, double now, double pause) {
        withdrewAutomatically |= batch.withdraws(CommandBatch.StartMethod.BY_CONTROLWORD)
                && controlword.blocked
                && controlword.isStreaming(now, pause)
                && blockedCycles <= REACTION_CYCLES;
        for (int i = 0; i < METHODS.length; i++) {
            if (batch.withdraws(METHODS[i])) {
                histories[i].restart();
            } else if (batch.requests(METHODS[i]) && !batch.drives()) {
                // The client sends its enable together with its stop, so the enable in its next cycle is not a new
                // decision.
                histories[i].blocked |= histories[i].isStreaming(now, pause);
            }
        }
    }

    @Override
    void blockRepeats(double now, double pause) {
        if (!controlword.blocked) {
            stoppedAt = now;
            blockedCycles = 0;
        }
        for (int i = 0; i < METHODS.length; i++) {
            histories[i].blocked |=
                    histories[i].wouldRepeat(METHODS[i] == CommandBatch.StartMethod.BY_ENABLE_ALONE, now, pause);
        }
    }

    @Override
    void unblockRepeats() {
        withdrewAutomatically = false;
        for (RequestHistory each : histories) {
            each.blocked = false;
        }
    }
}
