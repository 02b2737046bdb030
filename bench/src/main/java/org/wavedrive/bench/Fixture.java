package org.wavedrive.bench;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.wavedrive.config.BadInputException;
import org.wavedrive.hil.link.Threads;
import org.wavedrive.hil.mqtt.Broker;

/** A virtual serial cable from socat and a mosquitto broker, on loopback, for as long as a measurement takes. */
final class Fixture implements AutoCloseable {
    private static final long START_MILLIS = 500;

    final Path near;
    final Path far;
    final Broker broker;

    private final Scratch scratch = new Scratch();
    private final List<Process> processes = new ArrayList<>();

    Fixture() throws IOException, BadInputException {
        near = scratch.folder.resolve("near");
        far = scratch.folder.resolve("far");
        int port;
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = socket.getLocalPort();
        }
        broker = Broker.of("127.0.0.1:" + port, null, null, Map.of());
        Path config = Files.writeString(
                scratch.folder.resolve("mosquitto.conf"),
                "listener " + port + " 127.0.0.1\nallow_anonymous true\nset_tcp_nodelay true\nlog_dest none\n");
        processes.add(new ProcessBuilder("socat", "pty,raw,echo=0,link=" + near, "pty,raw,echo=0,link=" + far).start());
        processes.add(new ProcessBuilder("mosquitto", "-c", config.toString()).start());
        Threads.pause(START_MILLIS);
    }

    @Override
    public void close() throws IOException {
        processes.forEach(Process::destroy);
        processes.forEach(process -> process.onExit().join());
        scratch.close();
    }
}
