package org.wavedrive.hil.testing;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.wavedrive.core.sim.Event;
import org.wavedrive.hil.ServeResult;
import org.wavedrive.hil.Server;
import org.wavedrive.hil.link.Threads;

/** A session that runs on a thread of this JVM, and keeps its events and messages for the test. */
public final class ServedDrive implements Server.Observer {
    private final Server server;
    private final List<Event> events = new CopyOnWriteArrayList<>();
    private final List<String> messages = new CopyOnWriteArrayList<>();
    private final FutureTask<ServeResult> result;

    /** Runs a server whose links are open. */
    ServedDrive(Server server) {
        this.server = server;
        result = new FutureTask<>(() -> server.run(this));
        Threads.daemon("test-server", result).start();
    }

    @Override
    public void event(Event event) {
        events.add(event);
    }

    @Override
    public void message(String text) {
        messages.add(text);
    }

    /** Returns the messages so far, one on each line. */
    public String messages() {
        return String.join("\n", messages);
    }

    /** Returns the messages and the events so far, for the text of a failed assertion. */
    public String log() {
        return messages + " " + events;
    }

    public ServedDrive awaitMessage(String part) {
        Rig.await(() -> messages().contains(part), this::log);
        return this;
    }

    public ServedDrive awaitEvent(String code) {
        Rig.await(() -> events.stream().anyMatch(event -> event.code().equals(code)), this::log);
        return this;
    }

    /** Waits until the session ends by itself. */
    public ServeResult finish() {
        Rig.await(result::isDone, this::log);
        try {
            return result.get();
        } catch (ExecutionException | InterruptedException failure) {
            throw new AssertionError(failure);
        }
    }

    public ServeResult stop() {
        server.stop();
        return finish();
    }
}
