package org.wavedrive.hil.loop;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.wavedrive.core.control.State;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.hil.setup.Role;

/**
 * One seeded sequence: a random mix of frames and faults, then a cyclic stream, a stop from another client, and a
 * deliberate enable. What is expected follows from the manual and from CiA 402's own tables, and from no class under test.
 */
final class RandomSession {
    enum Rule {
        A_STOP_BEATS_THE_REST_OF_ITS_FRAME,
        A_STOP_HOLDS_AGAINST_A_STREAM,
        A_DELIBERATE_ENABLE_ENDS_A_STOP,
        A_FAULT_REACTION_ADDS_NO_ENERGY,
        IMPOSSIBLE_FEEDBACK_SWITCHES_OFF,
        TORQUE_MODE_KEEPS_TO_THE_SPEED_LIMIT,
        A_CYCLIC_FRAME_ADVANCES_TIME,
        A_CONTROLWORD_MAKES_ITS_TRANSITION,
        THE_STATUSWORD_TELLS_THE_TRUTH
    }

    private static final int HALT = 1;
    private static final int QUICK_STOP = 2;
    private static final int SHUTDOWN = 3;
    private static final int DISABLE = 4;

    private static final Set<String> OFF = Set.of("fault", "switch_on_disabled", "ready", "switched_on");
    private static final int[] MODES = {0, 1, 3, 4, 6, 8, 9, 10};
    private static final double MAX_VELOCITY = 0.3;
    private static final double MAX_TORQUE = 0.25;
    private static final double INERTIA = 2e-5;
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

    private static final Map<String, String> UNITS = Map.of(
            "move_to",
            "m",
            "move_by",
            "m",
            "follow",
            "m",
            "target_position",
            "m",
            "velocity",
            "m/s",
            "target_velocity",
            "m/s",
            "torque",
            "Nm",
            "target_torque",
            "Nm",
            "voltage",
            "V",
            "load",
            "N");

    final Set<Rule> checked = EnumSet.noneOf(Rule.class);
    final Map<Rule, String> broken = new EnumMap<>(Rule.class);

    private final long seed;
    private final SplittableRandom random;
    private final Role role;
    private final double period;
    private final boolean stiff;
    private final Cell cell;
    private final double responseTime;

    private boolean disturbed;
    private boolean brokerHasStopped;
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

    private RandomSession(long seed) {
        this.seed = seed;
        random = new SplittableRandom(seed);
        role = pick(
                Role.DRIVE, Role.DRIVE, Role.DRIVE, Role.DRIVE, Role.DRIVE, Role.DRIVE, Role.PLANT, Role.CONTROLLER);
        period = role == Role.CONTROLLER ? 250e-6 : 500e-6;
        stiff = chance(0.7);
        cell = new Cell(
                role,
                pick(Axes.DC, Axes.PMSM),
                period,
                "control.max_velocity=" + MAX_VELOCITY + " m/s",
                "protection.watchdog=" + pick("20 ms", "250 ms"),
                "protection.following_error=" + pick("0.5 mm", "30 mm"),
                "load.travel=" + pick("['-100 mm', '100 mm']", "['-15 mm', '15 mm']"),
                stiff ? "screw.backlash=0 mm" : pick("screw.backlash=0.2 mm", "screw.stiffness=1 N/um"),
                "sensors.scale_resolution=" + pick("0 um", "0 um", "1 um"));
        // The speed is measured over a window, and the current takes about 2 ms to turn round.
        responseTime = cell.engine.config().get(Drive.CONTROL).get(Control.SPEED_WINDOW) + 2e-3 + 2 * period;
    }

    static RandomSession run(long seed) {
        RandomSession session = new RandomSession(seed);
        session.idle(2e-3);
        session.mix();
        session.stopAStream();
        return session;
    }

