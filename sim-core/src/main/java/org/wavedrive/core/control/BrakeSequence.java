package org.wavedrive.core.control;

import org.jspecify.annotations.Nullable;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Section;

/**
 * Hands the load over between the holding brake and the motor, so that one of them always carries it. The brake has no
 * feedback, so the sequence relies on its configured times. It belongs to the controller's thread and allocates nothing.
 */
final class BrakeSequence {
    private enum Phase {
        /** The coil and the amplifier are off. */
        ENGAGED,
        /** The coil is still off, and the current is rising to carry the load. */
        TAKING_LOAD,
        /** The coil is on, and motion waits until the brake is free. */
        RELEASING,
        RELEASED,
        /** The coil is off, and the motor stops and holds the load until the brake does. */
        ENGAGING
    }

    /** This time in s is added to both times of the brake, for the delay of the command on its way there. */
    private static final double MARGIN = 2e-3;
    /** The motor has taken the load once it carries this fraction of the holding current. */
    private static final double TAKEN_FRACTION = 0.8;
    /** A holding current below this fraction of the current limit is too small to be measured, and is not waited for. */
    private static final double NEGLIGIBLE_FRACTION = 0.02;
    /** The motor must take the load within this time, in s. */
    private static final double MAX_TAKING_TIME = 0.25;
    /** The time constant in s with which the holding current is averaged. */
    private static final double AVERAGING_TIME = 0.01;
    /** The motor follows its speed command if it is within this fraction of it. */
    private static final double FOLLOWING_FRACTION = 0.25;

    private final Cascade cascade;
    private final Braking braking;
    private final long engageSamples;
    private final long releaseSamples;
    private final long maxTakingSamples;
    private final double averagingGain;

    private Phase phase = Phase.ENGAGED;
    private long samplesInPhase;
    /** The current in A that the load last needed, less the gravity feed-forward. A payload shows up here. */
    private double learnedCurrent;
    /** The target of a jump that waits for the release, or NaN. */
    private double jumpTarget = Double.NaN;

    private BrakeSequence(Cascade cascade, Braking braking, Section machine, double period) {
        this.cascade = cascade;
        this.braking = braking;
        engageSamples = 1 + (long) Math.ceil((machine.get(Machine.BRAKE_ENGAGE_TIME) + MARGIN) / period);
        releaseSamples = 1 + (long) Math.ceil((machine.get(Machine.BRAKE_RELEASE_TIME) + MARGIN) / period);
        maxTakingSamples = (long) Math.ceil(MAX_TAKING_TIME / period);
        averagingGain = Math.min(1, period / AVERAGING_TIME);
    }

    /** Returns the sequence of a configuration, or null if it has no brake. */
    static @Nullable BrakeSequence of(ControllerConfig config, Cascade cascade, Braking braking) {
        Section machine = config.get(ControllerConfig.MACHINE);
        return Machine.hasBrake(machine)
                ? new BrakeSequence(
                        cascade, braking, machine, config.get(Drive.CONTROL).get(Control.CURRENT_PERIOD))
                : null;
    }

    boolean isCoilOn() {
        return phase == Phase.RELEASING || phase == Phase.RELEASED;
    }

    boolean isTakingLoad() {
        return phase == Phase.TAKING_LOAD;
    }

    boolean isEngaging() {
        return phase == Phase.ENGAGING;
    }

    /** Switches the amplifier on, if it is off, and starts the release. */
    void release() {
        if (phase == Phase.ENGAGING) {
            // The motor still carries the load. The brake may have begun to grip, so motion waits as usual.
            if (cascade.motion.task() == Motion.Task.BRAKE) {
                cascade.endBraking();
                cascade.motion.halt();
            }
            enter(Phase.RELEASING);
            return;
        }
        cascade.powerOn();
        cascade.velocityLoop.restart(holdingCurrent());
        if (braking.isAtStandstill()) {
            cascade.motion.hold();
            enter(Phase.TAKING_LOAD);
        } else {
            // The brake does not hold the axis, so there is no load to take over from it.
            enter(Phase.RELEASING);
        }
    }

