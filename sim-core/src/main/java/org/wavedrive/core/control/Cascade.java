package org.wavedrive.core.control;

import org.jspecify.annotations.Nullable;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.drive.Solver;
import org.wavedrive.core.math.Limits;
import org.wavedrive.core.param.Section;

/**
 * The position, velocity and current loops at their sample rates, together with the fault checks of each rate. When an
 * outer loop is due, it runs in the same sample as the inner loops and before them.
 */
final class Cascade {
    /** To reduce a following error, the position loop may command this multiple of the speed limit. */
    private static final double SPEED_RESERVE = 1.1;

    final Settings settings;
    final PositionEstimator positionEstimator;
    final TravelLimits travelLimits;
    final Motion motion;
    final BackEmfMonitor backEmf;
    final FaultMonitor monitor;
    final CurrentLoop currentLoop;
    final VelocityLoop velocityLoop;
    final SpeedEstimator speedEstimator;
    final SpeedLimiter speedLimiter;
    /** Replaces the position and velocity loops, or is null for a servo motor. */
    final @Nullable Microstepper stepper;

    private final Feedback feedback;
    private final @Nullable GravityFeedforward gravity;
    private final @Nullable CoggingFeedforward cogging;
    private final JumpDetector encoder = new JumpDetector();
    private final JumpDetector scale = new JumpDetector();
    private final int currentsPerVelocity;
    private final int velocitiesPerPosition;
    private final double velocityPeriod;
    private final double estimatorLag;
    /** The measured speed that 1.5 encoder counts in the speed window give, in rad/s. A single count stays below it. */
    private final double oneCountSpeed;

    /** The maximum current per measured speed in a fault reaction, in A s/rad; 0 if there is no such limit. */
    private final double brakingGain;

    private double positionGain;
    private double currentLimit;
    private double velocityFeedforward;
    private double speedLimit;
    private double deceleration;
    private double window;

    private int currentTicks;
    private int velocityTicks;
    private double correction;
    private double motorSpeed;
    private double motorAcceleration;
    /** Whether any of the last readings was not a finite number. */
    private boolean readingsInvalid;

    /** During a fault reaction, the direction in which no current may be commanded. Otherwise it is 0. */
    private double forbiddenDirection;

    private boolean reactingToFault;

    /** Whether the amplifier is on. */
    boolean powered;
    /** Whether the brake is being released, so that a reference at rest and a torque command must wait. */
    boolean waitsForBrake;
    /** The current in A that takes the place of a torque command until then. */
    double holdingCurrent;
    /** The current command in torque mode, in A. */
    double torqueCurrent;
    /** A test signal on the current command, in A. */
    double testCurrent;

    /** The following error: the reference position minus the measured position, at the output. */
    double error;
    /** The speed command of the velocity loop, in rad/s. */
    double speedCommand;

    long stepCorrections;
    /** How often the cyclic target position has jumped. */
    long targetJumps;
    /** The number of updates so far. */
    long samples;

    /** Runs the user's control law, or is null if the built-in loops are always in control. */
    @Nullable
    ControlLawRunner userLaw;

