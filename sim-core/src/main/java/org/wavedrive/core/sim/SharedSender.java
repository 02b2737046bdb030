package org.wavedrive.core.sim;

import java.util.stream.Stream;
import org.wavedrive.core.control.Stop;

/**
 * A sender that stands for many clients, as an MQTT broker does. Nothing says which of them sent a batch, so each layout of
 * commands is taken for a client. A stream that goes on across a stop is another client's than the stop; one that ends
 * with the stop was that client's own.
 */
final class SharedSender extends Sender {
    /** The layouts that are remembered. */
    private static final int CLIENTS = 16;
    /** A stream that has missed this many cycles, with as many stops of its own layout in their place, has changed. */
    private static final int MISSED_CYCLES = 2;

    private static final class Client {
        final Series series = new Series();
        long layout;
        boolean enableAlone;
        double cycle;
        /** Whether the hold on it outlasts a pause. */
        boolean firmly;
        /** How often its enable has been taken back since its last batch. */
        int withdrawals;
    }

    private final Client[] clients = Stream.generate(Client::new).limit(CLIENTS).toArray(Client[]::new);

    /** The layout of the last stop. An enable in the same layout is that client's own decision to go on. */
    private long withdrawnLayout;

    /** Returns a layout's client. A new one takes the place of the oldest that no stop holds against. */
    private Client find(long layout) {
        Client spare = clients[0];
        for (Client each : clients) {
            if (each.layout == layout) {
                return each;
            }
            if (each.series.held == spare.series.held ? each.series.time < spare.series.time : spare.series.held) {
                spare = each;
            }
        }
        spare.layout = layout;
        spare.series.restart();
        return spare;
    }

    @Override
    Intent classify(CommandBatch batch, double now, double pause) {
        Client client = find(batch.layout);
        Series series = client.series;
        boolean ended = series.hasPaused(now, pause) && (!client.firmly || client.withdrawals > 0);
        if (ended || (client.withdrawals >= MISSED_CYCLES && now - series.time >= MISSED_CYCLES * client.cycle)) {
            series.restart();
        }
        if (series.isEmpty() && batch.hasSetpoint() && batch.layout != withdrawnLayout && isAnyHeldFirmly(now, pause)) {
            // A stream that changes its keys is still the stream that was stopped.
            series.held = true;
        }
        client.cycle = now - series.time;
        client.enableAlone = batch.asks(CommandBatch.Drives.BY_ENABLE_ALONE) && !batch.has(Command.CONTROLWORD);
        client.firmly = series.held;
        client.withdrawals = 0;
        series.add(now, pause);
        return series.held
                ? Intent.REPEATS
                : batch.asks(CommandBatch.Drives.BY_MOTION_ALONE) ? Intent.MOVES : Intent.ENABLES;
    }

    private boolean isAnyHeldFirmly(double now, double pause) {
        for (Client each : clients) {
            if (each.series.held && each.firmly && !each.series.hasPaused(now, pause)) {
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
            boolean streaming = each.series.isStreaming(now, pause);
            if (each.layout != batch.layout) {
                each.series.held |= streaming;
            } else if (batch.stop().beats(Stop.HALT) && streaming) {
                each.series.held = true;
                each.withdrawals++;
            } else if (batch.stop().beats(Stop.HALT)) {
                each.series.restart();
            }
        }
    }

    @Override
    void holdRepeats(double now, double pause) {
        for (Client each : clients) {
            if (each.series.wouldRepeat(each.enableAlone, now, pause)) {
                each.series.held = true;
                each.firmly |= !each.enableAlone;
            }
        }
    }

    @Override
    void releaseRepeats() {
        for (Client each : clients) {
            each.series.held = false;
            each.firmly = false;
        }
    }
}
