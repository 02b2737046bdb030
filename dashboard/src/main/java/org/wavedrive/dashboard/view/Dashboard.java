package org.wavedrive.dashboard.view;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import javafx.application.Platform;
import javafx.stage.Stage;
import javafx.stage.WindowEvent;
import org.wavedrive.dashboard.model.DriveSession;
import org.wavedrive.dashboard.model.Feed;
import org.wavedrive.dashboard.model.Memory;
import org.wavedrive.hil.link.LinkException;
import org.wavedrive.hil.mqtt.Broker;

/** Starts JavaFX, and shows the window until it is closed. This class must not extend {@code Application}. */
public final class Dashboard {
    /** JavaFX warns that it is not on the module path, which does no harm. The logger must be held to stay quiet. */
    private static final Logger JAVAFX_LOG = Logger.getLogger("javafx");

    private Dashboard() {}

    /** Starts JavaFX, or says why there can be no window. */
    public static void start() throws LinkException {
        if (System.getProperty("os.name").equals("Linux")
                && System.getenv().getOrDefault("DISPLAY", "").isEmpty()) {
            throw new LinkException(
                    "the dashboard needs a display, and DISPLAY is not set; use a desktop or ssh -X, or serve with --mqtt and watch from another machine");
        }
        JAVAFX_LOG.setLevel(Level.SEVERE);
        try {
            Platform.startup(() -> {});
        } catch (RuntimeException | LinkageError failure) {
            throw new LinkException("the dashboard cannot open the display (" + failure.getMessage()
                    + "); check DISPLAY, and on Debian install libgtk-3-0");
        }
    }

    /**
     * Shows a simulated drive, already moving, and returns once its window is closed.
     *
     * @param file the drive's file, if it has one
     * @param broker one whose drives to show first
     * @param closer gets a way to close the window from any thread
     */
    public static void show(Feed feed, Optional<Path> file, Optional<Broker> broker, Consumer<Runnable> closer) {
        CompletableFuture<Void> closed = new CompletableFuture<>();
        Platform.runLater(() -> {
            try {
                Stage stage = new Stage();
                DriveSession session = new DriveSession(feed);
                session.demonstrate();
                MainWindow window =
                        new MainWindow(stage, session, file, new Memory(Memory.usualFile()), Dialogs.of(stage));
                broker.ifPresent(window::watch);
                stage.addEventHandler(
                        WindowEvent.WINDOW_HIDDEN, event -> Platform.runLater(() -> closed.complete(null)));
                Platform.setImplicitExit(false);
                closer.accept(() -> Platform.runLater(stage::hide));
            } catch (RuntimeException failure) {
                closed.completeExceptionally(failure);
            }
        });
        closed.join();
        Platform.exit();
    }
}
