package org.wavedrive.hil.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.List;

/** A process that a {@link Rig} has started. Its standard output and standard error go to files. */
public record ChildProcess(Process process, Path outFile, Path errFile) {
    public String out() {
        return Rig.text(outFile);
    }

    public String err() {
        return Rig.text(errFile);
    }

    public ChildProcess awaitOut(String part) {
        Rig.await(() -> out().contains(part), this::out);
        return this;
    }

    public ChildProcess awaitErr(String part) {
        Rig.await(() -> err().contains(part) || !process.isAlive(), this::err);
        assertThat(err()).contains(part);
        return this;
    }

    /**
     * Returns the JSON objects that a subscriber from {@link Rig#listen} has received on a topic under
     * {@code wavedrive/}.
     */
    public List<JsonObject> messages(String topic) {
        return out().lines()
                .filter(line -> line.startsWith("wavedrive/" + topic + " ") && line.endsWith("}"))
                .map(line -> JsonParser.parseString(line.substring(line.indexOf(' ')))
                        .getAsJsonObject())
                .toList();
    }

    /** Waits until the process ends by itself, and returns its exit status. */
    public int awaitExit() {
        Rig.await(() -> !process.isAlive(), this::err);
        return process.exitValue();
    }

    /** Sends SIGTERM, and returns the exit status. */
    public int stop() {
        process.toHandle().destroy();
        return awaitExit();
    }

    /** Sends SIGKILL, and waits until the process is gone. */
    public void kill() {
        process.destroyForcibly();
        awaitExit();
    }
}
