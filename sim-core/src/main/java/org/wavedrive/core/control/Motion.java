package org.wavedrive.core.control;

import org.jspecify.annotations.Nullable;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.HomingMethod;
import org.wavedrive.core.drive.Shaper;
import org.wavedrive.core.math.Limits;

/**
 * Generates the reference that the loops follow, according to the active task. It does not check its commands; the
 * {@link Controller} does. Positions are in the frame of the {@link PositionEstimator}.
 */
final class Motion {
    /** The source of the reference. */
    enum Task {
        MOVE,
        RUN,
        FOLLOW,
        /** A stream of velocities that the master has already profiled. */
        FOLLOW_VELOCITY,
        /** The current is commanded directly, and the reference tracks the measured position. */
        TORQUE,
        /** The quick-stop ramp, which uses only the velocity loop. */
        BRAKE,
        HOME
    }

    final Setpoint reference = new Setpoint();
    final @Nullable Dwells dwells;
    final HomingSearch search;

    private final PositionEstimator positionEstimator;
    private final TravelLimits travelLimits;
    private final Profile profile = new Profile();
    private final StreamFollower follower;
    private final @Nullable InputShaper shaper;
    private final double period;
    private double maxVelocity;
    private double deceleration;
    /** The raised deceleration after a limit switch was reached during the quick-stop ramp, or else 0. */
    private double raisedDeceleration;

    private double wantedAcceleration;
    private double wantedJerk;
    private double acceleration;
    private double jerk;

    private Task task = Task.MOVE;
    /** The target position of a move, or the target velocity in a velocity task. */
    private double target;

    private double speed;
    private boolean onDetour;
    /** Whether the plan of a move or of a velocity ramp passes through the shaper. No other task is shaped. */
    private boolean shaped;
    /** Whether the last move that was planned is a stop. */
    private boolean halting;

    private double homePosition;
    private boolean homed;
    private boolean searchFailed;

    Motion(ControllerConfig config, PositionEstimator positionEstimator, TravelLimits travelLimits, Feedback feedback) {
        this.positionEstimator = positionEstimator;
        this.travelLimits = travelLimits;
        period = config.get(Drive.CONTROL).get(Control.POSITION_PERIOD);
        follower = new StreamFollower(period);
        shaper = Shaper.isOn(config.get(Drive.CONTROL))
                ? new InputShaper(Shaper.of(config.get(Drive.CONTROL)), period)
                : null;
        dwells = config.get(ControllerConfig.MACHINE).get(Machine.ANGLE_PER_STEP) > 0 ? new Dwells(config) : null;
        search = new HomingSearch(config, feedback, positionEstimator, travelLimits);
    }

    /** Adopts new limits. A move or a velocity ramp that is in progress is planned again within them. */
    void configure(Settings settings) {
        maxVelocity = settings.get(Control.MAX_VELOCITY);
        deceleration = settings.get(Control.QUICK_STOP_DECELERATION);
        wantedAcceleration = settings.get(Control.MAX_ACCELERATION);
        wantedJerk = settings.get(Control.MAX_JERK);
        adoptLimits();
        follower.configure(settings);
        replan();
    }

    /**
     * Lower limits are deferred while a move relies on the old ones, because it could otherwise not stop at its target.
     */
    private void adoptLimits() {
        Setpoint planned = planned();
        boolean free = planned.acceleration == 0 && (planned.velocity == 0 || task == Task.RUN);
        acceleration = free ? wantedAcceleration : Math.max(acceleration, wantedAcceleration);
        jerk = free ? wantedJerk : Math.max(jerk, wantedJerk);
        profile.limit(acceleration, jerk);
    }

    private void replan() {
        if (task == Task.RUN) {
            planRun(target);
        } else if (task == Task.MOVE && !profile.isDone()) {
            move(target, speed);
        } else if (task == Task.MOVE && planned().position != target) {
            move(target, maxVelocity);
        }
    }

