package org.wavedrive.hil.link;

import org.wavedrive.config.BadInputException;
import org.wavedrive.core.Internal;
import org.wavedrive.hil.loop.Request;

/**
 * A way to reach the peer, together with its options: a serial port or an MQTT broker, for example. An instance is
 * immutable, and holds no resources.
 *
 * <p>Only wavedrive implements this interface. Neither it nor {@link Connection} has default methods, so the compiler
 * lists every decision that a new transport must make.
 */
public interface Transport {
    /** Returns whether the peer's commands can arrive over this transport. If not, the transport only publishes. */
    @Internal
    boolean acceptsCommands();

    /**
     * Returns whether the peer's frames can advance time, as lockstep and the roles that follow a rig require. If so,
     * the connection's mailbox must be of the kind {@link Mailbox.Kind#PACEMAKER}.
     */
    @Internal
    boolean canAdvanceTime();

    /**
     * Returns the syntax of the requests that the connection builds. The engine and a recording identify a client by
     * its syntax, so a session can have only one transport of each syntax that accepts commands.
     */
    @Internal
    Request.Syntax syntax();

    /**
     * Checks the options against the session, opens the link and starts its threads. It is called before the loop
     * starts. If it throws, it must leave nothing open.
     *
     * @throws BadInputException if an option does not suit the drive, the role or the period
     * @throws LinkException if the port or the server cannot be used
     */
    @Internal
    Connection open(LinkContext context) throws BadInputException, LinkException;
}
