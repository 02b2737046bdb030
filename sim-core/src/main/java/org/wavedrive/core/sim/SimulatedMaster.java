package org.wavedrive.core.sim;

import org.jspecify.annotations.Nullable;
import org.wavedrive.core.control.Cia402;
import org.wavedrive.core.control.Controller;
import org.wavedrive.core.control.Fault;
import org.wavedrive.core.control.Mode;
import org.wavedrive.core.control.Probes;
import org.wavedrive.core.control.Reply;
import org.wavedrive.core.control.State;
import org.wavedrive.core.control.Stop;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.plant.Plant;

/**
 * Keeps the latest motion command and the latest load command active, as a fieldbus master and a test bench would. It
 * repeats the motion command in every cycle and samples the waveforms. Only the simulation's thread may use it, and it
 * allocates nothing.
 */
final class SimulatedMaster {
    private final StepClock clock;
    private final Plant plant;
    private final Controller controller;
    private final Probes probes;
    private final CommandDispatcher dispatcher;
    private final MasterWatchdog watchdog;
    private final ManualRelease manualRelease;
    private final ActiveCommand load = new ActiveCommand();
    private final ActiveCommand motion = new ActiveCommand();

    private boolean repeating = true;
    /** Whether the client that sent the motion command must repeat it, so that this class does not. */
    private boolean clientRepeats;

    private long openLoopTimeouts;
    private long releaseTimeouts;
    private boolean refusedMotion;
    private boolean replacedMove;
    private Reply streamReply = Reply.OK;

    /** A command that stays active until another command replaces it. */
    private static final class ActiveCommand {
        @Nullable
        Command command;

        /** Null if the value is constant, or if the stream of values has ended. */
        @Nullable
        Waveform waveform;

        double pace;
        long startStep;
    }

    SimulatedMaster(StepClock clock, Plant plant, Controller controller, Cia402 cia402) {
        this.clock = clock;
        this.plant = plant;
        this.controller = controller;
        probes = new Probes(controller);
        dispatcher = new CommandDispatcher(plant, controller, cia402);
        watchdog = new MasterWatchdog(clock, controller.settings());
        manualRelease = new ManualRelease(plant.drive().brake().isPresent(), controller, clock);
    }

    /** Executes a command whose value may vary, and keeps it active if it is accepted. */
    Reply command(Action.Order order, boolean repeatedByClient) {
        Waveform value = order.value();
        boolean varies = order.command().form() == Command.Form.VARYING && !(value instanceof Waveform.Constant);
        return command(order.command(), value.at(0), varies ? value : null, order.pace(), repeatedByClient);
    }

    /** Executes a command with a constant value, and keeps it active if it is accepted. */
    Reply command(Command command, double value) {
        return command(command, value, null, 0, false);
    }

    private Reply command(
            Command command, double value, @Nullable Waveform waveform, double pace, boolean repeatedByClient) {
        if (!Range.ANY.contains(value)) {
            return Double.isFinite(value) ? Reply.OUT_OF_RANGE : Reply.NOT_FINITE;
        }
        if (command == Command.RELEASE_BRAKE) {
            return manualRelease.command(value != 0, repeatedByClient);
        }
        if (command.isOpenLoop()) {
            Reply bypass = controller.checkBypass();
            if (!bypass.isAccepted()) {
                return bypass;
            }
            controller.cutPower();
        }
        Mode mode = controller.mode();
        boolean underWay = probes.isMoveUnderWay();
        double target = probes.target();
        Reply reply = dispatcher.dispatch(command, value, pace);
        if (!reply.isAccepted()) {
            refusedMotion |= command.isMotion();
            return reply;
        }
        replacedMove |= underWay && probes.isMoveUnderWay() && probes.target() != target;
        manualRelease.observe(command, value);
        if (command == Command.LOAD) {
            activate(load, command, waveform, pace);
        } else if (replacesMotion(command) || command == Command.ENABLE || controller.mode() != mode) {
            activate(motion, command, waveform, pace);
            clientRepeats = repeatedByClient;
            watchdog.feed();
            streamReply = reply;
        } else if (isOpenLoop() && (controller.isPowered() || Precedence.stopOf(command, value) != Stop.NONE)) {
            activate(motion, command, null, 0);
        }
        return reply;
    }

