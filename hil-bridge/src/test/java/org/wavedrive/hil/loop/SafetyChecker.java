package org.wavedrive.hil.loop;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.wavedrive.core.control.Controller;
import org.wavedrive.core.control.State;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.MotorParameters;
import org.wavedrive.hil.setup.Role;

/**
 * Checks one axis against the safety rules, while a {@link RandomSession} sends it frames. The expected behaviour
 * follows from the manual and from the tables of CiA 402, and not from any class under test.
 */
final class SafetyChecker {
    enum Rule {
        A_STOP_BEATS_THE_REST_OF_ITS_FRAME,
        A_STOP_HOLDS_AGAINST_A_STREAM,
        A_DELIBERATE_ENABLE_ENDS_A_STOP,
        A_FAULT_REACTION_ADDS_NO_ENERGY,
        IMPOSSIBLE_FEEDBACK_SWITCHES_OFF,
        TORQUE_MODE_KEEPS_TO_THE_SPEED_LIMIT,
        A_CYCLIC_FRAME_ADVANCES_TIME,
        A_CONTROLWORD_MAKES_ITS_TRANSITION,
        THE_STATUSWORD_TELLS_THE_TRUTH,
        THE_BRAKE_IS_RELEASED_ONLY_FOR_A_DRIVEN_MOTOR
    }

    // The stops, from the weakest to the strongest.
    static final int HALT = 1;
    private static final int QUICK_STOP = 2;
    private static final int SHUTDOWN = 3;
    private static final int DISABLE = 4;

    private static final Set<String> OFF = Set.of("fault", "switch_on_disabled", "ready", "switched_on");
    static final double MAX_VELOCITY = 0.3;
    private static final double MAX_TORQUE = 0.25;
    private static final double INERTIA = 2e-5;
    /** The peak back-EMF between two terminals of the PMSM, which is above that of the DC motor, in V s/rad. */
    private static final double PEAK_EMF = 0.05 * 2 / Math.sqrt(3);
    /** The mask and the value of each state in the statusword. */
    private static final Map<State, List<Integer>> STATUS = Map.of(
            State.NOT_READY,
            List.of(0x4F, 0x00),
            State.SWITCH_ON_DISABLED,
            List.of(0x4F, 0x40),
            State.READY,
            List.of(0x6F, 0x21),
            State.SWITCHED_ON,
            List.of(0x6F, 0x23),
            State.ENABLED,
            List.of(0x6F, 0x27),
            State.QUICK_STOP,
            List.of(0x6F, 0x07),
            State.FAULT_REACTION,
            List.of(0x4F, 0x0F),
            State.FAULT,
            List.of(0x4F, 0x08));

    final Set<Rule> checked = EnumSet.noneOf(Rule.class);
    final Map<Rule, String> broken = new EnumMap<>(Rule.class);

    private final long seed;
    private final LockstepAxis axis;
    private final Role role;
    private final double period;
    private final boolean stiff;
    private final boolean braked;
    private final double responseTime;
    /** Whether a fault or a load has been injected, after which some rules no longer apply. */
    boolean disturbed;

    /** The last time at which the drive was in a powered state, in s. */
    private double poweredAt = Double.NEGATIVE_INFINITY;

    /** The last time at which the supply was below its 24 V or below the back-EMF, in s. */
    private double diodesAt = Double.NEGATIVE_INFINITY;

    private double encoderError;
    private boolean wasPowered;
    private int eventsBefore;
    /** The number of events before the last period, if the encoder jumped in it; else -1. */
    private int eventsAtJump = -1;

    private boolean reacting;
    private boolean reactionJustEnded;
    private double work;
    private double allowedWork;
    private boolean withinSpeedLimit;

    /** The axis is stiff if it has neither backlash nor a soft screw. The seed is only for messages. */
    SafetyChecker(long seed, LockstepAxis axis, boolean stiff) {
        this.seed = seed;
        this.axis = axis;
        this.stiff = stiff;
        braked = axis.engine.drive().brake().isPresent();
        role = axis.engine.setup().role();
        period = axis.engine.setup().period();
        // The speed is measured over a window, and the current takes about 2 ms to reverse.
        responseTime = axis.engine.config().get(Drive.CONTROL).get(Control.SPEED_WINDOW) + 2e-3 + 2 * period;
    }

    private void check(Rule rule, boolean holds) {
        checked.add(rule);
        if (!holds) {
            broken.putIfAbsent(
                    rule,
                    "seed " + seed + (braked ? " with a brake, " : ", ") + role + " at " + axis.engine.time() + " s: "
                            + axis.codes);
        }
    }