    Cascade(ControllerConfig config, Feedback feedback) {
        Section control = config.get(Drive.CONTROL);
        this.feedback = feedback;
        velocityPeriod = control.get(Control.VELOCITY_PERIOD);
        currentsPerVelocity = Solver.count(velocityPeriod, control.get(Control.CURRENT_PERIOD));
        velocitiesPerPosition = Solver.count(control.get(Control.POSITION_PERIOD), velocityPeriod);
        estimatorLag = control.get(Control.SPEED_WINDOW) / 2;
        oneCountSpeed = 1.5
                * Machine.encoderResolution(config.get(ControllerConfig.MACHINE))
                / control.get(Control.SPEED_WINDOW);
        brakingGain = config.get(ControllerConfig.MACHINE).get(Machine.BRAKING_GAIN);
        settings = new Settings(config);
        gravity = GravityFeedforward.of(config);
        cogging = CoggingFeedforward.of(config);
        stepper = config.get(ControllerConfig.MACHINE).has(Machine.MICROSTEPS)
                ? new Microstepper(config, feedback.motorAngle)
                : null;
        positionEstimator = new PositionEstimator(config);
        positionEstimator.stepper = stepper;
        travelLimits = new TravelLimits(config, positionEstimator, feedback);
        motion = new Motion(config, positionEstimator, travelLimits, feedback);
        backEmf = new BackEmfMonitor(config);
        monitor = new FaultMonitor(config, backEmf);
        currentLoop = new CurrentLoop(config.get(ControllerConfig.MACHINE), control);
        velocityLoop = new VelocityLoop(settings, velocityPeriod);
        speedEstimator = new SpeedEstimator(control.get(Control.SPEED_WINDOW), velocityPeriod);
        speedLimiter = new SpeedLimiter(settings, velocityPeriod);
        speedLimiter.active = config.get(ControllerConfig.MACHINE).get(Machine.TORQUE_MODE_LIMITED) != 0;
        resynchronise();
        configure();
    }

    void resynchronise() {
        readingsInvalid = !hasFiniteReadings();
        if (readingsInvalid) {
            return;
        }
        encoder.settle(feedback.motorAngle);
        scale.settle(feedback.outputPosition);
        speedEstimator.settle(feedback.motorAngle);
        if (motion.dwells != null) {
            motion.dwells.lastCount = feedback.stepCount;
        }
        positionEstimator.update(feedback);
        motion.trackAxis(0);
    }

    /** Passes the current settings to every part. */
    void configure() {
        positionGain = settings.get(Control.POSITION_KP);
        currentLimit = settings.get(Control.CURRENT_LIMIT);
        velocityFeedforward = settings.get(Control.VELOCITY_FEEDFORWARD);
        speedLimit = SPEED_RESERVE * settings.get(Control.MAX_VELOCITY);
        deceleration = settings.get(Control.QUICK_STOP_DECELERATION);
        window = settings.get(Control.POSITION_WINDOW);
        positionEstimator.configure(settings);
        motion.configure(settings);
        backEmf.configure(settings);
        monitor.configure(settings);
        currentLoop.configure(settings);
        velocityLoop.configure(settings);
        if (stepper != null) {
            stepper.configure(settings);
        }
        speedLimiter.configure(settings, positionEstimator.scale);
        encoder.configure(settings.threshold(Protection.ENCODER_JUMP));
        scale.configure(settings.threshold(Protection.SCALE_JUMP));
        runPositionLoop();
    }

    /** Switches the amplifier on, and brings the axis to rest if it is coasting. */
    void powerOn() {
        powered = true;
        velocityLoop.restart(0);
        if (hasFiniteReadings()) {
            positionEstimator.update(feedback);
        }
        if (speedEstimator.speed == 0) {
            motion.hold();
        } else {
            motion.trackAxis(velocity());
            motion.halt();
        }
        error = 0;
        runPositionLoop();
        if (gravity != null) {
            velocityLoop.restart(velocityLoop.weight);
        }
    }

    void powerOff() {
        powered = false;
        if (stepper != null && !stepper.hasEncoder && stepper.speed != 0) {
            motion.loseHome();
        }
        forbiddenDirection = 0;
        reactingToFault = false;
        torqueCurrent = 0;
        error = 0;
        speedCommand = 0;
        motion.trackAxis(velocity());
        velocityLoop.restart(0);
        currentLoop.reset();
    }

    /** Commands a current in A instead of a position. The speed limit still applies if it is active in torque mode. */
    void holdCurrent(double current) {
        if (motion.task() != Motion.Task.TORQUE) {
            speedLimiter.restart();
        }
        motion.trackAxis(velocity());
        torqueCurrent = current;
    }

