package org.wavedrive.core.sim;

import java.util.Arrays;
import org.wavedrive.core.drive.Protection;

/**
 * Latches one client's stop, so that it blocks other clients until someone deliberately enables the drive again. An
 * enable is deliberate unless it only repeats what its sender was sending before the stop. After its senders have been
 * created, the latch allocates nothing.
 */
final class StopLatch {
    /** A stream ends after this time without a batch, in s, or after the watchdog time if that is longer. */
    private static final double MIN_PAUSE = 0.5;

    private Sender[] senders = new Sender[0];

    Sender newSender(boolean shared) {
        senders = Arrays.copyOf(senders, senders.length + 1);
        senders[senders.length - 1] = shared ? new MultiClientSender() : new SingleClientSender();
        return senders[senders.length - 1];
    }

    /** Records a batch before it is executed, and returns how the latch treats it. */
    Sender.Intent classify(CommandBatch batch, Sender sender, Simulation simulation) {
        Sender.Intent intent =
                batch.drives() ? sender.count(batch, simulation.time(), pause(simulation)) : Sender.Intent.MOVES;
        if (batch.has(Command.CONTROLWORD)) {
            simulation.cia402().setRemote(intent != Sender.Intent.REPEATS);
        }
        return intent;
    }

    /** Unblocks all senders. Call this when a deliberate enable has taken effect. */
    void release(Simulation simulation) {
        for (Sender each : senders) {
            each.release();
        }
        simulation.cia402().setRemote(true);
    }

    /** Latches the stop that a batch contains. */
    void stop(CommandBatch batch, Sender sender, Simulation simulation) {
        for (Sender each : senders) {
            if (each.equals(sender)) {
                each.stopped(batch, simulation.time(), pause(simulation));
            } else {
                each.stoppedByAnother(simulation.time(), pause(simulation));
            }
        }
    }

    private static double pause(Simulation simulation) {
        return Math.max(MIN_PAUSE, simulation.controller().settings().get(Protection.WATCHDOG));
    }
}