    /** Returns the strongest stop in a frame, or 0. */
    static int stopIn(Map<String, Object> frame) {
        int stop = frame.getOrDefault("enable", true).equals(false)
                ? DISABLE
                : frame.containsKey("quick_stop") ? QUICK_STOP : frame.containsKey("stop") ? HALT : 0;
        int word = (int) frame.getOrDefault("controlword", 0x0F);
        if ((word & 0x82) == 0 || (word & 0x87) == 0x06 || (word & 0x8F) == 0x07) {
            return Math.max(stop, SHUTDOWN);
        }
        return Math.max(stop, (word & 0x86) == 0x02 ? QUICK_STOP : (word & 0x100) != 0 ? HALT : 0);
    }

    /** Checks the axis after a frame with an impossible reading. */
    void checkSwitchedOff() {
        check(Rule.IMPOSSIBLE_FEEDBACK_SWITCHES_OFF, !axis.state().isPowered());
    }

    /** Checks that a cyclic frame has made exactly one tick. */
    void checkOneTickSince(long ticksBefore) {
        check(Rule.A_CYCLIC_FRAME_ADVANCES_TIME, axis.engine.ticks() == ticksBefore + 1);
    }

    /** Checks the axis after a frame that may contain a stop. */
    void checkStopInFrame(Map<String, Object> frame, State before) {
        if (stopIn(frame) >= QUICK_STOP) {
            check(Rule.A_STOP_BEATS_THE_REST_OF_ITS_FRAME, isStopped(stopIn(frame), before));
        }
    }

    /** Checks that a stop is still in force, although another client keeps sending its stream. */
    void checkStopHolds(Map<String, Object> stop, State before) {
        check(Rule.A_STOP_HOLDS_AGAINST_A_STREAM, isStopped(stopIn(stop), before));
    }

    /** Checks that an axis which is still powered after a stop has come to rest. */
    void checkAtRest() {
        if (role != Role.PLANT && axis.state().isPowered() && !axis.state().isFaulted()) {
            check(Rule.A_STOP_HOLDS_AGAINST_A_STREAM, axis.read("control.reference_velocity") == 0);
        }
    }

    /** Checks the answer to the first motion command after a deliberate enable. */
    void checkAccepted(Request answer) {
        check(
                Rule.A_DELIBERATE_ENABLE_ENDS_A_STOP,
                answer.isAccepted() || axis.state().isFaulted());
    }

    /**
     * CiA 402 has no shutdown out of a quick stop, and lets a fault reaction finish. An unpowered motor has no current.
     */
    private boolean isStopped(int stop, State before) {
        if (role == Role.PLANT) {
            return isCurrentOff() && !isCoilOn();
        }
        State state = axis.state();
        if (!state.isPowered()) {
            // A reaction that ends in a period's last step leaves its current in that period's reading.
            return reactionJustEnded
                    || (!isCoilOn() && (isCurrentOff() || role == Role.CONTROLLER || mayHoldForBrake()));
        }
        return switch (stop) {
            case DISABLE -> false;
            // A controller takes a frame's readings before its commands, so a fault can come first.
            case SHUTDOWN ->
                state != State.ENABLED && (before != State.ENABLED || (role == Role.CONTROLLER && state.isFaulted()));
            case QUICK_STOP -> state != State.ENABLED;
            default -> true;
        };
    }

    /** A disabled bridge may conduct through its diodes while the supply has sagged or the back-EMF exceeds it. That current then takes up to the winding's time constant to die away. */
    private boolean isCurrentOff() {
        MotorParameters motor = axis.engine.drive().motor();
        return axis.read("motor.current") == 0
                || axis.engine.time() - diodesAt <= 2 * period + motor.inductance() / motor.resistance();
    }

    private boolean isCoilOn() {
        return braked && axis.read(role == Role.CONTROLLER ? "release_brake" : "brake.powered") != 0;
    }

    /** The manual lets the amplifier stay on for the engage time and 2 ms more. */
    private boolean mayHoldForBrake() {
        return braked && axis.engine.time() - poweredAt <= Axes.ENGAGE_TIME + 2e-3 + 3 * period;
    }

    /** The controller powers the coil only in a powered state, and switches the amplifier off in time after it. */
    private void checkBrake() {
        Controller controller = axis.engine.simulation.controller();
        boolean powered = axis.state().isPowered();
        // The drive can be enabled and fault again within one period, which only its events show.
        boolean wasEnabled = axis.codes.subList(eventsBefore, axis.codes.size()).contains("enabled");
        poweredAt = powered || wasEnabled ? axis.engine.time() : poweredAt;
        check(
                Rule.THE_BRAKE_IS_RELEASED_ONLY_FOR_A_DRIVEN_MOTOR,
                powered
                        ? controller.isPowered()
                        : !controller.releasesBrake() && (!controller.isPowered() || mayHoldForBrake()));
    }

