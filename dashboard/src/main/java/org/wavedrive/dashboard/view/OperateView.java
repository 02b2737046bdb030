package org.wavedrive.dashboard.view;

import atlantafx.base.theme.Styles;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.geometry.VPos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TableView;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.dashboard.model.Alarm;
import org.wavedrive.dashboard.model.DriveSession;
import org.wavedrive.dashboard.model.Readouts;
import org.wavedrive.measurement.unit.Quantity;

/** The Operate view: the readouts, a drawing of the mechanism, the commands and the alarms. */
final class OperateView implements View {
    private static final Map<String, Double> SPEEDS = Map.of("Real time", 1.0, "10× slower", 0.1, "50× slower", 0.02);

    private static final int MAX_LARGE_TILES = 4;
    private static final int MAX_TILES_PER_ROW = 5;

    private final DriveSession session;
    private final Map<Readouts.Kind, Label> readoutLabels = new EnumMap<>(Readouts.Kind.class);
    private final VBox tiles = new VBox(Nodes.GAP);
    private final MechanismDrawing mechanism = new MechanismDrawing();
    private final TableView<Alarm> alarms = Nodes.table(
            "alarms",
            "No alarms.",
            alarm -> !alarm.isAcknowledged(),
            List.of(
                    Nodes.column("Time", 90, alarm -> String.format(Locale.ROOT, "%.3f s", alarm.time())),
                    Nodes.column("Status", 110, alarm -> alarm.isAcknowledged() ? "acknowledged" : "NEW"),
                    Nodes.column("Cause", 540, Alarm::cause),
                    Nodes.column("Advice", 500, Alarm::advice)));
    private final VBox commands;
    private final VBox root;

    OperateView(DriveSession session) {
        this.session = session;
        commands = commands();
        ScrollPane side = Nodes.scroll(commands);
        side.setMinWidth(372);
        side.setPrefWidth(372);
        alarms.setPrefHeight(104);
        alarms.setMinHeight(104);
        Button acknowledge = Nodes.button("acknowledge", "Acknowledge", () -> {
            session.acknowledge();
            alarms.refresh();
        });
        StackPane drawingPanel = new StackPane(mechanism, speedControls());
        drawingPanel.getStyleClass().add("panel");
        root = new VBox(
                Nodes.GAP,
                tiles(),
                Nodes.grow(new HBox(Nodes.GAP, Nodes.grow(drawingPanel), side)),
                Nodes.row(Nodes.grow(alarms), acknowledge));
        root.setPadding(new Insets(Nodes.GAP));
        root.widthProperty()
                .addListener((property, before, width) ->
                        tiles.setStyle("-fx-font-size: " + Math.round(width.doubleValue() / 100) + "px"));
    }

    /** Creates the readout tiles: a row of large tiles, and one or two rows of small tiles. */
    private VBox tiles() {
        List<Readouts.Kind> kinds = Readouts.kinds(session.feed().drive());
        int large = Math.min(MAX_LARGE_TILES, kinds.indexOf(Readouts.Kind.CURRENT));
        int small = kinds.size() - large;
        int wrap = large + (small > MAX_TILES_PER_ROW ? (small + 1) / 2 : small);
        addTiles(kinds.subList(0, large), true);
        addTiles(kinds.subList(large, wrap), false);
        if (wrap < kinds.size()) {
            addTiles(kinds.subList(wrap, kinds.size()), false);
        }
        return tiles;
    }

    private void addTiles(List<Readouts.Kind> kinds, boolean isLarge) {
        GridPane row = new GridPane(Nodes.GAP, 0);
        int total = kinds.stream().mapToInt(OperateView::smallTileWidth).sum();
        for (Readouts.Kind kind : kinds) {
            ColumnConstraints column = new ColumnConstraints();
            column.setPercentWidth(isLarge ? 100.0 / kinds.size() : 100.0 * smallTileWidth(kind) / total);
            row.getColumnConstraints().add(column);
            Label value = Nodes.label("", isLarge ? "figure" : "small-figure");
            value.setId(kind.title().toLowerCase(Locale.ROOT).replace(' ', '-'));
            readoutLabels.put(kind, value);
            Label title = Nodes.label(kind.title(), Styles.TEXT_MUTED);
            Pane tile = isLarge ? new VBox(title, value) : new BorderPane(null, null, value, null, title);
            BorderPane.setAlignment(title, Pos.CENTER_LEFT);
            tile.getStyleClass().add("tile");
            row.addRow(0, tile);
        }
        tiles.getChildren().add(row);
    }

    /** Returns the percentage of a row that a small tile needs for its longest text, such as "LATE 1000 ms". */
    private static int smallTileWidth(Readouts.Kind kind) {
        return switch (kind) {
            case CURRENT, BRAKE -> 16;
            case LINK -> 17;
            case TEMPERATURE, BUS_VOLTAGE -> 23;
            case LOOP_LATENESS -> 24;
            default -> 20;
        };
    }