    /** Returns the shaper while the reference passes through it, or else null. */
    private @Nullable InputShaper activeShaper() {
        return shaped && (task == Task.MOVE || task == Task.RUN) ? shaper : null;
    }

    /** Returns the present point of the profile: the shaper's input, or else the reference itself. */
    private Setpoint planned() {
        InputShaper active = activeShaper();
        return active == null ? reference : active.input;
    }

    /**
     * Decides whether the next plan is shaped, and returns the point that it starts from. The shaper cannot take over a
     * reference that is accelerating. It is also left out if its delay would carry a moving axis past a travel limit.
     */
    private Setpoint startPlan() {
        if (shaper == null) {
            return reference;
        }
        if (activeShaper() == null) {
            shaped = reference.acceleration == 0;
            shaper.start(reference);
        }
        shaped &= shaper.input.velocity == 0 || travelLimits.allows(profile.stopPosition(shaper.input));
        return shaped ? shaper.input : reference;
    }

    private boolean isShaperSettled() {
        InputShaper active = activeShaper();
        return active == null || active.isSettled();
    }

    Task task() {
        return task;
    }

    boolean isHoming() {
        return task == Task.HOME;
    }

    /** Returns whether homing has gone its whole distance without finding its switch or its index pulse. */
    boolean hasSearchFailed() {
        return isHoming() && searchFailed;
    }

    boolean isHomed() {
        return homed;
    }

    /** Returns whether the task continues until another command arrives, and so needs the watchdog. */
    boolean isContinuous() {
        return task == Task.FOLLOW || task == Task.FOLLOW_VELOCITY || task == Task.TORQUE || task == Task.RUN;
    }

    /** Returns whether the reference has reached its target position or velocity. */
    boolean isDone() {
        return switch (task) {
            case MOVE, RUN -> profile.isDone() && !onDetour && isShaperSettled();
            case FOLLOW -> follower.isLocked();
            case FOLLOW_VELOCITY -> reference.velocity == target;
            case TORQUE -> true;
            case BRAKE -> reference.velocity == 0;
            case HOME -> false;
        };
    }

    /** Returns whether the reference is on its way to a commanded position. A stop does not count. */
    boolean isMoveUnderWay() {
        return task == Task.MOVE && !halting && !isDone();
    }

    /** Returns the position that a relative move starts from: the last target, or else the reference. */
    double origin() {
        return task == Task.MOVE ? target : reference.position;
    }

    /** Returns the speed that was commanded for the current move. */
    double moveSpeed() {
        return speed;
    }

    /** Sets the reference to the measured position, and keeps it there until another task starts. */
    void trackAxis(double velocity) {
        task = Task.TORQUE;
        onDetour = false;
        reference.set(positionEstimator.position, velocity, 0);
    }

    /** Holds the axis where it is. */
    void hold() {
        trackAxis(0);
        plan(reference.position, maxVelocity);
    }

    void jump(double distance) {
        reference.set(reference.position + distance, 0, 0);
        shaped = false;
        plan(reference.position, maxVelocity);
    }

    void move(double position, double speedLimit) {
        double first = dwells == null ? position : dwells.approach(position, profile.stopPosition(reference));
        boolean detour = first != position && travelLimits.allows(first);
        plan(detour ? first : position, speedLimit);
        target = position;
        onDetour = detour;
    }

    private void plan(double position, double speedLimit) {
        plan(startPlan(), position, speedLimit);
    }

    private void plan(Setpoint from, double position, double speedLimit) {
        task = Task.MOVE;
        target = position;
        speed = speedLimit;
        halting = false;
        onDetour = false;
        profile.moveTo(from, position, Math.min(speedLimit, maxVelocity));
    }

    /** A repeated command keeps the current plan, so the result does not depend on how often a link repeats it. */
    void run(double velocity) {
        if (velocity != 0 && (task != Task.RUN || velocity != target)) {
            planRun(velocity);
        } else if (velocity == 0 && !(halting && task == Task.MOVE)) {
            halt();
        }
    }