    /** Checks the state after a controlword, against the transition table of CiA 402. */
    void checkTransition(State before, int word) {
        if ((word & 0x80) != 0) {
            return;
        }
        boolean on = before == State.ENABLED || before == State.QUICK_STOP;
        boolean between = before == State.READY || before == State.SWITCHED_ON || before == State.ENABLED;
        State expected = before;
        if ((word & 0x02) == 0) {
            expected = State.SWITCH_ON_DISABLED;
        } else if ((word & 0x06) == 0x02) {
            expected = on ? State.QUICK_STOP : State.SWITCH_ON_DISABLED;
        } else if ((word & 0x07) == 0x06 && before != State.QUICK_STOP) {
            expected = State.READY;
        } else if ((word & 0x0F) == 0x07 && between) {
            expected = State.SWITCHED_ON;
        } else if ((word & 0x0F) == 0x0F && (between || on)) {
            expected = State.ENABLED;
        }
        check(Rule.A_CONTROLWORD_MAKES_ITS_TRANSITION, axis.state() == expected);
    }

    /** Checks what must hold after every period. */
    void checkPeriod() {
        double supply = axis.read("sensor.supply");
        boolean mayConduct = supply < 24 || PEAK_EMF * Math.abs(axis.read("motor.speed")) > supply;
        diodesAt = mayConduct ? axis.engine.time() : diodesAt;
        if (role == Role.PLANT) {
            return;
        }
        if (braked) {
            checkBrake();
        }
        checkReaction();
        checkJump();
        checkTorqueMode();
        checkStatusword();
    }

    /**
     * In a fault reaction, the motor may do no more work than its full torque does within the controller's response
     * time, apart from carrying the weight.
     */
    private void checkReaction() {
        double speed = axis.read("motor.speed");
        if (axis.state() == State.FAULT_REACTION && !reacting) {
            work = 0;
            allowedWork = MAX_TORQUE * (Math.abs(speed) + MAX_TORQUE / INERTIA * responseTime / 2) * responseTime;
        } else if (axis.state() == State.FAULT_REACTION) {
            work += (axis.read("motor.torque") - (braked ? Axes.WEIGHT_TORQUE : 0)) * speed * period;
            check(Rule.A_FAULT_REACTION_ADDS_NO_ENERGY, work <= allowedWork);
        }
        reactionJustEnded = reacting && axis.state() == State.FAULT;
        reacting = axis.state() == State.FAULT_REACTION;
    }

    /**
     * A drive that was powered when its encoder jumped by a radian must have switched off by the end of the next
     * period.
     */
    private void checkJump() {
        if (eventsAtJump >= 0) {
            check(
                    Rule.IMPOSSIBLE_FEEDBACK_SWITCHES_OFF,
                    !axis.state().isPowered()
                            || axis.codes.subList(eventsAtJump, axis.codes.size()).stream()
                                    .anyMatch(OFF::contains));
        }
        double error = Engines.read(axis.plant, "sensor.angle") - axis.read("motor.angle");
        eventsAtJump = Math.abs(error - encoderError) > 1 && axis.state().isPowered() && wasPowered ? eventsBefore : -1;
        encoderError = error;
        wasPowered = axis.state().isPowered();
        eventsBefore = axis.codes.size();
    }

    private void checkTorqueMode() {
        double speed = Math.abs(axis.read("output.velocity"));
        boolean byTorque =
                axis.state() == State.ENABLED && (axis.read("drive.mode") == 4 || axis.read("drive.mode") == 10);
        if (byTorque && withinSpeedLimit && stiff && !disturbed) {
            check(Rule.TORQUE_MODE_KEEPS_TO_THE_SPEED_LIMIT, speed < 1.1 * MAX_VELOCITY);
        }
        withinSpeedLimit = (byTorque && withinSpeedLimit) || speed < 0.5 * MAX_VELOCITY;
    }

    private void checkStatusword() {
        State state = axis.state();
        boolean reached = axis.bit(10) && state == State.ENABLED && axis.read("drive.mode") == 1 && !disturbed;
        check(
                Rule.THE_STATUSWORD_TELLS_THE_TRUTH,
                (axis.statusword() & STATUS.get(state).get(0))
                                == STATUS.get(state).get(1)
                        && (axis.read("drive.fault") != 0) == state.isFaulted()
                        && (state == State.NOT_READY
                                || axis.bit(4) == (axis.read("sensor.supply") > (braked ? 0.6 * 24 : 5)))
                        && (!reached
                                || Math.abs(axis.read("control.error"))
                                        <= axis.engine
                                                .config()
                                                .get(Drive.CONTROL)
                                                .get(Control.POSITION_WINDOW)));
    }
}