    private Node speedControls() {
        ComboBox<String> speed = Nodes.choice(
                "speed",
                SPEEDS.keySet().stream()
                        .sorted(Comparator.comparing(SPEEDS::get).reversed())
                        .toList());
        ToggleButton pause = new ToggleButton("Pause");
        pause.setId("pause");
        Runnable apply = () -> session.setSpeed(pause.isSelected() ? 0 : SPEEDS.getOrDefault(speed.getValue(), 1.0));
        speed.setOnAction(event -> apply.run());
        pause.setOnAction(event -> apply.run());
        HBox controls = Nodes.row(speed, pause);
        controls.setMaxSize(Region.USE_PREF_SIZE, Region.USE_PREF_SIZE);
        controls.setVisible(session.feed().isLocal());
        StackPane.setAlignment(controls, Pos.TOP_RIGHT);
        return controls;
    }

    private VBox commands() {
        Drive drive = session.feed().drive();
        Axis axis = drive.axis();
        double maxVelocity = session.feed().config().get(Drive.CONTROL).get(Control.MAX_VELOCITY);
        Field target = new Field("go-to", axis == Axis.LINEAR ? "0 mm" : "0 deg");
        Field jogSpeed = new Field(
                "jog-speed",
                Readouts.unit(maxVelocity / 4, Dimension.POSITION.unit(axis)).text(maxVelocity / 4, 1) + "/s");
        Field steps = new Field("step-count", "1");
        Field load = new Field("load", "0 " + Dimension.EFFORT.unit(axis));
        GridPane grid = new GridPane(Nodes.GAP, Nodes.GAP);
        addRow(
                grid,
                "Move to",
                target,
                Nodes.submit("go", "Move", target, text -> session.command(Map.of("move_to", text))));
        addRow(grid, "Jog speed", jogSpeed, jog("jog-back", "◀", jogSpeed, -1), jog("jog-forward", "▶", jogSpeed, 1));
        if (drive.steppingIndex().isPresent()) {
            addRow(
                    grid,
                    "Steps",
                    steps,
                    Nodes.button(
                            "step-back",
                            "−",
                            () -> steps.submit(text -> session.command(
                                    Map.of("steps", text.startsWith("-") ? text.substring(1) : "-" + text)))),
                    Nodes.submit("step-forward", "+", steps, text -> session.command(Map.of("steps", text))));
        }
        addRow(
                grid,
                axis == Axis.LINEAR ? "Load force" : "Load torque",
                load,
                Nodes.submit("apply-load", "Apply", load, text -> session.command(Map.of("load", text))));
        return Nodes.card(
                "Commands",
                Nodes.row(
                        Nodes.button("enable", "Enable", () -> session.press("enable", true)),
                        Nodes.button("disable", "Disable", () -> session.press("enable", false)),
                        Nodes.button("home", "Home", () -> session.press("home", true)),
                        Nodes.button("reset", "Reset fault", () -> session.press("reset", true))),
                grid);
    }

    private static void addRow(GridPane grid, String title, Field field, Button... buttons) {
        Label caption = Nodes.caption(title);
        GridPane.setValignment(caption, VPos.TOP);
        GridPane.setHgrow(field, Priority.ALWAYS);
        grid.addRow(grid.getRowCount(), caption, field, Nodes.row(buttons));
    }

    /** Creates a jog button. The axis moves while the button is held down with the mouse or the space bar. */
    private Button jog(String id, String text, Field speed, int direction) {
        Button button = Nodes.button(id, text, () -> {});
        button.setTooltip(new Tooltip("Hold to jog " + (direction > 0 ? "forward" : "backward")));
        button.armedProperty().addListener((property, before, held) -> {
            if (held) {
                speed.submit(typed -> session.jog(direction
                        * Quantity.parse(
                                typed,
                                Dimension.VELOCITY,
                                session.feed().drive().axis())));
            } else {
                session.jog(0);
            }
        });
        return button;
    }

    @Override
    public Node node() {
        return root;
    }

    @Override
    public void refresh(Palette palette, boolean updateText) {
        mechanism.draw(session, palette);
        if (!updateText) {
            return;
        }
        readoutLabels.forEach((kind, label) -> {
            Readouts.Readout readout = Readouts.of(kind, session);
            label.setText(readout.text());
            label.getParent().pseudoClassStateChanged(Nodes.ABNORMAL, readout.abnormal());
            label.setOpacity(session.isStale() && !readout.abnormal() ? 0.3 : 1);
        });
        mechanism.setOpacity(session.isStale() ? 0.3 : 1);
        commands.setDisable(!session.isInControl());
        if (!alarms.getItems().equals(session.alarms())) {
            alarms.getItems().setAll(session.alarms());
        }
    }
}
