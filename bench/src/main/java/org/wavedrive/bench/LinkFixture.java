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

/** Runs a virtual serial cable (socat) and a mosquitto broker on the loopback interface, until it is closed. */
final class LinkFixture implements AutoCloseable {
    private static final long STARTUP_MILLIS = 500;

    final Path serverPort;
    final Path clientPort;
    final Broker broker;

    private final TempFolder temp = new TempFolder();
    private final List<Process> processes = new ArrayList<>();

    LinkFixture() throws IOException, BadInputException {
        serverPort = temp.folder.resolve("near");
        clientPort = temp.folder.resolve("far");
        int port;
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = socket.getLocalPort();
        }
        broker = Broker.of("127.0.0.1:" + port, null, null, Map.of());
        Path config = Files.writeString(
                temp.folder.resolve("mosquitto.conf"),
                "listener " + port + " 127.0.0.1\nallow_anonymous true\nset_tcp_nodelay true\nlog_dest none\n");
        processes.add(
                new ProcessBuilder("socat", "pty,raw,echo=0,link=" + serverPort, "pty,raw,echo=0,link=" + clientPort)
                        .start());
        processes.add(new ProcessBuilder("mosquitto", "-c", config.toString()).start());
        Threads.pause(STARTUP_MILLIS);
    }

    @Override
    public void close() throws IOException {
        processes.forEach(Process::destroy);
        processes.forEach(process -> process.onExit().join());
        temp.close();
    }
}
