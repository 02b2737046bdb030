package org.wavedrive.dashboard.view;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.css.PseudoClass;
import javafx.geometry.Insets;
import javafx.geometry.VPos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.wavedrive.core.control.Settings;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.sim.Defect;
import org.wavedrive.core.text.Words;
import org.wavedrive.dashboard.model.DriveSession;
import org.wavedrive.dashboard.model.LoopModel;
import org.wavedrive.dashboard.model.Tuning;
import org.wavedrive.dashboard.scope.Samples;
import org.wavedrive.dashboard.scope.StepResponse;
import org.wavedrive.dashboard.scope.Viewport;
import org.wavedrive.measurement.unit.BadValueException;
import org.wavedrive.tuning.loop.Response;

/** For tuning: a form of the controller's settings, a step test, the frequency response, and faults to inject. */
final class TuneView implements View {
    private final DriveSession session;
    private final Tuning tuning;
    private final Map<Key<Double>, Field> fields = new LinkedHashMap<>();
    private final Map<Key<Double>, String> accepted = new HashMap<>();
    private final Plot plot = new Plot();
    private final Viewport viewport = new Viewport();
    private final Label latest = Nodes.label("");
    private final Label previous = Nodes.label("", Styles.TEXT_MUTED);
    private final BodeDrawing bode = new BodeDrawing();
    private final Label margins = Nodes.label("");
    private final Tab frequencyTab = new Tab("Frequency response");
    private final Button undo;
    private final Button autoTune;
    private final HBox root;
    private Optional<StepResponse> drawn = Optional.empty();

    /** The file is the drive's own, to save to without asking, if it has one. */
    TuneView(DriveSession session, Optional<Path> file, Dialogs dialogs) {
        this.session = session;
        this.tuning = session.tuning();
        undo = Nodes.button("undo", "Undo", this::undo);
        autoTune = Nodes.button("auto-tune", "Auto-tune", () -> {
            tuning.loop().autoTune();
            frequencyTab.getTabPane().getSelectionModel().select(frequencyTab);
        });
        Button save = Nodes.button(
                "save-drive",
                file.map(path -> "Save to " + path.getFileName()).orElse("Save as a drive file"),
                () -> file.ifPresentOrElse(
                        path -> Dialogs.use(path, "Saved ", session, tuning::save),
                        () -> dialogs.save("drive.toml", session, tuning::save)));
        autoTune.setVisible(isServo());
        autoTune.setManaged(isServo());
        save.setMnemonicParsing(false);
        save.setMinWidth(0);
        VBox settings = Nodes.card(
                "Gains, filters and limits",
                Nodes.paragraph("Enter sends a value to the running drive."),
                Nodes.grow(Nodes.scroll(form())),
                Nodes.row(autoTune, undo, save));
        settings.setMinWidth(450);
        settings.setPrefWidth(450);
        root = new HBox(Nodes.GAP, settings, Nodes.grow(new VBox(Nodes.GAP, Nodes.grow(tests()), faults())));
        root.setPadding(new Insets(Nodes.GAP));
    }

    void undo() {
        try {
            tuning.undo();
        } catch (BadValueException bad) {
            session.showMessage("Not undone: " + bad.getMessage() + ".", true);
        }
    }

    private boolean isServo() {
        return !session.feed().drive().motor().isMicrostepped();
    }

    private Node form() {
        GridPane grid = new GridPane(Nodes.GAP, 4);
        grid.setPadding(new Insets(2, 16, 2, 0));
        for (Key<Double> key : Settings.CONTROL) {
            if (!isServo() && (Control.SERVO_KEYS.contains(key) || key.name().startsWith("notch"))) {
                continue;
            }
            Field field = new Field(key.name(), "");
            field.input.setOnAction(event -> field.submit(text -> tuning.edit(key, text)));
            fields.put(key, field);
            addRow(grid, key, field);
        }
        return grid;
    }

    private static void addRow(GridPane grid, Key<?> key, Field field) {
        Label caption = Nodes.caption(key.name());
        caption.setTooltip(new Tooltip(key.meaning().replace("`", "")));
        field.input.setTooltip(caption.getTooltip());
        GridPane.setValignment(caption, VPos.TOP);
        GridPane.setHgrow(field, Priority.ALWAYS);
        grid.addRow(grid.getRowCount(), caption, field);
    }

    private Node tests() {
        if (!isServo()) {
            return Nodes.card(
                    "Open loop",
                    Nodes.paragraph(
                            "A stepper has no velocity or position loop to tune. Set its move limits here, and watch motor.angle and motor.lost_steps in the Scope view."));
        }
        margins.setId("margins");
        frequencyTab.setContent(Nodes.card("The velocity loop, from the linearised model", margins, Nodes.grow(bode)));
        TabPane tabs = new TabPane(new Tab("Step test", stepTest()), frequencyTab);
        tabs.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
        tabs.getStyleClass().add(Styles.DENSE);
        return tabs;
    }