    /** A CiA 402 target that the present mode does not use is only stored, so it replaces nothing. */
    private boolean replacesMotion(Command command) {
        Mode mode = controller.mode();
        return switch (command) {
            case TARGET_POSITION -> mode == Mode.PROFILE_POSITION || mode == Mode.CYCLIC_POSITION;
            case TARGET_VELOCITY -> mode.usesVelocity();
            case TARGET_TORQUE -> mode.usesTorque();
            default -> command.isMotion();
        };
    }

    private void activate(ActiveCommand active, Command command, @Nullable Waveform waveform, double pace) {
        active.command = command;
        active.waveform = waveform;
        active.pace = pace;
        active.startStep = clock.steps;
    }

    /** Applies the value that the load's waveform has in the middle of the coming step. */
    void applyLoad() {
        if (load.waveform != null) {
            plant.setLoad(load.waveform.at(elapsed(load, 0.5)));
        }
    }

    /** Applies the waveform of an open-loop command for the coming step, if such a command is active. */
    void applyOpenLoopWaveform() {
        Command command = motion.command;
        Waveform waveform = motion.waveform;
        if (waveform == null || command == null || !command.isOpenLoop()) {
            return;
        }
        if (command == Command.MOTOR_SPEED) {
            plant.imposeSpeed(waveform.at(elapsed(motion, 0)), waveform.at(elapsed(motion, 1)));
        } else {
            dispatcher.dispatch(command, waveform.at(elapsed(motion, 0.5)), 0);
        }
    }

    /**
     * Runs one cycle, just before the position loop: it feeds or checks the watchdogs, and sends the next value of a
     * stream. A stream ends when the drive leaves the enabled state.
     */
    void runCycle() {
        Command command = motion.command;
        if (repeating && !clientRepeats) {
            watchdog.feed();
            controller.keepAlive();
        } else if ((isOpenLoop() || (motion.waveform != null && command != Command.MOVE_TO)) && watchdog.hasExpired()) {
            openLoopTimeouts += isOpenLoop() ? 1 : 0;
            controller.trip(Fault.WATCHDOG);
            manualRelease.active = false;
            activate(motion, Command.STOP, null, 0);
        }
        releaseTimeouts += manualRelease.timesOut(repeating) ? 1 : 0;
        if (command != null && motion.waveform != null && !isOpenLoop()) {
            if (controller.state() == State.ENABLED) {
                streamReply = dispatcher.dispatch(command, motion.waveform.at(elapsed(motion, 0)), motion.pace);
            } else {
                motion.waveform = null;
            }
        }
    }

    /** Returns the time in s from the start of a command to a point in the coming step. */
    private double elapsed(ActiveCommand active, double fractionOfStep) {
        return ((double) (clock.steps - active.startStep) + fractionOfStep) * clock.step;
    }

    void setRepeating(boolean on) {
        repeating = on;
    }

    /** Returns whether an open-loop command is active. */
    boolean isOpenLoop() {
        return motion.command != null && motion.command.isOpenLoop();
    }

    /** Returns whether the command {@code release_brake} keeps the brake's coil on. */
    boolean releasesBrake() {
        return manualRelease.active;
    }

    /** Returns how many times the watchdog has ended that command. */
    long releaseTimeouts() {
        return releaseTimeouts;
    }

    /** Returns how many times the watchdog has ended an open-loop command. */
    long openLoopTimeouts() {
        return openLoopTimeouts;
    }

    /** Returns whether the drive has ever refused a motion command. */
    boolean hasRefusedMotion() {
        return refusedMotion;
    }

    /** Returns whether a move to a fixed target is under way, or one was ever replaced by another before it arrived. */
    boolean hasUnfinishedMove() {
        return replacedMove || (motion.waveform == null && probes.isMoveUnderWay());
    }

    /** Returns the drive's reply to the latest value of the active motion command. */
    Reply streamReply() {
        return streamReply;
    }
}
