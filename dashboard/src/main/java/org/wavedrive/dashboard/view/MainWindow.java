package org.wavedrive.dashboard.view;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import atlantafx.base.theme.Styles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javafx.animation.AnimationTimer;
import javafx.application.Application;
import javafx.application.Platform;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.stage.Screen;
import javafx.stage.Stage;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.InvalidParametersException;
import org.wavedrive.dashboard.model.DriveSession;
import org.wavedrive.dashboard.model.Feed;
import org.wavedrive.dashboard.model.FieldNames;
import org.wavedrive.dashboard.model.WindowSettings;
import org.wavedrive.dashboard.scope.Scope;
import org.wavedrive.hil.link.LinkException;
import org.wavedrive.hil.link.Threads;
import org.wavedrive.hil.mqtt.Broker;
import org.wavedrive.measurement.text.StagedFiles;

/** The main window: a top bar with the drive's name and the stop button, the four views, and a status line. */
public final class MainWindow {
    private static final List<String> TABS = List.of("Operate", "Scope", "Tune", "Connect");
    private static final String DEFAULT_SIGNALS = "output.position\nmotor.speed\nmotor.current\ncontrol.error";
    private static final long TEXT_INTERVAL_NANOS = TimeUnit.MILLISECONDS.toNanos(125);
    /** About 30 frames per second look smooth, and leave processor time for the real-time loop. */
    private static final long FRAME_INTERVAL_NANOS = TimeUnit.MILLISECONDS.toNanos(28);

    private final Stage stage;
    private final WindowSettings settings;
    private final Dialogs dialogs;
    private final Scope scope;
    private final ConnectView connectView;
    private final TabPane tabs = new TabPane();
    private final List<View> views = new ArrayList<>();
    private final Label title = Nodes.label("", Styles.TITLE_4);
    private final Label banner = Nodes.label("", "banner");
    private final Label message = Nodes.label("", "message");
    private final ToggleButton control = new ToggleButton();
    private final ToggleButton dark = new ToggleButton("Dark theme");
    private final AnimationTimer timer = new AnimationTimer() {
        @Override
        public void handle(long now) {
            frame(now);
        }
    };

    private DriveSession session;
    private Runnable undo = () -> {};
    private long lastDrawNanos;
    private long lastTextNanos;
    private boolean escapeSeen;
    private volatile boolean open = true;

    /** A slow operation, such as opening a connection, whose errors the user can fix. */
    interface Task<T> {
        T call() throws BadInputException, LinkException;
    }

    /** Opens the window for a drive. {@code file} is the drive file, or empty for a preset. */
    public MainWindow(Stage stage, DriveSession first, Optional<Path> file, WindowSettings settings, Dialogs dialogs) {
        this.stage = stage;
        this.settings = settings;
        this.dialogs = dialogs;
        this.session = first;
        scope = new Scope(first.samples());
        settings.text("signals", DEFAULT_SIGNALS).lines().forEach(name -> scope.setShown(name, true));
        connectView = new ConnectView(this, settings, dialogs);
        connectView.choose(file.map(path -> path.toAbsolutePath().toString())
                .orElse(first.feed().source().name().replaceFirst("\\.toml$", "")));
        tabs.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
        tabs.getStyleClass().add(Styles.DENSE);
        TABS.forEach(name -> tabs.getTabs().add(new Tab(name)));
        tabs.getSelectionModel().select((int) settings.number("tab", 0, 0, TABS.size() - 1));
        showSession(first, file);
        message.setId("message");
        message.setMaxWidth(Double.MAX_VALUE);
        message.setWrapText(true);

        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        Scene scene = new Scene(
                new BorderPane(tabs, bar(), null, message, null),
                settings.number("width", 1280, 1024, screen.getWidth()),
                settings.number("height", 720, 600, screen.getHeight()));
        scene.getStylesheets()
                .add(Objects.requireNonNull(MainWindow.class.getResource("dashboard.css"))
                        .toExternalForm());
        addKeys(scene);
        stage.setScene(scene);
        stage.setX(settings.number(
                "x",
                (screen.getWidth() - scene.getWidth()) / 2,
                screen.getMinX(),
                screen.getMaxX() - scene.getWidth()));
        stage.setY(settings.number(
                "y",
                (screen.getHeight() - scene.getHeight()) / 2,
                screen.getMinY(),
                screen.getMaxY() - scene.getHeight()));
        stage.focusedProperty().addListener((property, before, focused) -> session.jog(0));
        stage.setOnHidden(event -> close());
        stage.show();
        timer.start();
    }

    private Node bar() {
        banner.setId("banner");
        banner.setMinWidth(Region.USE_PREF_SIZE);
        banner.managedProperty().bind(banner.visibleProperty());
        control.setId("take-control");
        control.managedProperty().bind(control.visibleProperty());
        control.setMinWidth(Region.USE_PREF_SIZE);
        control.setOnAction(event -> session.setInControl(control.isSelected()));
        dark.setId("dark");
        dark.setMinWidth(Region.USE_PREF_SIZE);
        dark.setSelected(settings.text("theme", "light").equals("dark"));
        dark.setOnAction(event -> applyTheme());
        applyTheme();
        Button stop = Nodes.button("stop", "STOP (Esc)", () -> session.stop());
        stop.getStyleClass().addAll(Styles.DANGER, Styles.TEXT_BOLD, "stop");
        HBox bar = Nodes.row(title, Nodes.grow(new Region()), banner, control, dark, stop);
        bar.getStyleClass().add("bar");
        return bar;
    }

