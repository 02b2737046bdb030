package org.wavedrive.dashboard.view;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.cell.CheckBoxListCell;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.text.Words;
import org.wavedrive.dashboard.model.DriveSession;
import org.wavedrive.dashboard.scope.Channel;
import org.wavedrive.dashboard.scope.Scope;
import org.wavedrive.dashboard.scope.Trigger;
import org.wavedrive.dashboard.scope.Viewport;
import org.wavedrive.measurement.unit.BadValueException;
import org.wavedrive.measurement.unit.Quantity;

/** The Scope view: the signal list, the plot, the trigger controls, and the buttons that save and open files. */
final class ScopeView implements View {
    private static final Map<Scope.Domain, String> DOMAINS = Map.of(
            Scope.Domain.TIME, "Time", Scope.Domain.FREQUENCY, "Spectrum", Scope.Domain.ORDER, "Wave generator orders");
    private static final Map<Trigger.Condition, String> CONDITIONS = Map.of(
            Trigger.Condition.RISES,
            "rises above",
            Trigger.Condition.FALLS,
            "falls below",
            Trigger.Condition.FAULT,
            "a fault occurs");

    private final DriveSession session;
    private final Scope scope;
    private final Dialogs dialogs;
    private final Plot plot = new Plot();
    private final ListView<String> signals = new ListView<>();
    private final TextField filter = new TextField();
    private final ToggleButton hold = new ToggleButton("Hold");
    private final ComboBox<Scope.Domain> domain = Nodes.choice("domain", DOMAINS);
    private final Label status = Nodes.label("", Styles.TEXT_MUTED);
    private final Label cursors = Nodes.label("");
    private final HBox root;

    ScopeView(DriveSession session, Scope scope, Dialogs dialogs) {
        this.session = session;
        this.scope = scope;
        this.dialogs = dialogs;
        plot.setId("scope-plot");
        plot.setBeforePan(scope::hold);
        status.setId("scope-status");
        cursors.setId("cursors");
        cursors.setMinWidth(Region.USE_PREF_SIZE);
        VBox main = new VBox(
                Nodes.GAP,
                viewControls(),
                triggerControls(),
                Nodes.grow(plot),
                Nodes.row(status, Nodes.grow(new Region()), cursors));
        root = new HBox(Nodes.GAP, signalList(), Nodes.grow(main));
        root.setPadding(new Insets(Nodes.GAP));
    }

    private Node signalList() {
        filter.setPromptText("Find a signal");
        filter.setId("signal-filter");
        filter.textProperty().addListener((property, before, after) -> listSignals());
        signals.setId("signals");
        signals.getStyleClass().add(Styles.DENSE);
        signals.setCellFactory(CheckBoxListCell.forListView(name -> {
            BooleanProperty shown = new SimpleBooleanProperty(scope.shown().contains(name));
            shown.addListener((property, before, wanted) -> {
                if (scope.setShown(name, wanted) != wanted) {
                    Platform.runLater(signals::refresh);
                }
            });
            return shown;
        }));
        listSignals();
        VBox list = new VBox(Nodes.GAP, filter, Nodes.grow(signals));
        list.setMinWidth(268);
        list.setPrefWidth(268);
        return list;
    }

    private void listSignals() {
        String wanted = filter.getText().strip().toLowerCase(Locale.ROOT);
        Stream<String> names = Stream.concat(Stream.of(session.samples()), scope.overlay().stream())
                .flatMap(samples -> samples.channels().stream())
                .map(Channel::name);
        signals.getItems()
                .setAll(Stream.concat(scope.shown().stream(), names)
                        .distinct()
                        .filter(name -> name.toLowerCase(Locale.ROOT).contains(wanted))
                        .toList());
        signals.refresh();
    }

