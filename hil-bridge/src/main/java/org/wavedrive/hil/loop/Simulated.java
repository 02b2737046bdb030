package org.wavedrive.hil.loop;

import org.wavedrive.core.control.Reply;
import org.wavedrive.core.sim.Action;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Directive;
import org.wavedrive.core.sim.Signals;
import org.wavedrive.core.sim.Waveform;

/** The drive and plant roles, in which the loop's ticks advance the simulation. */
final class Simulated implements Behaviour {
    private static final Action.Order STOP = new Action.Order(Command.STOP, new Waveform.Constant(0), 0);
    private static final Action.Order NO_VOLTAGE = new Action.Order(Command.VOLTAGE, new Waveform.Constant(0), 0);

    private final boolean plantAlone;

    Simulated(boolean plantAlone) {
        this.plantAlone = plantAlone;
    }

    @Override
    public Signals signals(Signals all) {
        return plantAlone
                ? all.only(signal ->
                        !Engine.isOfController(signal) && !signal.name().equals("output.deviation"))
                : all;
    }

    @Override
    public Reply take(Engine engine, Request request) {
        if (!plantAlone) {
            return engine.carryOut(request);
        }
        // To a plant, enable is the amplifier's enable line: when it is low, no voltage counts.
        boolean enabled = true;
        for (Directive directive : request.directives) {
            if (directive.action() instanceof Action.Order order && order.command() == Command.ENABLE) {
                enabled = order.value().at(0) != 0;
                continue;
            }
            Reply reply = engine.playback.request(directive);
            if (!reply.isAccepted()) {
                return reply;
            }
        }
        if (!enabled) {
            engine.simulation.commandOnce(STOP);
        } else if (request.has(Reading.VOLTAGE_ALPHA)) {
            engine.simulation.commandOnce(NO_VOLTAGE);
            engine.simulation
                    .plant()
                    .applyStatorVoltage(
                            request.reading(Reading.VOLTAGE_ALPHA, 0), request.reading(Reading.VOLTAGE_BETA, 0));
        }
        return Reply.OK;
    }

    @Override
    public void tick(Engine engine) {
        engine.advance();
    }
}