    /** Starts the quick-stop ramp for motion in a direction. After a fault, the current may only oppose that motion. */
    void brake(double direction, boolean afterFault) {

        forbiddenDirection = afterFault ? direction : 0;
        reactingToFault = afterFault;
        if (afterFault || motion.task() == Motion.Task.TORQUE) {
            velocityLoop.forbid(direction);
        }
        motion.brake(velocity());
        error = 0;
        runPositionLoop();
    }

    /** Allows current in both directions again, after {@link #brake} for a fault. */
    void endBraking() {
        forbiddenDirection = 0;
        reactingToFault = false;
    }

    /** Returns the output deceleration at the current limit, or a high value if the inertia is unknown. */
    double maxDeceleration() {
        if (stepper != null) {
            // A stepper that brakes harder slips, and then hardly brakes at all.
            return deceleration;
        }
        double inertia = settings.get(Control.ACCELERATION_FEEDFORWARD);
        return inertia > 0
                ? settings.get(Control.CURRENT_LIMIT) / inertia * positionEstimator.scale
                : 10 * deceleration;
    }

    /** Returns the time constant in s with which the speed decays at the end of a fault reaction. */
    double brakingTimeConstant() {
        return brakingGain > 0 ? settings.get(Control.ACCELERATION_FEEDFORWARD) / brakingGain : 0;
    }

    /** Returns the largest change of the measured output velocity that one encoder count can cause. */
    double velocityResolution() {
        return oneCountSpeed * positionEstimator.scale;
    }

    boolean hasSupply() {
        return monitor.hasSupply(feedback);
    }

    /** Returns the measured velocity at the output. */
    double velocity() {
        return speedEstimator.speed * positionEstimator.scale;
    }

    /** Returns the setpoint of the current loop, in A. */
    double currentCommand() {
        if (stepper != null && stepper.driving) {
            return stepper.current;
        }
        return userLaw != null && userLaw.active ? userLaw.currentCommand() : loopCommand();
    }

    /**
     * Returns the current in A that the built-in loops ask for, with the cogging compensation. A fault reaction does
     * without it, because it may only brake and the encoder may have failed.
     */
    double loopCommand() {
        if (cogging == null || !powered || reactingToFault) {
            return velocityLoop.command;
        }
        return Limits.clamp(
                velocityLoop.command + cogging.current(feedback.motorAngle, speedEstimator.speed), currentLimit);
    }

    /** Returns whether the setpoint of the current loop is at the current limit. */
    boolean isCurrentLimited() {
        return (userLaw != null && userLaw.active) ? userLaw.isCurrentLimited() : (velocityLoop.saturation != 0);
    }

    boolean isInWindow() {
        return Math.abs(error) <= window;
    }

    /** Returns the time from the position loop's last sample to the next update, in s. */
    double referenceAge() {
        int velocitySamples =
                (velocityTicks == 0 ? velocitiesPerPosition : velocityTicks) - (currentTicks == 0 ? 0 : 1);
        return (velocitySamples + (double) currentTicks / currentsPerVelocity) * velocityPeriod;
    }

    boolean isPositionLoopNext() {
        return currentTicks == 0 && velocityTicks == 0;
    }