    private void applyTheme() {
        Application.setUserAgentStylesheet(
                (dark.isSelected() ? new PrimerDark() : new PrimerLight()).getUserAgentStylesheet());
    }

    private void addKeys(Scene scene) {
        // An event filter receives the key before any control does, so a text field cannot consume the stop key.
        scene.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ESCAPE) {
                escapeSeen = true;
                session.stop();
            } else if (event.getCode() == KeyCode.Z
                    && event.isShortcutDown()
                    && tabs.getSelectionModel().isSelected(TABS.indexOf("Tune"))) {
                undo.run();
                event.consume();
            }
        });
        // An open drop-down list or tooltip consumes the key press, so only the release arrives here.
        scene.addEventFilter(KeyEvent.KEY_RELEASED, event -> {
            if (event.getCode() == KeyCode.ESCAPE) {
                if (!escapeSeen) {
                    session.stop();
                }
                escapeSeen = false;
            }
        });
        IntStream.range(0, TABS.size())
                .forEach(i -> scene.getAccelerators()
                        .put(
                                KeyCombination.keyCombination("Shortcut+" + (i + 1)),
                                () -> tabs.getSelectionModel().select(i)));
        scene.getAccelerators().put(KeyCombination.keyCombination("Shortcut+T"), dark::fire);
    }

    private void showSession(DriveSession next, Optional<Path> file) {
        session = next;
        scope.watch(
                next.samples(),
                next.generatorSignal(),
                next.feed().drive().motor().cycle());
        TuneView tune = new TuneView(next, file, dialogs);
        undo = tune::undo;
        views.clear();
        views.addAll(List.of(new OperateView(next), new ScopeView(next, scope, dialogs), tune, connectView));
        IntStream.range(0, views.size())
                .forEach(i -> tabs.getTabs().get(i).setContent(views.get(i).node()));
        String name = next.feed().drive().get(Drive.NAME).replaceAll("\\p{Cc}", " ");
        title.setText(name + "  ·  " + next.feed().place());
        stage.setTitle(name + " - wavedrive");
        control.setVisible(next.feed().isRemote());
    }

    /** Shows an error in the status line. */
    void showError(String text) {
        session.showMessage(text, true);
    }

    /** Connects to a broker, and shows its drives. */
    void watch(Broker broker) {
        connectView.use(broker);
        tabs.getSelectionModel().selectLast();
    }

    /** Connects to another drive in the background, and then shows it. If that fails, the current drive stays. */
    void connect(Task<Feed> feed, Optional<Path> file) {
        inBackground(feed, next -> {
            DriveSession old = session;
            showSession(new DriveSession(next), file);
            tabs.getSelectionModel().selectFirst();
            old.close();
        });
    }

    /** Runs a slow task on a background thread, so that the window and its stop button stay responsive. */
    <T> void inBackground(Task<T> task, Consumer<T> onSuccess) {
        session.showMessage("Connecting...", false);
        Threads.daemon("connect", () -> {
                    try {
                        T result = task.call();
                        Platform.runLater(() -> {
                            session.showMessage("", false);
                            onSuccess.accept(result);
                            if (!open) {
                                close();
                            }
                        });
                    } catch (BadInputException | LinkException | InvalidParametersException failure) {
                        Platform.runLater(() -> session.showMessage(
                                FieldNames.messageOf(failure)
                                        .lines()
                                        .findFirst()
                                        .orElse(""),
                                true));
                    }
                })
                .start();
    }

    private void frame(long now) {
        session.update();
        scope.update();
        if (now - lastDrawNanos < FRAME_INTERVAL_NANOS) {
            return;
        }
        lastDrawNanos = now;
        boolean updateText = now - lastTextNanos > TEXT_INTERVAL_NANOS;
        lastTextNanos = updateText ? now : lastTextNanos;
        views.get(tabs.getSelectionModel().getSelectedIndex())
                .refresh(dark.isSelected() ? Palette.DARK : Palette.LIGHT, updateText);
        long alarms = session.alarms().stream()
                .filter(alarm -> !alarm.isAcknowledged())
                .count();
        String linkProblem = session.feed().linkProblem().toUpperCase(Locale.ROOT);
        banner.setText(
                session.isStale()
                        ? (linkProblem.isEmpty() ? "" : linkProblem + ": ") + "STALE DATA"
                        : alarms + (alarms == 1 ? " NEW ALARM" : " NEW ALARMS"));
        banner.setVisible(session.isStale() || alarms > 0);
        control.setSelected(session.isInControl());
        control.setText(session.isInControl() ? "Release control" : "Read-only: take control");
        message.setText(session.message());
        message.pseudoClassStateChanged(Nodes.ABNORMAL, session.isMessageError());
    }

    private void close() {
        open = false;
        timer.stop();
        session.close();
        connectView.close();
        Map.of(
                        "x",
                        stage.getX(),
                        "y",
                        stage.getY(),
                        "width",
                        stage.getScene().getWidth(),
                        "height",
                        stage.getScene().getHeight())
                .forEach(settings::put);
        settings.put("tab", tabs.getSelectionModel().getSelectedIndex());
        settings.put("theme", dark.isSelected() ? "dark" : "light");
        settings.put("signals", String.join("\n", scope.shown()));
        try {
            settings.save();
        } catch (IOException failure) {
            System.err.println("warning: the window settings could not be saved: " + StagedFiles.reason(failure));
        }
    }
}
