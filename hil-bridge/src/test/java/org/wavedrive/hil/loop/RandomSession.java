package org.wavedrive.hil.loop;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.wavedrive.core.control.State;
import org.wavedrive.hil.setup.Role;

/**
 * Sends one seeded sequence: a random mix of frames and faults, then a cyclic stream, a stop from another client, and a
 * deliberate enable. A {@link SafetyChecker} checks the result.
 */
final class RandomSession {
    private static final int[] MODES = {0, 1, 3, 4, 6, 8, 9, 10};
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

    private final SplittableRandom random;
    private final Role role;
    private final boolean braked;
    private final double period;
    private final LockstepAxis axis;
    private final SafetyChecker checker;
    private boolean brokerHasStopped;

    private RandomSession(long seed, boolean braked) {
        this.braked = braked;

        random = new SplittableRandom(seed);
        role = pick(
                Role.DRIVE, Role.DRIVE, Role.DRIVE, Role.DRIVE, Role.DRIVE, Role.DRIVE, Role.PLANT, Role.CONTROLLER);
        period = role == Role.CONTROLLER ? 250e-6 : 500e-6;
        boolean stiff = chance(0.7);
        axis = new LockstepAxis(
                role,
                braked ? Axes.braked(pick(Axes.DC, Axes.PMSM)) : pick(Axes.DC, Axes.PMSM),
                period,
                "control.max_velocity=" + SafetyChecker.MAX_VELOCITY + " m/s",
                "protection.watchdog=" + pick("20 ms", "250 ms"),
                "protection.following_error=" + pick("0.5 mm", "30 mm"),
                "load.travel=" + pick("['-100 mm', '100 mm']", "['-15 mm', '15 mm']"),
                stiff ? "screw.backlash=0 mm" : pick("screw.backlash=0.2 mm", "screw.stiffness=1 N/um"),
                "sensors.scale_resolution=" + pick("0 um", "0 um", "1 um"));
        checker = new SafetyChecker(seed, axis, stiff);
    }

    /** Sends the sequence, and returns the checker with its findings. */
    static SafetyChecker run(long seed, boolean braked) {
        RandomSession session = new RandomSession(seed, braked);
        session.idle(2e-3);
        session.mix();
        session.stopAStream();
        return session.checker;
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
        return new TreeMap<>(
                braked && name.equals("voltage") && chance(0.8)
                        ? Map.of(name, value, "release_brake", true)
                        : Map.of(name, value));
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
        checker.disturbed = true;
        if (role == Role.CONTROLLER && chance(0.4)) {
            spoilOneFrame();
            return;
        }
        String time = "'duration': '" + pick("1 ms", "10 ms", "100 ms") + "'";
        axis.disturb(pick(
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
        double angle = axis.read("motor.angle");
        String spoilt =
                pick("sensor.angle=" + (angle + 100), "sensor.angle=" + (angle - 2 * Math.PI), "sensor.angle=nan", "");
        boolean shows = spoilt.endsWith("nan") || spoilt.isEmpty() || Math.abs(axis.read("sensor.angle") - angle) < 1;
        axis.cable = frame -> frame.replaceFirst("sensor.angle=\\S+", spoilt);
        axis.line("");
        axis.cable = UnaryOperator.identity();
        if (shows) {
            checker.checkSwitchedOff();
        }
        checker.checkPeriod();
    }

    /** Sends a frame, and lets one period pass. */
    private void send(Map<String, Object> frame, boolean overSerial) {
        State before = role == Role.PLANT ? State.NOT_READY : axis.state();
        long ticks = axis.engine.ticks();
        boolean cyclic = frame.containsKey("target_torque")
                && frame.size() == 5
                && frame.get("mode") instanceof Integer mode
                && mode != 7;
        if (overSerial) {
            axis.line(frame.entrySet().stream().map(Object::toString).collect(Collectors.joining(" ")));
        } else {
            Request answer = axis.mqtt(frame.entrySet().stream()
                    .map(part -> "'" + part.getKey() + "': "
                            + (UNITS.containsKey(part.getKey())
                                    ? "'" + part.getValue() + " " + UNITS.get(part.getKey()) + "'"
                                    : part.getValue()))
                    .collect(Collectors.joining(", ", "{", "}")));
            brokerHasStopped |=
                    SafetyChecker.stopIn(frame) > 0 || frame.containsKey("controlword") || answer.isMalformed();
        }
        if (overSerial && cyclic) {
            checker.checkOneTickSince(ticks);
        }
        if (axis.engine.ticks() == ticks) {
            axis.line("");
        }
        checker.checkPeriod();
        if (overSerial
                && cyclic
                && !brokerHasStopped
                && !before.isFaulted()
                && !axis.state().isFaulted()) {
            checker.checkTransition(before, (int) frame.get("controlword"));
        }
        checker.checkStopInFrame(frame, before);
    }

    private void idle(double time) {
        for (long left = Math.round(time / period); left > 0; left--) {
            axis.line("");
            checker.checkPeriod();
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
        // The halt bit in an MQTT message that has the same keys as a stream counts as part of that stream.
        boolean stopOverSerial = !overSerial
                && (chance(0.5)
                        || (SafetyChecker.stopIn(stop) == SafetyChecker.HALT
                                && stop.keySet().containsAll(stream.keySet())));
        State before = role == Role.PLANT ? State.NOT_READY : axis.state();
        send(stop, stopOverSerial);
        for (long left = Math.round(0.15 / period); left > 0; left--) {
            if (chance(0.003)) {
                disturb();
            }
            send(stream, overSerial);
            if (chance(0.005)) {
                // A second stop, or a controlword that enables nothing, must not end the first one's hold.
                boolean off = role != Role.PLANT && axis.state() == State.SWITCH_ON_DISABLED;
                send(
                        off && !stream.containsKey("controlword")
                                ? Map.of("controlword", 0x0F)
                                : Map.of("enable", false),
                        stopOverSerial);
            }
            checker.checkStopHolds(stop, before);
        }
        checker.checkAtRest();
        if (!checker.disturbed) {
            enable(chance(0.5), true);

            Request answer = overSerial
                    ? axis.line(role == Role.PLANT ? "voltage=1" : "move_to=0")
                    : axis.mqtt(role == Role.PLANT ? "{'voltage': '1 V'}" : "{'move_to': '0 m'}");
            checker.checkAccepted(answer);
        }
    }

    /** Enables the drive from any state, as the manual describes. */
    private void enable(boolean overSerial, boolean patiently) {
        if (role != Role.PLANT) {
            send(Map.of("controlword", 0), overSerial);
        }
        send(Map.of("enable", false), overSerial);
        idle(patiently && !overSerial ? 0.51 : 0);
        send(role == Role.PLANT ? Map.of("enable", true) : Map.of("reset", true, "enable", true), overSerial);
    }
}
