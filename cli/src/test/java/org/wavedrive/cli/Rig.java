package org.wavedrive.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The real parts of one test, on loopback and in its folder: processes, pseudo-terminals and a broker. */
final class Rig implements AutoCloseable {
    private static final long PATIENCE = TimeUnit.SECONDS.toNanos(60);

    final Path folder;
    private final List<Running> started = new ArrayList<>();

    /** A process whose output goes to files. */
    record Running(Process process, Path outFile, Path errFile) {
        String out() {
            return text(outFile);
        }

        String err() {
            return text(errFile);
        }

        Running awaitErr(String part) {
            await(() -> err().contains(part) || !process.isAlive(), this::err);
            assertThat(err()).contains(part);
            return this;
        }

        /** Returns the JSON objects that a listener has got on a topic under {@code wavedrive/}. */
        List<JsonObject> messages(String topic) {
            return out().lines()
                    .filter(line -> line.startsWith("wavedrive/" + topic + " ") && line.endsWith("}"))
                    .map(line -> JsonParser.parseString(line.substring(line.indexOf(' ')))
                            .getAsJsonObject())
                    .toList();
        }

        Running awaitOut(String part) {
            await(() -> out().contains(part), this::out);
            return this;
        }

        /** Waits for it to end by itself. */
        Cli finish() {
            await(() -> !process.isAlive(), this::err);
            return new Cli(process.exitValue(), out(), err());
        }

        /** Ends it as {@code kill} does. */
        Cli stop() {
            process.toHandle().destroy();
            return finish();
        }

        void kill() {
            process.destroyForcibly();
            finish();
        }
    }

    Rig(Path folder) {
        this.folder = folder;
    }

    static String text(Path file) {
        try {
            return Files.exists(file) ? new String(Files.readAllBytes(file), UTF_8) : "";
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Waits for a condition. The patience is no measure of speed: it only keeps a broken test from hanging. */
    static void await(BooleanSupplier condition, Supplier<String> state) {
        for (long start = System.nanoTime(); !condition.getAsBoolean(); LockSupport.parkNanos(10_000_000)) {
            assertThat(System.nanoTime() - start < PATIENCE)
                    .withFailMessage(() -> "gave up waiting: " + state.get())
                    .isTrue();
        }
    }

    Running start(ProcessBuilder command) throws IOException {
        Path out = folder.resolve("process-" + started.size() + ".out");
        Path err = folder.resolve("process-" + started.size() + ".err");
        started.add(new Running(
                command.directory(folder.toFile())
                        .redirectOutput(out.toFile())
                        .redirectError(err.toFile())
                        .start(),
                out,
                err));
        return started.get(started.size() - 1);
    }

    /** Starts a program from the PATH, or one with a path. */
    Running start(String program, Object... args) throws IOException {
        return start(new ProcessBuilder(
                Stream.concat(Stream.of(program.contains("/") ? program : Cli.program(program)), Stream.of(args))
                        .map(Object::toString)
                        .toList()));
    }

    /** Runs a program, which must succeed. */
    void run(String program, Object... args) throws IOException {
        Cli result = start(program, args).finish();
        assertThat(result.status()).as(result.out() + result.err()).isZero();
    }

    /** Starts {@code serve --json} with options separated by spaces, and does not wait for it. */
    Running launch(Map<String, String> environment, String options) throws IOException {
        ProcessBuilder command = Cli.forked("-XX:TieredStopAtLevel=1", (Object[])
                ("serve --json " + options).strip().split(" +", -1));
        command.environment().putAll(environment);
        return start(command);
    }

    /** Starts {@code serve --json}, and waits until it is ready. */
    Running serve(String options) throws IOException {
        return launch(Map.of(), options).awaitErr("ready");
    }

    /** Plugs in a cable between the ports {@code ./a} and {@code ./b}. */
    Running cable() throws IOException {
        Running socat = start("socat", "pty,raw,echo=0,link=a", "pty,raw,echo=0,link=b");
        await(() -> Files.exists(folder.resolve("a")) && Files.exists(folder.resolve("b")), socat::err);
        return socat;
    }

    static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    /** Starts mosquitto on loopback, with some lines of configuration. */
    Running broker(int port, String... lines) throws IOException {
        Path file = Files.writeString(
                folder.resolve("mosquitto.conf"),
                "user " + System.getProperty("user.name") + "\nlistener " + port + " 127.0.0.1\nset_tcp_nodelay true\n"
                        + String.join("\n", lines) + "\n");
        return start("mosquitto", "-c", file).awaitErr(" running");
    }

    /** Starts listening to all drives on a broker, and waits until one is online. */
    Running listen(int port) throws IOException {
        return start("mosquitto_sub", "-h", "127.0.0.1", "-p", port, "-v", "-t", "wavedrive/#")
                .awaitOut("/status online");
    }

    /** Publishes a command, written with single quotes, with more options of mosquitto_pub. */
    void publish(int port, String id, String payload, Object... options) throws IOException {
        Path file = Files.writeString(folder.resolve("payload"), payload.replace('\'', '"'));
        run(
                "mosquitto_pub",
                Stream.concat(
                                Stream.of(
                                        "-h",
                                        "127.0.0.1",
                                        "-p",
                                        port,
                                        "-q",
                                        1,
                                        "-t",
                                        "wavedrive/" + id + "/command",
                                        "-f",
                                        file),
                                Stream.of(options))
                        .toArray());
    }

    @Override
    public void close() {
        started.forEach(Running::kill);
    }
}
