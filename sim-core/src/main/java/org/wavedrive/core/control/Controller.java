package org.wavedrive.core.control;

import org.wavedrive.core.Internal;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Homing;
import org.wavedrive.core.drive.HomingMethod;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.param.Key;

/**
 * A servo controller: current, velocity and position loops, jerk-limited moves, protection and the CiA 402 states.
 *
 * <p>Fill in the {@link Feedback} and call {@link #update} once per {@code control.current_period}. Apply the resulting
 * voltage from the next sample on. Give commands between two updates. One thread owns a controller, and no method
 * allocates, locks or does I/O. Positions and velocities are at the output, in rad or m. Torques are at the motor.
 *
 * <p>The commands that move the axis also select their mode and enable the drive. {@link Cia402} is the alternative
 * interface for a master that sends controlwords and targets.
 */
public final class Controller {
    /** A target within this fraction of a step from a dwell counts as being on the dwell. */
    private static final double ON_DWELL = 1e-6;

    final Cascade cascade;
    final Supervisor supervisor;
    final Targets targets;
    private final ControllerConfig config;
    private final Motion motion;
    private final TravelLimits travelLimits;
    private final PositionEstimator positionEstimator;
    private final double torqueConstant;
    private final int homingMethod;
    private final double homePosition;

    Mode mode = Mode.PROFILE_POSITION;
    /** Whether the controlword's halt bit is set. */
    boolean halted;

    /**
     * Creates a disabled controller that reads the given feedback object, which must already hold the first readings.
     */
    public Controller(ControllerConfig config, Feedback feedback) {
        this.config = config;
        cascade = new Cascade(config, feedback);
        supervisor = new Supervisor(cascade, feedback, config);
        motion = cascade.motion;
        travelLimits = cascade.travelLimits;
        positionEstimator = cascade.positionEstimator;
        torqueConstant = config.get(ControllerConfig.MACHINE).get(Motor.TORQUE_CONSTANT);
        homingMethod = config.get(Drive.HOMING).get(Homing.METHOD).intValue();
        homePosition = config.get(Drive.HOMING).get(Homing.POSITION);
        targets = new Targets(this);
    }

    /**
     * Creates a disabled controller in which a user's control law replaces the built-in loops.
     *
     * @throws IllegalArgumentException if the law's period is not a whole multiple of {@code control.current_period},
     *     or if the motor is a stepper without an encoder
     */
    public Controller(ControllerConfig config, Feedback feedback, ControlLaw law) {
        this(config, feedback);
        cascade.userLaw = new ControlLawRunner(law, this, feedback);
    }

    /** Runs one sample. */
    public void update() {
        supervisor.update();
    }

    /** Moves to a position, or with a stepping gear to the nearest dwell. A speed of 0 means the speed limit. */
    public Reply moveTo(double position, double speed) {
        return move(position - positionEstimator.homeOffset, speed);
    }

    /** Moves by a distance from the last target. A speed of 0 means the speed limit. */
    public Reply moveBy(double distance, double speed) {
        return move(origin() + distance, speed);
    }

    /**
     * Makes whole steps of a stepping gear, and ends in the middle of a dwell. A rate of 0 Hz means the speed limit.
     */
    public Reply steps(double count, double rate) {
        Dwells dwells = motion.dwells;
        if (dwells == null) {
            return Reply.NO_STEPPING_GEAR;
        }
        if (Double.isFinite(count) && count != Math.rint(count)) {
            return Reply.OUT_OF_RANGE;
        }
        return move(dwells.nearest(origin()) + count * dwells.length, rate * dwells.length);
    }

    /** Changes the reference in one step, with no profile or feed-forward, to show the step response of the loops. */
    public Reply jumpBy(double distance) {
        Reply reply = checkTarget(origin() + distance);
        if (reply.isAccepted() && state().isPowered() && !(motion.task() == Motion.Task.MOVE && motion.isDone())) {
            reply = Reply.MOVING;
        }
        if (reply.isAccepted()) {
            reply = Math.abs(distance) >= settings().threshold(Protection.FOLLOWING_ERROR)
                    ? Reply.JUMP_TOO_FAR
                    : begin(Mode.PROFILE_POSITION, distance);
        }
        if (reply.isAccepted() && supervisor.brake != null && cascade.waitsForBrake) {
            supervisor.brake.deferJump(distance);
        } else if (reply.isAccepted()) {
            motion.jump(distance);
        }
        return reply;
    }

    private double origin() {
        return state().isPowered() ? motion.origin() : positionEstimator.position;
    }

