package org.wavedrive.hil.loop;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.wavedrive.core.control.Stop;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.hil.setup.Actions;
import org.wavedrive.hil.setup.Role;
import org.wavedrive.hil.setup.ServeOption;
import org.wavedrive.measurement.unit.Display;

/**
 * Detects a peer that never sent a frame or that went silent, so that a test cannot pass with dead firmware. The loop's
 * thread reports frames and ticks. One other thread calls {@link #isOutOfTime}, and calls {@link #failure} after the
 * loop has ended.
 */
public final class PeerWatch {
    /** The silence that is allowed in real time if the drive's watchdog is off, in s. */
    private static final double DEFAULT_TIMEOUT = 1;
    /** A master counts as cyclic once it has sent a controlword in this many consecutive frames. */
    private static final int CYCLIC_FRAMES = 10;

    private final Engine engine;
    private final Role role;
    private final PeerPolicy policy;
    private final List<Mailbox> peers;
    private final boolean mayOnlyListen;
    private final boolean scenarioDrives;
    /** The maximum silence in lockstep, measured by the wall clock, in s. */
    private final double timeout;

    /** The maximum silence, measured in simulated time, in s. */
    private final double tickTimeout;

    // Only the loop's thread uses these.
    private long firstTick = -1;
    private long lastTick;
    private long lastSteps;
    private long watchdogTrips;
    private boolean hasDriven;
    private int controlwords;
    private boolean wentSilent;
    private double silentFrom;

    // Only the thread that calls isOutOfTime uses these.
    private long seenTicks;
    private long seenAt;
    private boolean greetingSeen;
    private boolean ranOutOfTime;

    /** The number of frames that have advanced time. */
    private final AtomicLong progress = new AtomicLong();

    private volatile boolean peerHasSent;

    /**
     * Watches the mailboxes of the links on which the peer's frames can arrive.
     *
     * @param mayOnlyListen whether a link sends values without a request, so that its peer need not send anything
     */
    public PeerWatch(Engine engine, PeerPolicy policy, List<Mailbox> peers, boolean mayOnlyListen) {
        this.engine = engine;
        this.role = engine.setup().role();
        this.policy = policy;
        this.peers = List.copyOf(peers);
        this.mayOnlyListen = mayOnlyListen;
        scenarioDrives = engine.scenario().cues().stream().anyMatch(cue -> Actions.enablesOrMoves(cue.action()));
        double watchdog = engine.config().get(Drive.PROTECTION).get(Protection.WATCHDOG);
        double defaultTimeout = !policy.test() ? 0 : watchdog > 0 ? watchdog : DEFAULT_TIMEOUT;
        timeout = policy.timeout().orElse(0);
        tickTimeout = engine.setup().lockstep() && timeout > 0 && defaultTimeout > 0
                ? defaultTimeout
                : policy.timeout().orElse(defaultTimeout);
    }

    /** Returns a watch that requires nothing. */
    static PeerWatch none(Engine engine) {
        return new PeerWatch(engine, PeerPolicy.NONE, List.of(), false);
    }

    /**
     * Returns whether the clock is still waiting for the peer. A role that follows a rig keeps ticking, because it must
     * send the first frame.
     */
    boolean holdsClock() {
        return policy.waitTime() > 0 && !role.followsRig() && !isGreeted();
    }

    /**
     * Returns the number of ticks that count toward the run's duration. Ticks that were spent waiting for a rig do not
     * count.
     */
    long countedTicks() {
        if (policy.waitTime() == 0 || !role.followsRig()) {
            return engine.ticks();
        }
        return peerHasSent ? engine.ticks() - firstTick : 0;
    }

    /** Notes a request that the loop has applied. */
    void heard(Mailbox mailbox, Request request) {
        // A rig whose clock stands still counts as silent.
        boolean valid = role.followsRig() ? engine.simulation.steps() != lastSteps : !request.isMalformed();
        if (!valid || !peers.contains(mailbox)) {
            return;
        }
        lastTick = engine.ticks();
        lastSteps = engine.simulation.steps();
        progress.lazySet(progress.get() + (request.advances() ? 1 : 0));
        watchdogTrips = engine.watchdogTrips;
        hasDriven |= request.batch.drives();
        boolean running =
                request.batch.has(Command.CONTROLWORD) && !request.stop().beats(Stop.HALT);
        controlwords = running ? Math.min(CYCLIC_FRAMES, controlwords + 1) : 0;
        if (!peerHasSent) {
            firstTick = lastTick;
            peerHasSent = true;
        }
    }