    /**
     * Runs one sample of the current loop, and of the outer loops if they are due. Returns the fault that it detected.
     */
    Fault update() {
        samples++;
        if (!hasFiniteReadings()) {
            // No loop or check runs, because a single such reading would corrupt their states permanently.
            readingsInvalid = true;
            return Fault.INVALID_FEEDBACK;
        }
        boolean invalid = readingsInvalid;
        if (readingsInvalid) {
            resynchronise();
        }
        invalid |= hasJumped();
        if (stepper != null && isMicrostepping()) {
            stepper.advance();
        } else if (stepper != null) {
            stepper.release(feedback, speedEstimator.speed);
        }
        currentLoop.measure(feedback);
        backEmf.accumulate(currentLoop);
        boolean overcurrent = monitor.isOvercurrent(currentLoop);
        Fault fault = currentTicks == 0 ? updateOuterLoops() : Fault.NONE;
        currentTicks = currentTicks + 1 == currentsPerVelocity ? 0 : currentTicks + 1;
        if (userLaw != null && userLaw.active) {
            userLaw.regulate();
        } else if (stepper != null && powered) {
            stepper.regulate(feedback, currentLoop);
        } else if (powered) {
            currentLoop.regulate(
                    loopCommand() + (forbiddenDirection == 0 ? testCurrent : 0), speedEstimator.speed, feedback);
        }
        if (monitor.isOvervoltage(feedback)) {
            // This comes before any fault that brakes, because braking would charge the bus further.
            fault = Fault.OVERVOLTAGE;
        }
        return invalid ? Fault.INVALID_FEEDBACK : overcurrent ? Fault.OVERCURRENT : fault;
    }

    private boolean isMicrostepping() {
        return stepper != null && powered && (userLaw == null || !userLaw.active);
    }

    /** Returns the measured position at the output. For a stepper without an encoder, it is the commanded one. */
    double position() {
        return positionEstimator.position - (isMicrostepping() ? error : 0);
    }

    private boolean hasFiniteReadings() {
        return Double.isFinite(feedback.motorAngle
                + feedback.current
                + feedback.currentBeta
                + feedback.supply
                + (positionEstimator.dualLoop ? feedback.outputPosition : 0));
    }

    /**
     * Checks the position sensors for a jump. A jump is kept out of the measured speed, so that no ramp starts from a
     * speed that the axis never had.
     */
    private boolean hasJumped() {
        double jump = encoder.jump(feedback.motorAngle);
        boolean scaleJumped = positionEstimator.dualLoop && scale.jump(feedback.outputPosition) != 0;
        if (jump == 0 && !scaleJumped) {
            return false;
        }
        speedEstimator.skip(jump);
        motion.loseHome();
        return true;
    }

    private Fault updateOuterLoops() {
        speedEstimator.update(feedback.motorAngle);
        if (stepper != null && (isMicrostepping() || !stepper.hasEncoder)) {
            speedEstimator.speed = stepper.speed;
        }
        speedLimiter.observe(speedEstimator.speed, currentLoop.currentQ);
        Fault fault = monitor.checkMotor(
                currentLoop, feedback, speedEstimator.speed, powered, motion.task() == Motion.Task.BRAKE);
        countSteps();
        if (velocityTicks == 0) {
            Fault inMotion = updatePosition();
            fault = fault == Fault.NONE ? inMotion : fault;
        }
        if (stepper != null) {
            speedCommand = powered ? motorSpeed : 0;
        } else if (motion.task() == Motion.Task.TORQUE) {
            velocityLoop.restart(!powered ? 0 : waitsForBrake ? holdingCurrent : speedLimiter.limit(torqueCurrent));
        } else {
            // Extrapolate the reference from the position loop's last sample to the time that the measured speed refers
            // to.
            double speed = motorSpeed + motorAcceleration * (velocityTicks * velocityPeriod - estimatorLag);
            // At the target, reacting to a single count would only push the encoder back across the same edge.
            boolean resting = motorSpeed == 0 && Math.abs(speedEstimator.speed) <= oneCountSpeed && isInWindow();
            speedCommand = correction + (motion.task() == Motion.Task.BRAKE ? 1 : velocityFeedforward) * speed;
            velocityLoop.update(
                    speedCommand - (resting ? 0 : speedEstimator.speed),
                    motorSpeed,
                    motorAcceleration,
                    currentLoop.saturation,
                    resting);
            if (forbiddenDirection != 0) {
                velocityLoop.forbid(forbiddenDirection);
                // Once the motor has stopped or reversed, the braking current would drive it.
                velocityLoop.forbid(speedEstimator.speed * forbiddenDirection <= 0 ? -forbiddenDirection : 0);
                if (brakingGain > 0) {
                    velocityLoop.restrict(brakingGain * Math.abs(speedEstimator.speed));
                }
            }
        }
        velocityTicks = velocityTicks + 1 == velocitiesPerPosition ? 0 : velocityTicks + 1;
        return fault;
    }

