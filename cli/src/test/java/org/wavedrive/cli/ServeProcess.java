package org.wavedrive.cli;

import java.io.IOException;
import java.util.Map;
import org.wavedrive.hil.testing.ChildProcess;
import org.wavedrive.hil.testing.Rig;

/** Runs {@code serve --json} in a JVM of its own. */
final class ServeProcess {
    private ServeProcess() {}

    /** Starts the command and returns at once. The arguments are separated by spaces. */
    static ChildProcess launch(Rig rig, Map<String, String> environment, String arguments) throws IOException {
        ProcessBuilder command = Cli.forked("-XX:TieredStopAtLevel=1", (Object[])
                ("serve --json " + arguments).strip().split(" +", -1));
        command.environment().putAll(environment);
        return rig.start(command);
    }

    /** Starts the command, and waits until it is ready. */
    static ChildProcess start(Rig rig, String arguments) throws IOException {
        return launch(rig, Map.of(), arguments).awaitErr("ready");
    }

    /** Waits until a command ends by itself. */
    static Cli finish(ChildProcess command) {
        return new Cli(command.awaitExit(), command.out(), command.err());
    }

    /** Ends a command with SIGTERM. */
    static Cli stop(ChildProcess command) {
        return new Cli(command.stop(), command.out(), command.err());
    }
}