    private Node viewControls() {
        hold.setId("hold");
        hold.setOnAction(event -> {
            if (hold.isSelected()) {
                scope.hold();
            } else {
                scope.resume();
            }
        });
        domain.setOnAction(event -> {
            if (domain.getValue() != scope.domain()) {
                scope.setDomain(domain.getValue());
            }
        });
        return Nodes.row(
                hold,
                domain,
                Nodes.button("zoom-in", "Zoom in", () -> scope.viewport().zoom(0.5, 0.5)),
                Nodes.button("zoom-out", "Zoom out", () -> scope.viewport().zoom(2, 0.5)),
                Nodes.grow(new Region()),
                Nodes.button("save-csv", "Save CSV", () -> dialogs.save("capture.csv", session, scope::save)),
                Nodes.button(
                        "save-png",
                        "Save PNG",
                        () -> dialogs.save("capture.png", session, file -> Screenshot.save(plot, file))),
                Nodes.button(
                        "open-overlay",
                        "Open overlay",
                        () -> dialogs.open("csv", session, file -> {
                            scope.open(file);
                            listSignals();
                        })),
                Nodes.button("close-overlay", "Close overlay", scope::closeOverlay));
    }

    private Node triggerControls() {
        List<Channel> channels = session.samples().channels();
        ComboBox<String> signal = Nodes.choice(
                "trigger-signal", channels.stream().map(Channel::name).toList());
        ComboBox<Trigger.Condition> condition = Nodes.choice("trigger-condition", CONDITIONS);
        Field level = new Field("trigger-level", "");
        Field before = new Field("pre-trigger", "20 %");
        before.input.setPrefColumnCount(4);
        Supplier<String> unit = () ->
                channels.get(signal.getSelectionModel().getSelectedIndex()).unit();
        signal.valueProperty().addListener((property, old, name) -> level.input.setText(("0 " + unit.get()).strip()));
        signal.getSelectionModel().select(Math.max(0, session.samples().column("motor.current")));
        signal.disableProperty().bind(condition.valueProperty().isEqualTo(Trigger.Condition.FAULT));
        level.disableProperty().bind(signal.disableProperty());
        Button arm = Nodes.button(
                "arm",
                "Arm",
                () -> before.submit(text -> {
                    double fraction = Quantity.parse(text, Dimension.NUMBER, Axis.ROTARY);
                    if (!(fraction >= 0 && fraction <= 1)) {
                        throw new BadValueException("must be from 0 to 100 %");
                    }
                    Trigger.Condition chosen = condition.getValue();
                    level.submit(typed -> scope.arm(
                            chosen,
                            signal.getValue(),
                            chosen == Trigger.Condition.FAULT ? 0 : Quantity.parse(typed, unit.get()),
                            fraction));
                }));
        level.setPrefWidth(190);
        return Nodes.row(
                Nodes.caption("Trigger when"), signal, condition, level, Nodes.caption("Pre-trigger"), before, arm);
    }

    @Override
    public Node node() {
        return root;
    }

    @Override
    public void refresh(Palette palette, boolean updateText) {
        String unit = switch (scope.domain()) {
            case TIME -> "s";
            case FREQUENCY -> "Hz";
            case ORDER -> "×";
        };
        Viewport view = scope.viewport();
        plot.draw(scope.samples(), scope.overlay(), scope.shown(), view, unit, scope.triggerTime(), palette);
        plot.setOpacity(session.isStale() && !scope.isHeld() ? 0.4 : 1);
        hold.setSelected(scope.isHeld());
        domain.setValue(scope.domain());
        status.setText(
                scope.status().isEmpty()
                        ? "Scroll to zoom, and drag to pan. Click to set cursor A, and right-click to set cursor B."
                        : scope.status());
        BiFunction<String, Double, String> part =
                (label, value) -> value.isNaN() ? "" : "    " + label + " " + Words.number(value, 6) + " " + unit;
        cursors.setText(part.apply("A", view.cursor(0))
                + part.apply("B", view.cursor(1))
                + part.apply("B−A", view.cursor(1) - view.cursor(0)));
    }
}