    @SafeVarargs
    private <T> T pick(T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    private double about(double size) {
        return size * (2 * random.nextDouble() - 1);
    }

    private void check(Rule rule, boolean holds) {
        checked.add(rule);
        if (!holds) {
            broken.putIfAbsent(rule, "seed " + seed + ", " + role + " at " + cell.engine.time() + " s: " + cell.codes);
        }
    }

    // What is sent.

    private void mix() {
        for (int count = random.nextInt(12); count > 0; count--) {
            if (chance(0.2)) {
                disturb();
            }
            Map<String, Object> frame = role != Role.PLANT && chance(0.5) ? cyclicFrame(anyControlword()) : anyFrame();
            boolean overSerial = chance(0.6);
            for (int cycles = pick(1, 1, 4, 30); cycles > 0; cycles--) {
                send(frame, overSerial);
            }
            idle(pick(0.0, 0.002, 0.03));
        }
    }

    private int anyControlword() {
        return chance(0.15)
                ? random.nextInt(0x10000)
                : pick(0, 2, 6, 6, 7, 0x0B, 0x0F, 0x0F, 0x0F, 0x1F, 0x5F, 0x80, 0x8F, 0x10F, 0x18F);
    }

    private Map<String, Object> cyclicFrame(int controlword) {
        return new TreeMap<>(Map.of(
                "controlword",
                controlword,
                "mode",
                MODES[random.nextInt(MODES.length)],
                "target_position",
                about(pick(0.01, 0.2)),
                "target_velocity",
                about(0.5),
                "target_torque",
                about(0.3)));
    }

    private Map<String, Object> anyFrame() {
        Map<String, Object> frame = chance(0.8) ? motion() : new TreeMap<>();
        if (chance(0.3) || frame.isEmpty()) {
            frame.put("enable", true);
        }
        if (chance(0.3) && role != Role.PLANT) {
            frame.put("reset", true);
        }
        if (chance(0.25)) {
            addStop(frame);
        }
        return frame;
    }

    private Map<String, Object> motion() {
        String name = role == Role.PLANT
                ? "voltage"
                : pick("move_to", "move_by", "follow", "velocity", "velocity", "torque", "torque", "home", "voltage");
        Object value = switch (name) {
            case "velocity" -> about(0.33);
            case "torque" -> about(0.26);
            case "voltage" -> about(10);
            case "home" -> true;
            default -> about(0.03);
        };
        return new TreeMap<>(Map.of(name, value));
    }

    /** Adds one or two stops, and sometimes a part that must be refused. */
    private void addStop(Map<String, Object> frame) {
        do {
            String name = role == Role.PLANT
                    ? pick("enable", "stop", "quick_stop")
                    : pick("enable", "stop", "quick_stop", "controlword");
            frame.put(
                    name,
                    name.equals("controlword")
                            ? pick(0, 2, 6, 7, 0x0B, 0x10F, 0x18F)
                            : (Object) !name.equals("enable"));
        } while (chance(0.25));
        if (chance(0.3)) {
            frame.putAll(pick(
                    Map.of("mode", 7),
                    Map.of("velocty", 1),
                    Map.of("load", 1e99),
                    Map.of("move_to", 5.0),
                    Map.of("target_position", 5.0)));
        }
    }

    private void disturb() {
        disturbed = true;
        if (role == Role.CONTROLLER && chance(0.4)) {
            spoilOneFrame();
            return;
        }
        String time = "'duration': '" + pick("1 ms", "10 ms", "100 ms") + "'";
        cell.disturb(pick(
                "{'fault': {'type': 'encoder_noise', 'noise': '" + pick("3 mrad", "30 mrad", "10 rad") + "', " + time
                        + "}}",
                "{'fault': {'type': 'encoder_noise', 'noise': '10 rad', 'duration': '1 ms'}}",
                "{'fault': {'type': 'encoder_frozen', " + time + "}}",
                "{'fault': {'type': 'encoder_drop', 'share': 0.5, " + time + "}}",
                "{'fault': {'type': 'jam', " + time + "}}",
                "{'fault': {'type': 'stuck_switch', 'side': '" + pick("low", "high") + "', " + time + "}}",
                "{'fault': {'type': 'supply_sag', 'voltage': '" + pick("0.01 V", "8 V") + "', " + time + "}}",
                "{'load': '" + about(60) + " N'}"));
    }

    private void spoilOneFrame() {
        double angle = cell.read("motor.angle");
        String spoilt =
                pick("sensor.angle=" + (angle + 100), "sensor.angle=" + (angle - 2 * Math.PI), "sensor.angle=nan", "");
        boolean shows = spoilt.endsWith("nan") || spoilt.isEmpty() || Math.abs(cell.read("sensor.angle") - angle) < 1;
        cell.cable = frame -> frame.replaceFirst("sensor.angle=\\S+", spoilt);
        cell.line("");
        cell.cable = UnaryOperator.identity();
        if (shows) {
            check(Rule.IMPOSSIBLE_FEEDBACK_SWITCHES_OFF, !cell.state().isPowered());
        }
        observe();
    }

    private static int stopIn(Map<String, Object> frame) {
        int stop = frame.getOrDefault("enable", true).equals(false)
                ? DISABLE
                : frame.containsKey("quick_stop") ? QUICK_STOP : frame.containsKey("stop") ? HALT : 0;
        int word = (int) frame.getOrDefault("controlword", 0x0F);
        if ((word & 0x82) == 0 || (word & 0x87) == 0x06 || (word & 0x8F) == 0x07) {
            return Math.max(stop, SHUTDOWN);
        }
        return Math.max(stop, (word & 0x86) == 0x02 ? QUICK_STOP : (word & 0x100) != 0 ? HALT : 0);
    }

    /** Sends a frame, and lets one period pass. */
    private void send(Map<String, Object> frame, boolean overSerial) {
        State before = role == Role.PLANT ? State.NOT_READY : cell.state();
        long ticks = cell.engine.ticks();
        boolean cyclic = frame.containsKey("target_torque")
                && frame.size() == 5
                && frame.get("mode") instanceof Integer mode
                && mode != 7;
        if (overSerial) {
            cell.line(frame.entrySet().stream().map(Object::toString).collect(Collectors.joining(" ")));
        } else {
            Request answer = cell.mqtt(frame.entrySet().stream()
                    .map(part -> "'" + part.getKey() + "': "
                            + (UNITS.containsKey(part.getKey())
                                    ? "'" + part.getValue() + " " + UNITS.get(part.getKey()) + "'"
                                    : part.getValue()))
                    .collect(Collectors.joining(", ", "{", "}")));
            brokerHasStopped |= stopIn(frame) > 0 || frame.containsKey("controlword") || answer.isMalformed();
        }
        if (overSerial && cyclic) {
            check(Rule.A_CYCLIC_FRAME_ADVANCES_TIME, cell.engine.ticks() == ticks + 1);
        }
        if (cell.engine.ticks() == ticks) {
            cell.line("");
        }
        observe();
        if (overSerial
                && cyclic
                && !brokerHasStopped
                && !before.isFaulted()
                && !cell.state().isFaulted()) {
            checkTransition(before, (int) frame.get("controlword"));
        }
        if (stopIn(frame) >= QUICK_STOP) {
            check(Rule.A_STOP_BEATS_THE_REST_OF_ITS_FRAME, isStopped(stopIn(frame), before));
        }
    }

    private void idle(double time) {
        for (long left = Math.round(time / period); left > 0; left--) {
            cell.line("");
            observe();
        }
    }

    private void stopAStream() {
        boolean overSerial = chance(0.7);
        Map<String, Object> stream = role != Role.PLANT && chance(0.5) ? cyclicFrame(pick(0x0F, 0x1F)) : motion();
        if (!stream.containsKey("controlword") && chance(0.5)) {
            stream.put("enable", true);
        }
        enable(overSerial, false);
        for (int cycles = pick(3, 10, 100); cycles > 0; cycles--) {
            send(stream, overSerial);
        }
        Map<String, Object> stop = chance(0.4) ? motion() : new TreeMap<>();
        addStop(stop);
        // A halt bit in a broker's message with a stream's own keys is taken for that stream's.
        boolean stopOverSerial = !overSerial
                && (chance(0.5) || (stopIn(stop) == HALT && stop.keySet().containsAll(stream.keySet())));
        State before = role == Role.PLANT ? State.NOT_READY : cell.state();
        send(stop, stopOverSerial);
        for (long left = Math.round(0.15 / period); left > 0; left--) {
            if (chance(0.003)) {
                disturb();
            }
            send(stream, overSerial);
            if (chance(0.005)) {
                // A second stop, or a controlword that enables nothing, must not end the first one's hold.
                boolean off = role != Role.PLANT && cell.state() == State.SWITCH_ON_DISABLED;
                send(
                        off && !stream.containsKey("controlword")
                                ? Map.of("controlword", 0x0F)
                                : Map.of("enable", false),
                        stopOverSerial);
            }
            check(Rule.A_STOP_HOLDS_AGAINST_A_STREAM, isStopped(stopIn(stop), before));
        }
        if (role != Role.PLANT && cell.state().isPowered() && !cell.state().isFaulted()) {
            check(Rule.A_STOP_HOLDS_AGAINST_A_STREAM, cell.read("control.reference_velocity") == 0);
        }
        if (!disturbed) {
            enable(chance(0.5), true);

            Request answer = overSerial
                    ? cell.line(role == Role.PLANT ? "voltage=1" : "move_to=0")
                    : cell.mqtt(role == Role.PLANT ? "{'voltage': '1 V'}" : "{'move_to': '0 m'}");
            check(
                    Rule.A_DELIBERATE_ENABLE_ENDS_A_STOP,
                    answer.isAccepted() || cell.state().isFaulted());
        }
    }

    /** Does what the manual says for a drive in any state. */
    private void enable(boolean overSerial, boolean patiently) {
        if (role != Role.PLANT) {
            send(Map.of("controlword", 0), overSerial);
        }
        send(Map.of("enable", false), overSerial);
        idle(patiently && !overSerial ? 0.51 : 0);
        send(role == Role.PLANT ? Map.of("enable", true) : Map.of("reset", true, "enable", true), overSerial);
    }

    // What must hold.

    /** CiA 402 has no shutdown out of a quick stop, and lets a fault reaction finish. An unpowered motor has no current. */
    private boolean isStopped(int stop, State before) {
        if (role == Role.PLANT) {
            return cell.read("motor.current") == 0;
        }
        State state = cell.state();
        if (!state.isPowered()) {
            // A reaction that ends in a period's last step leaves its current in that period's reading.
            return cell.read("motor.current") == 0 || role == Role.CONTROLLER || reactionJustEnded;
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

    private void checkTransition(State before, int word) {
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
        check(Rule.A_CONTROLWORD_MAKES_ITS_TRANSITION, cell.state() == expected);
    }

    /** Checks what must hold after every period. */
    private void observe() {
        if (role == Role.PLANT) {
            return;
        }
        checkReaction();
        checkJump();
        checkTorqueMode();
        checkStatusword();
    }

    /** The motor may do no more work in a reaction than its full torque does until the controller can respond. */
    private void checkReaction() {
        double speed = cell.read("motor.speed");
        if (cell.state() == State.FAULT_REACTION && !reacting) {
            work = 0;
            allowedWork = MAX_TORQUE * (Math.abs(speed) + MAX_TORQUE / INERTIA * responseTime / 2) * responseTime;
        } else if (cell.state() == State.FAULT_REACTION) {
            work += cell.read("motor.torque") * speed * period;
            check(Rule.A_FAULT_REACTION_ADDS_NO_ENERGY, work <= allowedWork);
        }
        reactionJustEnded = reacting && cell.state() == State.FAULT;
        reacting = cell.state() == State.FAULT_REACTION;
    }

    /** A drive that was on when its encoder jumped by a radian has been off by the end of the next period. */
    private void checkJump() {
        if (eventsAtJump >= 0) {
            check(
                    Rule.IMPOSSIBLE_FEEDBACK_SWITCHES_OFF,
                    !cell.state().isPowered()
                            || cell.codes.subList(eventsAtJump, cell.codes.size()).stream()
                                    .anyMatch(OFF::contains));
        }
        double error = Engines.read(cell.plant, "sensor.angle") - cell.read("motor.angle");
        eventsAtJump = Math.abs(error - encoderError) > 1 && cell.state().isPowered() && wasPowered ? eventsBefore : -1;
        encoderError = error;
        wasPowered = cell.state().isPowered();
        eventsBefore = cell.codes.size();
    }

    private void checkTorqueMode() {
        double speed = Math.abs(cell.read("output.velocity"));
        boolean byTorque =
                cell.state() == State.ENABLED && (cell.read("drive.mode") == 4 || cell.read("drive.mode") == 10);
        if (byTorque && withinSpeedLimit && stiff && !disturbed) {
            check(Rule.TORQUE_MODE_KEEPS_TO_THE_SPEED_LIMIT, speed < 1.1 * MAX_VELOCITY);
        }
        withinSpeedLimit = (byTorque && withinSpeedLimit) || speed < 0.5 * MAX_VELOCITY;
    }

    private void checkStatusword() {
        State state = cell.state();
        boolean reached = cell.bit(10) && state == State.ENABLED && cell.read("drive.mode") == 1 && !disturbed;
        check(
                Rule.THE_STATUSWORD_TELLS_THE_TRUTH,
                (cell.statusword() & STATUS.get(state).get(0))
                                == STATUS.get(state).get(1)
                        && (cell.read("drive.fault") != 0) == state.isFaulted()
                        && (state == State.NOT_READY || cell.bit(4) == (cell.read("sensor.supply") > 5))
                        && (!reached
                                || Math.abs(cell.read("control.error"))
                                        <= cell.engine
                                                .config()
                                                .get(Drive.CONTROL)
                                                .get(Control.POSITION_WINDOW)));
    }
}
