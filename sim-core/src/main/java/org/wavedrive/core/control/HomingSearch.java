package org.wavedrive.core.control;

import java.util.Objects;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Homing;
import org.wavedrive.core.drive.HomingMethod;
import org.wavedrive.core.drive.HomingMethod.Target;
import org.wavedrive.core.drive.HomingSensors;
import org.wavedrive.core.param.Section;

/**
 * The sequence of moves by which a CiA 402 homing method finds its home point. It decides the velocity, and {@link
 * Motion} ramps to it. The last crossing of the switch's edge is always in the same direction and at the latch velocity,
 * so the result does not depend on where the axis started. It belongs to the controller's thread and allocates nothing.
 */
final class HomingSearch {
    /** What one sample has changed. */
    enum Progress {
        NONE,
        NEW_VELOCITY,
        FOUND,
        FAILED
    }

    private enum Phase {
        /** At the search velocity, until the switch is pressed. */
        SEEK,
        /** At the search velocity, until the switch is released at the method's edge. */
        BACK_OFF,
        /** At the latch velocity, until the switch changes at the method's edge. */
        CROSS_EDGE,
        /** At the latch velocity, until the next index pulse. */
        AWAIT_INDEX
    }

    /** An index pulse must come within this many revolutions of the motor. */
    private static final double INDEX_TURNS = 2;

    final HomingSensors sensors;

    private final Feedback feedback;
    private final PositionEstimator positionEstimator;
    private final TravelLimits travelLimits;
    private final double searchVelocity;
    private final double latchVelocity;
    private final double maxDistance;

    private HomingMethod method = Objects.requireNonNull(HomingMethod.of(Homing.HERE));
    private Phase phase = Phase.SEEK;
    private int direction;
    /** The reference position at which the present phase began. */
    private double origin;
    /** Whether the axis has been seen to move in this phase's direction; for a cam, while on the cam. */
    private boolean armed;

    private boolean reversedAtLimit;
    private long indexPulses;

    /** The home point that was found, in the frame of the {@link PositionEstimator}. */
    double found;

