package org.wavedrive.core.control;

import org.jspecify.annotations.Nullable;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Homing;
import org.wavedrive.core.math.Limits;

/**
 * The reference that the loops follow, and the task that makes it. It takes its orders as they come: the checks are the
 * {@link Controller}'s. Positions are the {@link PositionEstimator}'s.
 */
final class Motion {
    /** What makes the reference. */
    enum Task {
        MOVE,
        RUN,
        FOLLOW,
        /** A stream of velocities, which the master has shaped already. */
        FOLLOW_VELOCITY,
        /** None: the current is commanded, and the reference trails the axis. */
        TORQUE,
        /** The quick-stop ramp, on the velocity loop alone. */
        BRAKE,
        SEEK_SWITCH,
        LEAVE_SWITCH
    }

    final Setpoint reference = new Setpoint();
    final @Nullable Dwells dwells;

    private final PositionEstimator positionEstimator;
    private final Bounds bounds;
    private final Profile profile = new Profile();
    private final Follower follower;
    private final double period;
    private final double searchVelocity;
    private final double latchVelocity;
    private double maxVelocity;
    private double deceleration;
    /** Above the quick-stop ramp's, once a limit switch has been met on it; else 0. */
    private double steeperDeceleration;

    private double wantedAcceleration;
    private double wantedJerk;
    private double acceleration;
    private double jerk;

    private Task task = Task.MOVE;
    /** The position of a move, or the velocity of a run. */
    private double target;

    private double speed;
    private boolean onDetour;
    /** Whether the last move that was planned is a stop. */
    private boolean halting;

    private double homingWay;
    private double homePosition;
    private boolean homed;

    Motion(ControllerConfig config, PositionEstimator positionEstimator, Bounds bounds) {
        this.positionEstimator = positionEstimator;
        this.bounds = bounds;
        period = config.get(Drive.CONTROL).get(Control.POSITION_PERIOD);
        follower = new Follower(period);
        dwells = config.get(ControllerConfig.MACHINE).get(Machine.ANGLE_PER_STEP) > 0 ? new Dwells(config) : null;
        searchVelocity = config.get(Drive.HOMING).get(Homing.SEARCH_VELOCITY);
        latchVelocity = config.get(Drive.HOMING).get(Homing.LATCH_VELOCITY);
    }

    /** Takes new limits. A move or a run under way is planned again within them. */
    void configure(Settings settings) {
        maxVelocity = settings.get(Control.MAX_VELOCITY);
        deceleration = settings.get(Control.QUICK_STOP_DECELERATION);
        wantedAcceleration = settings.get(Control.MAX_ACCELERATION);
        wantedJerk = settings.get(Control.MAX_JERK);
        adoptLimits();
        follower.configure(settings);
        replan();
    }

    /** Lower limits wait until nothing under way counts on the old ones, or a move could not stop on its target. */
    private void adoptLimits() {
        boolean free = reference.acceleration == 0 && (reference.velocity == 0 || task == Task.RUN);
        acceleration = free ? wantedAcceleration : Math.max(acceleration, wantedAcceleration);
        jerk = free ? wantedJerk : Math.max(jerk, wantedJerk);
        profile.limit(acceleration, jerk);
    }

    private void replan() {
        if (task == Task.RUN) {
            planRun(target);
        } else if (task == Task.MOVE && !profile.isDone()) {
            move(target, speed);
        } else if (task == Task.MOVE && reference.position != target) {
            move(target, maxVelocity);
        }
    }

    Task task() {
        return task;
    }

    boolean isHoming() {
        return task == Task.SEEK_SWITCH || task == Task.LEAVE_SWITCH;
    }

    boolean isHomed() {
        return homed;
    }

    /** Returns whether the task goes on until it is told otherwise, and so needs the watchdog. */
    boolean isEndless() {
        return task == Task.FOLLOW || task == Task.FOLLOW_VELOCITY || task == Task.TORQUE || task == Task.RUN;
    }

    /** Returns whether the reference has got to its position or its speed. */
    boolean isDone() {
        return switch (task) {
            case MOVE, RUN -> profile.isDone() && !onDetour;
            case FOLLOW -> follower.isLocked();
            case FOLLOW_VELOCITY -> reference.velocity == target;
            case TORQUE -> true;
            case BRAKE -> reference.velocity == 0;
            case SEEK_SWITCH, LEAVE_SWITCH -> false;
        };
    }

    /** Returns what a relative move counts from: the last target, or else the reference. */
    double origin() {
        return task == Task.MOVE ? target : reference.position;
    }

    /** Returns the speed that the move under way was given. */
    double moveSpeed() {
        return speed;
    }

    /** Puts the reference on the axis, and lets it trail the axis until another task starts. */
    void trail(double velocity) {
        task = Task.TORQUE;
        onDetour = false;
        reference.set(positionEstimator.position, velocity, 0);
    }

    /** Holds the axis where it is. */
    void hold() {
        trail(0);
        plan(reference.position, maxVelocity);
    }

    void jump(double distance) {
        reference.set(reference.position + distance, 0, 0);
        plan(reference.position, maxVelocity);
    }