    private void countSteps() {
        if (motion.dwells == null) {
            return;
        }
        double ahead = motion.dwells.disagreement(
                positionEstimator.motorAngle(feedback) - positionEstimator.encoderSlip, feedback.stepCount);
        if (ahead != 0) {
            positionEstimator.encoderSlip += ahead;
            motion.shift(-ahead * positionEstimator.scale);
            stepCorrections++;
        }
    }

    private Fault updatePosition() {
        boolean byTorque = motion.task() == Motion.Task.TORQUE;
        positionEstimator.takeUpBacklash(byTorque ? 0 : motion.reference.velocity);
        positionEstimator.update(feedback);
        if (!waitsForBrake) {
            motion.advance(velocity());
        } else if (byTorque || motion.reference.velocity != 0) {
            motion.advance(0);
        }
        error = motion.reference.position - positionEstimator.position;
        runPositionLoop();
        if (stepper != null && isMicrostepping()) {
            stepper.steer(error / positionEstimator.slope, motorSpeed, motorAcceleration);
            positionEstimator.update(feedback);
            error = stepper.lag(feedback) * positionEstimator.slope;
        }
        double heading = byTorque ? torqueCurrent : motion.reference.velocity;
        Fault fault = monitor.checkMotion(error, powered && motion.isContinuous());
        // The axis may be commanded into a limit, or it may coast or be pushed there against its command.
        // A stepper that slips does not move at its commanded speed, so its switch alone tells the direction.
        double moving = stepper == null ? speedEstimator.speed : travelLimits.pressedSide();
        boolean pushedOntoSwitch = travelLimits.hasJustReachedSwitch(moving) && !motion.expectsSwitch(moving);
        boolean pushedOutside =
                travelLimits.hasJustLeftSoftLimits(byTorque ? window : window + travelLimits.overshoot());
        if (pushedOntoSwitch || (travelLimits.switchBlocks(heading) && !motion.expectsSwitch(heading))) {
            return Fault.LIMIT_SWITCH;
        }
        if (motion.hasSearchFailed()) {
            return Fault.HOMING_FAILED;
        }
        boolean sentOutside = travelLimits.softLimitBlocks(heading, window)
                && (byTorque || !travelLimits.allows(motion.reference.position));
        return (pushedOutside || sentOutside) && !motion.isHoming() ? Fault.SOFT_LIMIT : fault;
    }

    /** Runs the position loop. With a large error, it commands no more speed than the drive can brake from. */
    private void runPositionLoop() {
        Setpoint reference = motion.reference;
        // With a scale, correcting the last count across the backlash or against friction would hunt for ever.
        double activeError =
                positionEstimator.dualLoop && reference.velocity == 0 ? error - Limits.clamp(error, window / 2) : error;
        double wanted = Limits.clamp(positionGain * activeError, Math.sqrt(2 * deceleration * Math.abs(activeError)));
        double bound = Math.max(speedLimit, SPEED_RESERVE * Math.abs(reference.velocity));
        double forward = velocityFeedforward * reference.velocity;
        double motorPerOutput = 1 / positionEstimator.slope;
        correction = (Limits.clamp(forward + wanted, Math.max(bound, Math.abs(forward))) - forward) * motorPerOutput;
        motorSpeed = (reference.velocity + positionEstimator.takeUpVelocity) * motorPerOutput;
        motorAcceleration = reference.acceleration * motorPerOutput;
        if (gravity != null) {
            velocityLoop.weight = gravity.current(positionEstimator.position + positionEstimator.machineOffset);
            velocityLoop.weightLosses = gravity.losses(velocityLoop.weight, motorSpeed);
        }
    }
}
