package org.wavedrive.hil.loop;

import java.util.Set;
import org.wavedrive.core.control.Reply;
import org.wavedrive.core.sim.Signals;

/** The drive and plant roles, in which the loop's ticks advance the simulation. */
final class SimulatedRole implements RoleBehaviour {
    /** The signals that compare the plant with the built-in controller's reference. */
    private static final Set<String> AGAINST_REFERENCE = Set.of("output.deviation", "motor.lost_steps");

    private final boolean plantAlone;

    SimulatedRole(boolean plantAlone) {
        this.plantAlone = plantAlone;
    }

    @Override
    public Signals signals(Signals all) {
        return plantAlone
                ? all.only(signal -> !Engine.isOfController(signal) && !AGAINST_REFERENCE.contains(signal.name()))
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
