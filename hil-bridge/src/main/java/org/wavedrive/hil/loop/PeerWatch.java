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
 * Finds out whether the peer of a run never spoke or went silent, so that a test cannot pass on dead firmware. The loop
 * feeds it, one other thread calls {@link #isOutOfTime}, and that thread asks for the {@link #failure} after the loop's end.
 */
public final class PeerWatch {
    /** The silence that is allowed in real time if the drive's watchdog is off, in s. */
    private static final double USUAL_TIMEOUT = 1;
    /** A master that has sent a controlword in this many frames in a row is a cyclic one. */
    private static final int CYCLIC = 10;

    private final Engine engine;
    private final Role role;
    private final PeerPolicy policy;
    private final List<Mailbox> peers;
    private final boolean mayOnlyListen;
    private final boolean scenarioDrives;
    /** The longest silence by the clock in lockstep, and in ticks, in s. */
    private final double timeout;

    private final double tickTimeout;

    // The loop's own.
    private long firstTick = -1;
    private long lastTick;
    private long lastSteps;
    private long watchdogTrips;
    private boolean hasDriven;
    private int controlwords;
    private boolean wentSilent;
    private double silentFrom;

    // The other thread's own.
    private long seenTicks;
    private long seenAt;
    private boolean greetingSeen;
    private boolean ranOutOfTime;

    /** The number of frames that have advanced time. */
    private final AtomicLong progress = new AtomicLong();

    private volatile boolean spoke;

    /**
     * Watches the mailboxes of the links that can bring the peer's frames.
     *
     * @param mayOnlyListen whether the link sends values unasked, to a peer that need not say anything
     */
    public PeerWatch(Engine engine, PeerPolicy policy, List<Mailbox> peers, boolean mayOnlyListen) {
        this.engine = engine;
        this.role = engine.setup().role();
        this.policy = policy;
        this.peers = List.copyOf(peers);
        this.mayOnlyListen = mayOnlyListen;
        scenarioDrives = engine.scenario().cues().stream().anyMatch(cue -> Actions.enablesOrMoves(cue.action()));
        double watchdog = engine.config().get(Drive.PROTECTION).get(Protection.WATCHDOG);
        double usual = !policy.test() ? 0 : watchdog > 0 ? watchdog : USUAL_TIMEOUT;
        timeout = policy.timeout().orElse(0);
        tickTimeout = engine.setup().lockstep() && timeout > 0 && usual > 0
                ? usual
                : policy.timeout().orElse(usual);
    }

    /** Returns a watch that asks nothing. */
    static PeerWatch none(Engine engine) {
        return new PeerWatch(engine, PeerPolicy.NONE, List.of(), false);
    }

    /** Returns whether the clock is still waiting for the peer. A role that follows a rig ticks meanwhile, to call it. */
    boolean holdsClock() {
        return policy.patience() > 0 && !role.followsRig() && !isGreeted();
    }

    /** Returns the ticks that count toward the run's length, which those spent waiting for a rig do not. */
    long countedTicks() {
        if (policy.patience() == 0 || !role.followsRig()) {
            return engine.ticks();
        }
        return spoke ? engine.ticks() - firstTick : 0;
    }

    /** Takes a request that the loop has applied. */
    void heard(Mailbox mailbox, Request request) {
        // A rig whose clock stands still is as dead as one that says nothing.
        boolean good = role.followsRig() ? engine.simulation.steps() != lastSteps : !request.isMalformed();
        if (!good || !peers.contains(mailbox)) {
            return;
        }
        lastTick = engine.ticks();
        lastSteps = engine.simulation.steps();
        progress.lazySet(progress.get() + (request.advances() ? 1 : 0));
        watchdogTrips = engine.watchdogTrips;
        hasDriven |= request.batch.drives();
        boolean running =
                request.batch.has(Command.CONTROLWORD) && !request.stop().beats(Stop.HALT);
        controlwords = running ? Math.min(CYCLIC, controlwords + 1) : 0;
        if (!spoke) {
            firstTick = lastTick;
            spoke = true;
        }
    }

    /** Call it after each tick. */
    void tick() {
        double period = engine.setup().period();
        // A master may give one move and say no more. Every other peer speaks in each cycle.
        boolean mustSpeak = role != Role.DRIVE
                || policy.timeout().isPresent()
                || controlwords == CYCLIC
                || (hasDriven && engine.watchdogTrips != watchdogTrips);
        if (spoke
                && mustSpeak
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
        boolean arrived = (role.followsRig() || engine.setup().lockstep()) ? spoke : isGreeted();
        if (seenAt == 0 || ticks != seenTicks || arrived != greetingSeen) {
            seenAt = now;
            seenTicks = ticks;
            greetingSeen = arrived;
        }
        double limit = !arrived && policy.patience() > 0
                ? policy.patience()
                : engine.setup().lockstep() ? timeout : 0;
        ranOutOfTime |= limit > 0 && (double) (now - seenAt) / 1e9 > limit;
        return ranOutOfTime;
    }

    /** Returns a warning if a test ran for a while before its peer spoke. */
    public Optional<Phrase> lateStart() {
        double late = (double) firstTick * engine.setup().period();
        return policy.test() && policy.patience() == 0 && role == Role.PLANT && tickTimeout > 0 && late > tickTimeout
                ? Optional.of(Phrase.of(
                        "warning: the peer's first frame arrived at ",
                        Display.text(late, Dimension.TIME),
                        ", so the test began without the peer; give ",
                        ServeOption.WAIT_FOR_PEER,
                        " to start the clock with that frame"))
                : Optional.empty();
    }

    /** Returns a warning if a test was stopped before its planned length in s. */
    public Optional<String> earlyEnd(double planned) {
        return policy.test() && engine.time() < planned - 2 * engine.setup().period()
                ? Optional.of("warning: the test was stopped at " + Display.text(engine.time(), Dimension.TIME)
                        + ", before its end; only what had happened by then was checked")
                : Optional.empty();
    }

    /** Returns why the run cannot count as passed, if it cannot. */
    public Optional<String> failure() {
        String check = "check the port, the serial format, the baud rate and the period";
        if (role.followsRig() && !engine.hasStarted()) {
            return Optional.of("no valid frame came from the rig; " + check);
        }
        if (!spoke && (ranOutOfTime || needsFrames())) {
            return Optional.of(
                    peers.isEmpty()
                            ? "nothing drove the plant, since it has no link for a peer and its scenario gives no voltage or current"
                            : "no valid frame came from the peer; " + check + ", and that its program runs");
        }
        if (ranOutOfTime || wentSilent) {
            return Optional.of("the peer went silent at "
                    + Display.text(wentSilent ? silentFrom : engine.time(), Dimension.TIME) + ", for longer than the "
                    + Display.text(wentSilent ? tickTimeout : timeout, Dimension.TIME) + " allowed");
        }
        return Optional.empty();
    }

    /** A scenario that drives the axis itself needs no commands. Around a plant, its peer must still show that it listens. */
    private boolean needsFrames() {
        if (policy.timeout().orElse(0) > 0 || (policy.patience() > 0 && !isGreeted())) {
            return true;
        }
        if (!policy.test() || (peers.isEmpty() && role == Role.DRIVE)) {
            return false;
        }
        return !scenarioDrives || (role == Role.PLANT && !peers.isEmpty() && !mayOnlyListen && !isGreeted());
    }
}
