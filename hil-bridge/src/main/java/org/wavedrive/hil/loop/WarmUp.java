package org.wavedrive.hil.loop;

import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.hil.setup.Setup;

/** Runs a throwaway copy of a loop, so that the real one starts with its classes loaded and its code compiled. */
public final class WarmUp {
    /** This many steps make the optimising compiler compile every hot method. */
    private static final int STEPS = 120_000;

    private static final int TICKS_PER_PHASE = 300;

    private WarmUp() {}

    /** Takes about half a second. */
    public static void run(Setup setup) {
        Engine engine = new Engine(setup, (time, what, subject) -> {});
        List<Mailbox> mailboxes = Stream.of(Mailbox.Kind.values())
                .map(kind -> new Mailbox(engine, kind, 1, 8))
                .toList();
        Loop loop = new Loop(engine, mailboxes, Long.MAX_VALUE, false);
        Pacer pacer = new Pacer(1e-6, System::nanoTime, LockSupport::parkNanos);
        List<Request> phases =
                phases(engine).stream().map(engine.requests()::line).toList();
        pacer.start();
        for (int tick = 0;
                tick < Math.max(6000, Math.min(20_000, STEPS * engine.drive().step() / setup.period()));
                tick++) {
            mailboxes.get(tick % 2).offer(phases.get(tick / TICKS_PER_PHASE % phases.size()));
            if (setup.lockstep()) {
                loop.doLockstepWork();
            } else {
                loop.doTimedWork(pacer.await());
            }
            mailboxes.forEach(mailbox -> mailbox.drain(sample -> {}, Integer.MAX_VALUE));
        }
    }

    /**
     * Returns lines that exercise starts, reversals, stops and the watchdog. A role refuses the lines that are not
     * meant for it.
     */
    private static List<String> phases(Engine engine) {
        double speed = engine.config().get(Drive.CONTROL).get(Control.MAX_VELOCITY) / 2;
        double voltage = new Figures(engine.drive()).voltage() / 2;
        String rig = engine.setup().role().followsRig() ? " sensor.angle=0 sensor.current=0 sensor.current_beta=0" : "";
        return Stream.of(
                        "voltage=" + voltage,
                        "voltage=" + -voltage,
                        "",
                        "current=0",
                        "reset=1 velocity=" + speed,
                        "reset=1 move_to=0",
                        "reset=1 follow=0",
                        "reset=1 torque=0",
                        "quick_stop=1",
                        "enable=0",
                        "voltage_alpha=1 voltage_beta=0")
                .map(line -> line + rig)
                .toList();
    }
}