    HomingSearch(
            ControllerConfig config,
            Feedback feedback,
            PositionEstimator positionEstimator,
            TravelLimits travelLimits) {
        this.feedback = feedback;
        this.positionEstimator = positionEstimator;
        this.travelLimits = travelLimits;
        Section machine = config.get(ControllerConfig.MACHINE);
        Section homing = config.get(Drive.HOMING);
        sensors = new HomingSensors(machine.get(Machine.SWITCHES), machine, positionEstimator.scale);
        searchVelocity = homing.get(Homing.SEARCH_VELOCITY);
        latchVelocity = homing.get(Homing.LATCH_VELOCITY);
        maxDistance = homing.find(Homing.MAX_DISTANCE).orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns {@code OK} if a method can start now, or else the reason why not. */
    Reply check(HomingMethod wanted) {
        if (!sensors.hasSwitchFor(wanted)) {
            return wanted.target() == Target.LIMIT_SWITCH ? Reply.NO_SWITCHES : Reply.NO_HOME_SWITCH;
        }
        if (wanted.usesIndex() && !sensors.hasIndex()) {
            return Reply.NO_INDEX;
        }
        return wanted.target() == Target.NONE && travelLimits.switchBlocks(wanted.latchDirection())
                ? Reply.INTO_LIMIT
                : Reply.OK;
    }

    void start(HomingMethod wanted, Setpoint reference) {
        method = wanted;
        reversedAtLimit = false;
        if (method.target() == Target.NONE) {
            enter(Phase.AWAIT_INDEX, method.latchDirection(), reference);
        } else if (method.target() != Target.LIMIT_SWITCH && isPressed()) {
            enter(Phase.BACK_OFF, -method.pressedSide(), reference);
        } else if (method.target() == Target.CAM && travelLimits.switchBlocks(method.searchDirection())) {
            reverseAtLimit(reference);
        } else {
            enter(Phase.SEEK, method.searchDirection(), reference);
        }
    }

    /** Returns the velocity of the present phase. */
    double velocity() {
        return direction * (phase == Phase.SEEK || phase == Phase.BACK_OFF ? searchVelocity : latchVelocity);
    }

    /** Returns whether the search expects the limit switch in the direction of a velocity to be pressed. */
    boolean expectsLimitSwitch(double heading) {
        return heading * method.searchDirection() > 0
                && (method.target() == Target.LIMIT_SWITCH
                        || (method.target() == Target.CAM && direction != method.searchDirection()));
    }

    /** Returns the machine coordinate of the home point, or NaN if the method cannot tell which turn it is in. */
    double machinePosition() {
        return method.target() == Target.NONE ? Double.NaN : sensors.homePoint(method);
    }

    /** Reads the sensors. Call it once per period of the position loop, after the reference has advanced. */
    Progress update(Setpoint reference, double measuredVelocity) {
        double allowed = phase == Phase.AWAIT_INDEX ? INDEX_TURNS * sensors.indexSpacing() : maxDistance;
        if ((reference.position - origin) * direction > allowed) {
            return Progress.FAILED;
        }
        // Each phase starts with a ramp, during which the axis may still move the other way.
        boolean underWay = reference.velocity * direction > 0;
        return switch (phase) {
            case SEEK -> seek(reference, underWay);
            case BACK_OFF -> hasLeftSwitch(underWay, measuredVelocity) ? approachEdge(reference) : Progress.NONE;
            case CROSS_EDGE -> {
                boolean crossed = direction == method.pressedSide()
                        ? underWay && isPressed()
                        : hasLeftSwitch(underWay, measuredVelocity);
                yield crossed ? passEdge(reference) : Progress.NONE;
            }
            case AWAIT_INDEX -> awaitIndex(underWay);
        };
    }

    private Progress seek(Setpoint reference, boolean underWay) {
        if (isPressed() && (underWay || method.target() != Target.CAM)) {
            // Only a method that latches on leaving the switch, and has just passed its edge, is ready to cross it.
            boolean ready = direction == method.pressedSide() && method.latchDirection() != direction;
            return enter(ready ? Phase.CROSS_EDGE : Phase.BACK_OFF, -method.pressedSide(), reference);
        }
        boolean atFirstLimit = method.target() == Target.CAM
                && !reversedAtLimit
                && direction == method.searchDirection()
                && travelLimits.switchBlocks(direction);
        return atFirstLimit ? reverseAtLimit(reference) : Progress.NONE;
    }

    private Progress reverseAtLimit(Setpoint reference) {
        reversedAtLimit = true;
        return enter(Phase.SEEK, -method.searchDirection(), reference);
    }

    /** The axis may overrun a short cam while it brakes. It must then be back on the cam before it can leave it. */
    private boolean hasLeftSwitch(boolean underWay, double measuredVelocity) {
        armed |= underWay && (method.target() != Target.CAM || (isPressed() && measuredVelocity * direction >= 0));
        return armed && !isPressed();
    }

    private Progress approachEdge(Setpoint reference) {
        int side = method.pressedSide();
        return enter(method.latchDirection() == side ? Phase.CROSS_EDGE : Phase.SEEK, side, reference);
    }

    private Progress passEdge(Setpoint reference) {
        if (!method.usesIndex()) {
            found = positionEstimator.position;
            return Progress.FOUND;
        }
        enter(Phase.AWAIT_INDEX, direction, reference);
        armed = true;
        return Progress.NONE;
    }

    private Progress awaitIndex(boolean underWay) {
        if (armed && feedback.indexPulses != indexPulses) {
            found = positionEstimator.position + (feedback.indexAngle - feedback.motorAngle) * positionEstimator.slope;
            return Double.isFinite(found) ? Progress.FOUND : Progress.FAILED;
        }
        armed = underWay;
        indexPulses = feedback.indexPulses;
        return Progress.NONE;
    }

    private Progress enter(Phase next, int nextDirection, Setpoint reference) {
        phase = next;
        direction = nextDirection;
        origin = reference.position;
        armed = false;
        indexPulses = feedback.indexPulses;
        return Progress.NEW_VELOCITY;
    }

    private boolean isPressed() {
        return method.target() == Target.LIMIT_SWITCH
                ? travelLimits.switchBlocks(method.pressedSide())
                : feedback.homeSwitch;
    }
}