    private Node stepTest() {
        Field size = new Field("step-size", tuning.suggestedStep());
        size.setPrefWidth(200);
        latest.setId("step-result");
        viewport.show(0, 0.1);
        return Nodes.card(
                "The position loop, on the running drive",
                Nodes.row(
                        Nodes.caption("Step the position loop by"),
                        size,
                        Nodes.submit("step-test", "Run", size, tuning::stepTest)),
                latest,
                previous,
                Nodes.grow(plot));
    }

    /** The fields of a fault come from its declaration too. */
    private Node faults() {
        ComboBox<String> kind = Nodes.choice(
                "fault-kind",
                Stream.of(Defect.values())
                        .filter(defect -> defect != Defect.CLEAR && defect != Defect.LINK_LOSS)
                        .map(Words::of)
                        .toList());
        HBox options = Nodes.row();
        Label meaning = Nodes.paragraph("");
        Map<String, Field> values = new LinkedHashMap<>();
        Runnable rebuild = () -> {
            Defect defect = Defect.valueOf(kind.getValue().toUpperCase(Locale.ROOT));
            meaning.setText(defect.meaning().replace("`", "") + " Without a duration it lasts until it is cleared.");
            values.clear();
            options.getChildren().clear();
            for (Key<?> key : defect.schema().keys()) {
                Field field = new Field("fault-" + key, "");
                field.input.setPromptText(key.choices().isEmpty() ? key.name() : String.join(" or ", key.choices()));
                field.setPrefWidth(130);
                values.put(key.name(), field);
                options.getChildren().add(field);
            }
        };
        kind.setOnAction(event -> rebuild.run());
        rebuild.run();
        Button inject = Nodes.button("inject", "Inject", () -> inject(kind.getValue(), values));
        return Nodes.card(
                "Inject a fault",
                Nodes.row(
                        kind,
                        options,
                        inject,
                        Nodes.button("clear-faults", "Clear all", () -> session.press("fault", "clear"))),
                meaning);
    }

    private void inject(String kind, Map<String, Field> values) {
        Map<String, Object> fault = new LinkedHashMap<>(Map.of("type", kind));
        values.forEach((name, field) -> {
            if (!field.input.getText().isBlank()) {
                fault.put(name, field.input.getText().strip());
            }
        });
        try {
            session.command(Map.of("fault", fault));
        } catch (BadValueException bad) {
            Field blamed = values.entrySet().stream()
                    .filter(entry -> bad.getMessage().contains(entry.getKey()))
                    .map(Map.Entry::getValue)
                    .findFirst()
                    .orElse(values.values().iterator().next());
            blamed.submit(text -> {
                throw bad;
            });
        }
    }

    @Override
    public Node node() {
        return root;
    }

    @Override
    public void refresh(Palette palette, boolean text) {
        fields.forEach((key, field) -> {
            String value = tuning.text(key);
            if (text && !value.equals(accepted.put(key, value))) {
                field.input.setText(value);
            }
            // What was typed and never sent must not pass for the drive's value.
            field.input.pseudoClassStateChanged(
                    PseudoClass.getPseudoClass("unsent"),
                    !field.isMarked() && !field.input.getText().equals(accepted.get(key)));
        });
        undo.setDisable(!tuning.canUndo());
        autoTune.setDisable(tuning.loop().isTuning());
        if (frequencyTab.isSelected()) {
            drawLoop(palette, text);
        } else {
            drawStep(palette);
        }
    }

    /** It changes seldom, so it is drawn only as often as text is. */
    private void drawLoop(Palette palette, boolean due) {
        Optional<Response> open = tuning.loop().open();
        if (due) {
            margins.setText(tuning.loop()
                            .margins()
                            .map(now -> "Now: " + LoopModel.describe(now) + ".")
                            .orElse("")
                    + (tuning.loop().earlier().isPresent() ? " Grey is before the last change." : ""));
            bode.draw(open, tuning.loop().earlier(), palette);
        }
    }

    private void drawStep(Palette palette) {
        if (!tuning.latest().equals(drawn)) {
            drawn = tuning.latest();
            viewport.show(
                    0,
                    Stream.concat(drawn.stream(), tuning.previous().stream())
                            .mapToDouble(response -> response.curve().end())
                            .max()
                            .orElse(1));
        }
        latest.setText(drawn.map(response -> "This test: " + response.describe())
                .orElse("The axis must be at rest. Rise is from 10 to 90 %, and settling to within 5 %."));
        previous.setText(tuning.previous()
                .map(response -> "The one before, in grey: " + response.describe())
                .orElse(""));
        Samples curve = drawn.map(StepResponse::curve).orElseGet(() -> new Samples(List.of(), 1));
        plot.draw(
                curve,
                tuning.previous().map(StepResponse::curve),
                List.of(StepResponse.CHANNEL),
                viewport,
                "s",
                Double.NaN,
                palette);
    }
}
