package org.wavedrive.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import javafx.animation.AnimationTimer;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.scene.control.TabPane;
import javafx.scene.layout.StackPane;
import javafx.stage.Stage;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.Presets;
import org.wavedrive.dashboard.model.DriveSession;
import org.wavedrive.dashboard.model.LocalFeed;
import org.wavedrive.dashboard.model.WindowSettings;
import org.wavedrive.dashboard.scope.Channel;
import org.wavedrive.dashboard.scope.Samples;
import org.wavedrive.dashboard.scope.Viewport;
import org.wavedrive.dashboard.view.Dashboard;
import org.wavedrive.dashboard.view.Dialogs;
import org.wavedrive.dashboard.view.MainWindow;
import org.wavedrive.dashboard.view.Palette;
import org.wavedrive.dashboard.view.Plot;
import org.wavedrive.hil.link.Threads;
import org.wavedrive.hil.loop.Timing;

/**
 * Measures the scope's frame rate, the lateness of the real-time loop with the window open and closed, and the growth
 * of the heap during a long run.
 */
public final class DashboardBench {
    private static final int TRACES = 8;
    private static final int POINTS = 100_000;
    private static final int SECONDS = 20;
    private static final int TARGET_FRAME_RATE = 30;

    private DashboardBench() {}

    public static void main(String[] args) throws Exception {
        System.setProperty("prism.order", "sw");
        Dashboard.start();
        Platform.setImplicitExit(false);
        Path settings = Files.createTempFile("wavedrive", ".properties");
        try {
            if (args[0].equals("dashboard")) {
                measureFrameRate(1280, 720);
                measureFrameRate(1920, 1080);
                double closed = lateness(false, settings);
                System.out.printf(
                        "  p99 with the window open, relative to closed: %.1f%n", lateness(true, settings) / closed);
            } else {
                soak(args.length > 1 ? Integer.parseInt(args[1]) : 10, settings);
            }
        } finally {
            Files.delete(settings);
            Platform.exit();
        }
    }

    private static <T> T callOnFxThread(Callable<T> job) throws Exception {
        FutureTask<T> task = new FutureTask<>(job);
        Platform.runLater(task);
        return task.get();
    }

    /**
     * Counts JavaFX pulses. A pulse waits until the previous frame is rendered, so each pulse is one complete frame.
     * JavaFX limits the rate to 60 per second.
     */
    private static void measureFrameRate(int width, int height) throws Exception {
        List<String> names =
                IntStream.range(0, TRACES).mapToObj(i -> "noise " + i).toList();
        Samples samples =
                new Samples(names.stream().map(name -> new Channel(name, "A")).toList(), POINTS);
        SplittableRandom random = new SplittableRandom(1);
        IntStream.range(0, POINTS).forEach(i -> samples.add(i / (double) POINTS, column -> random.nextDouble()));
        AtomicLong frames = new AtomicLong();
        Runnable close = callOnFxThread(() -> {
            Plot plot = new Plot();
            Viewport view = new Viewport();
            Stage stage = new Stage();
            stage.setScene(new Scene(new StackPane(plot), width, height));
            stage.show();
            AnimationTimer timer = new AnimationTimer() {
                @Override
                public void handle(long now) {
                    view.show(0, 1 + frames.incrementAndGet() % 10 / 1000.0);
                    plot.draw(samples, Optional.empty(), names, view, "s", Double.NaN, Palette.LIGHT);
                }
            };
            timer.start();
            return () -> {
                timer.stop();
                stage.hide();
            };
        });
        TimeUnit.SECONDS.sleep(3);
        long before = frames.get();
        TimeUnit.SECONDS.sleep(SECONDS / 2);
        double rate = (frames.get() - before) / (SECONDS / 2.0);
        Platform.runLater(close);
        System.out.printf(
                "%d traces of %d points at %dx%d: %.1f frames/s, %.2f times the target of %d%n",
                TRACES, POINTS, width, height, rate, rate / TARGET_FRAME_RATE, TARGET_FRAME_RATE);
    }

    private static LocalFeed positioner() throws BadInputException {
        return LocalFeed.simulate(Presets.drive("stepping-positioner"), List.of());
    }

    private static Stage window(DriveSession session, Path settings) throws Exception {
        return callOnFxThread(() -> {
            Stage stage = new Stage();
            session.demonstrate();
            new MainWindow(stage, session, Optional.empty(), new WindowSettings(settings), Dialogs.of(stage));
            return stage;
        });
    }

    /**
     * Returns the 99th percentile of the loop's lateness, in s. With the window closed, the same samples are received
     * but not drawn.
     */
    private static double lateness(boolean open, Path settings) throws Exception {
        LocalFeed feed = positioner();
        DriveSession session = new DriveSession(feed);
        if (open) {
            Stage stage = window(session, settings);
            TimeUnit.SECONDS.sleep(SECONDS);
            hide(stage);
        } else {
            session.demonstrate();
            for (long start = System.nanoTime();
                    System.nanoTime() - start < TimeUnit.SECONDS.toNanos(SECONDS);
                    Threads.pause(16)) {
                session.update();
            }
            session.close();
        }
        Timing timing = feed.timing().orElseThrow();
        System.out.printf(
                "Lateness at 1 kHz, window %s: %s, %d overruns%n",
                open ? "open" : "closed", LinkBench.text(timing.lateness()), timing.overruns());
        return timing.lateness().p99();
    }

    private static void hide(Stage stage) throws Exception {
        callOnFxThread(() -> {
            stage.hide();
            return stage;
        });
    }

    /** Shows each view in turn, and prints the size of the live heap once a minute. */
    private static void soak(int minutes, Path settings) throws Exception {
        Stage stage = window(new DriveSession(positioner()), settings);
        for (int minute = 1; minute <= minutes; minute++) {
            for (int view = 0; view < 4; view++) {
                int index = view;
                Platform.runLater(() -> ((TabPane) stage.getScene().lookup(".tab-pane"))
                        .getSelectionModel()
                        .select(index));
                TimeUnit.SECONDS.sleep(15);
            }
            System.out.printf("Minute %2d: %.2f MB of live heap%n", minute, LinkBench.liveHeap() / 1e6);
        }
        hide(stage);
    }
}