    void move(double position, double speedLimit) {
        double first = dwells == null ? position : dwells.approach(position, profile.stopPosition(reference));
        boolean detour = first != position && bounds.allows(first);
        plan(detour ? first : position, speedLimit);
        target = position;
        onDetour = detour;
    }

    private void plan(double position, double speedLimit) {
        task = Task.MOVE;
        target = position;
        speed = speedLimit;
        halting = false;
        onDetour = false;
        profile.moveTo(reference, position, Math.min(speedLimit, maxVelocity));
    }

    /** A repeat leaves the plan as it is, so the result does not depend on how often a link repeats. */
    void run(double velocity) {
        if (velocity != 0 && (task != Task.RUN || velocity != target)) {
            planRun(velocity);
        } else if (velocity == 0 && !(halting && task == Task.MOVE)) {
            halt();
        }
    }

    private void planRun(double velocity) {
        task = Task.RUN;
        target = velocity;
        onDetour = false;
        profile.runAt(reference, Limits.clamp(velocity, maxVelocity));
    }

    /** Stops within the limits of a move. A stepping gear goes on to the next dwell. */
    void halt() {
        double stop = profile.stopPosition(reference);
        plan(dwells == null ? stop : dwells.next(stop, reference.velocity), maxVelocity);
        halting = true;
    }

    void follow(double position) {
        if (task != Task.FOLLOW) {
            task = Task.FOLLOW;
            follower.start(reference);
        }
        follower.offer(position);
    }

    void followVelocity(double velocity) {
        task = Task.FOLLOW_VELOCITY;
        target = velocity;
        onDetour = false;
    }

    /** Starts the quick-stop ramp from a velocity. */
    void brake(double velocity) {
        trail(velocity);
        task = Task.BRAKE;
        steeperDeceleration = 0;
    }

    /** Makes the rest of the quick-stop ramp at least as steep as a deceleration. */
    void steepen(double harder) {
        steeperDeceleration = harder;
    }

    /** Forgets that home was found, once the measured position can no longer be trusted. */
    void loseHome() {
        homed = false;
    }

    /** Homes on the switch on one side, or on the present position if the way is 0. */
    void home(double way, double position) {
        homed = false;
        homingWay = way;
        homePosition = position;
        if (way == 0) {
            latchHome(reference.position);
        } else {
            task = Task.SEEK_SWITCH;
            profile.runAt(reference, way * Math.min(searchVelocity, maxVelocity));
        }
    }

    private void latchHome(double position) {
        positionEstimator.homeOffset = homePosition - position;
        homed = true;
        halt();
    }

    /** Follows a correction of the measured position, so that the loops feel no jump, and heads for the same target. */
    void shift(double distance) {
        reference.position += distance;
        follower.shift(distance);
        if (isHoming()) {
            profile.runAt(reference, (task == Task.SEEK_SWITCH ? searchVelocity : -latchVelocity) * homingWay);
        }
        replan();
    }

    /** Moves the reference on by one period of the position loop. */
    void advance(double measuredVelocity) {
        switch (task) {
            case TORQUE -> reference.set(positionEstimator.position, measuredVelocity, 0);
            case BRAKE -> advanceRamp();
            case FOLLOW_VELOCITY -> advanceVelocityStream();
            case FOLLOW -> follower.advance(reference);
            case MOVE, RUN, SEEK_SWITCH, LEAVE_SWITCH -> {
                profile.advance(period, reference);
                nextLeg();
            }
        }
        if (acceleration != wantedAcceleration || jerk != wantedJerk) {
            adoptLimits();
        }
        if (dwells != null && task != Task.TORQUE) {
            dwells.observe(reference);
        }
    }

    private void advanceRamp() {
        double change = Limits.clamp(-reference.velocity, Math.max(deceleration, steeperDeceleration) * period);
        reference.set(
                positionEstimator.position,
                reference.velocity + change,
                reference.velocity + change == 0 ? 0 : change / period);
    }

    private void advanceVelocityStream() {
        double gap = target - reference.velocity;
        double velocity = Math.abs(gap) <= deceleration * period
                ? target
                : reference.velocity + Math.copySign(deceleration * period, gap);
        reference.set(
                reference.position + (reference.velocity + velocity) / 2 * period,
                velocity,
                (velocity - reference.velocity) / period);
    }

    private void nextLeg() {
        if (onDetour && task == Task.MOVE && profile.isDone()) {
            plan(target, speed);
        } else if (task == Task.SEEK_SWITCH && bounds.switchBlocks(homingWay)) {
            task = Task.LEAVE_SWITCH;
            profile.runAt(reference, -homingWay * Math.min(latchVelocity, maxVelocity));
        } else if (task == Task.LEAVE_SWITCH && reference.velocity * homingWay < 0 && !bounds.switchBlocks(homingWay)) {
            positionEstimator.machineOffset = bounds.switchAt(homingWay) - positionEstimator.position;
            latchHome(positionEstimator.position);
        }
    }

    /** Returns whether homing expects to meet the switch that a velocity heads for. */
    boolean expectsSwitch(double heading) {
        return isHoming() && heading * homingWay > 0;
    }
}
