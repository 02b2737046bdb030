package org.wavedrive.hil.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Starts the real programs that one test needs, and kills them when it is closed: socat for a serial cable, mosquitto
 * for a broker, and any other. They run in the test's folder and listen on loopback only.
 */
public final class Rig implements AutoCloseable {
    /** The root folder of the repository. */
    public static final Path ROOT =
            Path.of(System.getProperty("wavedrive.root", "..")).toAbsolutePath().normalize();

    private static final long TIMEOUT_NANOS = TimeUnit.SECONDS.toNanos(60);

    private final Path folder;
    private final List<ChildProcess> started = new ArrayList<>();

    public Rig(Path folder) {
        this.folder = folder;
    }

    /** Returns the text of a file, or empty text if the file does not exist yet. */
    public static String text(Path file) {
        try {
            return Files.exists(file) ? new String(Files.readAllBytes(file), UTF_8) : "";
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /**
     * Waits until a condition holds. The timeout does not measure speed: it only keeps a broken test from hanging.
     *
     * @param state describes the situation in the failure message
     */
    public static void await(BooleanSupplier condition, Supplier<String> state) {
        for (long start = System.nanoTime(); !condition.getAsBoolean(); LockSupport.parkNanos(10_000_000)) {
            assertThat(System.nanoTime() - start < TIMEOUT_NANOS)
                    .withFailMessage(() -> "gave up waiting: " + state.get())
                    .isTrue();
        }
    }

    /** Finds a program on the PATH. If it is missing the test is skipped, except in CI, where the test fails. */
    public static Path program(String name) {
        Optional<Path> found = Stream.of((System.getenv("PATH") + ":/usr/sbin").split(File.pathSeparator))
                .map(directory -> Path.of(directory, name))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(
                found.isPresent() || System.getenv("CI") != null, name + " is not installed; scripts/test installs it");
        return found.orElseThrow(() -> new AssertionError(name + " is not installed"));
    }

    /** Prepares a command that runs a main class in a new JVM, with this JVM's class path and one more JVM option. */
    public static ProcessBuilder java(String jvmOption, Class<?> mainClass, Object... args) {
        return command(
                Stream.of(
                        Path.of(System.getProperty("java.home"), "bin", "java"),
                        jvmOption,
                        "@" + ROOT.resolve("scripts/jvm.options"),
                        "-cp",
                        System.getProperty("java.class.path"),
                        mainClass.getName()),
                args);
    }

    private static ProcessBuilder command(Stream<Object> start, Object[] args) {
        return new ProcessBuilder(
                Stream.concat(start, Stream.of(args)).map(Object::toString).toList());
    }

    public ChildProcess start(ProcessBuilder command) throws IOException {
        Path out = folder.resolve("process-" + started.size() + ".out");
        Path err = folder.resolve("process-" + started.size() + ".err");
        Process process = command.directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        started.add(new ChildProcess(process, out, err));
        return started.get(started.size() - 1);
    }

    /** Starts a program, given by its path or by its name on the PATH. */
    public ChildProcess start(String program, Object... args) throws IOException {
        return start(command(Stream.of(program.contains("/") ? program : program(program)), args));
    }

    /** Runs a program to its end, and checks that it succeeds. */
    public void run(String program, Object... args) throws IOException {
        ChildProcess child = start(program, args);
        int status = child.awaitExit();
        assertThat(status).as(child.out() + child.err()).isZero();
    }

    /** Serves a preset in a process that the test can suspend or kill. {@link ServerProcess} lists the arguments. */
    public ChildProcess serveInNewProcess(Object... args) throws IOException {
        return start(java("-XX:TieredStopAtLevel=1", ServerProcess.class, args)).awaitErr(ServerProcess.READY);
    }

    /**
     * Connects the serial ports {@code a} and {@code b} in the test's folder. Stopping the process unplugs the cable.
     */
    public ChildProcess cable() throws IOException {
        ChildProcess socat = start("socat", "pty,raw,echo=0,link=a", "pty,raw,echo=0,link=b");
        await(() -> Files.exists(folder.resolve("a")) && Files.exists(folder.resolve("b")), socat::err);
        return socat;
    }

    public static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    /** Starts mosquitto on loopback, with additional lines in its configuration file. */
    public ChildProcess broker(int port, String... lines) throws IOException {
        Path file = Files.writeString(
                folder.resolve("mosquitto.conf"),
                "user " + System.getProperty("user.name") + "\nlistener " + port + " 127.0.0.1\nset_tcp_nodelay true\n"
                        + String.join("\n", lines) + "\n");
        return start("mosquitto", "-c", file).awaitErr(" running");
    }

    /** Writes a self-signed certificate for 127.0.0.1 to {@code NAME.pem}, and its key to {@code NAME.key}. */
    public void certificate(String name) throws IOException {
        String arguments = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 1 -subj /CN=" + name
                + " -addext subjectAltName=IP:127.0.0.1 -keyout " + name + ".key -out " + name + ".pem";
        run("openssl", (Object[]) arguments.split(" ", -1));
    }

    /** Subscribes to the topics of all drives on a broker, and waits until a drive is online. */
    public ChildProcess listen(int port) throws IOException {
        return start("mosquitto_sub", "-h", "127.0.0.1", "-p", port, "-v", "-t", "wavedrive/#")
                .awaitOut("/status online");
    }

    /** Publishes a command to a drive. The JSON is written with single quotes, and the options go to mosquitto_pub. */
    public void publish(int port, String id, String json, Object... options) throws IOException {
        Path file = Files.writeString(folder.resolve("payload"), json.replace('\'', '"'));
        String topic = "wavedrive/" + id + "/command";
        Stream<Object> fixed = Stream.of("-h", "127.0.0.1", "-p", port, "-q", 1, "-t", topic, "-f", file);
        run("mosquitto_pub", Stream.concat(fixed, Stream.of(options)).toArray());
    }

    @Override
    public void close() {
        started.forEach(ChildProcess::kill);
    }
}
