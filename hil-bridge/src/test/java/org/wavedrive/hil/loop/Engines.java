package org.wavedrive.hil.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.DriveFile;
import org.wavedrive.config.Presets;
import org.wavedrive.config.Source;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.core.text.Words;
import org.wavedrive.hil.setup.DriveTiming;
import org.wavedrive.hil.setup.Role;
import org.wavedrive.hil.setup.Setup;

/** Engines for tests. */
public final class Engines {
    private Engines() {}

    /** Returns an engine at a period of 1 ms, which puts the codes of its events into a list. */
    public static Engine of(Role role, String preset, List<String> codes, String... overrides) {
        return of(role, preset, 1e-3, codes, overrides);
    }

    public static Engine of(Role role, String preset, double period, List<String> codes, String... overrides) {
        return new Engine(
                setup(role, Presets.drive(preset), period, false, overrides),
                (time, what, subject) -> codes.add(Words.of(what)));
    }

    /** Returns a setup with no scenario. */
    public static Setup setup(Role role, Source file, double period, boolean lockstep, String... overrides) {
        try {
            Drive drive = DriveTiming.fit(DriveFile.read(file, List.of(overrides)), role, period, lockstep);
            return new Setup(role, drive, Setup.NO_SCENARIO, period, lockstep, Map.of());
        } catch (BadInputException bad) {
            throw new AssertionError(bad);
        }
    }

    public static Engine positioner(Role role) {
        return of(role, "stepping-positioner", new ArrayList<>());
    }

    public static double read(Engine engine, String signal) {
        return engine.signals().get(signal).read(engine.simulation);
    }

    /** Applies a line, and returns its request. */
    public static Request send(Engine engine, String line) {
        Request request = engine.requests().line(line);
        engine.apply(request);
        return request;
    }

    /** Lets the loop take all that waits in a mailbox. */
    public static void drain(Engine engine, Mailbox mailbox) {
        Loop loop = new Loop(engine, List.of(mailbox), Long.MAX_VALUE, false);
        while (!mailbox.inbox.isEmpty()) {
            loop.doTimedWork(0);
        }
    }

    /** Returns a line of an engine's time and some of its signals. */
    public static String line(Engine engine, Predicate<String> chosen) {
        return engine.signals().all().stream()
                .map(Signal::name)
                .filter(chosen)
                .map(name -> " " + name + "=" + read(engine, name))
                .collect(Collectors.joining("", "time=" + engine.time(), ""));
    }
}
