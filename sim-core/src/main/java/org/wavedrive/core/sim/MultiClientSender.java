package org.wavedrive.core.sim;

import java.util.stream.Stream;
import org.wavedrive.core.control.Stop;

/**
 * A sender that combines several clients, such as an MQTT broker. A batch does not identify its client, so each layout
 * (set of commands) is treated as one client. A stream that continues after a stop comes from a different client than
 * the stop. A stream that ends with the stop came from the same client.
 */
final class MultiClientSender extends Sender {
    /** The maximum number of layouts that are remembered. */
    private static final int MAX_CLIENTS = 16;
    /** A stream counts as ended when stops with its own layout have replaced this number of its cycles. */
    private static final int MISSED_CYCLES = 2;

    private static final class Client {
        final RequestHistory history = new RequestHistory();
        long layout;
        boolean enableAlone;
        /** The time between the client's last two batches, in s. */
        double cycle;
        /** Whether the client stays blocked even after its stream has paused. */
        boolean staysBlocked;
        /** How many times the client's enable has been withdrawn since its last batch. */
        int withdrawals;
    }

    private final Client[] clients =
            Stream.generate(Client::new).limit(MAX_CLIENTS).toArray(Client[]::new);

    /** The layout of the last stop. An enable with the same layout is that client's own decision to continue. */
    private long withdrawnLayout;

    /** Returns the client with a given layout. A new client replaces the oldest client that is not blocked. */
    private Client find(long layout) {
        Client spare = clients[0];
        for (Client each : clients) {
            if (each.layout == layout) {
                return each;
            }
            if (each.history.blocked == spare.history.blocked
                    ? each.history.time < spare.history.time
                    : spare.history.blocked) {
                spare = each;
            }
        }
        spare.layout = layout;
        spare.history.restart();
        return spare;
    }

    @Override
    Intent classify(CommandBatch batch, double now, double pause) {
        Client client = find(batch.layout);
        RequestHistory history = client.history;
        boolean ended = history.hasPaused(now, pause) && (!client.staysBlocked || client.withdrawals > 0);
        if (ended || (client.withdrawals >= MISSED_CYCLES && now - history.time >= MISSED_CYCLES * client.cycle)) {
            history.restart();
        }
        if (history.isEmpty()
                && batch.hasSetpoint()
                && batch.layout != withdrawnLayout
                && isAnyBlockedAndActive(now, pause)) {
            // A stopped stream stays blocked even if it changes its set of commands.
            history.blocked = true;
        }
        client.cycle = now - history.time;
        client.enableAlone =
                batch.requests(CommandBatch.StartMethod.BY_ENABLE_ALONE) && !batch.has(Command.CONTROLWORD);
        client.staysBlocked = history.blocked;
        client.withdrawals = 0;
        history.add(now, pause);
        return history.blocked
                ? Intent.REPEATS
                : batch.requests(CommandBatch.StartMethod.BY_MOTION_ALONE) ? Intent.MOVES : Intent.ENABLES;
    }

    private boolean isAnyBlockedAndActive(double now, double pause) {
        for (Client each : clients) {
            if (each.history.blocked && each.staysBlocked && !each.history.hasPaused(now, pause)) {
                return true;
            }
        }
        return false;
    }

    @Override
    void stopped(CommandBatch batch, double now, double pause) {
        if (batch.stop().beats(Stop.HALT)) {
            withdrawnLayout = batch.layout;
        }
        for (Client each : clients) {
            boolean streaming = each.history.isStreaming(now, pause);
            if (each.layout != batch.layout) {
                each.history.blocked |= streaming;
            } else if (batch.stop().beats(Stop.HALT) && streaming) {
                each.history.blocked = true;
                each.withdrawals++;
            } else if (batch.stop().beats(Stop.HALT)) {
                each.history.restart();
            }
        }
    }

    @Override
    void blockRepeats(double now, double pause) {
        for (Client each : clients) {
            if (each.history.wouldRepeat(each.enableAlone, now, pause)) {
                each.history.blocked = true;
                each.staysBlocked |= !each.enableAlone;
            }
        }
    }

    @Override
    void unblockRepeats() {
        for (Client each : clients) {
            each.history.blocked = false;
            each.staysBlocked = false;
        }
    }
}
