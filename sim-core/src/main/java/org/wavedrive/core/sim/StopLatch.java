package org.wavedrive.core.sim;

import java.util.Arrays;
import org.wavedrive.core.drive.Protection;

/**
 * Makes a stop hold against other clients until someone deliberately enables the drive again. An enable is deliberate
 * unless it only repeats what its sender was sending before the stop. It allocates nothing once its senders are made.
 */
final class StopLatch {
    /** A stream has ended after this long without a batch, or after the watchdog's time if that is longer, in s. */
    private static final double PAUSE = 0.5;

    private Sender[] senders = new Sender[0];

    Sender newSender(boolean shared) {
        senders = Arrays.copyOf(senders, senders.length + 1);
        senders[senders.length - 1] = shared ? new SharedSender() : new SoleSender();
        return senders[senders.length - 1];
    }

    /** Counts a batch before it is carried out, and returns what it is to a stop. */
    Sender.Intent classify(CommandBatch batch, Sender sender, Simulation simulation) {
        Sender.Intent intent =
                batch.drives() ? sender.count(batch, simulation.time(), pause(simulation)) : Sender.Intent.MOVES;
        if (batch.has(Command.CONTROLWORD)) {
            simulation.cia402().setRemote(intent != Sender.Intent.REPEATS);
        }
        return intent;
    }

    /** Ends every hold, once a deliberate enable has taken effect. */
    void release(Simulation simulation) {
        for (Sender each : senders) {
            each.release();
        }
        simulation.cia402().setRemote(true);
    }

    /** Takes note of a batch that holds a stop. */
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
        return Math.max(PAUSE, simulation.controller().settings().get(Protection.WATCHDOG));
    }
}