    /** Call it after each tick. */
    void tick() {
        double period = engine.setup().period();
        // A master may command one move and then be silent. Every other peer must send a frame in each cycle.
        boolean mustSend = role != Role.DRIVE
                || policy.timeout().isPresent()
                || controlwords == CYCLIC_FRAMES
                || (hasDriven && engine.watchdogTrips != watchdogTrips);
        if (peerHasSent
                && mustSend
                && !wentSilent
                && tickTimeout > 0
                && (double) (engine.ticks() - lastTick) * period > tickTimeout) {
            wentSilent = true;
            silentFrom = (double) lastTick * period;
        }
    }

    private boolean isGreeted() {
        return !peers.isEmpty() && peers.get(0).isGreeted();
    }

    /** Returns whether the run must end, because the clock has waited too long for the peer. The time is in ns. */
    public boolean isOutOfTime(long now) {
        if (peers.isEmpty()) {
            return false;
        }
        long ticks = engine.setup().lockstep() ? progress.get() : 0;
        boolean arrived = (role.followsRig() || engine.setup().lockstep()) ? peerHasSent : isGreeted();
        if (seenAt == 0 || ticks != seenTicks || arrived != greetingSeen) {
            seenAt = now;
            seenTicks = ticks;
            greetingSeen = arrived;
        }
        double limit = !arrived && policy.waitTime() > 0
                ? policy.waitTime()
                : engine.setup().lockstep() ? timeout : 0;
        ranOutOfTime |= limit > 0 && (double) (now - seenAt) / 1e9 > limit;
        return ranOutOfTime;
    }

    /** Returns a warning if a test ran for some time before the peer's first frame. */
    public Optional<Phrase> lateStart() {
        double late = (double) firstTick * engine.setup().period();
        return policy.test() && policy.waitTime() == 0 && role == Role.PLANT && tickTimeout > 0 && late > tickTimeout
                ? Optional.of(Phrase.of(
                        "warning: the peer's first frame arrived at ",
                        Display.text(late, Dimension.TIME),
                        ", so the test began without the peer; give ",
                        ServeOption.WAIT_FOR_PEER,
                        " to start the clock with that frame"))
                : Optional.empty();
    }

    /** Returns a warning if a test was stopped before its planned duration, which is in s. */
    public Optional<String> earlyEnd(double planned) {
        return policy.test() && engine.time() < planned - 2 * engine.setup().period()
                ? Optional.of("warning: the test was stopped at " + Display.text(engine.time(), Dimension.TIME)
                        + ", before its end; only the events up to that time were checked")
                : Optional.empty();
    }

    /** Returns how the peer has failed, if it has. */
    public Optional<String> failure() {
        String check = "check the port, the serial format, the baud rate and the period";
        if (role.followsRig() && !engine.hasStarted()) {
            return Optional.of("no valid frame came from the rig; " + check);
        }
        if (!peerHasSent && (ranOutOfTime || needsFrames())) {
            return Optional.of(
                    peers.isEmpty()
                            ? "nothing drove the plant, since it has no link for a peer and its scenario gives no voltage or current"
                            : "no valid frame came from the peer; " + check
                                    + ", and check that the peer's program is running");
        }
        if (ranOutOfTime || wentSilent) {
            return Optional.of(
                    "the peer went silent at " + Display.text(wentSilent ? silentFrom : engine.time(), Dimension.TIME)
                            + ", for longer than the limit of "
                            + Display.text(wentSilent ? tickTimeout : timeout, Dimension.TIME));
        }
        return Optional.empty();
    }

    /**
     * A scenario that drives the axis itself needs no commands. Even then, the peer of a plant must show that it is
     * listening.
     */
    private boolean needsFrames() {
        if (policy.timeout().orElse(0) > 0 || (policy.waitTime() > 0 && !isGreeted())) {
            return true;
        }
        if (!policy.test() || (peers.isEmpty() && role == Role.DRIVE)) {
            return false;
        }
        return !scenarioDrives || (role == Role.PLANT && !peers.isEmpty() && !mayOnlyListen && !isGreeted());
    }
}
