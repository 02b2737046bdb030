package org.wavedrive.hil.loop;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.wavedrive.core.control.State;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.hil.setup.Role;

/**
 * An axis in lockstep with a serial client and an MQTT client, without a real port or broker. In the controller role, a
 * second engine is the plant.
 */
final class LockstepAxis {
    final List<String> codes = new ArrayList<>();
    final Engine engine;
    /** The engine that simulates the plant, and so has the true values. */
    final Engine plant;
    /** Changes the plant's readings on their way to the controller. */
    UnaryOperator<String> cable = UnaryOperator.identity();

    private final Mailbox serial;
    private final Mailbox broker;
    private final Loop loop;
    private final Map<String, Request> parsed = new HashMap<>();
    private final List<String> readings;
    private final List<String> outputs;

    LockstepAxis(Role role, String drive, double period, String... overrides) {
        engine = Axes.engine(role, drive, period, codes, overrides);
        plant = role == Role.CONTROLLER ? Axes.engine(Role.PLANT, drive, period, new ArrayList<>(), overrides) : engine;
        serial = new Mailbox(engine, Mailbox.Kind.PACEMAKER, 0, 8);
        broker = new Mailbox(engine, Mailbox.Kind.CLIENT, 0, 8);
        loop = new Loop(engine, List.of(serial, broker), Long.MAX_VALUE, false);
        readings = engine.signals().all().stream()
                .map(Signal::name)
                .filter(name -> name.startsWith("sensor."))
                .toList();
        outputs = engine.signals().all().stream()
                .map(Signal::name)
                .filter(name -> !name.contains("."))
                .toList();
    }

    /** The DC axis in the drive role, at 1 ms. */
    LockstepAxis(String... overrides) {
        this(Role.DRIVE, Axes.DC, 1e-3, overrides);
    }

    private Request pass(Mailbox mailbox, Request request) {
        mailbox.offer(request);
        loop.doLockstepWork();
        mailbox.drain(sample -> {}, 8);
        return request;
    }

    /**
     * Sends a line, which advances one period if it is valid. A controller receives it together with the plant's
     * readings.
     */
    Request line(String line) {
        if (plant == engine) {
            return pass(
                    serial,
                    line.contains("reset_plant")
                            ? engine.requests().line(line)
                            : parsed.computeIfAbsent(line, engine.requests()::line));
        }
        Request request = pass(serial, engine.requests().line(cable.apply(frame(plant, readings)) + " " + line));
        Engines.send(plant, frame(engine, outputs));
        plant.tick();
        return request;
    }

    private static String frame(Engine from, List<String> names) {
        StringBuilder frame = new StringBuilder("time=").append(from.time());
        names.forEach(name -> frame.append(' ').append(name).append('=').append(Engines.read(from, name)));
        return frame.toString();
    }

    /** Sends the same line in several consecutive cycles. */
    LockstepAxis repeat(String line, int cycles) {
        for (int i = 0; i < cycles; i++) {
            line(line);
        }
        return this;
    }

    /** Sends a message, written with single quotes. */
    Request mqtt(String json) {
        return pass(
                broker, parsed.computeIfAbsent(json, text -> engine.requests().json(text.replace('\'', '"'))));
    }

    /** Sends a message straight to the plant. */
    void disturb(String json) {
        plant.apply(plant.requests().json(json.replace('\'', '"')));
    }

    double read(String signal) {
        return Engines.read(engine.signals().find(signal).isPresent() ? engine : plant, signal);
    }

    State state() {
        return engine.simulation.controller().state();
    }

    int statusword() {
        return (int) read("drive.statusword");
    }

    boolean bit(int number) {
        return (statusword() >> number & 1) == 1;
    }
}
