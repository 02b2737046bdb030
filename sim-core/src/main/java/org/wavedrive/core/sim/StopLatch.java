package org.wavedrive.core.sim;

import java.util.Arrays;
import org.wavedrive.core.control.Stop;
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
        senders[senders.length - 1] = new Sender(shared);
        return senders[senders.length - 1];
    }

    /** Takes note of a batch, and returns whether a stop holds against its commands to enable or to move. */
    boolean holdsAgainst(CommandBatch batch, Sender sender, Simulation simulation) {
        double now = simulation.time();
        double pause = Math.max(PAUSE, simulation.controller().settings().get(Protection.WATCHDOG));
        if (batch.drives() && sender.count(batch, now, pause)) {
            for (Sender each : senders) {
                each.release();
            }
            simulation.cia402().setRemote(true);
        }
        boolean held = batch.drives() && sender.isHeld();
        if (batch.has(Command.CONTROLWORD)) {
            simulation.cia402().setRemote(!held);
        }
        if (batch.stop() != Stop.NONE) {
            for (Sender each : senders) {
                if (each.equals(sender)) {
                    each.stopped(batch, now, pause);
                } else {
                    each.stoppedByAnother();
                }
            }
        }
        return held;
    }
}
