package org.wavedrive.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryUsage;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.Presets;
import org.wavedrive.config.Source;
import org.wavedrive.hil.ServeOptions;
import org.wavedrive.hil.Server;
import org.wavedrive.hil.link.Threads;
import org.wavedrive.hil.loop.LatencyStatistics;
import org.wavedrive.hil.loop.Timing;
import org.wavedrive.hil.mqtt.MqttOptions;
import org.wavedrive.hil.mqtt.MqttTransport;
import org.wavedrive.hil.serial.SerialTransport;

/** Measures the real-time loop and its links: {@code lateness}, {@code round-trips} or {@code soak [MINUTES]}. */
public final class LinkBench {
    private static final int SECONDS = 20;
    /** MQTT commands are limited to 1000 a second. */
    private static final int MQTT_PAUSE_MILLIS = 2;

    private LinkBench() {}

    /** The work that the clients do while the server runs. */
    private interface ClientTask {
        void run(LinkClients clients) throws IOException, InterruptedException;
    }

    public static void main(String[] args) throws Exception {
        switch (args[0]) {
            case "lateness" -> {
                lateness(1000);
                lateness(100);
            }
            case "round-trips" -> {
                roundTrips(true);
                roundTrips(false);
            }
            default -> soak(args.length > 1 ? Integer.parseInt(args[1]) : 10);
        }
    }

    private static ServeOptions positioner() throws BadInputException {
        return new ServeOptions(Presets.drive("stepping-positioner")).overrides(List.of("load.travel="));
    }

    private static void lateness(int micros) throws IOException, BadInputException {
        Timing timing;
        Source cruise = Source.of("cruise", "duration = '1 h'\nat = [{ time = '0 s', velocity = '0.4 mm/s' }]");
        try (Server server =
                new Server(positioner().period(micros / 1e6).scenario(cruise).duration(SECONDS))) {
            server.warmUp();
            System.gc();
            timing = server.run(new Server.Observer() {}).summary().timing();
        }
        long[] latencies = cyclictest(micros);
        long p99 = latencies[latencies.length * 99 / 100];
        System.out.printf(
                "Period %d us, %d s each:%n  wavedrive   %s, %d overruns%n",
                micros, SECONDS, text(timing.lateness()), timing.overruns());
        System.out.printf(
                "  cyclictest  p50 %d, p99 %d, p99.9 %d, max %d us%n",
                latencies[latencies.length / 2],
                p99,
                latencies[latencies.length * 999 / 1000],
                latencies[latencies.length - 1]);
        System.out.printf(
                "  p99 relative to cyclictest: %.2f%n", timing.lateness().p99() * 1e6 / p99);
    }

    /** Runs cyclictest under the same scheduling policy as the loop, and returns its sorted wake-up latencies in us. */
    private static long[] cyclictest(int micros) throws IOException {
        Process process = new ProcessBuilder(
                        "cyclictest",
                        "--verbose",
                        "--default-system",
                        "--policy=other",
                        "--interval=" + micros,
                        "--duration=" + SECONDS)
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        long[] latencies = output.lines()
                .filter(line -> line.matches(" *0: *\\d+: *\\d+"))
                .mapToLong(line -> Long.parseLong(line.replaceAll(".*: *", "")))
                .sorted()
                .toArray();
        if (latencies.length == 0) {
            throw new IOException("cyclictest reported no latencies; its output was: " + output);
        }
        return latencies;
    }

    private static Timing withLinks(boolean lockstep, ClientTask task) throws Exception {
        try (LinkFixture fixture = new LinkFixture();
                Server server = new Server(positioner()
                        .lockstep(lockstep)
                        .link(SerialTransport.text(fixture.serverPort.toString()))
                        .link(new MqttTransport(
                                new MqttOptions(fixture.broker, Optional.of(LinkClients.TOPICS), true, 50))));
                LinkClients clients = new LinkClients(fixture)) {
            server.warmUp();
            server.open();
            FutureTask<Timing> running = new FutureTask<>(
                    () -> server.run(new Server.Observer() {}).summary().timing());
            Threads.daemon("server", running).start();
            try {
                task.run(clients);
            } finally {
                server.stop();
            }
            return running.get();
        }
    }

    private static void roundTrips(boolean lockstep) throws Exception {
        withLinks(lockstep, clients -> {
            // The first round only warms up the server and the clients. Its results are discarded.
            for (int round = 0; round < 2; round++) {
                clients.serialRoundTrips.reset();
                clients.mqttRoundTrips.reset();
                for (int i = 0; i < 5000; i++) {
                    clients.sendSerial("load=-300");
                }
                for (int i = 0; i < 2000; i++) {
                    clients.sendMqtt("{\"load\": \"-300 N\"}");
                    Threads.pause(MQTT_PAUSE_MILLIS);
                }
            }
            System.out.printf(
                    "Round trip from a command to its reply, %s:%n  serial text  %s%n  MQTT         %s%n",
                    lockstep ? "in lockstep" : "at 1 kHz",
                    text(LatencyStatistics.of(clients.serialRoundTrips)),
                    text(LatencyStatistics.of(clients.mqttRoundTrips)));
        });
    }

    private static void soak(int minutes) throws Exception {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Timing timing = withLinks(false, clients -> {
            long before = 0;
            for (int minute = 1; minute <= minutes; minute++) {
                long start = System.nanoTime();
                for (int i = 0; System.nanoTime() - start < TimeUnit.MINUTES.toNanos(1); i++) {
                    clients.sendSerial("reset=1 velocity=" + 4e-4 * Math.sin(i / 500.0));
                    if (i % 20 == 0) {
                        clients.sendMqtt("{\"id\": \"" + minute + "." + i + "\", \"load\": \"" + -i % 300 + " N\"}");
                    }
                }
                long loop = Thread.getAllStackTraces().keySet().stream()
                        .filter(thread -> thread.getName().equals("wavedrive-loop"))
                        .mapToLong(thread -> threads.getThreadAllocatedBytes(thread.getId()))
                        .findFirst()
                        .orElseThrow();
                System.out.printf(
                        "Minute %2d: %.2f MB of live heap, %d bytes allocated on the loop's thread%n",
                        minute, liveHeap() / 1e6, loop - before);
                before = loop;
            }
        });
        System.out.printf(
                "%d ticks, %d overruns; lateness %s%n", timing.ticks(), timing.overruns(), text(timing.lateness()));
    }

    /** Returns the heap in use after a full garbage collection, in bytes. */
    static long liveHeap() {
        System.gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .map(MemoryPoolMXBean::getCollectionUsage)
                .filter(Objects::nonNull)
                .mapToLong(MemoryUsage::getUsed)
                .sum();
    }

    static String text(LatencyStatistics statistics) {
        return String.format(
                "p50 %.0f, p99 %.0f, p99.9 %.0f, max %.0f us",
                statistics.p50() * 1e6, statistics.p99() * 1e6, statistics.p999() * 1e6, statistics.max() * 1e6);
    }
}