    private Reply move(double wanted, double speed) {
        Dwells dwells = motion.dwells;
        double target = dwells == null ? wanted : dwells.nearest(wanted);
        Reply reply = speed < 0 ? Reply.OUT_OF_RANGE : checkSpeed(speed);
        if (reply.isAccepted()) {
            reply = checkTarget(target);
        }
        if (reply.isAccepted()) {
            reply = begin(Mode.PROFILE_POSITION, target - positionEstimator.position);
        }
        if (!reply.isAccepted()) {
            return reply;
        }
        motion.move(target, speed > 0 ? speed : Double.POSITIVE_INFINITY);
        return dwells != null && Math.abs(target - wanted) > ON_DWELL * dwells.length ? Reply.NEAREST_DWELL : Reply.OK;
    }

    /**
     * Runs at a velocity, which is reached within the acceleration and jerk limits. Repeat the command to satisfy the
     * watchdog.
     */
    public Reply velocity(double velocity) {
        return replaceTargets(velocity(velocity, Mode.PROFILE_VELOCITY));
    }

    /**
     * An accepted direct command replaces a master's targets, so that they cannot become active again by themselves.
     */
    private Reply replaceTargets(Reply reply) {
        if (reply.isAccepted()) {
            targets.forget();
        }
        return reply;
    }

    /** Runs at a velocity in one of the two velocity modes. */
    Reply velocity(double velocity, Mode velocityMode) {
        Reply reply = checkSpeed(velocity);
        if (reply.isAccepted()) {
            reply = begin(velocityMode, velocity);
        }
        if (reply.isAccepted() && velocityMode == Mode.CYCLIC_VELOCITY) {
            motion.followVelocity(velocity);
        } else if (reply.isAccepted()) {
            motion.run(velocity);
        }
        return reply;
    }

    /** Gives the next point of a stream of positions. Repeat the command to satisfy the watchdog. */
    public Reply follow(double position) {
        double target = position - positionEstimator.homeOffset;
        Reply reply = checkTarget(target);
        if (reply.isAccepted()) {
            reply = begin(Mode.CYCLIC_POSITION, 0);
        }
        if (reply.isAccepted()) {
            motion.follow(target);
        }
        return reply;
    }

    /**
     * Holds a motor torque in N m through the current loop. Repeat the command to satisfy the watchdog. The speed is
     * limited to {@code control.max_velocity} if that value was given, but not if it was derived.
     */
    public Reply torque(double torque) {
        return replaceTargets(torque(torque, Mode.TORQUE));
    }

    /** Holds a torque in one of the two torque modes. */
    Reply torque(double torque, Mode torqueMode) {
        Reply reply = checkTorque(torque);
        if (reply.isAccepted()) {
            reply = begin(torqueMode, torque);
        }
        if (reply.isAccepted()) {
            cascade.holdCurrent(torque / torqueConstant);
        }
        return reply;
    }

    /**
     * Homes by a CiA 402 method: 1 to 14, 17 to 30, 33 to 35, or 37. Method 0 selects the configured method, which
     * assigns {@code homing.position} to the home point. Any other method assigns the home point its nominal position,
     * or 0 if the method uses no switch.
     */
    public Reply home(double method) {
        HomingMethod chosen = HomingMethod.of(method == 0 ? homingMethod : method);
        if (chosen == null) {
            return Reply.OUT_OF_RANGE;
        }
        Reply reply = motion.search.check(chosen);
        if (reply.isAccepted()) {
            reply = begin(Mode.HOMING, 0);
        }
        if (reply.isAccepted()) {
            boolean configured =
                    method == 0 || method == homingMethod || (chosen.isHere() && Homing.isHere(homingMethod));
            motion.home(chosen, configured ? homePosition : motion.search.sensors.homePoint(chosen));
        }
        return reply;
    }

    /** Returns the torque at the current limit, in N m. */
    double maxTorque() {
        return torqueConstant * settings().get(Control.CURRENT_LIMIT);
    }

    /** Returns whether the drive has a mode. A stepper has no torque mode. */
    @Internal
    public boolean supports(Mode wanted) {
        return cascade.stepper == null || !wanted.usesTorque();
    }

    private Reply checkTorque(double torque) {
        if (!supports(Mode.TORQUE)) {
            return Reply.NO_TORQUE_MODE;
        }
        if (!Double.isFinite(torque)) {
            return Reply.NOT_FINITE;
        }
        return Math.abs(torque) > maxTorque() ? Reply.TOO_MUCH_TORQUE : Reply.OK;
    }

    private Reply checkSpeed(double speed) {
        if (!Double.isFinite(speed)) {
            return Reply.NOT_FINITE;
        }
        return Math.abs(speed) > settings().get(Control.MAX_VELOCITY) * (1 + 1e-12) ? Reply.TOO_FAST : Reply.OK;
    }

    private Reply checkTarget(double target) {
        if (!Double.isFinite(target)) {
            return Reply.NOT_FINITE;
        }
        return travelLimits.allows(target) ? Reply.OK : Reply.BEYOND_LIMITS;
    }

