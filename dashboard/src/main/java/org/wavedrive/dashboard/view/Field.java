package org.wavedrive.dashboard.view;

import atlantafx.base.theme.Styles;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.wavedrive.measurement.unit.BadValueException;

/** A text field that shows a validation error below itself. */
final class Field extends VBox {
    /** Uses the entered text, or throws an exception that says what is wrong with the text. */
    interface Handler {
        void accept(String text) throws BadValueException;
    }

    final TextField input = new TextField();
    private final Label error = new Label();

    Field(String id, String text) {
        input.setId(id);
        input.setText(text);
        input.setPrefColumnCount(7);
        input.setAccessibleText(id.replace('-', ' '));
        input.textProperty().addListener((property, before, after) -> showError(""));
        error.setId(id + "-mistake");
        error.setWrapText(true);
        error.setPrefWidth(0);
        error.setMaxWidth(Double.MAX_VALUE);
        error.setMinHeight(USE_PREF_SIZE);
        error.getStyleClass().addAll(Styles.DANGER, Styles.TEXT_SMALL);
        error.managedProperty().bind(error.visibleProperty());
        getChildren().addAll(input, error);
        showError("");
    }

    /** Passes the text to a handler, and shows the error if the handler rejects it. Returns whether it was accepted. */
    boolean submit(Handler handler) {
        try {
            handler.accept(input.getText().strip());
            showError("");
            return true;
        } catch (BadValueException bad) {
            // Messages for files start with the key and the value. The field already shows both, so they are removed.
            showError(bad.getMessage().replaceFirst("^[\\w.]+ = \"[^\"]*\": ", ""));
            return false;
        }
    }

    boolean isMarked() {
        return error.isVisible();
    }

    private void showError(String message) {
        error.setText(message);
        error.setVisible(!message.isEmpty());
        input.pseudoClassStateChanged(Styles.STATE_DANGER, !message.isEmpty());
    }
}
