package org.wavedrive.hil.loop;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wavedrive.config.Presets;
import org.wavedrive.hil.setup.Role;

class LoopTest {
    @Test
    void aClientThatNeverReadsLosesSamplesAndDoesNotHoldTheLoopUp() {
        Engine engine = Engines.positioner(Role.DRIVE);
        Mailbox deaf = new Mailbox(engine, Mailbox.Kind.CLIENT, 1, 16);
        Loop loop = new Loop(engine, List.of(deaf), 100, false);
        loop.run();
        assertThat(loop.timing().ticks()).isEqualTo(100);
        assertThat(deaf.lost()).isEqualTo(101 - 16);
    }

    @Test
    void aFloodIsRefusedAtTheQueueAndTakenAtABoundedRate() {
        Engine engine = Engines.positioner(Role.DRIVE);
        Mailbox mailbox = new Mailbox(engine, Mailbox.Kind.CLIENT, 0, 1024);
        assertThat(IntStream.range(0, 10_000)
                        .filter(i -> mailbox.offer(engine.requests().line("load=1")))
                        .count())
                .isEqualTo(512);
        new Loop(engine, List.of(mailbox), 1, false).doTimedWork(0);
        assertThat(mailbox.drain(sample -> {}, 1024)).isEqualTo(32);
    }

    /** The JVM allocates once when it loads or compiles, so passes are repeated and only what recurs counts. */
    @ParameterizedTest
    @CsvSource({
        "DRIVE, velocity=0.0003",
        "PLANT, voltage=12 enable=1",
        "CONTROLLER, sensor.angle=0.5 sensor.current=0 steps=1",
        "TWIN, motor.voltage=12 sensor.angle=0 sensor.current=1"
    })
    void theLoopAllocatesNothingWithRequestsSamplesAndEvents(Role role, String line) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long bytes = -1;
        int[] events = new int[1];
        for (int pass = 0; pass < 8 && bytes != 0; pass++) {
            Engine engine = new Engine(
                    Engines.setup(role, Presets.drive("stepping-positioner"), 1e-3, false),
                    (time, what, subject) -> events[0]++);
            Mailbox client = new Mailbox(engine, Mailbox.Kind.PACEMAKER, 1, 4096);
            long[] clock = new long[1];
            Pacer pacer = new Pacer(1e-3, () -> clock[0] += 100_000, nanos -> clock[0] += nanos);
            Loop loop = new Loop(
                    engine,
                    List.of(client, new Mailbox(engine, Mailbox.Kind.RECORDER, 1, 8)),
                    Long.MAX_VALUE,
                    false,
                    PeerWatch.none(engine),
                    pacer);
            Request request = engine.requests().line(line);
            assertThat(request.isMalformed()).as(request.remark()).isFalse();
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int tick = 0; tick < 1500; tick++) {
                // The silence at the end trips the watchdog.
                if (tick < 1000) {
                    client.offer(request);
                }
                loop.doTimedWork(pacer.await());
            }
            bytes = threads.getCurrentThreadAllocatedBytes() - before;
        }
        assertThat(bytes).isZero();
        assertThat(events[0]).isGreaterThan(1);
    }

    @Test
    void inLockstepTheLoopWaitsForARecorderThatIsFull() {
        Engine engine = Axes.engine(Role.DRIVE, Axes.DC, 1e-3, new ArrayList<>());
        Mailbox peer = new Mailbox(engine, Mailbox.Kind.PACEMAKER, 0, 64);
        Mailbox recorder = new Mailbox(engine, Mailbox.Kind.RECORDER, 1, 8);
        Loop loop = new Loop(engine, List.of(peer, recorder), Long.MAX_VALUE, false);
        for (int frame = 0; frame < 10; frame++) {
            peer.offer(engine.requests().line("load=1"));
            loop.doLockstepWork();
        }
        // Each tick gives the recorder one request and one sample.
        assertThat(engine.ticks()).isEqualTo(8 / 2);
        recorder.drain(sample -> {}, 8);
        loop.doLockstepWork();
        assertThat(engine.ticks()).isEqualTo(8 / 2 + 1);
        assertThat(recorder.lost()).isZero();
    }
}