    private void planRun(double velocity) {
        Setpoint from = startPlan();
        task = Task.RUN;
        target = velocity;
        onDetour = false;
        profile.runAt(from, Limits.clamp(velocity, maxVelocity));
    }

    /** Stops within the acceleration and jerk limits. A stepping gear continues to the next dwell. */
    void halt() {
        Setpoint from = startPlan();
        double stop = profile.stopPosition(from);
        plan(from, dwells == null ? stop : dwells.next(stop, reference.velocity), maxVelocity);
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
        trackAxis(velocity);
        task = Task.BRAKE;
        raisedDeceleration = 0;
    }

    /** Raises the deceleration for the rest of the quick-stop ramp to at least the given value. */
    void raiseDeceleration(double minDeceleration) {
        raisedDeceleration = minDeceleration;
    }

    /** Clears the homed state, when the measured position can no longer be trusted. */
    void loseHome() {
        homed = false;
    }

    /** Starts homing by a method, which assigns a position to the home point. */
    void home(HomingMethod method, double position) {
        homed = false;
        searchFailed = false;
        homePosition = position;
        if (method.isHere()) {
            latchHome(reference.position);
        } else {
            task = Task.HOME;
            search.start(method, reference);
            planSearch();
        }
    }

    private void planSearch() {
        profile.runAt(reference, Limits.clamp(search.velocity(), maxVelocity));
    }

    private void advanceSearch(double measuredVelocity) {
        HomingSearch.Progress progress = search.update(reference, measuredVelocity);
        searchFailed = progress == HomingSearch.Progress.FAILED;
        if (progress == HomingSearch.Progress.NEW_VELOCITY) {
            planSearch();
        } else if (progress == HomingSearch.Progress.FOUND) {
            if (!Double.isNaN(search.machinePosition())) {
                positionEstimator.machineOffset = search.machinePosition() - search.found;
            }
            latchHome(search.found);
        }
    }

    private void latchHome(double position) {
        positionEstimator.homeOffset = homePosition - position;
        homed = true;
        halt();
    }

    /**
     * Shifts the reference with a correction of the measured position, so that the loops see no jump. The target stays
     * the same.
     */
    void shift(double distance) {
        reference.position += distance;
        follower.shift(distance);
        if (isHoming()) {
            planSearch();
        }
        replan();
    }

    /** Advances the reference by one period of the position loop. */
    void advance(double measuredVelocity) {
        switch (task) {
            case TORQUE -> reference.set(positionEstimator.position, measuredVelocity, 0);
            case BRAKE -> advanceRamp();
            case FOLLOW_VELOCITY -> advanceVelocityStream();
            case FOLLOW -> follower.advance(reference);
            case MOVE, RUN, HOME -> {
                advanceProfile();
                nextLeg(measuredVelocity);
            }
        }
        if (acceleration != wantedAcceleration || jerk != wantedJerk) {
            adoptLimits();
        }
        if (dwells != null && task != Task.TORQUE) {
            dwells.observe(reference);
        }
    }

    private void advanceProfile() {
        InputShaper active = activeShaper();
        profile.advance(period, planned());
        if (active != null) {
            active.advance(reference);
        }
    }

    private void advanceRamp() {
        double change = Limits.clamp(-reference.velocity, Math.max(deceleration, raisedDeceleration) * period);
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

    private void nextLeg(double measuredVelocity) {
        if (onDetour && task == Task.MOVE && profile.isDone()) {
            plan(target, speed);
        } else if (task == Task.HOME) {
            advanceSearch(measuredVelocity);
        }
    }

    /** Returns whether homing expects to reach the switch in the direction of a velocity. */
    boolean expectsSwitch(double heading) {
        return isHoming() && search.expectsLimitSwitch(heading);
    }
}