    /** Makes the last checks of a motion command. If they pass, enables the drive in the given mode. */
    private Reply begin(Mode newMode, double heading) {
        if (state().isFaulted()) {
            return Reply.FAULTED;
        }
        if (state() == State.QUICK_STOP) {
            return Reply.QUICK_STOPPED;
        }
        if (halted) {
            return Reply.HALTED;
        }
        if (travelLimits.blocks(heading)) {
            return Reply.INTO_LIMIT;
        }
        supervisor.enter(State.ENABLED);
        if (newMode != mode) {
            targets.forget();
        }
        mode = newMode;
        keepAlive();
        return Reply.OK;
    }

    /**
     * Returns {@code OK} if an open-loop command may bypass the controller now. If that would undo a stop, returns the
     * reason.
     */
    @Internal
    public Reply checkBypass() {
        if (state() == State.FAULT_REACTION) {
            return Reply.FAULTED;
        }
        return state() == State.QUICK_STOP ? Reply.QUICK_STOPPED : halted ? Reply.HALTED : Reply.OK;
    }

    /** Stops within the acceleration and jerk limits, and holds the position. It does not enable a disabled drive. */
    public void stop() {
        targets.forget();
        halt();
    }

    /** Stops like {@link #stop}, but keeps a master's targets so that they resume when its halt ends. */
    void halt() {
        if (state() == State.ENABLED) {
            motion.halt();
        }
    }

    /** Goes through the CiA 402 states to enabled, and holds the position. */
    public Reply enable() {
        if (state().isFaulted()) {
            return Reply.FAULTED;
        }
        supervisor.enter(State.ENABLED);
        return Reply.OK;
    }

    /** Disables the drive, and switches the amplifier off at once. With a holding brake, the motor first stops and holds the load for the brake's engage time. A fault stays latched. */
    public void disable() {
        targets.forgetMove();
        supervisor.enter(state().isFaulted() ? State.FAULT : State.SWITCH_ON_DISABLED);
    }

    /** Works like {@link #disable}, but does not wait for a holding brake. A load falls until the brake has engaged. */
    public void cutPower() {
        disable();
        supervisor.cutPower();
    }

    /** Brakes on the quick-stop ramp, and then holds the position and refuses to move until it is enabled again. */
    public void quickStop() {
        targets.forgetMove();
        if (state() == State.ENABLED) {
            supervisor.enter(State.QUICK_STOP);
        }
    }

    /** Reacts to a fault that was detected outside the controller. It has no effect while the amplifier is off. */
    public void trip(Fault fault) {
        supervisor.trip(fault);
    }

    /** Restarts from the present sensor readings, after an interruption of them. Call it while the amplifier is off. */
    public void resynchronise() {
        cascade.resynchronise();
    }

    /** Clears a latched fault, which leaves the drive disabled. */
    public Reply reset() {
        if (state().isFaulted()) {
            targets.forget();
        }
        return supervisor.reset();
    }

    /** Adds a test signal in A to the current command, after the filters and the limit, until it is set to 0. */
    public void excite(double current) {
        cascade.testCurrent = current;
    }

    /** Tells the watchdog that the last command is still valid. */
    public void keepAlive() {
        cascade.monitor.feedWatchdog();
    }

    /** Changes one of the {@link Settings}, without a jump in the current. */
    public Reply set(Key<Double> key, double value) {
        if (cascade.stepper != null && value != 0 && !cascade.stepper.uses(key)) {
            return Reply.NOT_FOR_STEPPER;
        }
        Reply reply = cascade.settings.set(key, value);
        if (reply.isAccepted()) {
            cascade.speedLimiter.active |= key.equals(Control.MAX_VELOCITY);
            cascade.configure();
        }
        return reply;
    }

    /** Returns the configuration that the controller started with. */
    public ControllerConfig config() {
        return config;
    }

    public Settings settings() {
        return cascade.settings;
    }

    public State state() {
        return supervisor.state;
    }

    /** Returns the latched fault. */
    public Fault fault() {
        return supervisor.fault;
    }

    public Mode mode() {
        return mode;
    }

    /** Returns whether the coil of the holding brake should be on, which releases the brake. */
    public boolean releasesBrake() {
        return supervisor.brake != null && supervisor.brake.isCoilOn();
    }

    /** Returns whether the amplifier should be on. It stays on after a disable while a holding brake engages. */
    public boolean isPowered() {
        return cascade.powered;
    }

    /** Returns the winding voltage command in V. For a PMSM it is the alpha component. */
    public double voltage() {
        return cascade.currentLoop.alpha;
    }

    /** Returns the beta component of a PMSM's voltage, in V. */
    public double voltageBeta() {
        return cascade.currentLoop.beta;
    }

    /** Returns whether the next update runs the position loop, which is when a stream's next point is due. */
    public boolean isPositionLoopNext() {
        return cascade.isPositionLoopNext();
    }
}
