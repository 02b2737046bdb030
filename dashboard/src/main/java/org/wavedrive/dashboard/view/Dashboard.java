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
import org.wavedrive.dashboard.model.WindowSettings;
import org.wavedrive.hil.link.LinkException;
import org.wavedrive.hil.mqtt.Broker;

/** Starts JavaFX, and shows the window until it is closed. This class must not extend {@code Application}. */
public final class Dashboard {
    /**
     * JavaFX logs a harmless warning that it is not on the module path. This reference keeps the logger from being
     * garbage collected, which would reset its level.
     */
    private static final Logger JAVAFX_LOG = Logger.getLogger("javafx");

    private Dashboard() {}

    /**
     * Starts JavaFX.
     *
     * @throws LinkException if there is no display, or if the display cannot be opened
     */
    public static void start() throws LinkException {
        if (System.getProperty("os.name").equals("Linux")
                && System.getenv().getOrDefault("DISPLAY", "").isEmpty()) {
            throw new LinkException(
                    "the dashboard needs a display, and DISPLAY is not set; use a desktop or ssh -X, or serve the drive over MQTT and watch it from another machine");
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
     * Shows a simulated drive with the demonstration move running, and returns when the window is closed.
     *
     * @param file the drive file, or empty for a preset
     * @param broker a broker whose drives are listed at the start, if any
     * @param closer receives an action that closes the window, which any thread may run
     */
    public static void show(Feed feed, Optional<Path> file, Optional<Broker> broker, Consumer<Runnable> closer) {
        CompletableFuture<Void> closed = new CompletableFuture<>();
        Platform.runLater(() -> {
            try {
                Stage stage = new Stage();
                DriveSession session = new DriveSession(feed);
                session.demonstrate();
                MainWindow window = new MainWindow(
                        stage, session, file, new WindowSettings(WindowSettings.defaultFile()), Dialogs.of(stage));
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
