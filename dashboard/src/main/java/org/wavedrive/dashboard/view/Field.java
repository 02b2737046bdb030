package org.wavedrive.dashboard.view;

import atlantafx.base.theme.Styles;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.wavedrive.measurement.unit.BadValueException;

/** A text field that shows its own mistake beneath it. */
final class Field extends VBox {
    /** Takes what was typed, or says what is wrong with it. */
    interface Use {
        void accept(String text) throws BadValueException;
    }

    final TextField input = new TextField();
    private final Label mistake = new Label();

    Field(String id, String text) {
        input.setId(id);
        input.setText(text);
        input.setPrefColumnCount(7);
        input.setAccessibleText(id.replace('-', ' '));
        input.textProperty().addListener((property, before, after) -> mark(""));
        mistake.setId(id + "-mistake");
        mistake.setWrapText(true);
        mistake.setPrefWidth(0);
        mistake.setMaxWidth(Double.MAX_VALUE);
        mistake.setMinHeight(USE_PREF_SIZE);
        mistake.getStyleClass().addAll(Styles.DANGER, Styles.TEXT_SMALL);
        mistake.managedProperty().bind(mistake.visibleProperty());
        getChildren().addAll(input, mistake);
        mark("");
    }

    /** Hands the text over, marks the field if it is refused, and returns whether it was taken. */
    boolean submit(Use use) {
        try {
            use.accept(input.getText().strip());
            mark("");
            return true;
        } catch (BadValueException bad) {
            // The message of a file names the key and the value first, which a field already shows.
            mark(bad.getMessage().replaceFirst("^[\\w.]+ = \"[^\"]*\": ", ""));
            return false;
        }
    }

    boolean isMarked() {
        return mistake.isVisible();
    }

    private void mark(String message) {
        mistake.setText(message);
        mistake.setVisible(!message.isEmpty());
        input.pseudoClassStateChanged(Styles.STATE_DANGER, !message.isEmpty());
    }
}
