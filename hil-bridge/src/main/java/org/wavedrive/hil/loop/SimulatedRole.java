package org.wavedrive.hil.loop;

import org.wavedrive.core.control.Reply;
import org.wavedrive.core.sim.Signals;

/** The drive and plant roles, in which the loop's ticks advance the simulation. */
final class SimulatedRole implements RoleBehaviour {
    private final boolean plantAlone;

    SimulatedRole(boolean plantAlone) {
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
        Reply reply = engine.carryOut(request);
        request.advances =
                reply.isAccepted() || (reply == Reply.STOP_HOLDS && (plantAlone || request.batch.isCyclic()));
        // Firmware idles by sending a voltage with the enable line low. That is normal, and needs no remark.
        return plantAlone && reply == Reply.OVERRIDDEN ? Reply.OK : reply;
    }

    @Override
    public void tick(Engine engine) {
        engine.advance();
    }
}
