package org.wavedrive.cli;

import java.io.File;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;

/**
 * Turns Ctrl-C and {@code kill} into an orderly end. A shutdown hook cannot do that: jSerialComm's own hook closes the
 * port before the last command is sent, and a hook cannot set the exit status.
 */
final class Interrupts {
    private Interrupts() {}

    /** Runs an action on each interrupt, instead of ending the program. */
    static void handle(Runnable action) {
        try {
            // The class is supported, but the compiler warns of any direct use, and that warning cannot be turned off.
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            Object proxy = MethodHandleProxies.asInterfaceInstance(
                    handler,
                    MethodHandles.dropArguments(
                            MethodHandles.publicLookup()
                                    .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
                                    .bindTo(action),
                            0,
                            signal));
            for (String name : File.separatorChar == '/' ? List.of("INT", "TERM", "HUP") : List.of("INT", "TERM")) {
                signal.getMethod("handle", signal, handler)
                        .invoke(null, signal.getConstructor(String.class).newInstance(name), proxy);
            }
        } catch (ReflectiveOperationException unsupported) {
            throw new LinkageError("this Java cannot handle interrupts", unsupported);
        }
    }
}
