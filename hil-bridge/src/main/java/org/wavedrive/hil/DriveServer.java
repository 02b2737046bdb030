package org.wavedrive.hil;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.wavedrive.config.BadInputException;
import org.wavedrive.hil.link.LinkException;
import org.wavedrive.hil.link.Threads;

/**
 * A drive that is served in the background, for firmware or a master to talk to. Any thread may call. This is soft real
 * time, and not a safety function.
 *
 * <p>The JVM needs the option that docs/library.md gives under "Serving a drive".
 */
public final class DriveServer implements AutoCloseable {
    private final Server server;
    private final CompletableFuture<ServeResult> result;

    private DriveServer(Server server) {
        this.server = server;
        result = CompletableFuture.supplyAsync(
                this::serve, task -> Threads.daemon("server", task).start());
    }

    /**
     * Warms up the loop, opens the links, and starts the session. The peer may send as soon as this method returns.
     *
     * @throws BadInputException if a file or an option is wrong
     * @throws LinkException if a port or a broker cannot be used
     */
    public static DriveServer start(ServeOptions options) throws BadInputException, LinkException {
        Server server = new Server(options);
        server.warmUp();
        server.open();
        return new DriveServer(server);
    }

    private ServeResult serve() {
        try {
            return server.run(new Server.Observer() {});
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /**
     * Waits until the session has ended, and returns its result. It ends with its scenario or its duration, when the
     * peer times out, or on {@link #close}.
     */
    public ServeResult await() throws InterruptedException {
        try {
            return result.get();
        } catch (ExecutionException failure) {
            throw new IllegalStateException("the session failed", failure.getCause());
        }
    }

    /**
     * Ends the session if it is still running, and waits until the links are closed. {@link #await} then returns at
     * once.
     */
    @Override
    public void close() {
        server.stop();
        result.join();
    }
}