    /** Switches the coil off. The amplifier stays on until the brake has engaged, unless it was never released. */
    void engage() {
        if (isCoilOn()) {
            enter(Phase.ENGAGING);
            braking.start(true, false);
        } else if (phase != Phase.ENGAGING) {
            switchOff();
        }
    }

    /** Holds the position, once the motor has stopped while the brake engages. */
    void hold() {
        cascade.endBraking();
        cascade.motion.hold();
        // The integrator may have wound up against whatever caused the stop.
        cascade.velocityLoop.restart(holdingCurrent());
    }

    /** Switches the coil and the amplifier off at once. */
    void switchOff() {
        enter(Phase.ENGAGED);
        cascade.powerOff();
    }

    /** Plans a jump of the reference by a distance in rad or m, which is made when the brake is free. */
    void deferJump(double distance) {
        jumpTarget = cascade.motion.origin() + distance;
        cascade.motion.move(jumpTarget, Double.POSITIVE_INFINITY);
    }

    /** Runs one sample after the loops, and returns the fault that it detects. */
    Fault update(State state) {
        samplesInPhase++;
        if (phase == Phase.TAKING_LOAD && !state.isFaulted()) {
            if (hasTakenLoad()) {
                enter(Phase.RELEASING);
            } else if (samplesInPhase > maxTakingSamples) {
                return Fault.HOLDING_TORQUE;
            }
        } else if (phase == Phase.RELEASING && samplesInPhase >= releaseSamples) {
            if (cascade.motion.task() == Motion.Task.MOVE && cascade.motion.origin() == jumpTarget) {
                cascade.motion.jump(jumpTarget - cascade.motion.reference.position);
            }
            enter(Phase.RELEASED);
        } else if (phase == Phase.RELEASED) {
            learn();
        } else if (phase == Phase.ENGAGING && samplesInPhase >= engageSamples) {
            switchOff();
        }
        return Fault.NONE;
    }

    private void enter(Phase next) {
        phase = next;
        samplesInPhase = 0;
        cascade.waitsForBrake = next == Phase.TAKING_LOAD || next == Phase.RELEASING;
        cascade.holdingCurrent = holdingCurrent();
        jumpTarget = cascade.waitsForBrake ? jumpTarget : Double.NaN;
    }

    private double holdingCurrent() {
        return cascade.velocityLoop.weight + learnedCurrent;
    }

    private boolean hasTakenLoad() {
        CurrentLoop loop = cascade.currentLoop;
        if (cascade.stepper != null) {
            return Math.sqrt(loop.currentD * loop.currentD + loop.currentQ * loop.currentQ)
                    >= TAKEN_FRACTION * cascade.stepper.current;
        }
        double limit = cascade.settings.get(Control.CURRENT_LIMIT);
        double needed = Math.min(limit, Math.abs(holdingCurrent()));
        return Math.abs(cascade.velocityLoop.weight) <= limit
                && (needed < NEGLIGIBLE_FRACTION * limit
                        || loop.currentQ * Math.signum(holdingCurrent()) >= TAKEN_FRACTION * needed);
    }

    /**
     * Averages the current that the load needs. A current that pushes against an obstacle must not count, so the axis must
     * rest at its target or follow its speed command. A user's law may rest with a steady error.
     */
    private void learn() {
        Motion motion = cascade.motion;
        if (motion.task() == Motion.Task.TORQUE || motion.task() == Motion.Task.BRAKE || cascade.isCurrentLimited()) {
            return;
        }
        boolean byLaw = cascade.userLaw != null && cascade.userLaw.active;
        double speedError = cascade.speedCommand - cascade.speedEstimator.speed;
        if (motion.reference.velocity == 0 && (byLaw || cascade.isInWindow())) {
            learnedCurrent +=
                    averagingGain * (cascade.currentLoop.currentQ - cascade.velocityLoop.weight - learnedCurrent);
        } else if (!byLaw
                && motion.reference.acceleration == 0
                && Math.abs(speedError) < FOLLOWING_FRACTION * Math.abs(cascade.speedCommand)) {
            learnedCurrent += averagingGain * (cascade.velocityLoop.integral() - learnedCurrent);
        }
    }
}
